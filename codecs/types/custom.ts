import { requireInteger } from "../core/arguments.js";
import { type Codec, codecFrom } from "../core/codec.js";
import type { Core } from "../core/core.js";
import type { Cursor } from "../core/cursor.js";
import { problemFrom } from "../core/errors.js";
import type { Mode } from "../core/modes.js";
import { warnOfTypos } from "../core/options.js";
import type { Reader } from "../core/reader.js";
import type { ColumnCheck } from "../core/validation.js";
import type { Writer } from "../core/writer.js";
import { requireCanonical } from "../views/strict.js";

/** The functions of a codec of your own. Whatever they throw becomes a `SerializationError` with a `cause`. */
export interface CodecDefinition<T> {
  /** The type's name in messages. */
  name?: string;
  /** Parses a value. Parts from `reader.read` are validated later, in the batch of the whole read. */
  read(reader: Reader): T;
  /** Appends a value. `check` validates the parts that go through `writer.write`. */
  write(writer: Writer, value: T): void;
  /** How many bytes `write` appends. */
  size(value: T, mode: Mode): number;
  /** No encoding is shorter, so a count that promises more is refused at once. The default is 1. */
  minSize?: number | ((mode: Mode) => number);
  /** Throws for an invalid value. It runs under `Validate.Yes` and `check`, after the parts have passed. */
  check?(value: T): void;
  /** Throws if any value is invalid. It gets all values of this type in one read, after their points passed. */
  batchCheck?(values: readonly T[]): void;
  /** Rust's `Ord`, as a negative, zero or positive number. Keys of `BTreeMap` and `BTreeSet` need it. */
  compare?(a: T, b: T): number;
}

/** Finds the value that makes `batchCheck` throw, by halving. */
function columnCheck<T>(name: string, batchCheck: (values: readonly T[]) => void): ColumnCheck<T> {
  const search = (values: readonly T[], index: number): ReturnType<ColumnCheck<T>> => {
    try {
      batchCheck(values);
      return undefined;
    } catch (cause) {
      const half = values.length >> 1;
      const inner =
        half > 0 && (search(values.slice(0, half), index) ?? search(values.slice(half), index + half));
      return inner || { index, ...problemFrom(cause, "InvariantViolated", name) };
    }
  };
  return (values) => search(values, 0);
}

/** Makes a codec from one read, one write and one size function, like a hand-written impl in Rust. */
export function defineCodec<T>(definition: CodecDefinition<T>): Codec<T> {
  warnOfTypos(definition, ["name", "read", "write", "size", "minSize", "check", "batchCheck", "compare"]);
  for (const key of ["read", "write", "size"] as const) {
    if (typeof definition?.[key] !== "function") throw new TypeError(`defineCodec needs the function ${key}`);
  }
  const { name = "custom value", minSize = 1, check, batchCheck, compare } = definition;
  if (typeof minSize !== "function") requireInteger("minSize", minSize);
  const column = batchCheck && columnCheck<T>(name, batchCheck.bind(definition));

  function submit(cursor: Cursor, value: T, offset: number): void {
    if (column) cursor.validation?.addValue(column, value, cursor.place(offset));
    if (check)
      cursor.validation?.addInvariant(name, () => check.call(definition, value), cursor.place(offset));
  }

  const core: Core<T> = {
    name,
    shape: { kind: "opaque", compare: compare?.bind(definition) as (a: unknown, b: unknown) => number },
    read(reader: Reader) {
      const { offset } = reader;
      const level = reader.enter();
      reader.path[level] = undefined;
      let value: T;
      try {
        value = definition.read(reader);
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
      try {
        definition.write(writer, value);
      } catch (cause) {
        writer.blame(cause, "InvalidValue", name, offset);
      }
      writer.isActive = isActive;
      writer.depth = level;
      submit(writer, value, offset);
    },
    size: (value, mode) => definition.size(value, mode),
    minSize: typeof minSize === "function" ? minSize : () => minSize,
  };
  return codecFrom(core);
}
