/** Evaluates syntax to terms: paths, aliases, default arguments and const expressions. */

import type { Operator } from "../../inspect/types/model.js";
import { type Definition, type External, type Item, pathTo } from "../crates/module.js";
import type { Names } from "../crates/names.js";
import { attempt, Depth, Refusal } from "../refusal.js";
import { namesOf, type Path, type Segment, type Syntax } from "../syntax/ast.js";
import { parseConstant, parseType } from "../syntax/parse.js";
import { declarationOf } from "./declarations.js";
import { knownType, looseType } from "./known.js";
import {
  arithmetic,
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

const OPERATORS = ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^"];
const INTEGER = /^([iu])(\d+|size)$/;
const bitsOf = (name: string): number | undefined => {
  const width = INTEGER.exec(name)?.[2];
  return width === undefined ? undefined : Number(width) || 64;
};

/** The methods of integers that constants commonly use. */
const METHODS = new Map<string, (a: bigint, b: bigint) => bigint | false>([
  ["div_ceil", (a, b) => b > 0n && (a + b - 1n) / b],
  ["pow", (a, b) => b >= 0n && b < 128n && a ** b < 1n << 128n && a ** b],
  ["next_power_of_two", (a) => (a <= 1n ? 1n : 1n << BigInt((a - 1n).toString(2).length))],
  ["ilog2", (a) => a > 0n && BigInt(a.toString(2).length - 1)],
]);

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

  evaluate(syntax: Syntax, scope: Scope): Term {
    return this.step(() => this.#evaluate(syntax, scope));
  }

  #evaluate(syntax: Syntax, scope: Scope): Term {
    const all = (list: readonly Syntax[]) => list.map((each) => this.evaluate(each, scope));
    switch (syntax.kind) {
      case "path":
        return this.#path(syntax, scope);
      case "tuple":
        return standard("Tuple", ...all(syntax.items));
      case "array":
        return syntax.length
          ? standard("Array", ...all([syntax.item, syntax.length]))
          : standard("Vec", ...all([syntax.item]));
      case "number":
        return number(syntax.value);
      case "operation": {
        const [a, b] = all(syntax.operands);
        if (OPERATORS.includes(syntax.operator)) return arithmetic(syntax.operator as Operator, a, b);
        const bits = syntax.operator === "as" && b.kind === "standard" && bitsOf(b.name);
        if (!bits) return unknown(syntax.operator, `a constant with \`${syntax.operator}\` is not evaluated`);
        return a.kind === "number"
          ? number((b.name[0] === "u" ? BigInt.asUintN : BigInt.asIntN)(bits, a.value))
          : a;
      }
      case "call":
        return this.#call(syntax.callee, all(syntax.args), scope);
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
        return this.evaluate(type instanceof Refusal ? parseConstant(output) : type, scope);
      }
      case "other":
        return unknown(syntax.text, `\`${syntax.text}\` is neither a type with bytes nor a simple constant`);
    }
  }

  #call({ segments }: Path, args: readonly Term[], scope: Scope): Term {
    const {
      name,
      args: [type],
    } = segments.at(-1) as Segment;
    const measured = name === "size_of" && type ? this.evaluate(type, scope) : undefined;
    const bits = measured?.kind === "standard" && bitsOf(measured.name);
    if (bits) return number(bits / 8);
    const isMethod = segments.length === 2 && (segments[0].name === "." || INTEGER.test(segments[0].name));
    const [a, b = 0n] = args.flatMap((arg) => (arg.kind === "number" ? arg.value : []));
    const value =
      isMethod && args[0] && args.every(({ kind }) => kind === "number") && METHODS.get(name)?.(a, b);
    return typeof value === "bigint"
      ? number(value)
      : unknown(name, `a constant calls ${name}(), which is not evaluated`);
  }

  #path(path: Path, scope: Scope): Term {
    const { owner, trait, segments } = path;
    const names = namesOf(path);
    const associated = (base: Term, rest: readonly Segment[]): Term =>
      rest.reduce((at, { name, args }, i) => {
        if (args.length > 0)
          return unknown(name, `${name} is an associated type with parameters, which is not evaluated`);
        const bits = at.kind === "standard" && name === "BITS" && bitsOf(at.name);
        if (bits) return number(bits);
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
      last?.name === "PhantomData" ? [] : (last?.args ?? []).map((arg) => this.evaluate(arg, scope));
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
      const value = fallback && this.substitute(this.evaluate(fallback, this.scopeOf(item)), item, args);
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
      if (of.kind === "arithmetic") return arithmetic(of.name, args[0], args[1]);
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
