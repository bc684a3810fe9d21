/** Finds a group's endomorphism, and uses it only where it is right: on points of the subgroup. */

import { oncePer } from "../../../codecs/core/once.js";
import { type PackedVector, pack } from "../../../codecs/elements/packed-vector.js";
import type { Handle, ShortCurve } from "../engine/curve.js";
import { type TestedProduct, testedProduct } from "../engine/eigenvalue.js";
import { cubeRootOfUnity, cubicGlv, type Glv, shortGlv } from "../engine/glv.js";
import { interleavedSum } from "../engine/interleaving.js";
import { multiple, signedBits } from "../engine/jacobian.js";
import { bitLength } from "../engine/scalar-windows.js";
import type { Group, Point, WeierstrassParameters } from "../groups/group.js";

/** In a smaller group there is nothing to save, and the halves of a scalar might not fit its record. */
const MIN_ORDER = 1n << 64n;

/** From here on, even the slow subgroup test costs less than the endomorphism saves on products in step. */
const MIN_TESTED = 512;

const declaredBy = <F>(G: Group<F>) => (G.parameters as WeierstrassParameters<F>).endomorphism;

/** The endomorphism that a group declares, or else that of any curve with a = 0. Undefined for other curves. */
export const glvOf = oncePer(<F>(G: Group<F>): Glv | undefined => {
  const { baseField: F, scalarField: Fr, equation, generator, engine } = G;
  const order = Fr.modulus;
  const declared = declaredBy(G);
  if (declared) return shortGlv(F, order, declared);
  if (equation.model !== "weierstrass" || !F.isZero(equation.a) || order < MIN_ORDER) return undefined;
  // If the order divides the cofactor, points that pass the subgroup test need not share one eigenvalue.
  if (F.characteristic % 3n !== 1n || order % 3n !== 1n || G.cofactor % order === 0n) return undefined;
  const beta = F.fromBasePrimeField(cubeRootOfUnity(F.basePrimeField));
  const root = cubeRootOfUnity(Fr);
  const image = G.fromAffineUnchecked(F.mul(generator.x, beta), generator.y);
  const isEigenvalue = engine.run((curve) => {
    const [point, expected] = engine.load(curve, pack(G.packing, [generator, image]).records);
    const difference = multiple(curve, point, signedBits(root));
    difference.add(expected | 1);
    return difference.isIdentity;
  });
  return cubicGlv(F, order, beta, isEigenvalue ? root : Fr.square(root));
});

const testedProductOf = oncePer(<F>(G: Group<F>): TestedProduct | undefined => {
  const declared = declaredBy(G);
  return declared && testedProduct(glvOf(G) as Glv, declared.eigenvalue);
});

/** Whether a scalar of `bits` bits is much longer than its halves would be. */
const isLong = <F>(G: Group<F>, bits: number): boolean => bits > 0.65 * G.scalarField.modulusBitSize;

/**
 * The endomorphism, if scalars of `bits` bits gain by it and these points are in the subgroup. Where that takes
 * more than the curve's equation to find out, only separate products that climb `inStep` repay the test.
 */
export function glvFor<F>(
  G: Group<F>,
  points: PackedVector<Point<F>>,
  bits: number,
  inStep: boolean,
): Glv | undefined {
  const repays = G.cofactor === 1n || (inStep && (declaredBy(G) || points.length >= MIN_TESTED));
  if (!repays || !isLong(G, bits)) return undefined;
  const glv = glvOf(G);
  return glv && !G.engine.findInvalid([points.records]) ? glv : undefined;
}

/** scalar·point, for any integer and any point. `isKnownMember` is asked only if the answer can save time. */
export function product<F>(
  G: Group<F>,
  curve: ShortCurve,
  point: Handle,
  scalar: bigint,
  isKnownMember: () => boolean,
): Handle {
  const plain = (glv?: Glv): Handle => interleavedSum(curve, Int32Array.of(point), [scalar], glv);
  const bits = bitLength(scalar);
  if (!isLong(G, bits) || !glvOf(G)) return plain();
  if (isKnownMember()) return plain(glvOf(G));
  // The tested product's work grows with the square of the length.
  const tested = bits < 2 * G.scalarField.modulusBitSize ? testedProductOf(G) : undefined;
  return tested?.(curve, point, scalar) ?? plain();
}
