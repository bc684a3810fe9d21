/** How points and curves are represented inside a machine. */

import type { Address, Machine } from "../../kernel/machine.js";

/**
 * A point of a short Weierstrass curve in a machine: the address of x, which y follows, plus 1 if the
 * point is negated. The identity is 0.
 */
export type Handle = number;

/** -P. */
export const negate = (point: Handle): Handle => (point === 0 ? 0 : point ^ 1);

/** y² = x³ + a·x + b in a machine. The group law does not involve b. */
export interface ShortCurve {
  readonly machine: Machine;
  /** `machine.zero` itself if a is zero. */
  readonly a: Address;
}

/**
 * A curve in its own model, for the length of one job. All group arithmetic happens on the isomorphic
 * short Weierstrass curve, where one routine handles every exceptional case.
 */
export interface Curve extends ShortCurve {
  /** The square that one coordinate must have, given the other. 0 if no value fits. */
  squareOf(unknown: "x" | "y", point: Address): Address;
  contains(point: Address): boolean;
  /** Moves a point to the Weierstrass curve, in place. */
  toShort(point: Address): Handle;
  /** Moves a finite point back, in place. */
  fromShort(point: Address): void;
}
