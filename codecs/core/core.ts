/** The core of a codec, from which all its methods follow, and the shapes that describe a type to the tools that walk it. */
import { type CodecLike, type Opaque, opaqueCoreOf } from "./codec-like.js";
import type { Cursor } from "./cursor.js";
import type { Compress, Format, Mode, Validate } from "./modes.js";
import type { Packing } from "./packing.js";
import type { Reader } from "./reader.js";
import type { Writer } from "./writer.js";

export { CORE, type CodecLike, type Infer } from "./codec-like.js";

/** The few functions from which a codec's whole method set follows. None of them may use `this`. */
export interface Core<T> extends Opaque<T> {
  /** @internal The type as Rust would spell it, for messages. */
  readonly name: string;
  /** @internal */
  readonly shape: Shape;
  /** @internal The format of a read or write of this type itself, if its options name none. */
  readonly defaultFormat?: Format | undefined;
  /** @internal Parses a value. What needs validating goes to `reader.validation`, if there is one. */
  read(reader: Reader): T;
  /** @internal Refuses what is not a `T`. With a `writer.validation` this is `check`. */
  write(writer: Writer, value: T): void;
  /** @internal It may assume that `write` accepts the value. */
  size(value: T, mode: Mode): number;
  /** @internal No encoding is shorter. Counts are tested against it before anything is allocated. */
  minSize(mode: Mode): number;
}

/**
 * @internal What a type is made of, for the tools that walk any type: JSON, ordering, streams, `inspect`
 * and random values. They live outside the codecs, so that a bundle pays only for those it uses.
 */
export type Shape =
  /** A user's codec: only its functions are known. One of ours may name a type with the same `layout`. */
  | {
      readonly kind: "opaque";
      readonly layout?: Core<unknown>;
      /** The uncompressed bytes of a key, for a type that may hold sets of itself. `reader` counts the work. */
      bytesOf?(value: unknown, reader: Reader | undefined): Uint8Array;
      readonly compare?: ((a: unknown, b: unknown) => number) | undefined;
    }
  /** A count and elements, as a `PackedVector`, which `from` makes of values of `item`. */
  | {
      readonly kind: "packed";
      readonly packing: Packing<unknown>;
      readonly item: Core<unknown>;
      from(values: Iterable<unknown>): unknown;
    }
  /** No bytes; the value is `null`. */
  | { readonly kind: "unit" }
  | { readonly kind: "bool" }
  /** A fixed-width integer. The bounds have the type of the values. */
  | { readonly kind: "integer"; readonly min: number | bigint; readonly max: number | bigint }
  /** A count and the little-endian bytes of a bigint. */
  | { readonly kind: "biguint" }
  | { readonly kind: "string" }
  /** A `Uint8Array`, after a count unless the length is fixed. */
  | { readonly kind: "bytes"; readonly length: number | undefined }
  /** A `bool`, then the item if it is set. `wrapSome` and `unwrapSome` lead from the item and back. */
  | { readonly kind: "option"; readonly item: Core<unknown> }
  /** The same bytes and values as `inner`, which is looked up on first use. Types may be cyclic here. */
  | { readonly kind: "lazy"; readonly inner: Core<unknown> }
  /** `inner` in a mode of its own. See `Reader.inMode`. */
  | {
      readonly kind: "mode";
      readonly inner: Core<unknown>;
      readonly compress: Compress;
      readonly validate: Validate;
    }
  | ElementShape
  | SequenceShape
  | StructShape
  | EnumShape
  | MappedShape
  | CollectionShape;

/** @internal One field element or point. It brings the code for runs of them, which other bundles then do without. */
export interface ElementShape {
  readonly kind: "element";
  readonly packing: Packing<unknown>;
  /** About what an item takes of the heap once it is a bigint or an object. */
  readonly heapBytes: number;
  /** Reads items that follow one another. The caller has counted the heap that they take. */
  readItems(reader: Reader, count: number): unknown[];
  writeItems(writer: Writer, items: readonly unknown[]): void;
  /** The core of a packed vector of these. */
  packed(): Core<unknown>;
}

/** @internal An array, after a count unless the length is fixed. Paths get the index. */
export interface SequenceShape {
  readonly kind: "sequence";
  readonly item: Core<unknown>;
  readonly length: number | undefined;
  /** Whether a validated read sets `Reader.checksAll` for the items. */
  readonly checksAll: boolean;
  /** Reads the count, if there is one, and applies the reader's limits to the number of items, if they are kept. */
  readLength(reader: Reader, isKept?: boolean): number;
}

/** @internal One part of a struct, a class or a tuple. It is `value[key]`, and paths get the key. */
export interface Member {
  readonly key: string | number;
  readonly core: Core<unknown>;
}

/** @internal Members one after another: a `Struct`, a class or a `Tuple`. Classes may be cyclic. */
export interface StructShape {
  readonly kind: "struct";
  readonly isTuple: boolean;
  readonly members: readonly Member[];
  /** The value whose members are `parts`, in order. */
  build(parts: readonly unknown[]): unknown;
  /** After a read, with the cursor back at the struct's own depth: submits its invariants, if it has any. */
  submit(cursor: Cursor, value: unknown, offset: number): void;
}

/** @internal One alternative of an enum. */
export interface Variant {
  readonly name: string;
  /** A value of the enum's `tag`. */
  readonly tag: number | bigint;
  /** What follows the tag. */
  readonly core: Core<unknown>;
}

/** @internal A tag and one variant's payload: an `Enum`, or a class with variants. */
export interface EnumShape {
  readonly kind: "enum";
  readonly tag: Core<number | bigint>;
  readonly variants: readonly Variant[];
  /** What paths get for the payload. Undefined if the payload is the value itself. */
  readonly payloadKey: string | undefined;
  variantOf(value: unknown): Variant | undefined;
  payloadOf(value: unknown, variant: Variant): unknown;
  build(variant: Variant, payload: unknown): unknown;
}

/** @internal The bytes of `inner`, with other values. `decode` and `encode` are a user's and may throw. */
export interface MappedShape {
  readonly kind: "mapped";
  readonly inner: Core<unknown>;
  /**
   * The rest of a read, once the value of `inner` that starts at `offset` has been read: runs the users' checks on
   * it, which `decode` could otherwise deceive, then decodes it, and under `strict` compares the result with its bytes.
   *
   * Before reading the inner value, take `mark = reader.batch.mark()`. If `takeRuns` has been called since, first
   * wait for those points to pass and call `settle(false)`: no check can run on points that are away.
   */
  finish(reader: Reader, inner: unknown, offset: number, mark: number): unknown;
  decode(inner: unknown): unknown;
  encode(value: unknown): unknown;
}

/** @internal A `Map` or a `Set`. Its bytes and paths are those of `inner`, a sequence of entries. */
export interface CollectionShape {
  readonly kind: "collection";
  readonly key: Core<unknown>;
  /** Undefined for a set, whose entries are its keys. A map's are `[key, value]` tuples. */
  readonly value: Core<unknown> | undefined;
  readonly isSorted: boolean;
  /** A user's order of keys, if there is one. */
  readonly compare: ((a: unknown, b: unknown) => number) | undefined;
  readonly inner: Core<unknown[]>;
  /** The entries of a valid value, in the order of the wire. */
  entriesOf(value: unknown): unknown[];
  /** Merges equal keys as Rust does. A `reader` applies its limits, and `strict`, to the collection at `offset`. */
  build(entries: unknown[], reader?: Reader, offset?: number): unknown;
}

/** @internal The core of a codec or a decorated class. */
export function coreOf<T>(codec: CodecLike<T>): Core<T> {
  return opaqueCoreOf(codec) as Core<T>;
}
