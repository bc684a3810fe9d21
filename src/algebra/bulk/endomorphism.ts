/** Finds a group's endomorphism, and decides when it may be used. */

import { oncePer } from "../../../codecs/core/once.js";
import { type PackedVector, pack } from "../../../codecs/elements/packed-vector.js";
import { cubeRootOfUnity, type Glv, glv } from "../engine/glv.js";
import { multiple, signedBits } from "../engine/jacobian.js";
import type { Group, Point } from "../groups/group.js";

/** In a smaller group there is nothing to save, and the halves of a scalar might not fit its record. */
const MIN_ORDER = 1n << 64n;

/** From here on, the batched subgroup test costs less than the endomorphism saves on separate products. */
const MIN_TESTED = 256;

/** The endomorphism of a curve with a = 0, built in or not. Undefined for other curves. */
export const glvOf = oncePer(<F>(G: Group<F>): Glv | undefined => {
  const { baseField: F, scalarField: Fr, equation, generator, engine } = G;
  const order = Fr.modulus;
  if (equation.model !== "weierstrass" || !F.isZero(equation.a) || order < MIN_ORDER) return undefined;
  // If the order divides the cofactor, points that pass the subgroup test need not share one eigenvalue.
  if (F.characteristic % 3n !== 1n || order % 3n !== 1n || G.cofactor % order === 0n) return undefined;
  const beta = F.fromBasePrimeField(cubeRootOfUnity(F.basePrimeField));
  const root = cubeRootOfUnity(Fr);
  const image = pack(G.packing, [G.fromAffineUnchecked(F.mul(generator.x, beta), generator.y)]);
  const isEigenvalue = engine.run((curve) => {
    const [point, expected] = engine.load(curve, pack(G.packing, [generator]).concat(image).records);
    const difference = multiple(curve, point, signedBits(root));
    difference.add(expected | 1);
    return difference.isIdentity;
  });
  return glv(F, beta, order, isEigenvalue ? root : Fr.square(root));
});

/**
 * The endomorphism, if scalars of `bits` bits gain by it and these points are in the subgroup. Where that takes
 * more than the curve's equation to find out, only `separate` products, and many of them, repay the test.
 */
export function glvFor<F>(
  G: Group<F>,
  points: PackedVector<Point<F>>,
  bits: number,
  separate: boolean,
): Glv | undefined {
  if (G.cofactor !== 1n && !(separate && points.length >= MIN_TESTED)) return undefined;
  if (!isLong(G, bits)) return undefined;
  const found = glvOf(G);
  return found && !G.engine.findInvalid([points.records]) ? found : undefined;
}

/** Whether a scalar of `bits` bits is much longer than its halves would be. */
export function isLong<F>(G: Group<F>, bits: number): boolean {
  return bits > 0.65 * G.scalarField.modulusBitSize;
}
