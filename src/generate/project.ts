/** Some crates, and the two questions asked of them: which structs they have, and what a type's name means. */

import type { Format } from "../../codecs/core/modes.js";
import { once } from "../../codecs/core/once.js";
import { usageError } from "../inspect/messages.js";
import type { Exports } from "../inspect/types/bind.js";
import type { Struct, Type } from "../inspect/types/model.js";
import type { RustTypes } from "../inspect/types/resolve.js";
import type { Expression, Named } from "../inspect/types/syntax.js";
import { type Config, NO_CONFIG } from "./config.js";
import type { Crate, Files } from "./crates/crate.js";
import { type Item, type Module, pathTo } from "./crates/module.js";
import { Names } from "./crates/names.js";
import { attempt, Refusal } from "./refusal.js";
import { CANONICAL, declarationOf, derives } from "./resolve/declarations.js";
import { Evaluator } from "./resolve/evaluate.js";
import { KNOWLEDGE } from "./resolve/known.js";
import { classOf } from "./resolve/layouts.js";
import { Structs } from "./resolve/structs.js";
import { curve, number, partFor, type Scope, standard, type Term, unknown } from "./resolve/terms.js";
import { type FieldSyntax, pathOf } from "./syntax/ast.js";

/** What a project is made from. */
export interface ProjectOptions {
  readonly files: Files;
  /** The crates whose structs are wanted. */
  readonly crates: readonly Crate[];
  /** Only the structs of this file are wanted. */
  readonly file?: string | undefined;
  readonly config?: Config | undefined;
  /** It goes before what the manifests say. */
  readonly format?: Format | undefined;
  /** Whether names such as `Fr` need no import. */
  readonly isLoose?: boolean;
}

/** A type that has no model, and why. */
export interface Refused {
  readonly type: string;
  readonly reason: string;
}

/** The structs that have a model, and the rest. */
export interface Outcome {
  readonly structs: Struct[];
  readonly refused: Refused[];
}

const isType = ({ keyword }: Item): boolean => ["struct", "enum", "union", "type"].includes(keyword);
const nameOf = (item: Item): string => pathTo(item).join("::");

/** Runs `work`, where a refusal is an answer to the user. */
function insisting<T>(what: string, work: () => T): T {
  const result = attempt(work);
  if (result instanceof Refusal) throw usageError(`${what}: ${result.message}`);
  return result;
}

/** The Rust source that a command was given. */
export class Project implements RustTypes {
  readonly names: Names;
  readonly evaluator: Evaluator;
  readonly structs: Structs;
  readonly roots: readonly Module[];
  readonly config: Config = NO_CONFIG;
  /** The modules of the config's codecs, for whoever has loaded them. */
  readonly modules = new Map<string, Exports>();

  constructor(readonly options: ProjectOptions) {
    this.names = new Names(options.files, KNOWLEDGE);
    this.roots = options.crates.map((crate) => this.names.rootOf(crate));
    const hasCodec = (item: Item) => this.config.codecs.has(nameOf(item));
    this.evaluator = new Evaluator(this.names, { hasCodec, isLoose: options.isLoose ?? false });
    this.structs = new Structs(
      this.evaluator,
      { codecOf: (path) => this.config.codecs.get(path), layoutOf: (item) => this.layoutOf(item) },
      (item) => this.roots.includes(item.module.root),
      (item) => options.format ?? item.module.crate.format,
    );
    // Looking up the config's names must not settle what its entries would change, so it has a project of its own.
    if (options.config) {
      const { codecs, layouts, tests } = options.config;
      const plain = new Project({ ...options, config: undefined });
      this.config = { codecs: plain.#byDefinition(codecs), layouts: plain.#byDefinition(layouts), tests };
    }
  }

  /** The fields that the config gives a type. */
  layoutOf(item: Item): readonly FieldSyntax[] | undefined {
    const layout = this.config.layouts.get(nameOf(item));
    if (layout === "declared" && item.keyword !== "struct")
      throw new Refusal(`${nameOf(item)} is no struct, so its layout cannot be "declared"`);
    return layout === "declared" ? declarationOf(item).fields : layout;
  }

  /** The same table, with the path of its definition for each key that is another name of a type. */
  #byDefinition<T>(table: ReadonlyMap<string, T>): Map<string, T> {
    return new Map(
      Array.from(table, ([key, value]) => {
        const path = key.split("::");
        const item = this.find(path);
        const isOwn = path[0] === "crate" || this.roots.some(({ crate }) => crate.name === path[0]);
        if (!item && isOwn) throw usageError(`the config names ${key}, which the crate does not have`);
        return [item ? nameOf(item) : key, value];
      }),
    );
  }

  readonly #items = once((): Item[] =>
    this.roots
      .flatMap((root) => root.walk("complete"))
      .flatMap((module) =>
        module.items.filter(
          (item) => isType(item) && module.definitions.get(`type ${item.name}`)?.definition === item,
        ),
      ),
  );

  /** The type that a path names: from a crate's name, from its root, or by an ending that only one type has. */
  find(path: readonly string[]): Item | undefined {
    const from = (root: Module, names: readonly string[]): Item[] => {
      const found = insisting(path.join("::"), () => this.names.resolve(root, names, "type"));
      const isWhole =
        found?.used === names.length && found.definition.kind === "item" && isType(found.definition);
      return isWhole ? [found.definition as Item] : [];
    };
    const qualified = this.roots.flatMap((root) =>
      root.crate.name === path[0] && path.length > 1 ? from(root, ["crate", ...path.slice(1)]) : [],
    );
    if (qualified.length > 0) return qualified[0];
    const endings = this.#items().filter((item) => `::${nameOf(item)}`.endsWith(`::${path.join("::")}`));
    const serializable = endings.filter((item) => this.#isWanted(item));
    const fromRoots = () => [...new Set(this.roots.flatMap((root) => from(root, path)))];
    const choices =
      path.length === 1
        ? [() => serializable, fromRoots, () => endings]
        : [fromRoots, () => serializable, () => endings];
    for (const choice of choices) {
      const found = choice();
      if (found.length > 1)
        throw usageError(
          `${found.length} types are named ${path.join("::")}. Choose one:`,
          ...found.map((item) => `  ${nameOf(item)}`),
        );
      if (found.length === 1) return found[0];
    }
    return undefined;
  }

  #isWanted(item: Item): boolean {
    if (this.options.file !== undefined && item.file !== this.options.file) return false;
    if (CANONICAL.some((trait) => derives(item, trait))) return true;
    return this.config.layouts.has(nameOf(item)) || this.structs.written(item.module.root).has(item);
  }

  /** Whether the file in the options is part of a crate. */
  get hasFile(): boolean {
    return this.roots.some((root) =>
      root.walk("complete").some(({ items }) => items.some(({ file }) => file === this.options.file)),
    );
  }

  /** Every type of the crates that has the canonical traits. */
  all(): Outcome {
    const outcome: Outcome = { structs: [], refused: [] };
    for (const item of this.#items().filter(
      (each) => this.#isWanted(each) && !this.config.codecs.has(nameOf(each)),
    )) {
      const struct = attempt(() => this.structs.structOf(item));
      if (!(struct instanceof Refusal)) outcome.structs.push(struct);
      else if (derives(item, "CanonicalSerialize") || !classOf(item))
        outcome.refused.push({ type: nameOf(item), reason: struct.message });
    }
    for (const { module, name, reason } of this.names.problems) {
      const type = [...module.path, ...(name ? [name] : [])].join("::");
      if (
        this.roots.includes(module.root) &&
        outcome.refused.length < 1000 &&
        !outcome.refused.some((each) => each.type === type)
      )
        outcome.refused.push({ type, reason });
    }
    return outcome;
  }

  /** The structs that an expression names, at any depth. An alias gives those that it stands for. */
  named(expression: Named): Outcome {
    const outcome: Outcome = { structs: [], refused: [] };
    const item = this.find(expression.path);
    if (!item)
      throw usageError(
        `the source has no type ${expression.path.join("::")}`,
        "If it is behind a feature, pass --features.",
      );
    const visit = (of: Term, isWhole: boolean): void => {
      const isStruct = of.kind === "item" && !this.config.codecs.has(nameOf(of.item));
      if (isStruct && (isWhole || CANONICAL.some((trait) => derives(of.item, trait))))
        outcome.structs.push(this.structs.structOf(of.item));
      for (const arg of of.args) visit(arg, false);
    };
    const failure = attempt(() => {
      const isBare = expression.args.length === 0 && item.keyword !== "type";
      if (isBare) this.structs.structOf(item);
      visit(
        isBare ? this.evaluator.apply(item, this.evaluator.variablesOf(item)) : this.termOf(expression),
        true,
      );
      if (outcome.structs.length === 0) throw new Refusal("it stands for no struct");
    });
    if (failure) outcome.refused.push({ type: nameOf(item), reason: failure.message });
    return outcome;
  }

  /** A type expression, whose names are first looked for in the source. A curve that it leaves out stays open. */
  termOf(expression: Expression): Term {
    if (expression.kind === "struct")
      return unknown("{}", "a struct in braces cannot be an argument of a Rust type");
    if (expression.kind === "tuple")
      return standard("Tuple", ...expression.items.map((item) => this.termOf(item)));
    if (expression.kind === "array") {
      const item = this.termOf(expression.item);
      return expression.length === undefined
        ? standard("Vec", item)
        : standard("Array", item, number(expression.length));
    }
    const { path } = expression;
    if (/^\d[\d_]{0,30}$/.test(path.join())) return number(BigInt(path[0].replaceAll("_", "")));
    const args = expression.args.map((arg) => this.termOf(arg));
    const item = this.find(path);
    if (!item) {
      const names = new Map(args.map((arg, i) => [`${i}`, () => arg]));
      const scope: Scope = { module: this.roots[0], names, clauses: [], isLoose: true };
      return this.evaluator.evaluate(
        pathOf(
          path,
          [...names.keys()].map((name) => pathOf([name])),
        ),
        scope,
      );
    }
    const { parameters } = declarationOf(item);
    if (args.length > parameters.length)
      throw new Refusal(
        `${item.name} takes ${parameters.length} type argument${parameters.length === 1 ? "" : "s"}, found ${args.length}`,
      );
    for (const variable of this.evaluator.variablesOf(item).slice(args.length)) {
      if (
        variable.kind !== "variable" ||
        variable.syntax.fallback ||
        /codec|number/.test(this.evaluator.traits.sortOf(variable))
      )
        break;
      args.push(curve(undefined));
    }
    const sorts = this.evaluator.variablesOf(item).map((variable) => this.evaluator.traits.sortOf(variable));
    return this.evaluator.apply(
      item,
      args.map((arg, i) => partFor(arg, sorts[i])),
    );
  }

  typeOf(named: Named): Type | undefined {
    if (!this.find(named.path)) return undefined;
    return insisting(`cannot use ${named.path.join("::")}`, () => this.structs.typeOf(this.termOf(named)));
  }

  exportsOf(module: string): Exports {
    return this.modules.get(module) ?? {};
  }
}
