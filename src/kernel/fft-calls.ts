/** The JavaScript side of fft.ts: it computes the factors, and passes records through the kernel's memory. */

import type { Address, Machine } from "./machine.js";
import type { StackMemory } from "./memory.js";

type Export = (...args: number[]) => unknown;

/** `distribute` takes this many quads at a time, which stay in the cache. */
const CHUNK_QUADS = 512;

/** first·ratio^i for each i below `count`, in new memory. */
function powers(F: Machine, first: Address, ratio: Address, count: number): Address {
  const start = F.copy(first, F.allocate(count));
  for (let at = start + F.size; at < start + count * F.size; at += F.size) F.mul(at - F.size, ratio, at);
  return start;
}

/** `Machine.fft` and `Machine.distribute` for a kernel. They leave what they allocate to the caller's `release`. */
export class FftCalls {
  constructor(
    private readonly F: Machine,
    private readonly memory: StackMemory,
    private readonly recordSize: number,
  ) {}

  fft(routine: Export, records: Uint8Array, root: Address, factor: Address): Uint8Array {
    const { F, memory } = this;
    const count = records.length / this.recordSize / 4;
    // root^(2^i), from root^(count/2), whose order is 8, down.
    const roots = [root];
    for (let i = 2; i < count; i *= 2) roots.unshift(F.square(roots[0]));
    const fourthRoot = F.square(roots[0]);
    const twiddles = F.copy(F.one, F.allocate(count / 2));
    for (const [i, ratio] of [fourthRoot, ...roots].slice(0, -2).entries()) {
      const known = F.size << i;
      for (let at = twiddles; at < twiddles + known; at += F.size) F.mul(at, ratio, at + known);
    }

    const ratios = powers(F, F.one, root, 5);
    const factors = F.allocate(0);
    for (let j = 0; j < 4; j++) powers(F, factor, ratios + j * F.size, 4);
    powers(F, F.one, ratios + 4 * F.size, 4);
    F.copy(fourthRoot);

    const data = memory.allocateVectors(4 * count * F.size);
    const staged = memory.allocateVectors(records.length);
    memory.bytes.set(records, staged);
    routine(staged, count, data, twiddles, factors, Number(!F.equals(factor, F.one)));
    return memory.bytes.slice(staged, staged + records.length);
  }

  distribute(routine: Export, records: Uint8Array, ratio: Address, first: Address): Uint8Array {
    const { F, memory } = this;
    const chunk = 4 * CHUNK_QUADS * this.recordSize;
    const step = F.square(F.square(ratio));
    const factors = powers(F, first, ratio, 4);
    F.copy(step);
    const staged = memory.allocateVectors(chunk);
    const result = new Uint8Array(records.length);
    for (let start = 0; start < records.length; start += chunk) {
      const part = records.subarray(start, start + chunk);
      memory.bytes.set(part, staged);
      // Lanes beyond the last record compute on whatever is there, and are dropped.
      routine(staged, Math.ceil(part.length / this.recordSize / 4), factors);
      result.set(memory.bytes.subarray(staged, staged + part.length), start);
    }
    return result;
  }
}
