/** The steps of a pairing that each family of curves takes in its own way. */

import type { Point } from "../groups/group.js";
import type { Slot } from "./evaluator.js";
import { COEFFICIENTS, type LinesAt, type Schedule } from "./miller-loop.js";
import type { Tower } from "./tower.js";
import type { Workspace } from "./workspace.js";

/** A tower with the loops and the hard part of its family. */
export interface Family<F> extends Tower<F> {
  /** The names of a prepared point's lists of lines. */
  readonly lists: readonly string[];
  /** The schedules of arkworks 0.4 and of later versions. They are one object where they agree. */
  readonly schedules: Readonly<Record<"0.4" | "0.5", Schedule>>;
  /** How many pairs share one Miller loop. Their lines must fit in the workspace together. */
  readonly pairsAtOnce: number;
  /** Fills in the lines through the multiples of the affine point at `q` that the loop passes. */
  computeLines(space: Workspace, schedule: Schedule, q: Slot, nextLine: () => Slot): void;
  /** The product of the Miller loops of some pairs. */
  millerLoop(space: Workspace, schedule: Schedule, lines: LinesAt): Slot;
  /** Ends the final exponentiation, at the same multiple of the exponent as arkworks. */
  hardPart(space: Workspace, f: Slot): Slot;
}

/** The lines of all loops, one after another. `q` is not the identity. */
export function linesOf<F>(space: Workspace, family: Family<F>, schedule: Schedule, q: Point<F>): Slot {
  const size = COEFFICIENTS * space.width;
  const lines = space.allocate(schedule.reduce((sum, loop) => sum + loop.lineCount * size, 0));
  let count = 0;
  space.scope(() =>
    family.computeLines(space, schedule, space.loadPoint(q.x, q.y), () => lines + size * count++),
  );
  return lines;
}
