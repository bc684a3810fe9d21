/** Bucket sums, which Pippenger's method and the batched subgroup test share. */

import { type Address, addressesFrom } from "../../kernel/machine.js";
import type { ShortCurve } from "./curve.js";
import { addEach, BATCH, queuePair } from "./pair-sums.js";

/**
 * Sums of points in numbered buckets, by batched affine addition.
 *
 * A bucket holds at most one point. A second one takes it along into the queue, and their sum later
 * arrives like any other point. So nothing is sorted, no two queued additions share a result, and the
 * cost is the same however unevenly the buckets fill.
 */
export class Buckets {
  readonly #curve: ShortCurve;
  readonly #held: Int32Array;
  readonly #list: Int32Array;
  /** For each queued addition, the signed number of its bucket, and in the end its sum. */
  readonly #numbers: Int32Array;
  readonly #sums: Int32Array;
  #queued = 0;
  /** Memory for partial sums, which may be overwritten. The points that are added lie below it. */
  readonly #start: Address;
  /** A stack of the places there that hold no sum. */
  readonly #free: Int32Array;
  #freeCount: number;

  /** The points to be added must be in the machine already. */
  constructor(curve: ShortCurve, count: number, maxPoints: number) {
    const { machine } = curve;
    const capacity = Math.min(BATCH, maxPoints >> 1);
    // Every partial sum is in a bucket or is one of the two operands of a queued addition.
    const places = Math.min(count + 2 * BATCH, maxPoints >> 1);
    const words = new Int32Array(count + 5 * capacity);
    this.#curve = curve;
    this.#held = words.subarray(0, count);
    this.#list = words.subarray(count, count + 3 * capacity);
    this.#numbers = words.subarray(count + 3 * capacity, count + 4 * capacity);
    this.#sums = words.subarray(count + 4 * capacity, count + 5 * capacity);
    this.#start = machine.allocate(2 * places);
    this.#free = addressesFrom(this.#start, 2 * machine.size, places);
    this.#freeCount = places;
  }

  /** Adds ±points[i] to the bucket `first` + (n - 1)·`step`, where numbers[i] is ±n. The number 0 adds nothing. */
  add(points: Int32Array, numbers: Int32Array, first = 0, step = 1): void {
    for (let i = 0; i < points.length; ) {
      i = this.#place(points, numbers, i, points.length, first, step);
      while (this.#queued === BATCH) this.#flush();
    }
  }

  /** The sum of each bucket. */
  finish(): Int32Array {
    while (this.#queued > 0) this.#flush();
    return this.#held;
  }

  /**
   * Places points until the queue is full, and returns the index of the next. All the work for each point is in this
   * one loop, so that a new process has little to optimize.
   */
  #place(
    points: Int32Array,
    numbers: Int32Array,
    from: number,
    to: number,
    first: number,
    step: number,
  ): number {
    const held = this.#held;
    const free = this.#free;
    const start = this.#start;
    let queued = this.#queued;
    let freeCount = this.#freeCount;
    let i = from;
    for (; i < to && queued < BATCH; i++) {
      const number = numbers[i];
      if (number === 0 || points[i] === 0) continue;
      const sign = number >> 31;
      const point = points[i] ^ (sign & 1);
      const bucket = first + ((number ^ sign) - sign - 1) * step;
      const other = held[bucket];
      held[bucket] = other === 0 ? point : 0;
      if (other === 0) continue;
      // Partial sums have the higher addresses, so if either is one, p is.
      const p = Math.max(point, other);
      const out = p >= start ? p & ~1 : free[--freeCount];
      const isNegated = queuePair(this.#list, queued, out, p, Math.min(point, other));
      this.#numbers[queued++] = (bucket + 1) * (1 - 2 * isNegated);
    }
    this.#queued = queued;
    this.#freeCount = freeCount;
    return i;
  }

  #flush(): void {
    const count = this.#queued;
    const marked = this.#list.slice(0, 3 * count);
    this.#curve.machine.addPairs(marked, this.#curve.a);
    this.#collect(marked);
    // Sum i queues at most one addition, at an index up to i, so the lists are refilled in place.
    this.#queued = 0;
    this.#place(this.#sums, this.#numbers, 0, count, 0, 1);
  }

  /** Takes the sums from the list that the machine has marked, and frees what held their operands. */
  #collect(marked: Int32Array): void {
    const list = this.#list;
    const free = this.#free;
    let freeCount = this.#freeCount;
    for (let i = 0, at = 0; at < marked.length; i++, at += 3) {
      this.#sums[i] = marked[at];
      if (list[at + 2] >= this.#start) free[freeCount++] = list[at + 2] & ~1;
      if (marked[at] === 0) free[freeCount++] = list[at];
    }
    this.#freeCount = freeCount;
  }
}

/**
 * Folds `sets` interleaved sets of 2^bits buckets; bucket j of set s is at j·sets + s. Entry s of the
 * result is the sum of the whole set s, and entry (bits - k)·sets + s is the sum of its buckets whose j
 * has bit k set. It takes two additions a bucket.
 *
 * Each step adds the upper half of every list to its lower half, after starting a new list from the
 * upper half of each set: the buckets that have the top remaining bit set.
 */
export function bitSums(curve: ShortCurve, buckets: Int32Array, sets: number, bits: number): Int32Array {
  let table = buckets;
  for (let rows = 1 << (bits - 1), columns = sets; rows >= 1; rows >>= 1, columns += sets) {
    const upper = table.subarray(rows * columns);
    const halved = addEach(curve, table.subarray(0, rows * columns), upper);
    table = new Int32Array(rows * (columns + sets));
    for (let row = 0, to = 0; row < rows; row++) {
      for (let i = 0; i < columns; i++) table[to++] = halved[row * columns + i];
      for (let i = 0; i < sets; i++) table[to++] = upper[row * columns + i];
    }
  }
  return table;
}

/** The width from 1 to 16 bits with the least `cost`. */
export function cheapestWidth(cost: (bits: number) => number): number {
  let best = 1;
  for (let bits = 2; bits <= 16; bits++) if (cost(bits) < cost(best)) best = bits;
  return best;
}

/** How many sets of 2^bits buckets to fill side by side, so that small ones still make full batches. */
export function setsAtOnce(bits: number): number {
  return Math.max(1, (4 * BATCH) >> bits);
}
