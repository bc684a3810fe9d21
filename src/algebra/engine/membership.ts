/** The subgroup test for one point. subgroup.ts batches it. */

import type { Field } from "../fields/field.js";
import type { Curve, Handle } from "./curve.js";
import { multiple, signedBits } from "./jacobian.js";
import { constantLoader } from "./models.js";

/**
 * A map (x, y) → (x^p·`x`, y^p·`y`) of the curve that equals multiplication by `eigenvalue` on the
 * prime-order subgroup **and on no other point** (Scott, "A note on group membership tests for G1, G2
 * and GT on BLS pairing-friendly curves"). The eigenvalue is much shorter than the group's order.
 */
export interface Endomorphism<F> {
  readonly x: F;
  readonly y: F;
  readonly eigenvalue: bigint;
}

/** The test of one point of the curve: by the endomorphism if there is one, and otherwise r·P = 0. */
export function membershipTest<F>(
  field: Field<F>,
  order: bigint,
  endomorphism: Endomorphism<F> | undefined,
): (curve: Curve) => (point: Handle) => boolean {
  const digits = signedBits(endomorphism?.eigenvalue ?? order);
  const load = constantLoader(field, endomorphism ? [endomorphism.x, endomorphism.y] : []);
  return (curve) => {
    const F = curve.machine;
    const [cx, cy] = load(F);
    return (handle) => {
      if (handle === 0) return true;
      // P and -P are members together, so the sign is dropped.
      const point = handle & ~1;
      const mark = F.mark();
      const sum = multiple(curve, point, digits);
      if (endomorphism) {
        const image = F.allocate(2);
        F.mul(F.frobenius(point), cx, image);
        F.mul(F.frobenius(point + F.size), cy, image + F.size);
        sum.add(image | 1);
      }
      const isMember = sum.isIdentity;
      F.release(mark);
      return isMember;
    };
  };
}
