/** Vectors and fixed arrays, as plain arrays. */
import { requireInteger } from "../core/arguments.js";
import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, type Core, coreOf } from "../core/core.js";
import { slotBytes } from "../core/heap.js";
import type { Reader } from "../core/reader.js";

/** Room that an array gets before its items arrive. A hostile count at every level must not add up. */
const MAX_RESERVED = 256;

/** V8 ends the process when an array grows, by half, to 2^27 slots. */
const MAX_LENGTH = 89_000_000;

/** @internal Items one after another, after a count unless `length` is fixed. */
export function sequenceCore<T>(item: Core<T>, length: number | undefined, checksAll: boolean): Core<T[]> {
  const name = length === undefined ? `Vec<${item.name}>` : `[${item.name}; ${length}]`;
  const element = item.shape.kind === "element" ? item.shape : undefined;
  const { read, write } = item;
  const bytesPerItem = slotBytes(item) + (element?.heapBytes ?? 0);

  function readLength(reader: Reader, isKept = true): number {
    const itemSize = item.minSize(reader);
    const { offset } = reader;
    const count = length ?? reader.readCount(itemSize);
    if (length !== undefined && itemSize === 0) reader.spendZeroSized(length, offset);
    if (!isKept) return count;
    if (count > MAX_LENGTH) {
      reader.fail(
        "LimitExceeded",
        `found ${count} items, more than an array can hold; use bytes or Packed`,
        offset,
      );
    }
    reader.spendHeap(count * bytesPerItem + (length === undefined ? 0 : 48));
    return count;
  }

  return {
    name,
    shape: { kind: "sequence", item, length, checksAll, readLength },
    read(reader) {
      const count = readLength(reader);
      if (element) return element.readItems(reader, count) as T[];
      const items = new Array<T>(Math.min(count, MAX_RESERVED));
      const outer = reader.checksAll;
      if (checksAll && reader.validation) reader.checksAll = true;
      const level = reader.enter();
      for (let i = 0; i < count; i++) {
        reader.path[level] = i;
        items[i] = read(reader);
      }
      reader.depth = level;
      reader.checksAll = outer;
      return items;
    },
    write(writer, items) {
      if (!Array.isArray(items)) writer.refuse(`an array for ${name}`, items);
      const count = items.length;
      if (length === undefined) writer.writeCount(count);
      else if (count !== length) writer.refuse(`an array of ${length}`, items);
      if (element) return element.writeItems(writer, items);
      const level = writer.enter();
      for (let i = 0; i < count; i++) {
        writer.path[level] = i;
        write(writer, items[i]);
      }
      writer.depth = level;
    },
    size(items, mode) {
      let total = length === undefined ? 8 : 0;
      if (element) return total + items.length * item.minSize(mode);
      for (const value of items) total += item.size(value, mode);
      return total;
    },
    minSize: (mode) => (length === undefined ? 8 : length && length * item.minSize(mode)),
  };
}

/** Rust's `Vec<T>`, and also `VecDeque`, `LinkedList` and slices: a count, then the items. */
export function Vec<T>(item: CodecLike<T>): Codec<T[]> {
  return codecFrom(sequenceCore(coreOf(item), undefined, true));
}

/** Rust's `[T; length]`: the items, with no count. */
export function FixedArray<T>(item: CodecLike<T>, length: number): Codec<T[]> {
  requireInteger("the length of a FixedArray", length);
  return codecFrom(sequenceCore(coreOf(item), length, false));
}
