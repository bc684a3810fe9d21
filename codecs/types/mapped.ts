import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, type Core, coreOf } from "../core/core.js";
import { warnOfTypos } from "../core/options.js";
import type { Reader } from "../core/reader.js";
import { requireCanonical } from "../views/strict.js";

/** How the values of a {@link Mapped} codec relate to those of the codec under it. */
export interface Mapping<Inner, T> {
  /** The type's name in messages. */
  name?: string;
  /** Throws to refuse. Points and invariants in `inner` are validated later, before the read returns. */
  decode(inner: Inner): T;
  /** Throws to refuse. */
  encode(value: T): Inner;
}

/** The bytes of another codec with values of your own, such as a `Date` over `u64`. */
export function Mapped<Inner, T>(codec: CodecLike<Inner>, mapping: Mapping<NoInfer<Inner>, T>): Codec<T> {
  warnOfTypos(mapping, ["name", "decode", "encode"]);
  const inner = coreOf(codec);
  if (typeof mapping?.decode !== "function" || typeof mapping.encode !== "function") {
    throw new TypeError("Mapped needs the functions decode and encode");
  }
  const name = mapping.name ?? inner.name;
  const decode = (value: Inner): T => mapping.decode(value);
  const encode = (value: T): Inner => mapping.encode(value);
  const core: Core<T> = {
    name,
    shape: { kind: "mapped", inner, decode, encode },
    read(reader: Reader) {
      const { offset } = reader;
      const raw = inner.read(reader);
      let value: T;
      try {
        value = decode(raw);
      } catch (cause) {
        reader.blame(cause, "InvalidData", name, offset);
      }
      if (reader.strict) requireCanonical(reader, core, value, offset);
      return value;
    },
    write(writer, value) {
      let raw: Inner;
      try {
        raw = encode(value);
      } catch (cause) {
        return writer.blame(cause, "InvalidValue", name, writer.offset);
      }
      inner.write(writer, raw);
    },
    size: (value, mode) => inner.size(encode(value), mode),
    minSize: inner.minSize,
  };
  return codecFrom(core);
}
