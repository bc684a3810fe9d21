import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, type Core, coreOf } from "../core/core.js";
import { checkBeforeHandOver } from "../core/hand-over.js";
import { USER_VALUE_BYTES } from "../core/heap.js";
import { warnOfTypos } from "../core/options.js";
import type { Reader } from "../core/reader.js";
import { requireFunction, synchronous } from "../core/user-functions.js";
import { requireCanonical } from "../views/strict.js";

/** How the values of a {@link Mapped} codec relate to those of the codec under it. */
export interface Mapping<Inner, T> {
  /** The type's name in messages. */
  name?: string;
  /** Throws to refuse. `inner` is validated before the read returns, but may be invalid here. */
  decode(inner: Inner): T;
  /** Throws to refuse. */
  encode(value: T): Inner;
}

/** The bytes of another codec with values of your own, such as a `Date` over `u64`. */
export function Mapped<Inner, T>(codec: CodecLike<Inner>, mapping: Mapping<NoInfer<Inner>, T>): Codec<T> {
  warnOfTypos(mapping, ["name", "decode", "encode"]);
  const inner = coreOf(codec);
  requireFunction("the decode of Mapped", mapping?.decode);
  requireFunction("the encode of Mapped", mapping.encode);
  const name = mapping.name ?? inner.name;
  const decode = (value: Inner): T => synchronous("decode", mapping.decode(value));
  const encode = (value: T): Inner => synchronous("encode", mapping.encode(value));

  function finish(reader: Reader, raw: Inner, offset: number, mark: number): T {
    checkBeforeHandOver(reader.batch, mark);
    reader.spendHeap(USER_VALUE_BYTES);
    let value: T;
    try {
      value = decode(raw);
    } catch (cause) {
      reader.blame(cause, "InvalidData", name, offset);
    }
    if (reader.strict) requireCanonical(reader, core, value, offset);
    return value;
  }

  const core: Core<T> = {
    name,
    shape: { kind: "mapped", inner, finish, decode, encode },
    read(reader) {
      const { offset } = reader;
      const mark = reader.batch.mark();
      return finish(reader, inner.read(reader), offset, mark);
    },
    write(writer, value) {
      const { validation } = writer;
      const mark = validation?.mark() ?? 0;
      let raw: Inner;
      try {
        raw = encode(value);
      } catch (cause) {
        return writer.blame(cause, "InvalidValue", name, writer.offset);
      }
      inner.write(writer, raw);
      // The next call of `encode` may fill the same object.
      if (validation) checkBeforeHandOver(validation, mark);
    },
    size: (value, mode) => inner.size(encode(value), mode),
    minSize: inner.minSize,
  };
  return codecFrom(core);
}
