/** Arithmetic on the little-endian numbers inside records, a 32-bit word at a time, with no bigint. */

/** The number in `size` bytes, a multiple of 8. */
export function getNumber(view: DataView, at: number, size: number): bigint {
  let value = view.getBigUint64(at + size - 8, true);
  for (let i = size - 16; i >= 0; i -= 8) value = (value << 64n) | view.getBigUint64(at + i, true);
  return value;
}

/** Stores a number that fits in `size` bytes, a multiple of 8. */
export function setNumber(view: DataView, at: number, size: number, value: bigint): void {
  for (let i = 0, rest = value; i < size; i += 8, rest >>= 64n) view.setBigUint64(at + i, rest, true);
}

/** `value` as words, lowest first. */
export function toWords(value: bigint, size: number): Uint32Array {
  return Uint32Array.from({ length: size / 4 }, (_, i) =>
    Number(BigInt.asUintN(32, value >> BigInt(32 * i))),
  );
}

/** Whether the number at `at` is below `bound`. */
export function isBelow(view: DataView, at: number, bound: Uint32Array): boolean {
  for (let i = bound.length - 1; i >= 0; i--) {
    const word = view.getUint32(at + 4 * i, true);
    if (word !== bound[i]) return word < bound[i];
  }
  return false;
}

/** Whether `size` bytes are all zero. */
export function isZero(view: DataView, at: number, size: number): boolean {
  for (let i = 0; i < size; i += 4) if (view.getInt32(at + i, true) !== 0) return false;
  return true;
}

/** Replaces the number at `at` by `minuend` minus it. */
export function subtractFrom(view: DataView, at: number, minuend: Uint32Array): void {
  for (let i = 0, borrow = 0; i < minuend.length; i++) {
    const difference = minuend[i] - view.getUint32(at + 4 * i, true) - borrow;
    view.setUint32(at + 4 * i, difference, true);
    borrow = difference < 0 ? 1 : 0;
  }
}

/** Copies any number of bytes. For a few dozen, this is several times faster than `subarray` and `set`. */
export function copyBytes(to: DataView, toAt: number, from: DataView, fromAt: number, size: number): void {
  let i = 0;
  for (; i + 4 <= size; i += 4) to.setInt32(toAt + i, from.getInt32(fromAt + i, true), true);
  for (; i < size; i++) to.setUint8(toAt + i, from.getUint8(fromAt + i));
}

/** Copies a multiple of 4 bytes in reverse order, which converts between big- and little-endian. */
export function copyReversed(to: DataView, toAt: number, from: DataView, fromAt: number, size: number): void {
  for (let i = 0; i < size; i += 4) to.setInt32(toAt + i, from.getInt32(fromAt + size - 4 - i, false), true);
}

/** A copy of the bytes from `start` to `end` of `runs`, taken as one sequence. */
export function copyRange(runs: readonly Uint8Array[], start: number, end: number): Uint8Array {
  const copy = new Uint8Array(end - start);
  let at = 0;
  for (const run of runs) {
    if (at < end && at + run.length > start) {
      copy.set(run.subarray(Math.max(start - at, 0), end - at), Math.max(at - start, 0));
    }
    at += run.length;
  }
  return copy;
}
