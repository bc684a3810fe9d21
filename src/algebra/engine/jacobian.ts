/**
 * Arithmetic on one point at a time, in Jacobian coordinates, so that a chain of steps takes one inversion.
 */

import { type Address, addressesFrom } from "../../kernel/machine.js";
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
  /** Doublings are put off, so that a run of them is one call. */
  #doublings = 0;

  constructor(curve: ShortCurve) {
    const F = curve.machine;
    this.#curve = curve;
    this.#X = F.allocate(3);
    this.#W = this.#X + F.size;
    this.#Z = F.copy(F.zero, this.#W + F.size);
  }

  get isIdentity(): boolean {
    this.#catchUp();
    return this.#curve.machine.isZero(this.#Z);
  }

  double(): void {
    this.#doublings++;
  }

  add(point: Handle): void {
    if (point === 0) return;
    this.#catchUp();
    this.#curve.machine.addJacobian(this.#X, point, this.#curve.a);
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

  /** The identity needs no doubling, and at the start has no X and W. */
  #catchUp(): void {
    const { machine: F, a } = this.#curve;
    if (this.#doublings > 0 && !F.isZero(this.#Z)) F.doubleJacobian(this.#X, a, this.#doublings);
    this.#doublings = 0;
  }
}

/** p + q. Alone, that is quicker than a batch of one. */
export function sumOfTwo(curve: ShortCurve, p: Handle, q: Handle): Handle {
  const sum = new Accumulator(curve);
  sum.add(p);
  sum.add(q);
  return sum.toAffine();
}

/** 2^power·point for each of these rising powers, with one inversion. Undefined if one is the identity. */
export function doublings(
  { machine: F, a }: ShortCurve,
  point: Handle,
  powers: readonly number[],
): Int32Array | undefined {
  if (point === 0) return undefined;
  const points = addressesFrom(F.allocate(3 * powers.length), 3 * F.size, powers.length);
  F.copy(F.zero, points[0] + 2 * F.size);
  F.addJacobian(points[0], point, a);
  F.doubleJacobian(points[0], a, powers[0]);
  for (let i = 1; i < powers.length; i++)
    F.doubleJacobian(points[i - 1], a, powers[i] - powers[i - 1], points[i]);
  if (F.isZero(points[powers.length - 1] + 2 * F.size)) return undefined;
  const V = F.vectors(points.length);
  const Z = V.gather(points, 2 * F.size);
  const half = V.inverse(V.double(Z, Z));
  const inverse2 = V.square(V.double(half, Z), Z);
  const X = V.gather(points);
  V.scatter(V.mul(X, inverse2, X), points);
  V.scatter(V.mul(V.mul(V.gather(points, F.size), half, X), inverse2, X), points, F.size);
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
