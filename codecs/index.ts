/** The wire format: readers, writers, errors, and a codec for each Rust type. It knows no curve. */
export { BigInteger, BigUint } from "./types/big-integers.js";
export type { Bytes, BytesLike } from "./core/arguments.js";
export { bool } from "./types/bool.js";
export { bytes, FixedBytes } from "./types/bytes.js";
export { type Codec, codecOf } from "./core/codec.js";
export type { CodecLike, Infer } from "./core/codec-like.js";
export { BTreeMap, BTreeSet, HashMap, HashSet, type OrderOptions } from "./types/collections.js";
export { type CodecDefinition, defineCodec } from "./types/custom.js";
export { Enum, type EnumOptions, type EnumValue } from "./types/enum.js";
export { clone } from "./views/clone.js";
export { equals } from "./views/equals.js";
export { type ErrorCode, SerializationError } from "./core/errors.js";
export { type Flagged, WithFlags } from "./types/flags.js";
export { fromJSON, type JsonOptions } from "./views/from-json.js";
export { type Json, toJSON } from "./views/json.js";
export { i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize } from "./types/integers.js";
export { Lazy } from "./types/lazy.js";
export { Mapped, type Mapping } from "./types/mapped.js";
export {
  CompressedChecked,
  CompressedUnchecked,
  UncompressedChecked,
  UncompressedUnchecked,
} from "./types/mode-wrappers.js";
export {
  Compress,
  type Format,
  type Mode,
  type ReadOptions,
  Validate,
  type WriteOptions,
} from "./core/modes.js";
export type { HashFunction } from "./core/operations.js";
export { Option, type Optional } from "./types/option.js";
export { Some } from "./core/some.js";
export { Packed, type PackedCodec } from "./types/packed.js";
export { PackedVector, type Vector } from "./elements/packed-vector.js";
export { Reader } from "./core/reader.js";
export { FixedArray, Vec } from "./types/sequence.js";
export { string } from "./types/string.js";
export { Struct, type StructOptions, type StructValue } from "./types/struct.js";
export {
  fromBase64,
  fromHex,
  type TextReadOptions,
  type TextWriteOptions,
  toBase64,
  toHex,
} from "./views/text.js";
export { Tuple } from "./types/tuple.js";
export { PhantomData, unit } from "./types/unit.js";
export { Writer } from "./core/writer.js";
