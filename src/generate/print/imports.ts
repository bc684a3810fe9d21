/** The imports of one generated file, collected while its body is printed. */

import { folderOf, relativePath } from "../crates/crate.js";
import type { Declared, Layout } from "./layout.js";
import { list, Namer, pascalCase } from "./text.js";

/** Where a file stands among the others. */
export interface Place {
  readonly layout: Layout;
  /** The absolute path of the generated folder. */
  readonly folder: string;
  readonly stem: string;
  readonly taken: readonly string[];
}

const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Gives each imported thing a name that is free in the file. */
export class Imports {
  readonly namer: Namer;
  readonly #modules = new Map<string, Map<string, { local: string; isValue: boolean }>>();

  constructor(readonly place: Place) {
    this.namer = new Namer(place.taken);
  }

  /** How `import` names a package, or a file with an absolute path. */
  specifierOf(module: string): string {
    const { folder, stem } = this.place;
    return /^(?:[a-z]:)?\//i.test(module) ? relativePath(folderOf(`${folder}/${stem}`), module) : module;
  }

  /** The same for the file of a declaration. */
  specifierFor(declared: Declared): string {
    return this.specifierOf(`${this.place.folder}/${this.place.layout.unitOf(declared).stem}.js`);
  }

  /** The local name of an export. */
  get(specifier: string, name: string, use: "value" | "type", otherNames?: readonly string[]): string {
    const names = this.#modules.get(specifier) ?? new Map();
    this.#modules.set(specifier, names);
    const home = pascalCase(specifier.replace(/^.*\/|\.\w+$/g, ""));
    // `string` is a reserved word among types, but not among values.
    const entry = names.get(name) ?? {
      local: name === "string" ? name : this.namer.take(name, ...(otherNames ?? [home + pascalCase(name)])),
      isValue: false,
    };
    entry.isValue ||= use === "value";
    names.set(name, entry);
    return entry.local;
  }

  /** The local name of a generated declaration. */
  declared(declared: Declared, use: "value" | "type"): string {
    const { layout, stem } = this.place;
    if (layout.unitOf(declared).stem === stem) return layout.nameOf(declared);
    return this.get(this.specifierFor(declared), layout.nameOf(declared), use, layout.longerNames(declared));
  }

  /** The statements: packages first, and all in the order of the alphabet. */
  lines(): string[] {
    const rank = (specifier: string) =>
      `${specifier.startsWith("./") ? 2 : specifier.startsWith(".") ? 1 : 0}${specifier}`;
    return [...this.#modules]
      .sort(([a], [b]) => byText(rank(a), rank(b)))
      .flatMap(([specifier, names]) => {
        const hasValue = [...names.values()].some(({ isValue }) => isValue);
        const key = (name: string) =>
          name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(4, "0")) + name;
        const items = [...names]
          .sort(([a], [b]) => byText(key(a), key(b)))
          .map(
            ([name, { local, isValue }]) =>
              `${hasValue && !isValue ? "type " : ""}${name}${local === name ? "" : ` as ${local}`}`,
          );
        return list(hasValue ? "import {" : "import type {", items, `} from ${JSON.stringify(specifier)};`);
      });
  }
}
