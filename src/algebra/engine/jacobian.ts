/**
 * Arithmetic on one point at a time, in Jacobian coordinates, so that a chain of steps takes one inversion.
 */

import type { Address } from "../../kernel/machine.js";
import { type Handle, negate, type ShortCurve } from "./curve.js";
import { sparseDigits } from "./scalar-windows.js";

/**
 * A running sum in Jacobian coordinates (X/Z², W/2Z³), for chains of additions that cannot share an
 * inversion. It starts at the identity, Z = 0, and is right for every point of the curve.
 */
export class Accumulator {
  readonly #curve: ShortCurve;
  readonly #X: Address;
  readonly #W: Address;
  readonly #Z: Address;
  /** Until a point is added there is nothing to double, and X and W are not set. */
  #isBlank = true;

  constructor(curve: ShortCurve) {
    const F = curve.machine;
    this.#curve = curve;
    this.#X = F.allocate(3);
    this.#W = this.#X + F.size;
    this.#Z = F.copy(F.zero, this.#W + F.size);
  }

  get isIdentity(): boolean {
    return this.#curve.machine.isZero(this.#Z);
  }

  double(): void {
    if (!this.#isBlank) this.#curve.machine.doubleJacobian(this.#X, this.#curve.a);
  }

  add(point: Handle): void {
    if (point === 0) return;
    this.#isBlank = false;
    this.#curve.machine.addJacobian(this.#X, point, this.#curve.a);
  }

  /** X, W and Z, in new memory. */
  snapshot(): Address {
    const F = this.#curve.machine;
    const copy = F.copy(this.#X, F.allocate(3));
    F.copy(this.#W, copy + F.size);
    F.copy(this.#Z, copy + 2 * F.size);
    return copy;
  }

  /** The sum, in new memory. */
  toAffine(): Handle {
    if (this.isIdentity) return 0;
    const F = this.#curve.machine;
    const point = F.allocate(2);
    const half = F.inverse(F.double(this.#Z));
    const inverse2 = F.square(F.double(half));
    F.mul(this.#X, inverse2, point);
    F.mul(F.mul(this.#W, half), inverse2, point + F.size);
    return point;
  }
}

/** p + q. Alone, that is quicker than a batch of one. */
export function sumOfTwo(curve: ShortCurve, p: Handle, q: Handle): Handle {
  const sum = new Accumulator(curve);
  sum.add(p);
  sum.add(q);
  return sum.toAffine();
}

/** 2^i·point at each index i that is `wanted`, with one inversion. Undefined if they reach the identity. */
export function doublings(
  curve: ShortCurve,
  point: Handle,
  wanted: readonly boolean[],
): Handle[] | undefined {
  const F = curve.machine;
  const multiple = new Accumulator(curve);
  multiple.add(point);
  const points: Handle[] = [];
  for (let i = 0; i < wanted.length; i++) {
    if (i > 0) multiple.double();
    points.push(wanted[i] ? multiple.snapshot() : 0);
  }
  if (multiple.isIdentity) return undefined;
  const all = new Int32Array(points.filter((handle) => handle !== 0));
  const V = F.vectors(all.length);
  const half = V.inverse(V.double(V.gather(all, 2 * F.size)));
  const inverse2 = V.square(V.double(half));
  V.scatter(V.mul(V.gather(all), inverse2), all);
  V.scatter(V.mul(V.mul(V.gather(all, F.size), half), inverse2), all, F.size);
  return points;
}

/** The digits -1, 0 and 1 of `scalar` with no two adjacent ones set, highest first. */
export function signedBits(scalar: bigint): Int16Array {
  const digits = sparseDigits(scalar, 2);
  const bits = new Int16Array((digits.at(-1)?.power ?? -1) + 1);
  for (const { digit, power } of digits) bits[bits.length - 1 - power] = digit;
  return bits;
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
