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
  /** For each finite point, the square that one coordinate must have, given the other. 0 if no value fits. */
  squaresOf(unknown: "x" | "y", points: Int32Array): Int32Array;
  /** The indices of those of these finite points that are on the curve. */
  contained(points: Int32Array): Int32Array;
  /** Moves finite points to the Weierstrass curve, in place. Returns those that become its identity. */
  toShort(points: Int32Array): Int32Array;
  /** Moves a finite point back, in place. */
  fromShort(point: Address): void;
}

/** Vectors of this many entries hide the cost of a call, and stay in the cache. */
const BLOCK = 512;

/**
 * Gives `visit` the finite ones of `points` in order, a block at a time, and frees what it allocates. The first
 * result that is not undefined ends the work, and is returned.
 */
export function forEachBlock<R>(
  F: Machine,
  points: Int32Array,
  visit: (finite: Int32Array) => R | undefined,
): R | undefined {
  const mark = F.mark();
  for (let start = 0; start < points.length; start += BLOCK) {
    const block = points.subarray(start, start + BLOCK);
    const finite = block.includes(0) ? block.filter(Boolean) : block;
    const result = finite.length > 0 ? visit(finite) : undefined;
    F.release(mark);
    if (result !== undefined) return result;
  }
  return undefined;
}
