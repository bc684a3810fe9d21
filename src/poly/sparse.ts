/** Univariate polynomials as a list of terms, for high degrees with few of them. */

import { requireInteger } from "../../codecs/core/arguments.js";
import { usize } from "../../codecs/types/integers.js";
import { Tuple } from "../../codecs/types/tuple.js";
import { canonical } from "../../decorators/class-decorators.js";
import { vec } from "../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../decorators/generic.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { requireOver } from "./arguments.js";
import { DensePolynomial, type Division, type UnivariatePolynomial } from "./dense.js";
import { sumByKey } from "./grouping.js";
import { generate } from "./vectors.js";

type Term = readonly [degree: number, coefficient: bigint];

/** ark-poly's univariate `SparsePolynomial<F>`. Its methods return new polynomials. */
@canonical
export class SparsePolynomial extends CanonicalGeneric<PrimeField> {
  /** Pairs of a degree and a coefficient, by rising degree. The last coefficient is not zero. */
  @vec((F: PrimeField) => Tuple(usize, F)) coeffs!: [number, bigint][];

  /** The sum of terms `[degree, coefficient]`, given in any order. Terms that come to zero are dropped. */
  static fromCoefficientsVec(terms: Iterable<Term>): SparsePolynomial {
    const sums = collect(typeArgumentOf(this), terms);
    return this.from({ coeffs: sums.filter(([, coefficient]) => coefficient !== 0n) });
  }

  /** The terms of a dense polynomial that are not zero. */
  static fromDense(polynomial: DensePolynomial): SparsePolynomial {
    requireOver(typeArgumentOf(this), polynomial);
    return this.fromCoefficientsVec(polynomial.coeffs.toArray().entries());
  }

  /** The zero polynomial. */
  static zero(): SparsePolynomial {
    return this.fromCoefficientsVec([]);
  }

  /** As in Rust, the zero polynomial has the degree 0. */
  degree(): number {
    return this.coeffs.reduce((top, [degree, coefficient]) => (coefficient ? Math.max(top, degree) : top), 0);
  }

  /** Whether this is the zero polynomial. */
  isZero(): boolean {
    return this.coeffs.every(([, coefficient]) => coefficient === 0n);
  }

  /** The same polynomial with every coefficient written out, which takes memory in line with the degree. */
  toDense(): DensePolynomial {
    const F = this.typeArgument;
    const terms = collect(F, this.coeffs);
    let next = 0;
    return DensePolynomial.of(F).fromCoefficientsVec(
      generate(F, this.degree() + 1, (i) => (terms[next]?.[0] === i ? terms[next++][1] : 0n)),
    );
  }

  /** The value at a point. */
  evaluate(point: bigint): bigint {
    const F = this.typeArgument;
    F.fromBasePrimeField(point);
    return this.coeffs.reduce((sum, [degree, c]) => F.add(sum, F.mul(c, F.pow(point, BigInt(degree)))), 0n);
  }

  /** The `Evaluations` on a domain, which may be smaller than the degree. */
  evaluateOverDomain<E>(domain: { evaluate(polynomial: SparsePolynomial): E }): E {
    return domain.evaluate(this);
  }

  /** The sum. */
  add(other: SparsePolynomial): SparsePolynomial {
    return this.#with([...this.coeffs, ...this.#termsOf(other)]);
  }

  /** The difference. */
  sub(other: SparsePolynomial): SparsePolynomial {
    return this.add(other.neg());
  }

  /** The negative. */
  neg(): SparsePolynomial {
    return this.mul(this.typeArgument.neg(1n));
  }

  /** The product with a sparse polynomial or a field element. */
  mul(other: SparsePolynomial | bigint): SparsePolynomial {
    const F = this.typeArgument;
    const factor: Term[] =
      typeof other === "bigint" ? [[0, F.fromBasePrimeField(other)]] : this.#termsOf(other);
    if (this.isZero() || factor.every(([, b]) => b === 0n)) return this.#with([]);
    const products = this.coeffs.flatMap(([i, a]) => factor.map(([j, b]): Term => [i + j, F.mul(a, b)]));
    // Rust's product keeps terms that cancel, and they show in its bytes.
    return SparsePolynomial.of(F).from({ coeffs: collect(F, products) });
  }

  /** The quotient, which is dense. As in Rust, a remainder is dropped. */
  div(divisor: UnivariatePolynomial): DensePolynomial {
    return this.toDense().div(divisor);
  }

  /** Euclidean division. The zero divisor is a RangeError. */
  divideWithQAndR(divisor: UnivariatePolynomial): Division {
    return this.toDense().divideWithQAndR(divisor);
  }

  /** @internal */
  checkInvariants(): void {
    const misplaced = this.coeffs.findIndex(([degree], i) => i > 0 && degree <= this.coeffs[i - 1][0]);
    if (misplaced >= 0) throw new Error(`term ${misplaced} is not of a higher degree than the one before it`);
    if (this.coeffs.at(-1)?.[1] === 0n) throw new Error("the highest coefficient is zero");
  }

  #termsOf(other: SparsePolynomial): Term[] {
    requireOver(this.typeArgument, other);
    if (other instanceof SparsePolynomial) return other.coeffs;
    throw new TypeError("expected a sparse polynomial; a dense one's own methods take both kinds");
  }

  #with(terms: Term[]): SparsePolynomial {
    return SparsePolynomial.of(this.typeArgument).fromCoefficientsVec(terms);
  }
}

/** One term for each degree, in rising order. */
function collect(F: PrimeField, terms: Iterable<Term>): [number, bigint][] {
  const checked = Array.from(terms, ([degree, coefficient]): Term => {
    requireInteger("a degree", degree);
    return [degree, F.fromBasePrimeField(coefficient)];
  });
  return sumByKey(checked, (a, b) => a - b, F.add);
}
