/** Bounds and associated types: what is known of a parameter, and which impl serves a type. */

import type { PrimeField } from "../../algebra/fields/field.js";
import type { Sort } from "../../inspect/types/model.js";
import { type Definition, type Item, placeOf } from "../crates/module.js";
import { attempt, Refusal } from "../refusal.js";
import { bareName, type Constraint, type Path, type Segment, type Syntax } from "../syntax/ast.js";
import { declarationOf, derives, implsOf, memberNamed } from "./declarations.js";
import { associatedType, MODELS, TRAITS } from "./known.js";
import {
  type CurveModel,
  GROUPS,
  isOpen,
  knownValue,
  number,
  type Scope,
  show,
  type Term,
  type TraitUse,
  term,
  unknown,
} from "./terms.js";

/** What traits need from the evaluator, which needs them in turn. */
export interface Evaluation {
  /** Counts a step of a recursion. */
  step<T>(work: () => T): T;
  /** `integer` is the type that a constant has in this place, if that is known. */
  evaluate(syntax: Syntax, scope: Scope, integer?: string): Term;
  /** The scope inside an item, where its parameters are open. */
  scopeOf(item: Item): Scope;
  /** The value of an alias or a const, in the scope of its owner. */
  valueOf(item: Item, owner: Item): Term;
  /** Fills in the parameters of an item. */
  substitute(of: Term, item: Item, values: readonly (Term | undefined)[]): Term;
  traitAt(path: Path, scope: Scope): Definition | undefined;
}

/** A trait's name as it is written somewhere. */
interface Written {
  readonly path: Path;
  readonly scope: Scope;
}

/** A trait that a type is known to implement. */
export interface Bound extends Written {
  readonly name: string;
  /** Undefined if its source is not read, as for arkworks' own. */
  readonly item: Item | undefined;
  readonly constraints: readonly Constraint[];
}

/** What tells the trait of an associated type. */
interface Hint {
  /** That of `<T as Trait>::Name`. */
  readonly named?: Written | undefined;
  readonly use?: TraitUse | undefined;
  /** For `Self::Name`, the trait to try first. */
  readonly within?: Scope["trait"];
}

/** From the most to the least that a bound can say. */
const SORTS: readonly Sort[] = ["pairing curve", "prime group", "group", "prime field", "field"];

/** Whether an item is the config of a prime field. */
export const definesField = (item: Item): boolean =>
  derives(item, "MontConfig") || derives(item, "SmallFpConfig");

/** Makes `pattern` equal to `actual` by choosing the parameters of `impl`. What it cannot judge, it lets pass. */
function unify(pattern: Term, actual: Term, impl: Item, values: (Term | undefined)[]): boolean {
  if (pattern.kind === "variable" && pattern.item === impl) {
    values[pattern.index] ??= actual;
    return true;
  }
  if (!isOpen(pattern)) return pattern.key === actual.key;
  if (pattern.kind === "member" && (pattern.name === "weierstrass" || pattern.name === "edwards")) {
    const isWrapped = actual.kind === "member" && actual.name === pattern.name;
    const model = (knownValue(actual) as { equation?: { model: string } } | undefined)?.equation?.model;
    return (
      (isWrapped || model === pattern.name) &&
      unify(pattern.args[0], isWrapped ? actual.args[0] : actual, impl, values)
    );
  }
  if (
    pattern.kind === "projection" ||
    pattern.kind === "arithmetic" ||
    (pattern.kind === "member" && values.length > 0)
  )
    return true;
  return (
    term(pattern).key === term(actual).key &&
    pattern.args.length === actual.args.length &&
    pattern.args.every((arg, i) => unify(arg, actual.args[i], impl, values))
  );
}

/** Answers questions about traits. */
export class Traits {
  readonly #bounds = new Map<string, Bound[]>();

  constructor(readonly evaluation: Evaluation) {}

  /** The trait that a path names, if its source is at hand. */
  use(path: Path, scope: Scope): TraitUse | undefined {
    const { item } = this.bound({ path, scope });
    return (
      item && {
        item,
        args: (path.segments.at(-1) as Segment).args.map((arg) => this.evaluation.evaluate(arg, scope)),
      }
    );
  }

  /** Looks up a trait that is written somewhere. */
  bound({ path, scope }: Written): Bound {
    const found = this.evaluation.traitAt(path, scope);
    const { name, constraints } = path.segments.at(-1) as Segment;
    const item = found?.kind === "item" && found.keyword === "trait" ? found : undefined;
    return {
      path,
      scope,
      item,
      constraints,
      name: (found?.kind === "external" ? found.path.at(-1) : item?.name) ?? name,
    };
  }

  /** The scope inside a trait, as it is for one type. */
  #inside(item: Item, self: Term, args: readonly (() => Term)[]): Scope {
    const { parameters, clauses } = declarationOf(item);
    const names = new Map(parameters.map(({ name }, i) => [name, args[i] ?? (() => self)]));
    const trait = () => ({ item, args: args.map((arg) => arg()) });
    return { module: item.module, macros: item.macros, names: names.set("Self", () => self), clauses, trait };
  }

  #insideBound({ item, path, scope }: Bound, self: Term): Scope | undefined {
    const { args } = path.segments.at(-1) as Segment;
    return (
      item &&
      this.#inside(
        item,
        self,
        args.map((arg) => () => this.evaluation.evaluate(arg, scope)),
      )
    );
  }

  /** These bounds of a type, and all their supertraits. */
  closure(written: readonly Written[], self: Term): Bound[] {
    const found = new Map(written.map((each) => [each.path, this.bound(each)]));
    for (const bound of found.values()) {
      const scope = this.evaluation.step(() => this.#insideBound(bound, self));
      for (const path of scope?.clauses.flatMap(({ subject, bounds }) =>
        bareName(subject) === "Self" ? bounds : [],
      ) ?? [])
        if (scope && !found.has(path)) found.set(path, this.bound({ path, scope }));
    }
    return [...found.values()];
  }

  /** All that the declarations say of a parameter, or of an associated type of one. */
  boundsOf(of: Term): Bound[] {
    const known = this.#bounds.get(of.key);
    if (known) return known;
    const bounds = this.evaluation.step(() => this.closure(this.#written(of), of));
    this.#bounds.set(of.key, bounds);
    return bounds;
  }

  #written(of: Term): Written[] {
    const inScope = (scope: Scope, paths: readonly Path[]) => paths.map((path) => ({ path, scope }));
    if (of.kind === "variable")
      return of.scope.clauses.flatMap(({ subject, bounds }) =>
        bareName(subject) === of.name ? inScope(of.scope, bounds) : [],
      );
    if (of.kind !== "projection") return [];
    const [owner, ...args] = of.args;
    const declared = of.trait && memberNamed(of.trait, of.name);
    const outer = this.boundsOf(owner);
    let root = owner;
    while (root.args.length > 0) root = root.args[0];
    const scopes = [
      root.kind === "variable" ? root.scope : undefined,
      ...outer.map((bound) => this.#insideBound(bound, owner)),
    ];
    const isAboutIt = (subject: Syntax, scope: Scope) =>
      subject.kind === "path" &&
      subject.segments.at(-1)?.name === of.name &&
      this.evaluation.evaluate(subject, scope).key === of.key;
    return [
      ...(of.trait && declared
        ? inScope(
            this.#inside(
              of.trait,
              owner,
              args.map((arg) => () => arg),
            ),
            declarationOf(declared).bounds,
          )
        : []),
      ...outer.flatMap(({ constraints, scope }) =>
        constraints.flatMap(({ name, bounds }) => (name === of.name ? inScope(scope, bounds) : [])),
      ),
      ...scopes.flatMap(
        (scope) =>
          scope?.clauses.flatMap(({ subject, bounds }) =>
            isAboutIt(subject, scope) ? inScope(scope, bounds) : [],
          ) ?? [],
      ),
    ];
  }

  /** What a term is at run time. */
  sortOf(of: Term): Sort {
    switch (of.kind) {
      case "number":
      case "arithmetic":
        return "number";
      case "curve":
        return "pairing curve";
      case "item":
        return definesField(of.item) ? "prime field" : "codec";
      case "member":
        if (of.name === "weierstrass" || of.name === "G2") return "group";
        if (of.name === "edwards" || GROUPS.includes(of.name)) return "prime group";
        if (["Fr", "Fq", "scalarField", "basePrimeField"].includes(of.name)) return "prime field";
        return /^Fq\d|Field$/.test(of.name) ? "field" : "codec";
      case "variable":
      case "projection": {
        const isConst =
          of.kind === "variable"
            ? of.syntax.constType
            : of.trait && memberNamed(of.trait, of.name)?.keyword === "const";
        if (isConst) return "number";
        const sorts = this.boundsOf(of).map(({ item, name }) => !item && TRAITS.get(name));
        return SORTS.find((sort) => sorts.includes(sort)) ?? "codec";
      }
      default:
        return "codec";
    }
  }

  /** The models in which the bounds of a config give it points. */
  modelsOf(of: Term): Set<CurveModel> {
    return new Set(this.boundsOf(of).flatMap(({ item, name }) => (item ? [] : (MODELS.get(name) ?? []))));
  }

  /** The associated type or const `owner::name`. */
  project(owner: Term, name: string, hint: Hint): Term {
    return this.evaluation.step(() => this.#project(owner, name, hint));
  }

  #project(owner: Term, name: string, { named, use, within }: Hint): Term {
    const declares = ({ item }: { item: Item | undefined }) =>
      item !== undefined && memberNamed(item, name) !== undefined;
    const stated = named && this.bound(named);
    const statedSort = stated && !stated.item && TRAITS.get(stated.name);
    const ofArkworks = statedSort && associatedType(owner, statedSort, name);
    if (ofArkworks) return ofArkworks;

    const bounds = this.boundsOf(owner);
    const declaring = (named ? this.closure([named], owner) : bounds).find(declares);
    const own = within?.();
    const trait =
      use ?? (own && declares(own) ? own : declaring && this.use(declaring.path, declaring.scope));
    const builtIn = trait ? undefined : associatedType(owner, this.sortOf(owner), name);
    if (builtIn) return builtIn;
    const field = knownValue(owner) as PrimeField | undefined;
    if (name === "MODULUS_BIT_SIZE" && field?.modulusBitSize) return number(field.modulusBitSize, "u32");

    for (const { constraints, scope } of bounds) {
      const equals = constraints.find((each) => each.name === name)?.equals;
      if (equals) return this.evaluation.evaluate(equals, scope);
    }
    const isParameter = owner.kind === "variable" || owner.kind === "projection";
    const implemented = isParameter ? undefined : this.#implemented(owner, name, trait);
    if (implemented) return implemented;
    if (isOpen(owner))
      return term({ kind: "projection", name, trait: trait?.item }, [owner, ...(trait?.args ?? [])]);
    if (owner.kind === "unknown") return owner;
    return unknown(name, `no impl${trait ? ` of ${trait.item.name}` : ""} gives ${show(owner)} a ${name}`);
  }

  /** The value that an impl gives. By the orphan rule, it stands in the crate of the trait or of one of the types. */
  #implemented(owner: Term, name: string, trait: TraitUse | undefined): Term | undefined {
    const { evaluation } = this;
    const homes = [
      trait?.item,
      ...[owner, ...(trait?.args ?? [])].map((each) => each.kind === "item" && each.item),
    ];
    const fallback = trait && memberNamed(trait.item, name);
    const hasDefault = fallback !== undefined && declarationOf(fallback).value !== undefined;
    const found = [...new Set(homes.flatMap((home) => (home ? home.module.root : [])))]
      .flatMap(implsOf)
      .flatMap((impl) => {
        const given = memberNamed(impl, name);
        const declaration = given || hasDefault ? attempt(() => declarationOf(impl)) : undefined;
        if (!declaration || declaration instanceof Refusal || !declaration.value) return [];
        const scope = evaluation.scopeOf(impl);
        if (trait && (!declaration.trait || evaluation.traitAt(declaration.trait, scope) !== trait.item))
          return [];
        const self = evaluation.evaluate(declaration.value, scope);
        const values: (Term | undefined)[] = [];
        if (!unify(self, owner, impl, values)) return [];
        const patterns = trait ? (scope.trait?.()?.args ?? []) : [];
        if (
          !patterns.every(
            (pattern, i) =>
              !trait?.args[i] ||
              isOpen(trait.args[i]) ||
              unify(pattern, trait.args[i], impl, values) ||
              isOpen(pattern),
          )
        )
          return [];
        return { impl, given, values, isBlanket: self.kind === "variable" };
      });
    const specific = found.filter(({ isBlanket }) => !isBlanket);
    // An impl for all types need not be the one that serves a type which is still open.
    const chosen = specific.length > 0 || isOpen(owner) ? specific : found;
    const results = chosen.map(({ impl, given, values }) => {
      if (given) return evaluation.substitute(evaluation.valueOf(given, impl), impl, values);
      const { item, args } = trait as TraitUse;
      return evaluation.evaluate(
        declarationOf(fallback as Item).value as Syntax,
        this.#inside(
          item,
          owner,
          args.map((arg) => () => arg),
        ),
      );
    });
    if (results.every(({ key }) => key === results[0].key)) return results[0];
    return unknown(
      name,
      `the impls at ${chosen
        .slice(0, 4)
        .map(({ impl }) => placeOf(impl))
        .join(" and ")} could each give ${show(owner)}::${name}`,
    );
  }
}
