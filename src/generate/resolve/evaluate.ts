/** Evaluates syntax to terms: paths, aliases, default arguments and const expressions. */

import { type Definition, type External, type Item, pathTo } from "../crates/module.js";
import type { Names } from "../crates/names.js";
import { attempt, Depth, Refusal } from "../refusal.js";
import { namesOf, type Path, type Segment, type Syntax } from "../syntax/ast.js";
import { parseConstant, parseType } from "../syntax/parse.js";
import { Constants } from "./constants.js";
import { declarationOf } from "./declarations.js";
import { knownType, looseType } from "./known.js";
import {
  arithmetic,
  bitsOf,
  isOpen,
  member,
  number,
  type Scope,
  standard,
  type Term,
  term,
  unknown,
} from "./terms.js";
import { type Evaluation, Traits } from "./traits.js";

/** What evaluation needs to be told. */
export interface EvaluatorOptions {
  /** Whether the user has given a codec for an alias, which must then keep its name. */
  hasCodec(item: Item): boolean;
  /** Whether no name needs an import. */
  readonly isLoose: boolean;
}

/** Evaluates the types of all crates. */
export class Evaluator implements Evaluation {
  readonly traits: Traits = new Traits(this);
  readonly #constants = new Constants(this);
  readonly #scopes = new Map<Item, Scope>();
  readonly #values = new Map<Item, Term>();
  readonly #evaluating = new Set<Item>();
  readonly #depth = new Depth(
    300,
    "its type nests too deeply, or its traits refer to each other without end",
  );

  constructor(
    readonly names: Names,
    readonly options: EvaluatorOptions,
  ) {}

  step<T>(work: () => T): T {
    this.names.budget.spend(10);
    return this.#depth.within(work);
  }

  scopeOf(item: Item): Scope {
    const known = this.#scopes.get(item);
    if (known) return known;
    const { parameters, clauses, value, trait } = declarationOf(item);
    const names = new Map<string, () => Term>();
    const scope: Scope = {
      module: item.module,
      macros: item.macros,
      names,
      clauses,
      trait: trait && (() => this.traits.use(trait, scope)),
    };
    const variables = parameters.map((syntax, index) =>
      term({ kind: "variable", name: syntax.name, item, index, syntax, scope }),
    );
    for (const [i, { name }] of parameters.entries()) names.set(name, () => variables[i]);
    if (item.keyword === "impl" && value) names.set("Self", () => this.evaluate(value, scope));
    else if (item.keyword !== "type") names.set("Self", () => term({ kind: "item", item }, variables));
    this.#scopes.set(item, scope);
    return scope;
  }

  /** The parameters of an item. */
  variablesOf(item: Item): Term[] {
    const { names } = this.scopeOf(item);
    return declarationOf(item).parameters.map(({ name }) => (names.get(name) as () => Term)());
  }

  evaluate(syntax: Syntax, scope: Scope, integer?: string): Term {
    return this.step(() => this.#evaluate(syntax, scope, integer));
  }

  #evaluate(syntax: Syntax, scope: Scope, integer: string | undefined): Term {
    const all = (list: readonly Syntax[]) => list.map((each) => this.evaluate(each, scope));
    switch (syntax.kind) {
      case "path":
        return this.#path(syntax, scope);
      case "tuple":
        return standard("Tuple", ...all(syntax.items));
      case "array":
        return syntax.length
          ? standard("Array", ...all([syntax.item]), this.evaluate(syntax.length, scope, "usize"))
          : standard("Vec", ...all([syntax.item]));
      case "number":
        return number(syntax.value, syntax.suffix ?? integer);
      case "typed":
        return this.evaluate(syntax.value, scope, this.#constants.integerAt(syntax.type, scope));
      case "operation":
        return this.#constants.operation(syntax, scope, integer);
      case "call":
        return this.#constants.call(syntax, scope);
      case "macro": {
        const name = `${namesOf(syntax.path).join("::")}!`;
        const output = attempt(() => scope.module.expand(namesOf(syntax.path), syntax.input, scope.macros));
        if (!Array.isArray(output))
          return unknown(
            name,
            `${name} cannot be expanded: ${output?.message ?? "it is no macro_rules whose source is at hand"}`,
          );
        this.names.budget.spend(200);
        const type = attempt(() => parseType(output));
        return this.evaluate(type instanceof Refusal ? parseConstant(output) : type, scope, integer);
      }
      case "other":
        return unknown(syntax.text, `\`${syntax.text}\` is neither a type with bytes nor a simple constant`);
    }
  }

  /** The type of a const parameter. Those of the types that are known without their source are lengths. */
  #integerOf(owner: Definition | undefined, index: number): string | undefined {
    if (owner?.kind !== "item") return "usize";
    const type = declarationOf(owner).parameters[index]?.constType;
    return type && this.#constants.integerAt(type, this.scopeOf(owner));
  }

  #path(path: Path, scope: Scope): Term {
    const { owner, trait, segments } = path;
    const names = namesOf(path);
    const associated = (base: Term, rest: readonly Segment[]): Term =>
      rest.reduce((at, { name, args }, i) => {
        if (args.length > 0)
          return unknown(name, `${name} is an associated type with parameters, which is not evaluated`);
        const bits = at.kind === "standard" && name === "BITS" && bitsOf(at.name);
        if (bits) return number(bits, "u32");
        return this.traits.project(
          at,
          name,
          i > 0
            ? {}
            : {
                named: trait && { path: trait, scope },
                within: names[0] === "Self" ? scope.trait : undefined,
              },
        );
      }, base);
    if (owner) return associated(this.evaluate(owner, scope), segments);
    const local = scope.names.get(names[0]);
    if (local) return associated(local(), segments.slice(1));

    const found =
      this.names.resolve(scope.module, names, "type") ?? this.names.resolve(scope.module, names, "value");
    const used = found?.used ?? names.length;
    const last = segments[used - 1];
    const isLoose = scope.isLoose || this.options.isLoose;
    // The argument of `PhantomData` can be anything, and is of no consequence.
    const args =
      last?.name === "PhantomData"
        ? []
        : (last?.args ?? []).map((arg, i) =>
            this.evaluate(arg, scope, this.#integerOf(found?.definition, i)),
          );
    if (found?.definition.kind === "item")
      return associated(this.apply(found.definition, args), segments.slice(used));
    const external = found?.definition.kind === "external" ? found.definition : undefined;
    const known =
      knownType(external?.path ?? ["std", names.join("::")], args) ??
      (isLoose ? looseType(external && !external.lost ? external.path : names, args) : undefined);
    if (known) return known;
    const base = external && knownType(external.path.slice(0, -1), []);
    return base
      ? associated(base, segments.slice(-1))
      : this.#missing(names.join("::"), external, args, scope);
  }

  #missing(written: string, external: External | undefined, args: readonly Term[], { module }: Scope): Term {
    const home = module.path.join("::");
    if (!external)
      return unknown(
        written,
        `${written} is neither defined nor imported in ${home}. Is a feature off?`,
        args,
      );
    if (external.lost)
      return unknown(
        written,
        `${written} comes from \`use ${external.lost}\`, which leads to nothing that is read. Is a feature off, or does a macro or a build script make it?`,
        args,
      );
    const name = external.path.join("::");
    const why = external.absence
      ? `the source of ${external.path[0]} is not at hand (${external.absence})`
      : "arkwire has no codec for it";
    return unknown(name, `${name} is unknown: ${why}. Give it one under [codecs] in arkwire.toml`, args);
  }

  /** An item with these arguments, and with its defaults for those that are missing. */
  apply(item: Item, given: readonly Term[]): Term {
    if (item.keyword === "trait") return unknown(item.name, `${item.name} is a trait`);
    const args = [...given];
    for (const { name, fallback } of declarationOf(item).parameters.slice(given.length)) {
      const value =
        fallback &&
        this.substitute(
          this.evaluate(fallback, this.scopeOf(item), this.#integerOf(item, args.length)),
          item,
          args,
        );
      args.push(value ?? unknown(name, `${item.name} needs an argument for ${name}`));
    }
    const isTransparent =
      (item.keyword === "type" || item.keyword === "const") && !this.options.hasCodec(item);
    return isTransparent
      ? this.substitute(this.valueOf(item, item), item, args)
      : term({ kind: "item", item }, args);
  }

  valueOf(item: Item, owner: Item): Term {
    const known = this.#values.get(item);
    if (known) return known;
    if (this.#evaluating.has(item))
      throw new Refusal(`${pathTo(item).join("::")} is defined by itself, in a cycle`);
    this.#evaluating.add(item);
    try {
      const { value } = declarationOf(item);
      const result = value
        ? this.evaluate(value, this.scopeOf(owner))
        : unknown(item.name, `${item.name} has no value`);
      this.#values.set(item, result);
      return result;
    } finally {
      this.#evaluating.delete(item);
    }
  }

  substitute(of: Term, item: Item, values: readonly (Term | undefined)[]): Term {
    if (of.kind === "variable")
      return of.item === item
        ? (values[of.index] ?? unknown(of.name, `nothing settles the parameter ${of.name}`))
        : of;
    if (!isOpen(of)) return of;
    return this.step(() => {
      const args = of.args.map((arg) => this.substitute(arg, item, values));
      if (of.kind === "member") return member(args[0], of.name);
      if (of.kind === "arithmetic") return arithmetic(of.name, args[0], args[1], of.integer);
      if (of.kind !== "projection") return term(of, args);
      return this.traits.project(args[0], of.name, {
        use: of.trait && { item: of.trait, args: args.slice(1) },
      });
    });
  }

  traitAt(path: Path, { module }: Scope): Definition | undefined {
    return this.names.resolve(module, namesOf(path), "type")?.definition;
  }
}
