/**
 * The batched subgroup test: it tests random combinations in the place of every point, and halves a failing
 * batch to find the bad one. docs/subgroup-test.md has the proof of its bound.
 */

import { Buckets } from "./buckets.js";
import type { ShortCurve } from "./curve.js";

/** A bad batch passes with probability at most 2^-SECURITY_BITS. */
export const SECURITY_BITS = 128;

/**
 * How many coefficients a point can have in a combination: 0 and 1, or those and -1. Three are sound only if
 * the curve has an odd number of points.
 */
export type Radix = 2 | 3;

/** The index of the first of these points of the curve that is not in the subgroup, or -1. It is never wrong. */
export type ExactTest = (points: Int32Array) => number;

/** For each round, how many combinations it makes. Each misses a bad point with probability at most 1/radix. */
export interface Plan {
  readonly radix: Radix;
  readonly rounds: readonly number[];
}

/** The most that `crypto.getRandomValues` fills at once. */
const RANDOM_WORDS = 32768;
const WORD_VALUES = 65536;

/** Uniform and independent numbers from `top` + 1 - `range` to `top`. */
function randomNumbers(count: number, range: number, top: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let filled = 0; filled < count; ) {
    const words = crypto.getRandomValues(new Uint16Array(Math.min(count - filled, RANDOM_WORDS)));
    filled = appendNumbers(numbers, filled, words, range, top);
  }
  return numbers;
}

/** Makes a number of each word that gives none an advantage, and returns how many there are then. */
function appendNumbers(
  numbers: Int32Array,
  filled: number,
  words: Uint16Array,
  range: number,
  top: number,
): number {
  const unbiased = WORD_VALUES - (WORD_VALUES % range);
  let end = filled;
  for (let i = 0; i < words.length; i++) {
    const number = words[i] % range;
    if (words[i] < unbiased) numbers[end++] = number > top ? number - range : number;
  }
  return end;
}

/** The largest number of this many digits. In radix 3 the digits are -1, 0 and 1, and the least is its negative. */
const largest = (radix: Radix, digits: number): number => (radix ** digits - 1) / (radix - 1);

const combinationsFor = (radix: Radix): number => Math.ceil(SECURITY_BITS / Math.log2(radix));

/** The plan that reaches the security level in the fewest additions: a round takes one a point and one a bucket. */
export function planFor(count: number, radix: Radix): Plan {
  const total = combinationsFor(radix);
  const cost = (rounds: number[]): number =>
    rounds.reduce((sum, digits) => sum + count + largest(radix, digits), 0);
  const evenly = (length: number): number[] =>
    Array.from({ length }, (_, i) => Math.floor((total + i) / length));
  let rounds = evenly(Math.ceil(total / Math.floor(Math.log2(WORD_VALUES) / Math.log2(radix))));
  while (cost(evenly(rounds.length + 1)) < cost(rounds)) rounds = evenly(rounds.length + 1);
  return { radix, rounds };
}

/** Buckets for the numbers from 1 on that have at most so many digits. Bucket j is at `start` + j - 1. */
interface Table {
  readonly digits: number;
  readonly start: number;
}

/** Tables of these sizes, one after another, and buckets for them and for `points` points. */
function tablesOf(curve: ShortCurve, radix: Radix, sizes: readonly number[], points: number) {
  let count = 0;
  const tables = sizes.map((digits): Table => {
    const start = count;
    count += largest(radix, digits);
    return { digits, start };
  });
  return { tables, buckets: new Buckets(curve, count, points) };
}

/** The lower and the upper digits of the numbers from 1 to `count`, as numbers. `low` has `range` values up to `top`. */
function splitNumbers(count: number, range: number, top: number): [low: Int32Array, high: Int32Array] {
  const lows = new Int32Array(count);
  const highs = new Int32Array(count);
  for (let i = 0, low = 1, high = 0; i < count; i++) {
    lows[i] = low;
    highs[i] = high;
    if (++low > top) {
      low -= range;
      high++;
    }
  }
  return [lows, highs];
}

/**
 * For each digit of each table, the sum of its buckets times that digit of their numbers. Every bucket is added
 * to one table under the lower half of its digits and to another under the upper half, until all have one digit.
 */
function digitSums(curve: ShortCurve, radix: Radix, tables: Table[], sums: Int32Array): Int32Array {
  if (tables.length === sums.length) return sums;
  const halves = tables.flatMap(({ digits }) => (digits > 1 ? [(digits + 1) >> 1, digits >> 1] : [1]));
  const next = tablesOf(curve, radix, halves, 2 * sums.length);
  const unused = [...next.tables];
  for (const { digits, start } of tables) {
    const [lower, upper = lower] = unused.splice(0, Math.min(digits, 2));
    const count = largest(radix, digits);
    const [lows, highs] = splitNumbers(count, radix ** lower.digits, largest(radix, lower.digits));
    const points = sums.subarray(start, start + count);
    next.buckets.add(points, lows, lower.start);
    next.buckets.add(points, highs, upper.start);
  }
  return digitSums(curve, radix, next.tables, next.buckets.finish());
}

/**
 * Whether points that are on the curve are all in the subgroup. A false answer is always right.
 *
 * A round gives each point a random number. Digit k of that number is the point's coefficient in the k-th of the
 * round's independent combinations, and each combination must be in the subgroup.
 */
export function passesRounds(
  curve: ShortCurve,
  points: Int32Array,
  exactTest: ExactTest,
  { radix, rounds }: Plan,
): boolean {
  const mark = curve.machine.mark();
  const { tables, buckets } = tablesOf(curve, radix, rounds, rounds.length * points.length);
  for (const { digits, start } of tables) {
    buckets.add(points, randomNumbers(points.length, radix ** digits, largest(radix, digits)), start);
  }
  const passed = exactTest(digitSums(curve, radix, tables, buckets.finish())) < 0;
  curve.machine.release(mark);
  return passed;
}

/** The index of the first of these points of the curve that is not in the subgroup, or -1. */
export function firstNonMember(
  curve: ShortCurve,
  points: Int32Array,
  exactTest: ExactTest,
  radix: Radix,
): number {
  // A batch ends in an exact test of each combination, and takes about a quarter as long again to make them.
  if (points.length < 1.25 * combinationsFor(radix)) return exactTest(points);
  if (passesRounds(curve, points, exactTest, planFor(points.length, radix))) return -1;
  const half = points.length >> 1;
  const early = firstNonMember(curve, points.subarray(0, half), exactTest, radix);
  if (early >= 0) return early;
  const late = firstNonMember(curve, points.subarray(half), exactTest, radix);
  // Some point is bad for certain. Should both halves have missed it, look at each point alone.
  return late >= 0 ? half + late : exactTest(points);
}
