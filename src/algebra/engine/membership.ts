/** The exact subgroup test, point by point. subgroup.ts batches it. */

import type { Address, Vectors } from "../../kernel/machine.js";
import type { Field } from "../fields/field.js";
import { forEachBlock, type Handle, type ShortCurve } from "./curve.js";
import { multiple, signedBits } from "./jacobian.js";
import { constantLoader } from "./models.js";
import type { ExactTest } from "./subgroup.js";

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

/** Fewer points than this take less time one by one than in the lanes of a vector. */
const MIN_VECTOR = 3;

/**
 * The multiple of each point by the number with these `signedBits`, as Jacobian X, Y and Z. It is right unless Z is
 * zero: a step that meets the identity, or adds points with the same x, makes Z zero, and no later step changes that.
 */
function multiples(curve: ShortCurve, V: Vectors, x: Address, y: Address, digits: Int16Array): Address[] {
  const F = curve.machine;
  const minusY = V.neg(y);
  const a = curve.a === F.zero ? 0 : V.fill(curve.a);
  const [X, Y, Z] = [V.copy(x), V.copy(digits[0] > 0 ? y : minusY), V.fill(F.one)];
  const [s, t, u] = [V.copy(x), V.copy(x), V.copy(x)];

  function double(): void {
    const slope = V.add(V.double(V.square(X, t), s), t, s);
    if (a) V.add(slope, V.mul(V.square(V.square(Z, t), t), a, t), slope);
    V.double(V.mul(Y, Z, Z), Z);
    const yy2 = V.double(V.square(Y, Y), Y);
    const xyy4 = V.double(V.mul(X, yy2, t), t);
    V.sub(V.sub(V.square(slope, X), xyy4, X), xyy4, X);
    V.sub(V.mul(slope, V.sub(xyy4, X, t), t), V.double(V.square(yy2, Y), Y), Y);
  }

  function add(signedY: Address): void {
    const zz = V.square(Z, u);
    const run = V.sub(V.mul(x, zz, s), X, s);
    const rise = V.sub(V.mul(V.mul(signedY, Z, t), zz, t), Y, t);
    V.mul(Z, run, Z);
    const run2 = V.square(run, u);
    const run3 = V.mul(run, run2, s);
    const v = V.mul(X, run2, u);
    V.sub(V.sub(V.sub(V.square(rise, X), run3, X), v, X), v, X);
    V.sub(V.mul(rise, V.sub(v, X, u), u), V.mul(Y, run3, Y), Y);
  }

  for (let i = 1; i < digits.length; i++) {
    double();
    if (digits[i] !== 0) add(digits[i] > 0 ? y : minusY);
  }
  return [X, Y, Z];
}

/** The test of points of the curve: by the endomorphism if there is one, and otherwise by (r + 1)·P = P. */
export function membershipTest<F>(
  field: Field<F>,
  order: bigint,
  endomorphism: Endomorphism<F> | undefined,
): (curve: ShortCurve) => ExactTest {
  const digits = signedBits(endomorphism?.eigenvalue ?? order + 1n);
  const load = constantLoader(field, endomorphism ? [endomorphism.x, endomorphism.y] : []);
  return (curve) => {
    const F = curve.machine;
    const factors = load(F);
    /** The coordinates that the multiples of members have. */
    const image = (V: Vectors, coordinates: Address[]): Address[] =>
      endomorphism ? coordinates.map((each, i) => V.mul(V.frobenius(each), V.fill(factors[i]))) : coordinates;

    /** Those of these finite points that vectors cannot show to be members. Signs are ignored: -P is one if P is. */
    function doubtful(points: Int32Array): Int32Array {
      if (points.length < MIN_VECTOR) return points;
      const V = F.vectors(points.length);
      const [x, y] = [V.gather(points), V.gather(points, F.size)];
      const [X, Y, Z] = multiples(curve, V, x, y, digits);
      const [imageX, imageY] = image(V, [x, y]);
      const zz = V.square(Z);
      const sameX = new Set(V.zeros(V.sub(X, V.mul(imageX, zz))));
      const sameY = new Set(V.zeros(V.sub(Y, V.mul(V.mul(imageY, Z), zz))));
      const lost = new Set(V.zeros(Z));
      return points.filter((_, i) => !(sameX.has(i) && sameY.has(i)) || lost.has(i));
    }

    function isMember(handle: Handle): boolean {
      const point = handle & ~1;
      const mark = F.mark();
      const sum = multiple(curve, point, digits);
      const expected = F.allocate(2);
      const [V, from, to] = [F.vectors(1), Int32Array.of(point), Int32Array.of(expected)];
      const [x, y] = image(V, [V.gather(from), V.gather(from, F.size)]);
      V.scatter(x, to);
      V.scatter(y, to, F.size);
      sum.add(expected | 1);
      const result = sum.isIdentity;
      F.release(mark);
      return result;
    }

    return (points) => {
      const bad = forEachBlock(F, points, (block) => doubtful(block).find((point) => !isMember(point)));
      return bad === undefined ? -1 : points.indexOf(bad);
    };
  };
}
