import { requireInteger } from "../core/arguments.js";
import { type Codec, codecFrom } from "../core/codec.js";
import { isBytes } from "../core/cursor.js";

/** Rust's `Vec<u8>`, as a `Uint8Array`. A read copies, so the value does not change with the input. */
export const bytes: Codec<Uint8Array> = /* @__PURE__ */ codecFrom<Uint8Array>({
  name: "Vec<u8>",
  shape: { kind: "bytes", length: undefined },
  read: (reader) => reader.readBytes(reader.readCount(1)),
  write(writer, value) {
    if (!isBytes(value)) writer.refuse("a Uint8Array", value);
    writer.writeCount(value.length);
    writer.writeBytes(value);
  },
  size: (value) => 8 + value.length,
  minSize: () => 8,
});

/** Rust's `[u8; length]`, as a `Uint8Array`. It has no count. */
export function FixedBytes(length: number): Codec<Uint8Array> {
  requireInteger("the length of FixedBytes", length);
  return codecFrom<Uint8Array>({
    name: `[u8; ${length}]`,
    shape: { kind: "bytes", length },
    read: (reader) => reader.readBytes(length),
    write(writer, value) {
      if (!isBytes(value)) writer.refuse("a Uint8Array", value);
      if (value.length !== length) writer.refuse(`${length} bytes`, value.length);
      writer.writeBytes(value);
    },
    size: () => length,
    minSize: () => length,
  });
}
