/** Affine additions of many independent pairs of points, which share one inversion by Montgomery's trick. */

import type { Address } from "../../kernel/machine.js";
import type { Handle, ShortCurve } from "./curve.js";

/** Additions that share an inversion: enough to hide its cost, and few enough to stay in the cache. */
export const BATCH = 512;

/** Queues ±P ± Q as ±(P ± Q), and returns the sign that the result must be given. */
export function queuePair(list: Int32Array, index: number, out: Address, p: Handle, q: Handle): number {
  list[3 * index] = out;
  list[3 * index + 1] = p & ~1;
  list[3 * index + 2] = q ^ (p & 1);
  return p & 1;
}

const list = new Int32Array(3 * BATCH);
const targets = new Int32Array(BATCH);

/**
 * left[i] + right[i] for each i. Sum i is put at the i-th point from `into`, where its own operands may
 * be; but where one operand is the identity, the result is the other's handle.
 */
export function addEach(
  curve: ShortCurve,
  left: Int32Array,
  right: Int32Array,
  into: Address = curve.machine.allocate(2 * left.length),
): Int32Array {
  const { machine, a } = curve;
  const sums = new Int32Array(left.length);
  for (let i = 0; i < left.length; ) {
    let queued = 0;
    for (; i < left.length && queued < BATCH; i++) {
      if (left[i] === 0 || right[i] === 0) {
        sums[i] = left[i] | right[i];
      } else {
        sums[i] = queuePair(list, queued, into + 2 * i * machine.size, left[i], right[i]);
        targets[queued++] = i;
      }
    }
    if (queued > 0) machine.addPairs(list.subarray(0, 3 * queued), a);
    for (let j = 0; j < queued; j++) sums[targets[j]] = list[3 * j] && list[3 * j] | sums[targets[j]];
  }
  return sums;
}
