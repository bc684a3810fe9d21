/** Turns iterables of any chunking into packed blocks of the sizes that a streaming prover asks for. */
import type { CodecLike } from "../../../codecs/core/core.js";
import { describe } from "../../../codecs/core/errors.js";
import { PackedVector, type Vector } from "../../../codecs/elements/packed-vector.js";
import { join } from "../../algebra/bulk/vectors.js";

/** Single items, chunks of items, or both. */
export type Items<T> = Iterable<T | Vector<T>> | AsyncIterable<T | Vector<T>>;

/** Items in order, or a function that starts them afresh at each call, such as a generator function. */
export type Source<T> = Items<T> | (() => Items<T>);

function isChunk<T>(item: T | Vector<T>): item is Vector<T> {
  return item instanceof PackedVector || Array.isArray(item);
}

function start<T>(source: Source<T>): Items<T> {
  const items = typeof source === "function" ? source() : source;
  if (items instanceof PackedVector) return [items];
  if (typeof items === "object" && items && (Symbol.iterator in items || Symbol.asyncIterator in items)) {
    return items;
  }
  throw new TypeError(`expected an iterable or a function that returns one, found ${describe(items)}`);
}

/** Whether the source is an iterator, which is used up after one pass. */
export function isOneShot<T>(source: Source<T>): boolean {
  return typeof (source as { next?: unknown } | undefined)?.next === "function";
}

/** The number of items, at the price of one pass. */
export async function count<T>(source: Source<T>): Promise<number> {
  if (isOneShot(source)) {
    throw new TypeError("an iterator can be read only once, so it cannot be counted first: give its length");
  }
  let total = 0;
  for await (const item of start(source)) total += isChunk(item) ? item.length : 1;
  return total;
}

/**
 * The items after the first `skip`, in blocks of `size` and a shorter last one. It is an error unless the
 * source has exactly `length` items, since each item's degree follows from its distance to the end.
 */
export async function* blocks<T>(
  type: CodecLike<T>,
  source: Source<T>,
  { name, length, skip, size }: { name: string; length: number; skip: number; size: number },
): AsyncGenerator<PackedVector<T>> {
  let seen = 0;
  let parts: Vector<T>[] = [];
  let singles: T[] = [];
  let buffered = 0;
  const flush = (): PackedVector<T> => {
    const block = join(type, [...parts, singles]);
    [parts, singles, buffered] = [[], [], 0];
    return block;
  };
  for await (const item of start(source)) {
    const chunk = isChunk(item) ? item : [item];
    let at = Math.max(0, skip - seen);
    seen += chunk.length;
    if (seen > length) throw new RangeError(`expected ${length} ${name}, found more`);
    while (at < chunk.length) {
      const piece = chunk.slice(at, at + size - buffered);
      // Small pieces are gathered as items, which keeps the list of parts short.
      if (piece.length < 64) singles.push(...piece);
      else parts.push(singles.splice(0), piece);
      at += piece.length;
      buffered += piece.length;
      if (buffered === size) yield flush();
    }
  }
  if (seen < length) throw new RangeError(`expected ${length} ${name}, found only ${seen}`);
  if (buffered > 0) yield flush();
}
