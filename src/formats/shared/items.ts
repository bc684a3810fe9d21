/** Lists that have no count, and fill their bytes. */
import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress, Validate } from "../../../codecs/core/modes.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { Reader } from "../../../codecs/core/reader.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { packingOf, readRun } from "../../../codecs/elements/runs.js";

/** Refuses bytes that are no whole number of items, and returns that number. */
export function countItems(bytes: Uint8Array, itemSize: number, path: string): number {
  const left = bytes.length % itemSize;
  if (left === 0) return bytes.length / itemSize;
  const reason = `expected items of ${itemSize} bytes with no count before them, found ${bytes.length} bytes`;
  throw new SerializationError("UnexpectedEnd", reason, { path, offset: bytes.length - left });
}

/** Validated field elements or compressed points that fill `bytes`, which are at `offset` in their file. */
export function readItems<T>(
  type: CodecLike<T>,
  bytes: Uint8Array,
  name: string,
  offset = 0,
): PackedVector<T> {
  const packing = packingOf(coreOf(type)) as Packing<T>;
  const reader = new Reader(bytes);
  reader.base = offset;
  const read = (): PackedVector<T> => {
    reader.path[reader.enter()] = name;
    return readRun(reader, packing, countItems(bytes, packing.wireSize(reader), name), 0);
  };
  return reader.run({ name, read }, Compress.Yes, Validate.Yes, undefined, true);
}
