/** Chooses arguments for a generic struct that are sure to meet its bounds, because a wrong one would not compile. */

import type { Group } from "../../algebra/groups/group.js";
import { type Curve, hasPairing } from "../../inspect/types/curves.js";
import type { Member } from "../../inspect/types/model.js";
import type { Item } from "../crates/module.js";
import type { Project } from "../project.js";
import { attempt, Refusal } from "../refusal.js";
import { declarationOf, implsOf, traitNameOf } from "../resolve/declarations.js";
import { TRAITS } from "../resolve/known.js";
import { curve, member, number, standard, type Term, term } from "../resolve/terms.js";
import type { Bound } from "../resolve/traits.js";
import { bareName, type Syntax } from "../syntax/ast.js";

/** A type as Rust spells it, and as it is understood. */
export interface Spelled {
  readonly rust: string;
  readonly term: Term;
}

/** What the Rust test can name. */
export interface Vocabulary {
  readonly curve: Curve;
  /** Other curves that the crate uses. */
  readonly others: readonly Curve[];
  /** The name of the crate of a package. Asking for it makes the test need it. */
  crate(name: string): string;
  /** Undefined for a private item. */
  pathOf(item: Item): string | undefined;
}

/** Traits that points, field elements and integers all have. */
const COMMON =
  /^(?:Clone|Copy|Debug|Display|Default|PartialEq|Eq|Hash|Send|Sync|Sized|Zeroize|Valid|Canonical(?:Des|S)erialize|UniformRand|ToBytes)$/;
const OF_INTEGERS = /^(?:PartialOrd|Ord|Serialize|Deserialize|DeserializeOwned)$/;
const POLYNOMIALS = new Map([
  ["DenseUVPolynomial", "univariate::DensePolynomial"],
  ["UVPolynomial", "univariate::DensePolynomial"],
  ["Polynomial", "univariate::DensePolynomial"],
  ["EvaluationDomain", "GeneralEvaluationDomain"],
  ["MultilinearExtension", "DenseMultilinearExtension"],
]);
const ADVICE = "name an instance under [tests] in arkwire.toml";

/** Finds instances for the structs of a project. */
export class Instances {
  constructor(
    readonly project: Project,
    readonly vocabulary: Vocabulary,
  ) {}

  /** The struct with arguments. It throws a refusal if it cannot be sure of any. */
  of(item: Item): Spelled {
    const path = this.vocabulary.pathOf(item);
    if (!path) throw new Refusal("it is private, so a test outside the crate cannot name it");
    const { evaluator } = this.project;
    const variables = evaluator.variablesOf(item);
    const { parameters } = declarationOf(item);
    const count = parameters.filter(({ fallback }) => !fallback).length;
    for (const field of ["Fr", "Fq"] as const) {
      const args = variables.slice(0, count).map((variable, i) => this.#argument(variable, i, field));
      const instance = evaluator.apply(
        item,
        args.map((arg) => arg.term),
      );
      if (this.#meetsClauses(item, variables, instance.args))
        return {
          rust: args.length > 0 ? `${path}<${args.map(({ rust }) => rust).join(", ")}>` : path,
          term: instance,
        };
    }
    throw new Refusal(`its bounds tie its parameters together; ${ADVICE}`);
  }

  /** The types that a trait is implemented for. */
  #implementers({ item: trait, name }: Bound): Term[] {
    const { evaluator } = this.project;
    const roots = new Set([...(trait ? [trait.module.root] : []), ...this.project.roots]);
    return [...roots].flatMap(implsOf).flatMap((impl) => {
      const self =
        traitNameOf(impl) === name &&
        attempt(() => evaluator.evaluate(declarationOf(impl).value as Syntax, evaluator.scopeOf(impl)));
      return !self || self instanceof Refusal ? [] : self;
    });
  }

  /** A trait with an impl for all types is only a name for its supertraits. */
  #isAlias(bound: Bound): boolean {
    const isPlain = bound.item !== undefined && declarationOf(bound.item).clauses[0].bounds.length > 0;
    return isPlain && this.#implementers(bound).some(({ kind }) => kind === "variable");
  }

  #argument(variable: Term, index: number, field: "Fr" | "Fq"): Spelled {
    const { traits } = this.project.evaluator;
    const { vocabulary } = this;
    const name = variable.kind === "variable" ? variable.name : "";
    const sort = traits.sortOf(variable);
    if (variable.kind === "variable" && variable.syntax.constType) {
      const isFlag = bareName(variable.syntax.constType) === "bool";
      // Lengths that differ show a swap.
      return { rust: isFlag ? "true" : String(2 + index), term: number(isFlag ? 1 : 2 + index) };
    }
    const bounds = traits
      .boundsOf(variable)
      .filter((bound) => (bound.item ? !this.#isAlias(bound) : !COMMON.test(bound.name)));
    const own = bounds.filter(({ item }) => item);
    const others = bounds.filter(({ item, name }) => !item && !TRAITS.has(name));
    const refusal = new Refusal(
      `no type is known to meet ${name}: ${[...own, ...others, ...bounds][0]?.name}; ${ADVICE}`,
    );
    const part = (rust: string, name: Member | undefined, on = vocabulary.curve): Spelled => ({
      rust: `${vocabulary.crate(`ark_${on.name}`)}::${rust}`,
      term: name ? member(curve(on.name), name) : curve(on.name),
    });
    const scalar = () => part(field, field);

    if (own.length > 0 && sort === "codec") {
      const isFit = (each: Term) =>
        each.kind === "item" &&
        each.args.length === 0 &&
        own.every(
          (bound) =>
            bound.path.segments.at(-1)?.args.length === 0 &&
            this.#implementers(bound).some(({ key }) => key === each.key),
        );
      for (const each of this.#implementers(own[0]).filter(isFit)) {
        const rust = each.kind === "item" && others.length === 0 && vocabulary.pathOf(each.item);
        if (rust) return { rust, term: each };
      }
    }
    if (own.length > 0) throw refusal;
    if (sort === "codec") {
      const [kind, ...more] = new Set(others.map(({ name }) => POLYNOMIALS.get(name)));
      if (others.every(({ name }) => OF_INTEGERS.test(name)))
        return index % 2 ? { rust: "u16", term: standard("u16") } : { rust: "u32", term: standard("u32") };
      if (!kind || more.length > 0) throw refusal;
      const over = scalar();
      return {
        rust: `${vocabulary.crate("ark_poly")}::${kind}<${over.rust}>`,
        term: term({ kind: "class", name: `poly.${kind.replace(/.*:/, "")}` }, [over.term]),
      };
    }
    const isConfig = bounds.some(({ name }) => /Config$|Parameters$/.test(name));
    if (others.some(({ name }) => !(name === "Absorb" && sort === "prime field"))) throw refusal;
    if (sort.endsWith("field") && !isConfig) return scalar();

    const isPairing = hasPairing(vocabulary.curve);
    if (sort === "pairing curve" && isPairing && !isConfig)
      return part(
        vocabulary.curve.name.replace(/^bw6|^./, (start) => start.toUpperCase()),
        undefined,
      );
    if (!sort.endsWith("group")) throw refusal;
    const isEdwards = (each: Curve) => (each.G as Group | undefined)?.equation.model === "edwards";
    if (!isConfig) {
      const form = bounds.some(({ name }) => name.startsWith("Affine")) ? "Affine" : "Projective";
      return part(`${isPairing ? "G1" : isEdwards(vocabulary.curve) ? "Edwards" : ""}${form}`, "Group");
    }
    if (!bounds.every(({ name }) => /^(?:SW|TE)?CurveConfig$/.test(name))) throw refusal;
    const models = traits.modelsOf(variable);
    if (isPairing && !models.has("edwards")) return part("g1::Config", "Group");
    const edwards = [vocabulary.curve, ...vocabulary.others].find(isEdwards);
    if (!edwards || (models.has("weierstrass") && !edwards.SW)) throw refusal;
    return part("EdwardsConfig", "Group", edwards);
  }

  /** Whether equalities such as `ScalarField = F` hold, and no clause asks for more than arkworks' types have. */
  #meetsClauses(item: Item, variables: readonly Term[], args: readonly Term[]): boolean {
    const { evaluator } = this.project;
    const { traits } = evaluator;
    const scope = evaluator.scopeOf(item);
    const isPlain = (bound: Bound) =>
      bound.item ? this.#isAlias(bound) : COMMON.test(bound.name) || /^(?:Prime)?Field$/.test(bound.name);
    const onParts = scope.clauses
      .filter(({ subject }) => !scope.names.has(bareName(subject) ?? ""))
      .flatMap(({ bounds }) => bounds);
    if (!onParts.every((path) => isPlain(traits.bound({ path, scope })))) return false;
    return variables.every((variable, i) =>
      traits.boundsOf(variable).every((bound) =>
        bound.constraints.every(({ name, equals, bounds }) => {
          if (!equals) return bounds.every((path) => isPlain(traits.bound({ path, scope: bound.scope })));
          const wanted = evaluator.substitute(evaluator.evaluate(equals, bound.scope), item, args);
          return traits.project(args[i], name, {}).key === wanted.key;
        }),
      ),
    );
  }
}
