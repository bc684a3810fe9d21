/** Bucket sums, which Pippenger's method and the batched subgroup test share. */

import type { Address } from "../../kernel/machine.js";
import type { Handle, ShortCurve } from "./curve.js";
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
  /** The copy of the list that the machine marks. */
  readonly #outputs: Int32Array;
  /** For each queued addition, twice its bucket plus its sign. */
  readonly #targets: Int32Array;
  #queued = 0;
  /** Memory for partial sums, which may be overwritten. The points that are added lie below it. */
  readonly #start: Address;
  #unused: Address;
  readonly #free: Address[] = [];

  /** The points to be added must be in the machine already. */
  constructor(curve: ShortCurve, count: number, maxPoints: number) {
    this.#curve = curve;
    const capacity = Math.min(BATCH, maxPoints >> 1);
    const words = new Int32Array(count + 7 * capacity);
    this.#held = words.subarray(0, count);
    this.#list = words.subarray(count, count + 3 * capacity);
    this.#outputs = words.subarray(count + 3 * capacity, count + 6 * capacity);
    this.#targets = words.subarray(count + 6 * capacity);
    // Every partial sum is in a bucket or is one of the two operands of a queued addition.
    this.#start = curve.machine.allocate(2 * Math.min(count + 2 * BATCH, maxPoints >> 1));
    this.#unused = this.#start;
  }

  add(bucket: number, point: Handle): void {
    if (point === 0) return;
    this.#place(bucket, point);
    while (this.#queued === BATCH) this.#flush();
  }

  /** The sum of each bucket. */
  finish(): Int32Array {
    while (this.#queued > 0) this.#flush();
    return this.#held;
  }

  #place(bucket: number, point: Handle): void {
    const other = this.#held[bucket];
    if (other === 0) {
      this.#held[bucket] = point;
      return;
    }
    this.#held[bucket] = 0;
    // Partial sums have the higher addresses, so if either is one, p is.
    const p = Math.max(point, other);
    const q = Math.min(point, other);
    const out = p >= this.#start ? p & ~1 : this.#allocate();
    this.#targets[this.#queued] = 2 * bucket + queuePair(this.#list, this.#queued++, out, p, q);
  }

  #allocate(): Address {
    if (this.#free.length > 0) return this.#free.pop() as Address;
    const address = this.#unused;
    this.#unused += 2 * this.#curve.machine.size;
    return address;
  }

  #flush(): void {
    const list = this.#list;
    const count = this.#queued;
    const outputs = this.#outputs.subarray(0, 3 * count);
    outputs.set(list.subarray(0, 3 * count));
    this.#curve.machine.addPairs(outputs, this.#curve.a);
    for (let i = 0; i < count; i++) {
      if (list[3 * i + 2] >= this.#start) this.#free.push(list[3 * i + 2] & ~1);
      if (outputs[3 * i] === 0) this.#free.push(list[3 * i]);
    }
    // Result i queues at most one addition, at an index up to i, so the lists are refilled in place.
    this.#queued = 0;
    for (let i = 0; i < count; i++) {
      const target = this.#targets[i];
      if (outputs[3 * i] !== 0) this.#place(target >> 1, outputs[3 * i] | (target & 1));
    }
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
