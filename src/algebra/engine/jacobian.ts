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

/**
 * The non-adjacent form of `scalar`, highest digit first. Of any `width` digits in a row at most one is not
 * zero, and that one is odd and less than 2^(width-1) in size. By default they are -1, 0 and 1.
 */
export function signedBits(scalar: bigint, width = 2): Int16Array {
  const sign = scalar < 0n ? -1 : 1;
  const bits = (scalar < 0n ? -scalar : scalar).toString(2);
  const bit = (at: number): number => (at > 0 ? bits.charCodeAt(at - 1) & 1 : 0);
  const digits = new Int16Array(bits.length + 1);
  let first = digits.length;
  for (let at = bits.length, carry = 0; at >= 0; ) {
    if (bit(at) === carry) {
      at--;
      continue;
    }
    let window = carry;
    for (let i = 0; i < width; i++) window += bit(at - i) << i;
    carry = window >> (width - 1);
    digits[at] = sign * (window - (carry << width));
    first = at;
    at -= width;
  }
  return digits.subarray(first);
}

/** The multiple of `point` by the number with these `signedBits`. */
export function multiple(curve: ShortCurve, point: Handle, digits: Int16Array): Accumulator {
  const sum = new Accumulator(curve);
  for (const digit of digits) {
    sum.double();
    if (digit !== 0) sum.add(digit > 0 ? point : negate(point));
  }
  return sum;
}
