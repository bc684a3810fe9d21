/**
 * The method of Gallant, Lambert and Vanstone. On y² = x³ + b, the map (x, y) → (β·x, y) with β³ = 1 multiplies
 * the prime-order subgroup by some λ. So k·P = k₁·P + k₂·(λ·P) with k₁ and k₂ half as long as k, and half the
 * doublings go. **Outside the subgroup it gives wrong results.**
 */

import type { Field, PrimeField } from "../fields/field.js";
import type { ShortCurve } from "./curve.js";
import { constantLoader } from "./models.js";

/** The endomorphism of a group, and the splitting of scalars that goes with it. */
export interface Glv {
  /** k₁ and k₂, of either sign, with k₁ + k₂·λ ≡ k. */
  split(scalar: bigint): [bigint, bigint];
  /** λ·P for each point, in new memory. */
  images(curve: ShortCurve, points: Int32Array): Int32Array;
}

/** A cube root of 1 other than 1, in a field whose modulus is 1 mod 3. */
export function cubeRootOfUnity(F: PrimeField): bigint {
  for (let base = 2n; ; base++) {
    const root = F.pow(base, F.modulus / 3n);
    if (root !== 1n) return root;
  }
}

/** `eigenvalue` is the λ of `beta` on a group of this order. */
export function glv<F>(field: Field<F>, beta: F, order: bigint, eigenvalue: bigint): Glv {
  // Euclid's algorithm, stopped halfway, gives a short (a, b) with a + b·λ ≡ 0.
  let [previous, a, previousB, b] = [order, eigenvalue, 0n, 1n];
  while (a * a > order) {
    const quotient = previous / a;
    [previous, a, previousB, b] = [a, previous - quotient * a, b, previousB - quotient * b];
  }
  b = -b;
  // With ω² + ω + 1 = 0, a + b·ω then kills the group, and k is replaced by its remainder modulo that.
  const norm = a * a - a * b + b * b;
  const nearest = (n: bigint): bigint => (2n * n + (n < 0n ? -norm : norm)) / (2n * norm);
  const load = constantLoader(field, [beta]);

  return {
    split(scalar) {
      const k = scalar % order;
      const [c, d] = [nearest(k * (a - b)), nearest(-k * b)];
      return [k - c * a + d * b, d * (b - a) - c * b];
    },
    images({ machine: F }, points) {
      const [factor] = load(F);
      return points.map((point) => {
        if (point === 0) return 0;
        const image = F.mul(point & ~1, factor, F.allocate(2));
        F.copy((point & ~1) + F.size, image + F.size);
        return image | (point & 1);
      });
    },
  };
}
