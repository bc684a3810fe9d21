/** Writes and checks files of test vectors, which a Rust test exchanges with a user's types. */
import fc from "fast-check";
import { requireInteger } from "../../codecs/core/arguments.js";
import { codecOf } from "../../codecs/core/codec.js";
import { type CodecLike, coreOf } from "../../codecs/core/core.js";
import { describe, SerializationError } from "../../codecs/core/errors.js";
import { Compress } from "../../codecs/core/modes.js";
import { equals } from "../../codecs/views/equals.js";
import { fromJSON } from "../../codecs/views/from-json.js";
import { toJSON } from "../../codecs/views/json.js";
import { fromHex, toHex } from "../../codecs/views/text.js";
import { type ArbitraryOptions, arbitraryOf } from "./arbitrary.js";

/** Options of {@link makeVectors}. */
export interface VectorOptions<T> extends ArbitraryOptions {
  /** How many random values to make. The default is 32. */
  count?: number;
  /** The same seed gives the same values, with the same version of fast-check. The default is 0. */
  seed?: number;
  /** Values of your own, which come before the random ones. */
  values?: Iterable<T>;
}

/**
 * The text of a JSON file of test vectors for a Rust test to read. Each has a valid `value`, as `toJSON` shows
 * it, and its `compressed` and `uncompressed` bytes in hex.
 */
export function makeVectors<T>(type: CodecLike<T>, options: VectorOptions<NoInfer<T>> = {}): string {
  const { count = 32, seed = 0, values: given = [] } = options;
  requireInteger("count", count);
  const random = count === 0 ? [] : fc.sample(arbitraryOf(type, options), { numRuns: count, seed });
  const values = [...given, ...random];
  codecOf(type).batchCheck(values);
  const vectors = values.map((value) => ({
    value: toJSON(type, value),
    compressed: toHex(type, value),
    uncompressed: toHex(type, value, { compress: Compress.No }),
  }));
  return `${JSON.stringify({ type: coreOf(type).name, vectors }, null, 2)}\n`;
}

function listOf(text: string): unknown[] {
  if (typeof text !== "string")
    throw new TypeError(`expected the text of a file of vectors, found ${describe(text)}`);
  let vectors: unknown;
  try {
    vectors = JSON.parse(text.trim())?.vectors;
  } catch (cause) {
    throw new SerializationError("InvalidData", "expected a file of vectors, found text that is not JSON", {
      cause,
    });
  }
  if (Array.isArray(vectors) && vectors.length > 0) return vectors;
  const reason = `expected at least one vector, found ${describe(vectors)}`;
  throw new SerializationError("InvalidData", reason, { path: "vectors" });
}

function checkVector<T>(type: CodecLike<T>, vector: Record<string, unknown>, index: number): T {
  /** Runs a step, and names the entry in its error. */
  const at = <R>(key: string, step: () => R): R => {
    try {
      return step();
    } catch (cause) {
      if (!(cause instanceof SerializationError)) throw cause;
      throw new SerializationError(cause.code, cause.message, { path: ["vectors", index, key], cause });
    }
  };
  const insist = (holds: boolean, reason: string): void => {
    if (!holds) throw new SerializationError("InvalidData", reason);
  };
  const [value, other] = [Compress.Yes, Compress.No].map((compress) =>
    at(compress, () => {
      const text = vector[compress] as string;
      insist(typeof text === "string", `expected hex, found ${describe(text)}`);
      const read = fromHex(type, text.toLowerCase(), { compress, strict: true });
      const size = codecOf(type).serializedSize(read, compress);
      insist(2 * size === text.length, `found ${text.length / 2} bytes, but serializedSize says ${size}`);
      return read;
    }),
  );
  const mismatch = "expected the value of the compressed bytes, found another";
  at(Compress.No, () => insist(equals(type, value, other), mismatch));
  if ("value" in vector)
    at("value", () => insist(equals(type, value, fromJSON(type, vector.value)), mismatch));
  return value;
}

/**
 * Checks the text of a file of vectors, from {@link makeVectors} or from Rust, and returns its values. Both
 * encodings must validate, give the same value and serialize back to themselves. `value` may be absent.
 */
export function checkVectors<T>(type: CodecLike<T>, text: string): T[] {
  return listOf(text).map((vector, index) => checkVector(type, Object(vector), index));
}
