/** Bytes that can be read at any place. Trimming and changing a layout are views, which copy nothing. */
import { concatBytes } from "@noble/hashes/utils.js";

/** A file, a buffer, or parts of them put together. */
export interface Bytes {
  readonly size: number;
  /** The bytes of a range within `size`. They are never overwritten. */
  read(offset: number, length: number): Uint8Array;
  /** Where a byte is in the user's file. Undefined for one that we made. */
  origin(offset: number): number | undefined;
}

/** The user's own bytes, from memory. */
export function inMemory(data: Uint8Array): Bytes {
  return {
    size: data.length,
    read: (offset, length) => data.subarray(offset, offset + length),
    origin: (offset) => offset,
  };
}

/** Bytes that have no place in the user's file. */
export function made(data: Uint8Array): Bytes {
  return { ...inMemory(data), origin: () => undefined };
}

/** `size` bytes from `start`. */
export function slice(bytes: Bytes, start: number, size: number): Bytes {
  return {
    size,
    read: (offset, length) => bytes.read(start + offset, length),
    origin: (offset) => bytes.origin(start + offset),
  };
}

/** The parts, one after another. */
export function join(parts: readonly Bytes[]): Bytes {
  let size = 0;
  const placed = parts.map((part) => {
    size += part.size;
    return { part, start: size - part.size, end: size };
  });
  return {
    size,
    read(offset, length) {
      const pieces = placed.flatMap(({ part, start, end }) => {
        const [from, to] = [Math.max(offset, start), Math.min(offset + length, end)];
        return from < to ? [part.read(from - start, to - from)] : [];
      });
      return pieces.length === 1 ? pieces[0] : concatBytes(...pieces);
    },
    origin(offset) {
      const found = placed.find(({ end }) => offset < end);
      return found?.part.origin(offset - found.start);
    },
  };
}

/** A `Vec` with these items. */
export function withCount(count: number, items: Bytes): Bytes {
  const prefix = new Uint8Array(8);
  new DataView(prefix.buffer).setBigUint64(0, BigInt(count), true);
  return join([made(prefix), items]);
}
