/** Codecs made from a user's own functions. */

import { requireInteger } from "../core/arguments.js";
import { type Codec, codecFrom } from "../core/codec.js";
import { addCell } from "../core/columns.js";
import type { Core } from "../core/core.js";
import type { Cursor } from "../core/cursor.js";
import { checkBeforeHandOver } from "../core/hand-over.js";
import { ENTRY_BYTES, USER_VALUE_BYTES } from "../core/heap.js";
import { Compress, type Mode } from "../core/modes.js";
import { warnOfTypos } from "../core/options.js";
import type { Reader } from "../core/reader.js";
import { checkedOrder, requireFunction, synchronous } from "../core/user-functions.js";
import type { Writer } from "../core/writer.js";
import { rewrite } from "../views/rewrite.js";
import { requireCanonical } from "../views/strict.js";

/** The functions of a codec of your own. Whatever they throw becomes a `SerializationError` with a `cause`. */
export interface CodecDefinition<T> {
  /** The type's name in messages. */
  name?: string;
  /** Parses a value. Parts from `reader.read` are validated before the whole read returns, but may be invalid here. */
  read(reader: Reader): T;
  /** Appends a value. `check` validates the parts that go through `writer.write`. */
  write(writer: Writer, value: T): void;
  /** How many bytes `write` appends. */
  size(value: T, mode: Mode): number;
  /** No encoding is shorter, so a count that promises more is refused at once. The default is 1. */
  minSize?: number | ((mode: Mode) => number);
  /** Throws, or returns false, for an invalid value. It runs under `Validate.Yes` and `check`, after the parts have passed. */
  check?(value: T): void;
  /**
   * Throws, or returns false or an array with a false, if any value is invalid. It gets all values of this type in one
   * read, after their points passed. Objects that go to a `decode` or another `read` are also shown to it before that.
   */
  batchCheck?(values: readonly T[]): void;
  /** Rust's `Ord`, as a negative, zero or positive number. Keys of `BTreeMap` and `BTreeSet` need it. */
  compare?(a: T, b: T): number;
}

/** Makes a codec from one read, one write and one size function, like a hand-written impl in Rust. */
export function defineCodec<T>(definition: CodecDefinition<T>): Codec<T> {
  warnOfTypos(definition, ["name", "read", "write", "size", "minSize", "check", "batchCheck", "compare"]);
  for (const key of ["read", "write", "size"] as const)
    requireFunction(`the ${key} of defineCodec`, definition?.[key]);
  for (const key of ["check", "batchCheck"] as const)
    if (definition[key] != null) requireFunction(key, definition[key]);
  const { name = "custom value", minSize = 1 } = definition;
  if (typeof minSize !== "function") requireInteger("minSize", minSize);
  const check = definition.check?.bind(definition);
  const batchCheck = definition.batchCheck?.bind(definition);

  function submit(cursor: Cursor, value: T, offset: number): void {
    if (batchCheck && cursor.validation) {
      cursor.spendHeap(ENTRY_BYTES);
      addCell(cursor.validation, name, batchCheck, value, cursor.place(offset));
    }
    if (check) cursor.defer(name, check, value, offset);
  }

  function byteCount(what: string, result: number): number {
    if (!(Number.isSafeInteger(result) && result >= 0))
      requireInteger(`the ${what} of ${name}`, synchronous(what, result));
    return result;
  }

  const core: Core<T> = {
    name,
    shape: {
      kind: "opaque",
      compare: checkedOrder(definition as CodecDefinition<unknown>),
      bytesOf: (value: T, reader) => rewrite(core, value, { compress: Compress.No, format: "0.4" }, reader),
    },
    read(reader: Reader) {
      const { offset } = reader;
      const level = reader.enter();
      reader.path[level] = undefined;
      reader.afterPart = checkBeforeHandOver;
      reader.spendHeap(USER_VALUE_BYTES);
      let value: T;
      try {
        value = synchronous("read", definition.read(reader));
      } catch (cause) {
        reader.blame(cause, "InvalidData", name, offset);
      }
      reader.depth = level;
      if (reader.strict) requireCanonical(reader, core, value, offset);
      submit(reader, value, offset);
      return value;
    },
    write(writer, value) {
      const { offset, isActive } = writer;
      const level = writer.enter();
      writer.path[level] = undefined;
      writer.isActive = true;
      writer.afterPart = checkBeforeHandOver;
      try {
        synchronous("write", definition.write(writer, value));
      } catch (cause) {
        writer.blame(cause, "InvalidValue", name, offset);
      }
      writer.isActive = isActive;
      writer.depth = level;
      submit(writer, value, offset);
    },
    size: (value, mode) => byteCount("size", definition.size(value, mode)),
    minSize: typeof minSize === "function" ? (mode) => byteCount("minSize", minSize(mode)) : () => minSize,
  };
  return codecFrom(core);
}
