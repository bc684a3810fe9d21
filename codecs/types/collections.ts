/** Rust's maps and sets, whose keys are equal by value and may have an order. */

import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, type CollectionShape, coreOf } from "../core/core.js";
import { isBytes } from "../core/cursor.js";
import { TYPED_ARRAY_BYTES } from "../core/heap.js";
import { once } from "../core/once.js";
import { warnOfTypos } from "../core/options.js";
import type { Reader } from "../core/reader.js";
import { checkedOrder } from "../core/user-functions.js";
import { spendWork } from "../core/work.js";
import type { Writer } from "../core/writer.js";
import { compareKeys, type KeyMeter, requireOrder, type SortKey, sortKey } from "../views/ordering.js";
import { currentRewrite } from "../views/rewrite.js";
import { collisionSteps } from "./collisions.js";
import { sequenceCore } from "./sequence.js";
import { Tuple } from "./tuple.js";

/** Options of {@link BTreeMap} and {@link BTreeSet}. */
export interface OrderOptions<K> {
  /** The order of keys whose Rust type has a hand-written `Ord`. Negative, zero or positive. */
  compare?(a: K, b: K): number;
}

/** Heap that an empty `Map` takes, that an entry takes in it, and that an entry takes while it is sorted. */
const TABLE_BYTES = 192;
const ENTRY_BYTES = 48;
const SORT_BYTES = 96;

/** Sorting an entry of a set inside a key takes about this many steps. */
const SORT_STEPS = 4;

const meterOf = (reader: Reader): KeyMeter => ({
  reader,
  count(shape, value, key) {
    const what = "comparing keys that hold sets or maps";
    if (shape.kind === "collection") spendWork(reader, SORT_STEPS * (key as SortKey[]).length, what);
    // A wrapper's key is that of its inner value, which has been counted.
    if ("inner" in shape) return;
    spendWork(reader, typeof key === "string" || isBytes(key) ? 1 + (key.length >> 3) : 1, what);
    reader.spendHeap(key === value ? 8 : isBytes(key) ? TYPED_ARRAY_BYTES : 56);
  },
});

/** A map if there is a codec for values, else a set. Without an order, entries stay as they were inserted. */
function collection<T>(
  family: string,
  keyCodec: CodecLike<unknown>,
  valueCodec: CodecLike<unknown> | undefined,
  order: OrderOptions<unknown> | undefined,
): Codec<T> {
  const key = coreOf(keyCodec);
  const value = valueCodec && coreOf(valueCodec);
  const name = `${family}<${key.name}${value ? `, ${value.name}` : ""}>`;
  const container = value ? "Map" : "Set";
  // Rust checks a set's items as a batch, like a Vec's, but hands its mode down to a map's.
  const inner = sequenceCore<unknown>(
    valueCodec ? coreOf(Tuple(keyCodec, valueCodec)) : key,
    undefined,
    !value,
  );
  warnOfTypos(order, ["compare"]);
  const isSorted = order !== undefined;
  const compare = order && checkedOrder(order);
  // On first use, because the key may be a class that is still being defined.
  const checkKeyType = once(() => {
    if (isSorted && !compare) requireOrder(key);
    return true;
  });

  const keyOf = (entry: unknown): unknown => (value ? (entry as unknown[])[0] : entry);

  /** In the order of the wire, and of equal keys only the last, as in Rust. A `Map` compares objects by identity. */
  function arrange(entries: unknown[], reader?: Reader): unknown[] {
    if (entries.length < 2) return entries;
    const heapBytes = reader?.heapBytes ?? 0;
    reader?.spendHeap(entries.length * SORT_BYTES);
    const meter = reader && meterOf(reader);
    const keyed = entries.map((entry, index) => ({
      index,
      by: compare ? { value: keyOf(entry), compare } : sortKey(key, keyOf(entry), meter),
    }));
    // The sort keys do not outlive this call.
    if (reader) reader.heapBytes = heapBytes;
    keyed.sort((a, b) => compareKeys(a.by, b.by));
    const kept = keyed.filter(
      ({ by }, i) => i + 1 === keyed.length || compareKeys(by, keyed[i + 1].by) !== 0,
    );
    if (!isSorted) kept.sort((a, b) => a.index - b.index);
    return kept.map(({ index }) => entries[index]);
  }

  const entriesOf = (items: unknown): unknown[] => arrange([...(items as Iterable<unknown>)]);

  function build(entries: unknown[], reader?: Reader, offset = 0): unknown {
    checkKeyType();
    const kept = reader ? admit(entries, reader, offset) : arrange(entries);
    return value ? new Map(kept as [unknown, unknown][]) : new Set(kept);
  }

  /** `arrange` for entries that were read. */
  function admit(entries: unknown[], reader: Reader, offset: number): unknown[] {
    let kept: unknown[];
    try {
      kept = arrange(entries, reader);
    } catch (cause) {
      return reader.blame(cause, "InvalidData", name, offset);
    }
    if (reader.strict && (kept.length < entries.length || kept.some((entry, i) => entry !== entries[i]))) {
      const found = kept.length < entries.length ? "a key twice" : "them out of order";
      reader.fail("NonCanonical", `expected the keys of ${name} as Rust writes them, found ${found}`, offset);
    }
    reader.spendHeap(TABLE_BYTES + kept.length * ENTRY_BYTES);
    const steps = collisionSteps(kept.length, (index) => keyOf(kept[index]));
    spendWork(reader, steps, `so many keys have equal hashes that filling a ${container}`, offset);
    return kept;
  }

  function write(writer: Writer, items: T): void {
    if (Object.prototype.toString.call(items) !== `[object ${container}]`) {
      writer.refuse(`a ${container} for ${name}`, items);
    }
    checkKeyType();
    const { offset } = writer;
    const entries = [...(items as Iterable<unknown>)];
    const rewrite = currentRewrite();
    if (rewrite && !isSorted) {
      inner.write(writer, entries);
      return;
    }
    let arranged: unknown[] = [];
    let failure: { cause: unknown } | undefined;
    try {
      arranged = arrange(entries, rewrite?.reader);
    } catch (cause) {
      failure = { cause };
    }
    const isWhole = arranged.length === entries.length;
    // An invalid key can look like anything, and writing it says which it is and why.
    inner.write(writer, isWhole ? arranged : entries);
    if (failure) writer.blame(failure.cause, "InvalidValue", name, offset);
    if (!isWhole) {
      writer.fail(
        "InvalidValue",
        `expected distinct keys for ${name}, found two that are equal in value`,
        offset,
      );
    }
  }

  const shape: CollectionShape = {
    kind: "collection",
    key,
    value,
    isSorted,
    compare,
    inner,
    entriesOf,
    build,
  };
  return codecFrom<T>({
    name,
    shape,
    read(reader) {
      const { offset } = reader;
      return build(inner.read(reader), reader, offset) as T;
    },
    write,
    size: (items, mode) => inner.size([...(items as Iterable<unknown>)], mode),
    minSize: () => 8,
  });
}

/** Rust's `BTreeMap`, as a `Map`. It is written in Rust's order of keys, whatever the order of insertion. */
export function BTreeMap<K, V>(
  key: CodecLike<K>,
  value: CodecLike<V>,
  options?: OrderOptions<NoInfer<K>>,
): Codec<Map<K, V>> {
  coreOf(value);
  return collection("BTreeMap", key, value, options ?? {});
}

/** Rust's `BTreeSet`, as a `Set`. It is written in Rust's order, whatever the order of insertion. */
export function BTreeSet<T>(item: CodecLike<T>, options?: OrderOptions<NoInfer<T>>): Codec<Set<T>> {
  return collection("BTreeSet", item, undefined, options ?? {});
}

/** Rust's `HashMap`, as a `Map`. It is written in the order of insertion; Rust's order is arbitrary. */
export function HashMap<K, V>(key: CodecLike<K>, value: CodecLike<V>): Codec<Map<K, V>> {
  coreOf(value);
  return collection("HashMap", key, value, undefined);
}

/** Rust's `HashSet`, as a `Set`. It is written in the order of insertion; Rust's order is arbitrary. */
export function HashSet<T>(item: CodecLike<T>): Codec<Set<T>> {
  return collection("HashSet", item, undefined, undefined);
}
