/**
 * Folding a key of powers leaves a KZG commitment to a polynomial that the challenges determine. The prover needs its
 * coefficients, and the verifier one value, which takes a multiplication or two a round.
 */

import type { PrimeField } from "../../algebra/fields/field.js";
import { scale } from "../../poly/arithmetic.js";
import { type Scalars, scalars } from "../../poly/vectors.js";

/** @internal Π (1 + cⱼ·(ratio·X)^(2^j)), where c₀ is the challenge of the LAST round. */
export class FoldingPolynomial {
  readonly #F: PrimeField;
  /** The factors' coefficients of X, X², X⁴ and so on. */
  readonly #factors: bigint[];

  constructor(F: PrimeField, challenges: readonly bigint[], ratio = 1n) {
    this.#F = F;
    this.#factors = [...challenges].reverse().map((c, j) => F.mul(c, F.pow(ratio, 1n << BigInt(j))));
  }

  at(point: bigint): bigint {
    const F = this.#F;
    let [value, power] = [1n, point];
    for (const c of this.#factors)
      [value, power] = [F.mul(value, F.add(1n, F.mul(c, power))), F.square(power)];
    return value;
  }

  coefficients(): Scalars {
    return this.#factors.reduce((f, c) => f.concat(scale(this.#F, f, c)), scalars(this.#F, [1n]));
  }
}

/** @internal For the rounds' challenges y: v folds to f_v, and w, which starts at Xⁿ and was scaled by r⁻ⁱ, to Xⁿ·f_w. */
export function keyPolynomials(Fr: PrimeField, ys: readonly bigint[], r: bigint) {
  return {
    fV: new FoldingPolynomial(Fr, ys),
    fW: new FoldingPolynomial(Fr, Fr.batchInverse(ys), Fr.inverse(r)),
  };
}
