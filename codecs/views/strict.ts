/** The test of `strict` for codecs that users write. */
import type { Core } from "../core/core.js";
import type { Reader } from "../core/reader.js";
import { compareBytes } from "./ordering.js";
import { rewrite } from "./rewrite.js";

/** @internal `strict` for a user's functions, which are not trusted to map one encoding to one value. */
export function requireCanonical<T>(reader: Reader, core: Core<T>, value: T, offset: number): void {
  let again: Uint8Array;
  try {
    again = rewrite(core, value, reader, reader);
  } catch (cause) {
    reader.blame(cause, "InvalidData", core.name, offset);
  }
  if (compareBytes(again, reader.consumedSince(offset)) !== 0) {
    reader.fail(
      "NonCanonical",
      `expected the bytes that ${core.name} writes for this value, found others`,
      offset,
    );
  }
}
