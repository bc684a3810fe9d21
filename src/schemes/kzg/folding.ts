/** The foldings of a streamed polynomial, as Gemini's tensor check uses them (Bootle, Chiesa, Hu and Orrù, 2022). */

import { gather } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import { add, scale } from "../../poly/arithmetic.js";
import { type Scalars, scalars } from "../../poly/vectors.js";

/** @internal Several polynomials that follow from one, each of whose blocks gives some coefficients of them all. */
export interface Derived {
  readonly lengths: readonly number[];
  next(block: Scalars): Scalars[];
}

/**
 * @internal f₁ to f_d for an f₀ of `length` coefficients, where fᵢ[j] = fᵢ₋₁[2j] + cᵢ·fᵢ₋₁[2j + 1]. All blocks go from
 * the highest degree down.
 */
export function foldings(Fr: PrimeField, challenges: Scalars, length: number): Derived {
  const lengthAt = (level: number): number => Math.min(length, Math.ceil(length / 2 ** level) || 1);
  // At each level, an odd coefficient that waits for its even one. A missing top coefficient is zero.
  const carries = Array.from(challenges, (_, i) => scalars(Fr, lengthAt(i) % 2 === 1 ? [0n] : []));
  return {
    lengths: carries.map((_, i) => lengthAt(i + 1)),
    next(block) {
      let f = block;
      return Array.from(challenges, (challenge, i) => {
        const all = carries[i].concat(f);
        const pairs = Math.floor(all.length / 2);
        const [odd, even] = [0, 1].map((first) => gather(all, pairs, (j) => 2 * j + first));
        carries[i] = all.slice(2 * pairs);
        f = add(Fr, even, scale(Fr, odd, challenge));
        return f;
      });
    },
  };
}
