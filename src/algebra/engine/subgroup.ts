/**
 * The batched subgroup test: it tests sums of random subsets in the place of every point, and halves a
 * failing batch to find the bad one.
 */

import { Buckets, bitSums, cheapestWidth, setsAtOnce } from "./buckets.js";
import type { Handle, ShortCurve } from "./curve.js";

/** A bad batch passes with probability at most 2^-SECURITY_BITS. */
export const SECURITY_BITS = 128;

/** A batch ends in some 128 single tests, so for fewer points than this it cannot pay. */
const MIN_BATCH = 176;

/** The most that `crypto.getRandomValues` fills at once. */
const RANDOM_WORDS = 32768;

function randomWords(count: number): Uint16Array {
  const words = new Uint16Array(count);
  for (let i = 0; i < count; i += RANDOM_WORDS) crypto.getRandomValues(words.subarray(i, i + RANDOM_WORDS));
  return words;
}

/** `rounds` rounds of 2^bits buckets, which miss a bad point with probability at most 2^-(rounds·bits). */
export interface Plan {
  readonly rounds: number;
  readonly bits: number;
}

/** The plan that reaches the security level in the fewest additions: a round takes count + 2^bits. */
export function planFor(count: number): Plan {
  const rounds = (bits: number): number => Math.ceil(SECURITY_BITS / bits);
  const bits = cheapestWidth((bits) => rounds(bits) * (count + 2 ** bits));
  return { rounds: rounds(bits), bits };
}

/**
 * Whether points that are on the curve all pass `isMember`, the test for one point of a subgroup. A
 * false answer is always right. docs/validation.md has the proof of the bound on a wrong true one.
 *
 * A round puts each point into a random bucket. Bit k of its bucket's number then says whether it is in
 * the k-th of `bits` independent random subsets, and the sum of each subset must be a member.
 */
export function passesRounds(
  curve: ShortCurve,
  points: Int32Array,
  isMember: (point: Handle) => boolean,
  { rounds, bits }: Plan,
): boolean {
  const { machine } = curve;
  const mask = (1 << bits) - 1;
  for (let done = 0; done < rounds; done += setsAtOnce(bits)) {
    const sets = Math.min(setsAtOnce(bits), rounds - done);
    const mark = machine.mark();
    const buckets = new Buckets(curve, sets << bits, sets * points.length);
    for (let set = 0; set < sets; set++) {
      const choices = randomWords(points.length);
      for (let i = 0; i < points.length; i++) buckets.add((choices[i] & mask) * sets + set, points[i]);
    }
    const passed = bitSums(curve, buckets.finish(), sets, bits).subarray(sets).every(isMember);
    machine.release(mark);
    if (!passed) return false;
  }
  return true;
}

/** The index of the first of these points of the curve that fails `isMember`, or -1. */
export function firstNonMember(
  curve: ShortCurve,
  points: Int32Array,
  isMember: (point: Handle) => boolean,
): number {
  if (points.length < MIN_BATCH) return points.findIndex((point) => !isMember(point));
  if (passesRounds(curve, points, isMember, planFor(points.length))) return -1;
  const half = points.length >> 1;
  const early = firstNonMember(curve, points.subarray(0, half), isMember);
  if (early >= 0) return early;
  const late = firstNonMember(curve, points.subarray(half), isMember);
  // Some point is bad for certain. Should both halves have missed it, look at each point alone.
  return late >= 0 ? half + late : points.findIndex((point) => !isMember(point));
}
