/** Adds points into numbered slots, for `CommitterKey.indexBy`. */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { sumSelected } from "../../algebra/bulk/points.js";
import type { Group, Point } from "../../algebra/groups/group.js";

const NOTHING = -1;

/**
 * As many slots as there are points, where slot i is the sum of the points j with slots[j] = i. Points of one
 * slot are added in pairs, round after round, so the cost stays low however unevenly they are spread.
 */
export function scatter(
  G: Group,
  points: PackedVector<Point>,
  slots: readonly number[],
): PackedVector<Point> {
  let [terms, targets] = [points, slots];
  for (;;) {
    const pairs: number[] = [];
    const nextTargets: number[] = [];
    /** For each slot, the row of `pairs` that still lacks its second term. */
    const waiting = new Int32Array(points.length).fill(NOTHING);
    for (const [term, slot] of targets.entries()) {
      if (waiting[slot] === NOTHING) {
        waiting[slot] = nextTargets.push(slot) - 1;
        pairs.push(term, NOTHING);
      } else {
        pairs[2 * waiting[slot] + 1] = term;
        waiting[slot] = NOTHING;
      }
    }
    // With nothing left to pair, row r is term r, and `waiting` says where each one goes.
    if (nextTargets.length === targets.length) return sumSelected(G, terms, waiting, 1);
    [terms, targets] = [sumSelected(G, terms, Int32Array.from(pairs), 2), nextTargets];
  }
}
