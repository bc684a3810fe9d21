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

/** Whether typed arrays have the byte order of records, which `getNumbers` and `numberRecords` need. */
export const isLittleEndian = (): boolean => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** `getNumber` for every record. Engines make bigints faster from a typed array than from a DataView. */
export function getNumbers(records: Uint8Array, size: number): bigint[] {
  const { buffer, byteOffset, length } = records.byteOffset % 8 === 0 ? records : new Uint8Array(records);
  const words = new BigUint64Array(buffer, byteOffset, length / 8);
  const perRecord = size >> 3;
  const values = new Array<bigint>(length / size);
  for (let i = 0, first = 0; i < values.length; i++, first += perRecord) {
    let value = words[first + perRecord - 1];
    for (let j = first + perRecord - 2; j >= first; j--) value = (value << 64n) | words[j];
    values[i] = value;
  }
  return values;
}

/** The inverse of `getNumbers`. */
export function numberRecords(values: readonly bigint[], size: number): Uint8Array {
  const perRecord = size >> 3;
  const words = new BigUint64Array(values.length * perRecord);
  for (let i = 0, first = 0; i < values.length; i++, first += perRecord) {
    let rest = values[i];
    words[first] = rest;
    for (let j = first + 1; j < first + perRecord; j++) {
      rest >>= 64n;
      words[j] = rest;
    }
  }
  return new Uint8Array(words.buffer);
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
