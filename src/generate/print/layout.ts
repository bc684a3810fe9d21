/** Which file each declaration goes in, under which name, and in which order. */

import {
  type OwnField,
  type Parameter,
  partsOf,
  type Struct,
  structsFrom,
} from "../../inspect/types/model.js";
import { Namer, pascalCase } from "./text.js";

/** What a generated file exports. */
export type Declared = Struct | OwnField;

/** A parameter's name, and if its values have no fixed type, the name of that type. */
export interface ParameterNames {
  readonly value: string;
  readonly type: string | undefined;
}

/** The file of one Rust module. */
export interface Unit {
  /** Inside the folder, with no extension. */
  readonly stem: string;
  readonly module: readonly string[];
  /** Each comes after those that it needs, as far as that can be. */
  readonly declared: Declared[];
  /** The names that it uses itself, which imports must avoid. */
  readonly taken: string[];
}

/** Whether a declaration is a struct. */
export const isStruct = (declared: Declared): declared is Struct => "fields" in declared;

/** The crate, the modules and the name. */
export const pathOf = (declared: Declared): readonly string[] => declared.origin?.path ?? [];

const needsOf = (declared: Declared): Declared[] =>
  (isStruct(declared) ? declared.fields : [])
    .flatMap(({ type }) => partsOf(type))
    .flatMap((part): Declared | [] =>
      part.kind === "struct" ? part.struct : part.kind === "field" ? part.field : [],
    );

/** Names that parameters leave to arkwire, so that its imports read as usual. */
const LIBRARY =
  "Bound Canonical CanonicalGeneric Codec CodecLike Field Group PairingCurve Point PrimeField Struct Vec Option".split(
    " ",
  );
/** Windows cannot make files with the last of these names. */
const RESERVED_FILES = /^(?:node_modules|con|prn|aux|nul|com\d|lpt\d)$/i;

/** The generated folder. */
export class Layout {
  readonly units: Unit[] = [];
  readonly #units = new Map<Declared, Unit>();
  readonly #names = new Map<Declared, string>();
  readonly #parameters = new Map<Parameter, ParameterNames>();
  readonly #reach = new Map<Unit, Set<Unit>>();
  readonly #positions = new Map<Declared, number>();
  /** In lower case, because some file systems ignore case. */
  readonly #stems = new Set<string>();

  /** `crates` are those that were asked for, and `orderOf` gives the place of a struct in its source. */
  constructor(
    structs: readonly Struct[],
    readonly crates: readonly string[],
    orderOf: (struct: Struct) => number,
  ) {
    const all = structsFrom(structs).sort((a, b) => orderOf(a) - orderOf(b));
    const byModule = new Map<string, Declared[]>();
    for (const declared of new Set([...all.flatMap(needsOf).filter((each) => !isStruct(each)), ...all])) {
      const key = pathOf(declared).slice(0, -1).join("::");
      if (!byModule.get(key)?.push(declared)) byModule.set(key, [declared]);
    }
    for (const key of [...byModule.keys()].sort()) this.#addUnit(byModule.get(key) as Declared[], "");
    // A field cannot be looked up late, as a struct can, so it stays out of any cycle of imports.
    for (const unit of [...this.units]) {
      const fields = unit.declared.filter((each) => !isStruct(each));
      if (fields.length > 0 && this.#reachable(unit).has(unit))
        this.#addUnit(unit.declared.splice(0, fields.length), "_fields");
    }
    for (const unit of this.units) {
      this.#name(unit);
      this.#sort(unit);
    }
  }

  unitOf(declared: Declared): Unit {
    return this.#units.get(declared) as Unit;
  }

  nameOf(declared: Declared): string {
    return this.#names.get(declared) as string;
  }

  namesOf(parameter: Parameter): ParameterNames {
    return this.#parameters.get(parameter) as ParameterNames;
  }

  /** Names for where its own is not enough, with ever more of its path: `Kzg10Proof`. */
  longerNames(declared: Declared): string[] {
    const modules = pathOf(declared)
      .slice(0, -1)
      .filter((name) => name !== "data_structures");
    return modules.map((_, i) => pascalCase(modules.slice(-1 - i).join("_")) + this.nameOf(declared));
  }

  /** Whether `needed` is sure to be defined when the definition of `user` runs. */
  isReady(needed: Declared, user: Declared): boolean {
    const [from, to] = [this.unitOf(user), this.unitOf(needed)];
    if (from === to) return (this.#positions.get(needed) as number) < (this.#positions.get(user) as number);
    return !this.#reachable(to).has(from);
  }

  #reachable(start: Unit): Set<Unit> {
    const importsOf = (unit: Unit) =>
      unit.declared
        .flatMap(needsOf)
        .map((each) => this.unitOf(each))
        .filter((each) => each !== unit);
    const known = this.#reach.get(start);
    if (known) return known;
    const found = new Set(importsOf(start));
    for (const unit of found) for (const next of importsOf(unit)) found.add(next);
    this.#reach.set(start, found);
    return found;
  }

  #addUnit(declared: Declared[], suffix: string): void {
    const module = pathOf(declared[0]).slice(0, -1);
    const [crate, ...names] = module.map((name) =>
      name
        .replace(/[^\p{XID_Continue}]/gu, "_")
        .slice(0, 80)
        .replace(RESERVED_FILES, "$&_"),
    );
    const isOwn = this.crates.includes(module[0]);
    const parts =
      isOwn && this.crates.length === 1
        ? names.length > 0
          ? names
          : [crate]
        : [...(isOwn ? [] : ["dependencies"]), crate, ...names];
    let stem = parts.join("/").replace(/^tests\//i, "tests_/") + suffix;
    // An index marks the top of a generated folder, so no module may have that name at any depth.
    while (this.#stems.has(stem.toLowerCase()) || /(?:^|\/)index$/i.test(stem)) stem += "_";
    this.#stems.add(stem.toLowerCase());
    const unit: Unit = { stem, module, declared, taken: [] };
    this.units.push(unit);
    for (const each of declared) this.#units.set(each, unit);
  }

  #name(unit: Unit): void {
    const namer = new Namer();
    for (const declared of unit.declared) this.#names.set(declared, namer.take(declared.name as string));
    const own = unit.declared.map((declared) => this.nameOf(declared));
    unit.taken.push(...own);
    for (const { parameters } of unit.declared.filter(isStruct)) {
      const local = new Namer([...own, ...LIBRARY]);
      for (const parameter of parameters) {
        const { name, rust, sort } = parameter;
        const isShared = parameters.some((other) => other !== parameter && other.name === name);
        const long = rust.replaceAll("::", "");
        const value = local.take(...(isShared ? [] : [name]), long, `${long}Type`);
        const type =
          sort === "group"
            ? local.take(`${value}Base`)
            : sort === "field" || sort === "codec"
              ? value
              : undefined;
        this.#parameters.set(parameter, { value, type });
        unit.taken.push(value, type ?? value);
      }
    }
  }

  #sort(unit: Unit): void {
    const seen = new Set<Declared>();
    const stack = unit.declared
      .splice(0)
      .reverse()
      .map((declared) => ({ declared, isOpened: false }));
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { declared } = top;
      if (top.isOpened) this.#positions.set(declared, unit.declared.push(declared));
      else if (!seen.has(declared)) {
        seen.add(declared);
        stack.push({ declared, isOpened: true });
        for (const needed of needsOf(declared).reverse())
          if (this.unitOf(needed) === unit) stack.push({ declared: needed, isOpened: false });
      }
    }
  }
}
