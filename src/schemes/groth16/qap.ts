/** From constraints to polynomials: row i of each matrix gives their values at the i-th root of unity. */

import { describe } from "../../../codecs/core/errors.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { distributePowers, mulEach, subEach } from "../../algebra/bulk/scalars.js";
import { gather, resize } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import { fft, generate, powers } from "../../parallel/steps.js";
import { all, type Work } from "../../parallel/work.js";
import { nextPowerOfTwo } from "../../poly/arithmetic.js";

type Scalars = PackedVector<bigint>;

/**
 * How constraints become polynomials. A proving key works only with the reduction that it was made for.
 *
 * - `"libsnark"` is ark-groth16's default.
 * - `"circom"` is that of snarkjs and its `.zkey` files.
 * - `"ark-circom"` is that crate's `CircomReduction`: circom's, on arkworks' roots of unity. On BN254 the two
 *   are the same.
 */
export type Reduction = "libsnark" | "circom" | "ark-circom";

/** @internal */
export function assertReduction(reduction: Reduction): void {
  if (!["libsnark", "circom", "ark-circom"].includes(reduction)) {
    throw new RangeError(
      `the reduction must be "libsnark", "circom" or "ark-circom", not ${describe(reduction)}`,
    );
  }
}

/** @internal What the size of the polynomials depends on. */
export interface Dimensions {
  readonly numConstraints: number;
  readonly numInstanceVariables: number;
}

/** @internal Each instance variable gets a row of A to itself, which keeps their polynomials independent. */
export function domainSize({ numConstraints, numInstanceVariables }: Dimensions): number {
  return nextPowerOfTwo(numConstraints + numInstanceVariables);
}

/** snarkjs takes its roots of unity from this, where arkworks takes them from the field's generator. */
function leastNonResidue(F: PrimeField): bigint {
  let candidate = 2n;
  while (F.legendre(candidate) !== -1) candidate++;
  return candidate;
}

function elementwise(F: PrimeField, operation: typeof mulEach, a: Scalars, b: Scalars): Work<Scalars> {
  return generate(F, a.length, (...range) => operation(F, a.slice(...range), b.slice(...range)));
}

/** @internal The quadratic arithmetic program of a circuit of some size. Z = Xᵐ - 1 vanishes on its domain. */
export class Qap {
  /** m, the number of roots of unity in the domain. */
  readonly size: number;
  /** The number of points in `hQuery`. */
  readonly hLength: number;
  readonly #F: PrimeField;
  readonly #isCircom: boolean;
  readonly #root: bigint;
  /** AB - C is evaluated on the domain times this: in circom's reduction, a root of order 2m. */
  readonly #offset: bigint;

  constructor(F: PrimeField, dimensions: Dimensions, reduction: Reduction) {
    this.#F = F;
    this.#isCircom = reduction !== "libsnark";
    this.size = domainSize(dimensions);
    this.hLength = this.#isCircom ? this.size : this.size - 1;
    const base = reduction === "circom" ? leastNonResidue(F) : F.generator;
    const rootOfOrder = (order: number): bigint => {
      if (order > 2 ** F.twoAdicity) throw new RangeError(`the circuit is too large for ${F.name}`);
      return F.pow(base, (F.modulus - 1n) / BigInt(order));
    };
    this.#root = rootOfOrder(this.size);
    this.#offset = this.#isCircom ? rootOfOrder(2 * this.size) : F.generator;
  }

  /** Z(x). */
  vanishingAt(x: bigint): bigint {
    return this.#F.sub(this.#F.pow(x, BigInt(this.size)), 1n);
  }

  /** The domain's Lagrange polynomials at t, which are the inverse transform of the powers of t. */
  *lagrangeAt(t: bigint): Work<Scalars> {
    const F = this.#F;
    return yield* fft(F, yield* powers(F, t, this.size, F.inverse(F.from(this.size))), F.inverse(this.#root));
  }

  /** The scalars of `hQuery`. Their inner product with `witnessMap` is (AB - C)(t)·`scale`. */
  *hQueryScalars(t: bigint, scale: bigint): Work<Scalars> {
    const F = this.#F;
    if (!this.#isCircom) return yield* powers(F, t, this.hLength, F.mul(this.vanishingAt(t), scale));
    // AB - C has degree 2m - 2, and is zero at the even ones of the 2m roots.
    const double = 2 * this.size;
    const monomials = resize(F, yield* powers(F, t, double - 1, F.div(scale, F.from(double))), double);
    const values = yield* fft(F, monomials, F.inverse(this.#offset));
    return yield* generate(F, this.size, (start, end) =>
      gather(values, end - start, (i) => 2 * (start + i) + 1),
    );
  }

  /**
   * The coefficients of (AB - C)/Z, or in circom's reduction the values of AB - C at the odd roots of order
   * 2m. `a` and `b` are A·z and B·z, m of each. For a satisfying z their product is C·z, which a `.zkey` relies on.
   */
  *witnessMap(a: Scalars, b: Scalars): Work<Scalars> {
    const F = this.#F;
    const c = yield* elementwise(F, mulEach, a, b);
    if (this.#isCircom) {
      const [A, B, C] = yield* all([a, b, c].map((values) => this.#onCoset(values)));
      return yield* elementwise(F, subEach, yield* elementwise(F, mulEach, A, B), C);
    }
    // Z is constant on the coset and interpolation is linear, so C need not go there and back.
    const scale = F.inverse(this.vanishingAt(this.#offset));
    const [A, B, C] = yield* all([this.#onCoset(a), this.#onCoset(b), this.#interpolate(c, 1n, scale)]);
    const AB = yield* this.#interpolate(yield* elementwise(F, mulEach, A, B), F.inverse(this.#offset), scale);
    return (yield* elementwise(F, subEach, AB, C)).slice(0, this.hLength);
  }

  /** From a polynomial's values on the domain to those on its coset. */
  *#onCoset(values: Scalars): Work<Scalars> {
    return yield* fft(this.#F, yield* this.#interpolate(values, this.#offset, 1n), this.#root);
  }

  /** The coefficients of scale·f(ratio·X), where f has these values on the domain. */
  *#interpolate(values: Scalars, ratio: bigint, scale: bigint): Work<Scalars> {
    const F = this.#F;
    const first = F.div(scale, F.from(this.size));
    const unscaled = yield* fft(F, values, F.inverse(this.#root));
    return yield* generate(F, this.size, (start, end) =>
      distributePowers(F, unscaled.slice(start, end), ratio, F.mul(first, F.pow(ratio, BigInt(start)))),
    );
  }
}
