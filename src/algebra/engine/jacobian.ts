/**
 * Arithmetic on one point at a time, in Jacobian coordinates, so that a chain of steps takes one inversion.
 */

import type { Address } from "../../kernel/machine.js";
import { type Handle, negate, type ShortCurve } from "./curve.js";

/**
 * A running sum in Jacobian coordinates (X/Z², Y/Z³), for chains of additions that cannot share an
 * inversion. It starts at the identity, Z = 0, and is right for every point of the curve.
 * Formulas: Hankerson, Menezes and Vanstone, "Guide to Elliptic Curve Cryptography", section 3.2.2.
 */
export class Accumulator {
  readonly #curve: ShortCurve;
  readonly #X: Address;
  readonly #Y: Address;
  readonly #Z: Address;

  constructor(curve: ShortCurve) {
    const F = curve.machine;
    this.#curve = curve;
    this.#X = F.allocate(3);
    this.#Y = this.#X + F.size;
    this.#Z = F.copy(F.zero, this.#Y + F.size);
  }

  get isIdentity(): boolean {
    return this.#curve.machine.isZero(this.#Z);
  }

  double(): void {
    if (!this.isIdentity) this.#curve.machine.doubleJacobian(this.#X, this.#curve.a);
  }

  add(point: Handle): void {
    if (point === 0) return;
    const F = this.#curve.machine;
    const mark = F.mark();
    const x = point & ~1;
    const y = point & 1 ? F.neg(x + F.size) : x + F.size;
    if (this.isIdentity) {
      F.copy(x, this.#X);
      F.copy(y, this.#Y);
      F.copy(F.one, this.#Z);
    } else {
      const zz = F.square(this.#Z);
      const run = F.sub(F.mul(x, zz), this.#X);
      const rise = F.sub(F.mul(F.mul(y, this.#Z), zz), this.#Y);
      if (F.isZero(run) && F.isZero(rise)) {
        this.double();
      } else {
        // For opposite points `run` is zero, and so the new Z is.
        const run2 = F.square(run);
        const run3 = F.mul(run2, run);
        const v = F.mul(this.#X, run2);
        F.mul(this.#Z, run, this.#Z);
        F.sub(F.sub(F.square(rise), run3), F.double(v), this.#X);
        F.sub(F.mul(rise, F.sub(v, this.#X)), F.mul(this.#Y, run3), this.#Y);
      }
    }
    F.release(mark);
  }

  /** The sum, in new memory. */
  toAffine(): Handle {
    if (this.isIdentity) return 0;
    const F = this.#curve.machine;
    const point = F.allocate(2);
    const inverse = F.inverse(this.#Z);
    const inverse2 = F.square(inverse);
    F.mul(this.#X, inverse2, point);
    F.mul(F.mul(this.#Y, inverse), inverse2, point + F.size);
    return point;
  }
}

/** The digits -1, 0 and 1 of `scalar` with no two adjacent ones set, highest first. */
export function signedBits(scalar: bigint): Int8Array {
  const magnitude = scalar < 0n ? -scalar : scalar;
  const sign = scalar < 0n ? -1 : 1;
  // The non-adjacent form of k is (3k - k)/2, subtracted bit by bit.
  const triple = (3n * magnitude).toString(2);
  const single = magnitude.toString(2).padStart(triple.length, "0");
  return Int8Array.from(
    { length: triple.length - 1 },
    (_, i) => sign * (Number(triple[i]) - Number(single[i])),
  );
}

/** The multiple of `point` by the number with these `signedBits`. */
export function multiple(curve: ShortCurve, point: Handle, digits: Int8Array): Accumulator {
  const sum = new Accumulator(curve);
  for (const digit of digits) {
    sum.double();
    if (digit !== 0) sum.add(digit > 0 ? point : negate(point));
  }
  return sum;
}
