/** Univariate polynomials as a packed vector of all their coefficients. */

import { requireInteger } from "../../codecs/core/arguments.js";
import type { PackedVector, Vector } from "../../codecs/elements/packed-vector.js";
import { canonical } from "../../decorators/class-decorators.js";
import { vec } from "../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../decorators/generic.js";
import type { PrimeField } from "../algebra/fields/field.js";
import type { Rng } from "../algebra/rng.js";
import { requireDistinct, requireMatchingLists, requireOver } from "./arguments.js";
import { add, evaluate, multiply, scale, subtract, trim } from "./arithmetic.js";
import { divide } from "./division.js";
import { evaluateOnTree, interpolateOnTree, productTree } from "./product-tree.js";
import { generate, type Scalars, scalars, shift } from "./vectors.js";

/** A dense or a sparse polynomial. */
export interface UnivariatePolynomial {
  readonly typeArgument: PrimeField;
  degree(): number;
  toDense(): DensePolynomial;
}

/** The result of a Euclidean division. */
export interface Division {
  quotient: DensePolynomial;
  remainder: DensePolynomial;
}

/** What a polynomial needs to know of a domain. */
interface Domain {
  readonly typeArgument: PrimeField;
  readonly size: number;
  readonly cosetOffsetPowSize: bigint;
  vanishingPolynomial(): UnivariatePolynomial;
}

/** ark-poly's `DensePolynomial<F>`. Its methods return new polynomials. */
@canonical
export class DensePolynomial extends CanonicalGeneric<PrimeField> {
  /** The constant term comes first and the last is not zero, so the zero polynomial has none. */
  @vec((F: PrimeField) => F, { packed: true }) coeffs!: PackedVector<bigint>;

  /** The polynomial with these coefficients, constant term first. High zeros are dropped. */
  static fromCoefficientsVec(coefficients: Vector<bigint>): DensePolynomial {
    return this.from({ coeffs: trim(scalars(typeArgumentOf(this), coefficients)) });
  }

  /** The zero polynomial. */
  static zero(): DensePolynomial {
    return this.fromCoefficientsVec([]);
  }

  /** A random polynomial of exactly this degree, drawn as Rust draws it. */
  static rand(degree: number, rng?: Rng): DensePolynomial {
    requireInteger("the degree", degree);
    const F = typeArgumentOf(this);
    const draw = (power: number): bigint => F.rand(rng) || (power < degree ? 0n : draw(power));
    return this.fromCoefficientsVec(generate(F, degree + 1, draw));
  }

  /** The product of X - z over the roots z. */
  static fromRoots(roots: Vector<bigint>): DensePolynomial {
    const F = typeArgumentOf(this);
    return this.fromCoefficientsVec(productTree(F, scalars(F, roots)).vanishing);
  }

  /** The polynomial of least degree with these values at these distinct points. */
  static interpolate(points: Vector<bigint>, values: Vector<bigint>): DensePolynomial {
    requireMatchingLists({ points, values });
    const F = typeArgumentOf(this);
    const [xs, ys] = [scalars(F, points), scalars(F, values)];
    requireDistinct(xs);
    return this.fromCoefficientsVec(interpolateOnTree(F, ys, productTree(F, xs)));
  }

  /** As in Rust, the zero polynomial has the degree 0. */
  degree(): number {
    return Math.max(0, trim(this.coeffs).length - 1);
  }

  /** Whether this is the zero polynomial. */
  isZero(): boolean {
    return trim(this.coeffs).length === 0;
  }

  /** This polynomial itself, so that dense and sparse ones can be treated alike. */
  toDense(): DensePolynomial {
    return this;
  }

  /** The value at a point. */
  evaluate(point: bigint): bigint {
    const F = this.typeArgument;
    return evaluate(F, this.coeffs, F.fromBasePrimeField(point));
  }

  /** The values at any n points, in O(n log² n). */
  evaluateMany(points: Vector<bigint>): bigint[] {
    const F = this.typeArgument;
    return evaluateOnTree(F, this.coeffs, productTree(F, scalars(F, points))).toArray();
  }

  /** The `Evaluations` on a domain, which may be smaller than the degree. */
  evaluateOverDomain<E>(domain: { evaluate(polynomial: DensePolynomial): E }): E {
    return domain.evaluate(this);
  }

  /** The sum. */
  add(other: UnivariatePolynomial): DensePolynomial {
    return this.#with(add(this.typeArgument, this.coeffs, this.#operand(other)));
  }

  /** The difference. */
  sub(other: UnivariatePolynomial): DensePolynomial {
    return this.#with(subtract(this.typeArgument, this.coeffs, this.#operand(other)));
  }

  /** The negative. */
  neg(): DensePolynomial {
    return this.mul(this.typeArgument.neg(1n));
  }

  /** The product with a polynomial or a field element. */
  mul(other: UnivariatePolynomial | bigint): DensePolynomial {
    const F = this.typeArgument;
    if (typeof other === "bigint") return this.#with(scale(F, this.coeffs, F.fromBasePrimeField(other)));
    return this.#with(multiply(F, this.coeffs, this.#operand(other)));
  }

  /** The quotient. As in Rust, a remainder is dropped. */
  div(divisor: UnivariatePolynomial): DensePolynomial {
    return this.divideWithQAndR(divisor).quotient;
  }

  /** Euclidean division, in O(n log n). The zero divisor is a RangeError. */
  divideWithQAndR(divisor: UnivariatePolynomial): Division {
    const F = this.typeArgument;
    requireOver(F, divisor);
    // A sparse divisor may be of too high a degree to write out.
    if (divisor.degree() > this.degree()) {
      return { quotient: DensePolynomial.of(F).zero(), remainder: this.#with(this.coeffs) };
    }
    const { quotient, remainder } = divide(F, this.coeffs, this.#operand(divisor));
    return { quotient: this.#with(quotient), remainder: this.#with(remainder) };
  }

  /** The product with the domain's vanishing polynomial. Unlike Rust's, it heeds a coset's offset. */
  mulByVanishingPoly(domain: Domain): DensePolynomial {
    const F = this.typeArgument;
    requireOver(F, domain);
    const low = scale(F, this.coeffs, domain.cosetOffsetPowSize);
    return this.#with(subtract(F, shift(F, this.coeffs, domain.size), low));
  }

  /** Division by the domain's vanishing polynomial. Unlike Rust's, it heeds a coset's offset. */
  divideByVanishingPoly(domain: Domain): Division {
    return this.divideWithQAndR(domain.vanishingPolynomial());
  }

  /** @internal */
  checkInvariants(): void {
    if (this.coeffs.length > 0 && this.coeffs.at(-1) === 0n)
      throw new Error("the highest coefficient is zero");
  }

  #operand(other: UnivariatePolynomial): Scalars {
    requireOver(this.typeArgument, other);
    return trim(other.toDense().coeffs);
  }

  #with(coefficients: Scalars): DensePolynomial {
    return DensePolynomial.of(this.typeArgument).fromCoefficientsVec(coefficients);
  }
}
