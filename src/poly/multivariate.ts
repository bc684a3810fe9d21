/** Sparse polynomials in several variables, kept in Rust's order of terms so that their bytes agree. */

import { requireInteger } from "../../codecs/core/arguments.js";
import type { Vector } from "../../codecs/elements/packed-vector.js";
import { usize } from "../../codecs/types/integers.js";
import { Vec } from "../../codecs/types/sequence.js";
import { Tuple } from "../../codecs/types/tuple.js";
import { canonical } from "../../decorators/class-decorators.js";
import { field, vec } from "../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../decorators/generic.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { sumByKey } from "./grouping.js";
import { coordinates } from "./multilinear.js";

/** A product of variables: pairs of a variable's index and its power. */
type Monomial = readonly (readonly [variable: number, power: number])[];

const degreeOf = (monomial: Monomial): number => monomial.reduce((sum, [, power]) => sum + power, 0);

/** A monomial with its degree worked out, so that comparing a long one with a short one is quick. */
interface Graded<M extends Monomial = Monomial> {
  readonly monomial: M;
  readonly degree: number;
}

const graded = <M extends Monomial>(monomial: M): Graded<M> => ({ monomial, degree: degreeOf(monomial) });

/** Rust's order of `SparseTerm`s: by degree, then by the power of the first variable that differs. */
function compare({ monomial: a, degree }: Graded, { monomial: b, degree: other }: Graded): number {
  let order = degree - other;
  for (let i = 0; order === 0 && i < a.length && i < b.length; i++)
    order = b[i][0] - a[i][0] || a[i][1] - b[i][1];
  // Degrees above 2^53 are rounded, and may tie where one monomial only begins the other.
  return order || a.length - b.length;
}

/** Each variable once, in rising order, and none with the power 0. */
function normalize(monomial: Monomial, numVars: number): [number, number][] {
  const factors = [...monomial];
  for (const [variable, power] of factors) {
    requireInteger("a variable", variable, 0, numVars - 1);
    requireInteger("a power", power);
  }
  return sumByKey(
    factors,
    (a, b) => a - b,
    (a, b) => a + b,
  ).filter(([, power]) => power > 0);
}

/** ark-poly's `multivariate::SparsePolynomial<F, SparseTerm>`. */
@canonical
export class MultivariatePolynomial extends CanonicalGeneric<PrimeField> {
  @field(usize) numVars!: number;
  /** Pairs of a coefficient and a monomial, in Rust's order. A monomial is a list of `[variable, power]`. */
  @vec((F: PrimeField) => Tuple(F, Vec(Tuple(usize, usize)))) terms!: [bigint, [number, number][]][];

  /** The sum of terms `[coefficient, monomial]`, given in any order. Terms that come to zero are dropped. */
  static fromCoefficientsVec(
    numVars: number,
    terms: Iterable<readonly [bigint, Monomial]>,
  ): MultivariatePolynomial {
    requireInteger("the number of variables", numVars);
    const F = typeArgumentOf(this);
    const checked = Array.from(
      terms,
      ([coefficient, monomial]) =>
        [graded(normalize(monomial, numVars)), F.fromBasePrimeField(coefficient)] as const,
    );
    const kept = sumByKey(checked, compare, F.add).filter(([, coefficient]) => coefficient !== 0n);
    return this.from({ numVars, terms: kept.map(([{ monomial }, coefficient]) => [coefficient, monomial]) });
  }

  /** The highest total degree of a term. */
  degree(): number {
    return this.terms.reduce((top, [, monomial]) => Math.max(top, degreeOf(monomial)), 0);
  }

  /** The value at a point with one coordinate for each variable. */
  evaluate(point: Vector<bigint>): bigint {
    const F = this.typeArgument;
    const xs = coordinates(F, point, this.numVars);
    const valueOfTerm = ([coefficient, monomial]: [bigint, Monomial]): bigint =>
      monomial.reduce(
        (product, [variable, power]) => F.mul(product, F.pow(xs[variable], BigInt(power))),
        coefficient,
      );
    return this.terms.map(valueOfTerm).reduce(F.add, 0n);
  }

  /** @internal */
  checkInvariants(): void {
    for (const [i, [, monomial]] of this.terms.entries()) {
      if (normalize(monomial, this.numVars).join() !== monomial.join()) {
        throw new Error(`term ${i} must list each variable once, in rising order, with a power above 0`);
      }
      if (i > 0 && compare(graded(this.terms[i - 1][1]), graded(monomial)) >= 0) {
        throw new Error(`term ${i} does not come after the one before it`);
      }
    }
  }
}
