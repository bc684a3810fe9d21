/**
 * The Miller loop in two halves: computing the lines of a point of G2, and evaluating them at a point of G1.
 * It takes arkworks' steps exactly, since prepared points store those lines.
 */

import type { Fp2 } from "../fields/field.js";
import type { Point } from "../groups/group.js";
import type { Slot } from "./evaluator.js";
import { LINE } from "./formulas.js";
import type { Tower } from "./parameters.js";
import type { Workspace } from "./workspace.js";

/** The course of a Miller loop. Lines are of use only to the schedule that they were computed for. */
export interface Schedule {
  /** The loop count's signed digits after the leading one. Each doubles; `+` and `-` then add or subtract. */
  readonly digits: string;
  readonly lineCount: number;
}

/** The schedules of arkworks 0.4 and of later versions. They are one object where they agree. */
export type Schedules = Readonly<Record<"0.4" | "0.5", Schedule>>;

/** The schedules of a curve. */
export function schedulesOf({ family, x }: Tower): Schedules {
  function schedule(loopCount: string, closingLines: number): Schedule {
    const digits = loopCount.slice(1);
    return { digits, lineCount: digits.length + digits.replaceAll("0", "").length + closingLines };
  }
  if (family.name === "bn") {
    return { "0.4": schedule(family.loopCount["0.4"], 2), "0.5": schedule(family.loopCount["0.5"], 2) };
  }
  const binary = schedule((x < 0n ? -x : x).toString(2).replaceAll("1", "+"), 0);
  return { "0.4": binary, "0.5": binary };
}

/** The lines through the multiples of `q` that the loop passes. `q` is not the identity. */
export function computeLines(space: Workspace, schedule: Schedule, { x, y }: Point<Fp2>): Slot {
  const { run } = space.evaluator;
  const lines = space.allocate(schedule.lineCount * LINE);
  space.scope(() => {
    const coordinates = [x.c0, x.c1, y.c0, y.c1];
    const q = space.loadCoefficients(...coordinates);
    const multiple = space.loadCoefficients(...coordinates, 1n, 0n);
    const minusQ = space.allocate(coordinates.length);
    run.negatePoint(minusQ, q);
    let count = 0;
    const nextLine = (): Slot => lines + LINE * count++;
    for (const digit of schedule.digits) {
      run.tangent(nextLine(), multiple);
      if (digit !== "0") run.chord(nextLine(), multiple, digit === "+" ? q : minusQ);
    }
    if (space.tower.family.name !== "bn") return;
    // The optimal ate pairing (Vercauteren) closes with π(q) and -π²(q).
    run.frobeniusPoint(q, q);
    run.chord(nextLine(), multiple, q);
    run.frobeniusPoint(q, q);
    run.negatePoint(minusQ, q);
    run.chord(nextLine(), multiple, minusQ);
  });
  return lines;
}

/** The product of the Miller loops of the pairs, which share their squarings. */
export function millerLoop(
  space: Workspace,
  schedule: Schedule,
  pairs: readonly { p: Slot; lines: Slot }[],
): Slot {
  const { run } = space.evaluator;
  const f = space.one();
  let count = 0;
  function applyNextLines(): void {
    for (const { p, lines } of pairs) run.mulByLine(f, lines + LINE * count, p);
    count++;
  }
  for (const digit of schedule.digits) {
    if (count > 0) run.square(f, f);
    applyNextLines();
    if (digit !== "0") applyNextLines();
  }
  while (count < schedule.lineCount) applyNextLines();
  return space.tower.x < 0n ? space.conjugate(f) : f;
}
