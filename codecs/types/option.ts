import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, coreOf } from "../core/core.js";
import { type Some, unwrapSome, wrapSome } from "../core/some.js";
import { readBit } from "./bool.js";

/** The `Some` that holds those values of `T` that look like `None`. Without `strictNullChecks` there may be none. */
type Wrapped<T, Empty = Extract<T, null | Some<null | Some<unknown>>>> = [Empty] extends [never]
  ? never
  : Some<Empty>;

/** The values of `Option(codec)`: those of the codec or `null`, with a `Some` if the codec has `null` too. */
export type Optional<T> = null extends T ? T | Wrapped<T> : T | null;

/** Rust's `Option<T>`: a `bool`, then the value if there is one. `None` is `null`. */
export function Option<T>(codec: CodecLike<T>): Codec<Optional<T>> {
  const item = coreOf<unknown>(codec);
  const name = `Option<${item.name}>`;
  const { read, write } = item;
  return codecFrom<Optional<T>>({
    name,
    shape: { kind: "option", item },
    read: (reader) => (readBit(reader, "an Option's tag") ? wrapSome(read(reader)) : null) as Optional<T>,
    write(writer, value) {
      if (value === undefined) writer.refuse(`a value or null for ${name}`, value);
      writer.writeByte(value === null ? 0 : 1);
      if (value !== null) write(writer, unwrapSome(value));
    },
    size: (value, mode) => (value === null ? 1 : 1 + item.size(unwrapSome(value), mode)),
    minSize: () => 1,
  });
}

/** @internal An `Option` whose `None` is `undefined`. Its `null` is then free for the item, so it needs no `Some`. */
export function OptionOrUndefined(codec: CodecLike<unknown>): Codec<unknown> {
  const inner = coreOf(Option(codec));
  const decode = (value: unknown): unknown => (value === null ? undefined : unwrapSome(value));
  const encode = (value: unknown): unknown => (value === undefined ? null : wrapSome(value));
  // Not `Mapped`, which must distrust its functions and so breaks up the batch of a validated read.
  return codecFrom({
    name: inner.name,
    shape: { kind: "mapped", inner, decode, encode, finish: (_reader, value) => decode(value) },
    read: (reader) => decode(inner.read(reader)),
    write: (writer, value) => inner.write(writer, encode(value)),
    size: (value, mode) => inner.size(encode(value), mode),
    minSize: inner.minSize,
  });
}
