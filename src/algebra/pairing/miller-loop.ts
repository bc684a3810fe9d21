/**
 * The Miller loop in two halves: computing the lines of a point of G2, and evaluating them at a point of G1.
 * It takes arkworks' steps exactly, since prepared points store those lines.
 */

import type { Slot } from "./evaluator.js";
import type { Workspace } from "./workspace.js";

/** Elements of G2's field in a line. */
export const COEFFICIENTS = 3;

/** One loop, which has one list of lines in a prepared point. */
export interface Loop {
  /** The loop count's signed digits after the leading one. Each doubles; `+` and `-` then add or subtract. */
  readonly digits: string;
  readonly lineCount: number;
}

/** The course of a pairing's loops. Lines are of use only to the schedule that they were computed for. */
export type Schedule = readonly Loop[];

/** The loop for a count in signed binary digits, highest first, after which some more lines may follow. */
export function loopOf(count: string, closingLines = 0): Loop {
  const digits = count.slice(1);
  return { digits, lineCount: digits.length + digits.replaceAll("0", "").length + closingLines };
}

/** The digits of a number's magnitude, for `loopOf`. */
export const binary = (count: bigint): string =>
  (count < 0n ? -count : count).toString(2).replaceAll("1", "+");

/** Computes the lines of a loop from the affine `q`, and returns the multiple of it at which the loop ends. */
export function doubleAndAdd(space: Workspace, { digits }: Loop, q: Slot, nextLine: () => Slot): Slot {
  const { run } = space.evaluator;
  const multiple = space.copy(q, 3 * space.width);
  const minusQ = space.allocate(2 * space.width);
  run.negatePoint(minusQ, q);
  for (const digit of digits) {
    run.tangent(nextLine(), multiple);
    if (digit !== "0") run.chord(nextLine(), multiple, digit === "+" ? q : minusQ);
  }
  return multiple;
}

/** Multiplies `f` by the next line of each pair, at that pair's point of G1. */
export type LinesAt = (f: Slot) => void;

/** Goes through the lines of the pairs, from the first. */
export function linesAt(space: Workspace, pairs: readonly { p: Slot; lines: Slot }[]): LinesAt {
  const { run } = space.evaluator;
  let offset = 0;
  return (f) => {
    for (const { p, lines } of pairs) run.mulByLine(f, lines + offset, p);
    offset += COEFFICIENTS * space.width;
  };
}

/**
 * The Miller function of a loop's digits, with one chain of squarings for all pairs. If the loop starts from a
 * multiple of Q, `start` is that multiple's function.
 */
export function millerFunction(space: Workspace, { digits }: Loop, lines: LinesAt, start?: Slot): Slot {
  const { run } = space.evaluator;
  const f = space.one();
  // The final exponentiation makes the conjugate an inverse.
  const factors = start === undefined ? undefined : [start, space.conjugate(start)];
  if (factors) run.mul(f, f, factors[0]);
  for (let i = 0; i < digits.length; i++) {
    if (i > 0 || factors) run.square(f, f);
    lines(f);
    if (digits[i] === "0") continue;
    if (factors) run.mul(f, f, factors[digits[i] === "+" ? 0 : 1]);
    lines(f);
  }
  return f;
}
