/** The methods that every codec has, and how they follow from its core. */

import type { Bytes, BytesLike } from "./arguments.js";
import { CORE, type CodecLike, type Core, coreOf } from "./core.js";
import { brand } from "./errors.js";
import { Compress, type ReadOptions, Validate, type WriteOptions } from "./modes.js";
import { oncePer } from "./once.js";
import {
  batchCheck,
  check,
  deserialize,
  digest,
  type HashFunction,
  serialize,
  sizeOf,
} from "./operations.js";
import { Reader } from "./reader.js";

brand(Reader);

/** Reads, writes and validates values of type `T`, as arkworks' three serialization traits do. */
export interface Codec<T> {
  /** What other codecs build on. It is private to arkwire. */
  readonly [CORE]: Core<T>;
  /** The bytes of `value`. It refuses a value that is not a `T`, but does not validate points. */
  serializeWithMode(value: T, compress: Compress, options?: WriteOptions): Bytes;
  /** The bytes of `value`, with compressed points. */
  serializeCompressed(value: T, options?: WriteOptions): Bytes;
  /** The bytes of `value`, with uncompressed points. */
  serializeUncompressed(value: T, options?: WriteOptions): Bytes;
  /** How many bytes `serializeWithMode` returns. */
  serializedSize(value: T, compress: Compress, options?: WriteOptions): number;
  /** How many bytes `serializeCompressed` returns. */
  compressedSize(value: T, options?: WriteOptions): number;
  /** How many bytes `serializeUncompressed` returns. */
  uncompressedSize(value: T, options?: WriteOptions): number;
  /** From a `Reader`, consumes exactly the value. From bytes, any left over are an error. */
  deserializeWithMode(
    input: BytesLike | Reader,
    compress: Compress,
    validate: Validate,
    options?: ReadOptions,
  ): T;
  /** Reads compressed bytes and validates the value. */
  deserializeCompressed(input: BytesLike | Reader, options?: ReadOptions): T;
  /** Reads compressed bytes from a trusted source, with no subgroup test and no invariants. */
  deserializeCompressedUnchecked(input: BytesLike | Reader, options?: ReadOptions): T;
  /** Reads uncompressed bytes and validates the value. */
  deserializeUncompressed(input: BytesLike | Reader, options?: ReadOptions): T;
  /** Reads uncompressed bytes from a trusted source, with no test of points and no invariants. */
  deserializeUncompressedUnchecked(input: BytesLike | Reader, options?: ReadOptions): T;
  /** Throws unless a validated read could have returned `value`. */
  check(value: T): void;
  /** `check` for many values, with all their points in one batch. */
  batchCheck(values: Iterable<T>): void;
  /** The digest of the compressed bytes, which are never held all at once. */
  hash(value: T, hash: HashFunction, options?: WriteOptions): Bytes;
  /** The digest of the uncompressed bytes, which are never held all at once. */
  hashUncompressed(value: T, hash: HashFunction, options?: WriteOptions): Bytes;
}

/** @internal Derives the whole method set from a core. */
export function codecFrom<T>(core: Core<T>): Codec<T> {
  return {
    [CORE]: core,
    serializeWithMode: (value, compress, options) => serialize(core, value, compress, options),
    serializeCompressed: (value, options) => serialize(core, value, Compress.Yes, options),
    serializeUncompressed: (value, options) => serialize(core, value, Compress.No, options),
    serializedSize: (value, compress, options) => sizeOf(core, value, compress, options),
    compressedSize: (value, options) => sizeOf(core, value, Compress.Yes, options),
    uncompressedSize: (value, options) => sizeOf(core, value, Compress.No, options),
    deserializeWithMode: (input, compress, validate, options) =>
      deserialize(core, input, compress, validate, options),
    deserializeCompressed: (input, options) => deserialize(core, input, Compress.Yes, Validate.Yes, options),
    deserializeCompressedUnchecked: (input, options) =>
      deserialize(core, input, Compress.Yes, Validate.No, options),
    deserializeUncompressed: (input, options) => deserialize(core, input, Compress.No, Validate.Yes, options),
    deserializeUncompressedUnchecked: (input, options) =>
      deserialize(core, input, Compress.No, Validate.No, options),
    check: (value) => check(core, value),
    batchCheck: (values) => batchCheck(core, values),
    hash: (value, hash, options) => digest(core, value, hash, Compress.Yes, options),
    hashUncompressed: (value, hash, options) => digest(core, value, hash, Compress.No, options),
  };
}

const sharedCodecOf = /* @__PURE__ */ oncePer((type: CodecLike<unknown>): unknown => codecFrom(coreOf(type)));

/** The whole method set for a decorated class, even one that cannot extend `Canonical`, or for any codec. */
export function codecOf<T>(type: CodecLike<T>): Codec<T> {
  return sharedCodecOf(type) as Codec<T>;
}
