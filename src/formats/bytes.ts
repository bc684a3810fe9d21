/** Bytes that can be read at any place. Trimming and changing a layout are views, which copy nothing. */

import { concatBytes, randomBytes } from "@noble/hashes/utils.js";
import { asBytes, type Bytes } from "../../codecs/core/arguments.js";
import { describe, SerializationError } from "../../codecs/core/errors.js";

/** Bytes that can be read at any place, such as an open file or a server that takes range requests. */
export interface RandomAccessSource {
  readonly size: number;
  /** Exactly `length` bytes, which are never asked for beyond `size`. They may be overwritten by the next read. */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>;
}

/** A file, a buffer, or parts of them put together. A view answers at once if what lies under it does. */
export interface ByteView extends RandomAccessSource {
  /** The bytes of a range within `size`. They are never overwritten. */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>;
  /** Where a byte is in the user's file. Undefined for one that we made. */
  origin(offset: number): number | undefined;
}

/** `then` for a value that may not be a promise. The result is one only if it has to be. */
export function after<T, R>(value: T | Promise<T>, use: (value: T) => R | Promise<R>): R | Promise<R> {
  return "then" in Object(value) ? (value as Promise<T>).then(use) : use(value as T);
}

/**
 * Whether a Blob is longer than it says. Node's `openAsBlob` gives a file's size modulo 2^32, and no slice reaches
 * beyond that; only `stream` does. Bytes that are appended to such a Blob do not come right after its `size`.
 */
export async function hasWrongSize(blob: Blob): Promise<boolean> {
  if (!globalThis.process?.versions?.node) return false;
  const mark = randomBytes(16);
  if (blob.size + mark.length >= 2 ** 32) return false;
  const found = new Uint8Array(await new Blob([blob, mark]).slice(blob.size).arrayBuffer());
  return found.some((byte, i) => byte !== mark[i]);
}

/** A Blob or a File, taken at its word about its size. */
export function inBlob(blob: Blob): ByteView {
  return {
    size: blob.size,
    read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
    origin: (offset) => offset,
  };
}

/** A caller's source or Blob, held to the promises of {@link ByteView}. */
export async function bytesOf(source: RandomAccessSource | Blob): Promise<ByteView> {
  if (source instanceof Blob) {
    if (!(await hasWrongSize(source))) return inBlob(source);
    const reason = `the file has 4 GiB or more, of which Node's openAsBlob gives only ${source.size} bytes`;
    throw new SerializationError("LimitExceeded", `${reason}. Pass an object with size and read instead`);
  }
  if (!Number.isSafeInteger(source?.size) || typeof source.read !== "function") {
    throw new TypeError(`expected a Blob or an object with size and read, found ${describe(source)}`);
  }
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const data = asBytes(await source.read(offset, length));
    if (data?.length === length) return new Uint8Array(data);
    const reason = `asked the source for ${length} bytes, and got ${data?.length}. The file may have changed`;
    throw new SerializationError("UnexpectedEnd", reason, { offset });
  };
  return { size: source.size, read, origin: (offset) => offset };
}

/** The user's own bytes, from memory. */
export function inMemory(data: Uint8Array): ByteView {
  return {
    size: data.length,
    read: (offset, length) => data.subarray(offset, offset + length),
    origin: (offset) => offset,
  };
}

/** Bytes that have no place in the user's file. */
export function made(data: Uint8Array): ByteView {
  return { ...inMemory(data), origin: () => undefined };
}

/** `size` bytes from `start`. */
export function slice(bytes: ByteView, start: number, size: number): ByteView {
  return {
    size,
    read: (offset, length) => bytes.read(start + offset, length),
    origin: (offset) => bytes.origin(start + offset),
  };
}

/** The parts, one after another. */
export function join(parts: readonly ByteView[]): ByteView {
  let size = 0;
  const placed = parts.map((part) => {
    size += part.size;
    return { part, start: size - part.size, end: size };
  });
  return {
    size,
    read(offset, length) {
      let pieces: Uint8Array[] | Promise<Uint8Array[]> = [];
      for (const { part, start, end } of placed) {
        const [from, to] = [Math.max(offset, start), Math.min(offset + length, end)];
        if (from >= to) continue;
        pieces = after(pieces, (all) =>
          after(part.read(from - start, to - from), (piece) => [...all, piece]),
        );
      }
      return after(pieces, (all) => (all.length === 1 ? all[0] : concatBytes(...all)));
    },
    origin(offset) {
      const found = placed.find(({ end }) => offset < end);
      return found?.part.origin(offset - found.start);
    },
  };
}

/** A `Vec` with these items. */
export function withCount(count: number, items: ByteView): ByteView {
  const prefix = new Uint8Array(8);
  new DataView(prefix.buffer).setBigUint64(0, BigInt(count), true);
  return join([made(prefix), items]);
}

/** The parts in one new array. */
export const concat = (...parts: Uint8Array[]): Bytes => concatBytes(...parts) as Bytes;
