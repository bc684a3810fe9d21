import { requireInteger } from "../../codecs/core/arguments.js";
import type { Vector } from "../../codecs/elements/packed-vector.js";
import { usize } from "../../codecs/types/integers.js";
import { Vec } from "../../codecs/types/sequence.js";
import { Tuple } from "../../codecs/types/tuple.js";
import { canonical } from "../../decorators/class-decorators.js";
import { field, vec } from "../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../decorators/generic.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { coordinates } from "./multilinear.js";

/** A product of variables: pairs of a variable's index and its power. */
type Monomial = readonly (readonly [variable: number, power: number])[];

const degreeOf = (monomial: Monomial): number => monomial.reduce((sum, [, power]) => sum + power, 0);

/** Rust's order of `SparseTerm`s: by degree, then by the power of the first variable that differs. */
function compare(a: Monomial, b: Monomial): number {
  const differences = a
    .slice(0, b.length)
    .map(([variable, power], i) => b[i][0] - variable || power - b[i][1]);
  return degreeOf(a) - degreeOf(b) || (differences.find(Boolean) ?? 0);
}

/** Each variable once, in rising order, and none with the power 0. */
function normalize(monomial: Monomial, numVars: number): [number, number][] {
  const powers = new Map<number, number>();
  for (const [variable, power] of monomial) {
    requireInteger("a variable", variable, 0, numVars - 1);
    requireInteger("a power", power);
    if (power > 0) powers.set(variable, (powers.get(variable) ?? 0) + power);
  }
  return [...powers].sort(([a], [b]) => a - b);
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
    const sums = new Map<string, [bigint, [number, number][]]>();
    for (const [coefficient, given] of terms) {
      const monomial = normalize(given, numVars);
      const earlier = sums.get(monomial.join())?.[0] ?? 0n;
      sums.set(monomial.join(), [F.add(earlier, F.fromBasePrimeField(coefficient)), monomial]);
    }
    const kept = [...sums.values()].filter(([coefficient]) => coefficient !== 0n);
    return this.from({ numVars, terms: kept.sort(([, a], [, b]) => compare(a, b)) });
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
      if (i > 0 && compare(this.terms[i - 1][1], monomial) >= 0) {
        throw new Error(`term ${i} does not come after the one before it`);
      }
    }
  }
}
