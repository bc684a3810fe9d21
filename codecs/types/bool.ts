import { type Codec, codecFrom } from "../core/codec.js";
import type { Reader } from "../core/reader.js";

/** @internal Reads a byte that must be 0 or 1. */
export function readBit(reader: Reader, what: string): boolean {
  const byte = reader.input[reader.advance(1, what)];
  if (byte > 1) {
    const reason = `expected ${what} (0 or 1), found ${byte}. The input may have another type or compression mode`;
    reader.fail("InvalidData", reason, reader.offset - 1);
  }
  return byte === 1;
}

/** Rust's `bool`. */
export const bool: Codec<boolean> = /* @__PURE__ */ codecFrom<boolean>({
  name: "bool",
  shape: { kind: "bool" },
  read: (reader) => readBit(reader, "a bool"),
  write(writer, value) {
    if (typeof value !== "boolean") writer.refuse("a boolean", value);
    writer.writeByte(value ? 1 : 0);
  },
  size: () => 1,
  minSize: () => 1,
});
