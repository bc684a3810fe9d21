import { type Codec, codecFrom } from "../core/codec.js";
import { viewOf } from "../core/packing.js";
import { int32At, type Reader } from "../core/reader.js";
import type { Writer } from "../core/writer.js";

function integer<T extends number | bigint>(
  name: string,
  size: number,
  [min, max]: [T, T],
  read: (reader: Reader) => T,
  write: (writer: Writer, value: T) => void,
): Codec<T> {
  return codecFrom({
    name,
    shape: { kind: "integer", min, max },
    read,
    write,
    size: () => size,
    minSize: () => size,
  });
}

/** Up to 32 bits. */
function small(bits: 8 | 16 | 32, isSigned: boolean): Codec<number> {
  const name = `${isSigned ? "i" : "u"}${bits}`;
  const size = bits / 8;
  const spare = 32 - bits;
  const min = isSigned ? -(2 ** (bits - 1)) : 0;
  const max = min + 2 ** bits - 1;
  const narrow = (word: number): number => (isSigned ? (word << spare) >> spare : (word << spare) >>> spare);
  const read = (reader: Reader): number => {
    const at = reader.advance(size, name);
    const { input } = reader;
    return narrow(
      size === 4 ? int32At(input, at) : size === 2 ? input[at] | (input[at + 1] << 8) : input[at],
    );
  };
  return integer(name, size, [min, max], read, (writer, value) => {
    if (typeof value !== "number" || narrow(value) !== value) {
      writer.refuse(`${name} (a whole number from ${min} to ${max})`, value);
    }
    const at = writer.reserve(size);
    if (size === 4) writer.view.setInt32(at, value, true);
    else if (size === 2) writer.view.setInt16(at, value, true);
    else writer.buffer[at] = value;
  });
}

/** 64 bits, as a bigint. */
function wide(isSigned: boolean): Codec<bigint> {
  const name = isSigned ? "i64" : "u64";
  const min = isSigned ? -(2n ** 63n) : 0n;
  const max = min + 2n ** 64n - 1n;
  const scratch = new DataView(new ArrayBuffer(8));
  const read = (reader: Reader): bigint => {
    const at = reader.advance(8, name);
    scratch.setInt32(0, int32At(reader.input, at), true);
    scratch.setInt32(4, int32At(reader.input, at + 4), true);
    return isSigned ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true);
  };
  return integer(name, 8, [min, max], read, (writer, value) => {
    if (typeof value !== "bigint" || value < min || value > max) {
      writer.refuse(`${name} (a bigint from ${min} to ${max})`, value);
    }
    const at = writer.reserve(8);
    writer.view.setBigUint64(at, value, true);
  });
}

/** 128 bits, as two halves with the low one first. */
function doubleWide(isSigned: boolean): Codec<bigint> {
  const name = isSigned ? "i128" : "u128";
  const min = isSigned ? -(2n ** 127n) : 0n;
  const max = min + 2n ** 128n - 1n;
  const read = (reader: Reader): bigint => {
    const view = viewOf(reader.take(16, name));
    const high = isSigned ? view.getBigInt64(8, true) : view.getBigUint64(8, true);
    return (high << 64n) | view.getBigUint64(0, true);
  };
  return integer(name, 16, [min, max], read, (writer, value) => {
    if (typeof value !== "bigint" || value < min || value > max) {
      writer.refuse(`${name} (a bigint from ${min} to ${max})`, value);
    }
    const at = writer.reserve(16);
    writer.view.setBigUint64(at, value, true);
    writer.view.setBigUint64(at + 8, value >> 64n, true);
  });
}

/** 64 bits on the wire, as a number. */
function pointerSized(isSigned: boolean): Codec<number> {
  const name = isSigned ? "isize" : "usize";
  const max = Number.MAX_SAFE_INTEGER;
  const min = isSigned ? -max : 0;
  const read = (reader: Reader): number => {
    const at = reader.advance(8, name);
    const high = int32At(reader.input, at + 4);
    const value = (int32At(reader.input, at) >>> 0) + (isSigned ? high : high >>> 0) * 2 ** 32;
    if (!Number.isSafeInteger(value)) {
      const reason = `expected ${name} to fit a number, found one beyond 2^53 - 1; ${name[0]}64 reads it as a bigint`;
      reader.fail("InvalidData", reason, reader.offset - 8);
    }
    return value;
  };
  return integer(name, 8, [min, max], read, (writer, value) => {
    if (!Number.isSafeInteger(value) || value < min) {
      writer.refuse(`${name} (a whole number from ${min} to ${max})`, value);
    }
    writer.writeCount(value);
  });
}

/** Rust's `u8`. */
export const u8: Codec<number> = /* @__PURE__ */ small(8, false);
/** Rust's `u16`. */
export const u16: Codec<number> = /* @__PURE__ */ small(16, false);
/** Rust's `u32`. */
export const u32: Codec<number> = /* @__PURE__ */ small(32, false);
/** Rust's `u64`, as a bigint. */
export const u64: Codec<bigint> = /* @__PURE__ */ wide(false);
/** Rust's `u128`, as a bigint, in the 16 little-endian bytes that forks of ark-serialize write. */
export const u128: Codec<bigint> = /* @__PURE__ */ doubleWide(false);
/** Rust's `usize`: 8 bytes, as a number. A value beyond 2^53 - 1 is an error, never rounded. */
export const usize: Codec<number> = /* @__PURE__ */ pointerSized(false);
/** Rust's `i8`. */
export const i8: Codec<number> = /* @__PURE__ */ small(8, true);
/** Rust's `i16`. */
export const i16: Codec<number> = /* @__PURE__ */ small(16, true);
/** Rust's `i32`. */
export const i32: Codec<number> = /* @__PURE__ */ small(32, true);
/** Rust's `i64`, as a bigint. */
export const i64: Codec<bigint> = /* @__PURE__ */ wide(true);
/** Rust's `i128`, as a bigint, in the 16 little-endian bytes that forks of ark-serialize write. */
export const i128: Codec<bigint> = /* @__PURE__ */ doubleWide(true);
/** Rust's `isize`: 8 bytes, as a number. A value beyond ±(2^53 - 1) is an error, never rounded. */
export const isize: Codec<number> = /* @__PURE__ */ pointerSized(true);
