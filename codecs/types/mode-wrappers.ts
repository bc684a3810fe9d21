/** ark-serialize's wrappers that fix the modes of a part. */
import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, coreOf } from "../core/core.js";
import { Compress, Validate } from "../core/modes.js";

function inMode<T>(wrapper: string, codec: CodecLike<T>, compress: Compress, validate: Validate): Codec<T> {
  const inner = coreOf(codec);
  return codecFrom<T>({
    name: `${wrapper}<${inner.name}>`,
    shape: { kind: "mode", inner, compress, validate },
    // A validated Vec in Rust calls `check` on its items, which every wrapper forwards.
    read: (reader) => reader.inMode(inner, compress, reader.checksAll ? Validate.Yes : validate),
    write(writer, value) {
      const outer = writer.compress;
      writer.compress = compress;
      inner.write(writer, value);
      writer.compress = outer;
    },
    size: (value, { format }) => inner.size(value, { compress, format }),
    minSize: ({ format }) => inner.minSize({ compress, format }),
  });
}

/** A part that is always compressed and validated, whatever the caller's mode. */
export function CompressedChecked<T>(codec: CodecLike<T>): Codec<T> {
  return inMode("CompressedChecked", codec, Compress.Yes, Validate.Yes);
}

/** A part that is always compressed, and is validated only by `check` or inside a validated `Vec` or set. */
export function CompressedUnchecked<T>(codec: CodecLike<T>): Codec<T> {
  return inMode("CompressedUnchecked", codec, Compress.Yes, Validate.No);
}

/** A part that is always uncompressed and validated, whatever the caller's mode. */
export function UncompressedChecked<T>(codec: CodecLike<T>): Codec<T> {
  return inMode("UncompressedChecked", codec, Compress.No, Validate.Yes);
}

/** A part that is always uncompressed, and is validated only by `check` or inside a validated `Vec` or set. */
export function UncompressedUnchecked<T>(codec: CodecLike<T>): Codec<T> {
  return inMode("UncompressedUnchecked", codec, Compress.No, Validate.No);
}
