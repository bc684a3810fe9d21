/** Rust's order and equality of values, for any type. */

import type { Core, Shape, Variant } from "../core/core.js";
import { Compress } from "../core/modes.js";
import { serialize } from "../core/operations.js";
import { viewOf } from "../core/packing.js";
import type { Reader } from "../core/reader.js";
import { unwrapSome } from "../core/some.js";
import type { PackedVector } from "../elements/packed-vector.js";

/** @internal A value that a user's function orders. */
export interface Compared {
  readonly value: unknown;
  compare(a: unknown, b: unknown): number;
}

/**
 * @internal What a value is compared by. It is made once for each value: converting on every comparison would let
 * hostile input, such as sets inside sets, take exponential time.
 */
export type SortKey = null | boolean | number | bigint | string | Uint8Array | Compared | readonly SortKey[];

/** @internal */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** UTF-8 sorts as code points do. JavaScript's `<` puts U+10000 and above before U+E000. */
function compareText(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i))
      return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}

/** @internal Negative, zero or positive, for the keys of two values of one type. */
export function compareKeys(a: SortKey, b: SortKey): number {
  if (typeof a === "string") return compareText(a, b as string);
  if (typeof a !== "object" || a === null) return a === b ? 0 : (a as number) < (b as number) ? -1 : 1;
  if (ArrayBuffer.isView(a)) return compareBytes(a, b as Uint8Array);
  if ("compare" in a) return a.compare(a.value, (b as Compared).value);
  const others = b as readonly SortKey[];
  for (let i = 0; i < a.length && i < others.length; i++) {
    const order = compareKeys(a[i], others[i]);
    if (order !== 0) return order;
  }
  return a.length - others.length;
}

/** Backwards, a record starts with the top of its highest coefficient, which is Rust's order. */
function backwards(records: Uint8Array, stride: number): Uint8Array {
  const key = records.slice();
  for (let at = 0; at < key.length; at += stride) key.subarray(at, at + stride).reverse();
  return key;
}

/** @internal Counts what the keys of a read cost: a value inside several sets is visited for each of them. */
export interface KeyMeter {
  readonly reader: Reader;
  count(shape: Shape, value: unknown, key: SortKey): void;
}

/**
 * @internal The keys of valid values are equal exactly when the values are. Where Rust has an `Ord`, or could derive
 * one, they sort by it.
 */
export function sortKey(core: Core<unknown>, value: unknown, meter?: KeyMeter): SortKey {
  const key = uncountedKey(core, value, meter);
  meter?.count(core.shape, value, key);
  return key;
}

function uncountedKey(core: Core<unknown>, value: unknown, meter: KeyMeter | undefined): SortKey {
  const { shape } = core;
  switch (shape.kind) {
    case "element": {
      if (typeof value === "bigint") return value;
      const record = new Uint8Array(shape.packing.stride);
      shape.packing.set(viewOf(record), 0, value);
      return record.reverse();
    }
    case "packed":
      return backwards((value as PackedVector<unknown>).records, shape.packing.stride);
    case "sequence":
      return (value as unknown[]).map((item) => sortKey(shape.item, item, meter));
    case "collection": {
      const entries = shape.compare ? shape.entriesOf(value) : [...(value as Iterable<unknown>)];
      const keys = sortKey(shape.inner, entries, meter) as SortKey[];
      return shape.compare ? keys : keys.sort(compareKeys);
    }
    case "mapped":
      return sortKey(shape.inner, shape.encode(value), meter);
    case "mode":
    case "lazy":
      return sortKey(shape.inner, value, meter);
    case "option":
      return value === null ? [] : [sortKey(shape.item, unwrapSome(value), meter)];
    case "struct":
      return shape.members.map(({ key, core }) =>
        sortKey(core, (value as Record<string, unknown>)[key], meter),
      );
    case "enum": {
      const variant = shape.variantOf(value) as Variant;
      return [variant.tag, sortKey(variant.core, shape.payloadOf(value, variant), meter)];
    }
    case "opaque":
      if (shape.compare) return { value, compare: shape.compare };
      return shape.bytesOf?.(value, meter?.reader) ?? serialize(core, value, Compress.No);
    default:
      return value as SortKey;
  }
}

/** The types inside one that has an order, or undefined if it has none in Rust. */
function orderedParts({ shape }: Core<unknown>): readonly Core<unknown>[] | undefined {
  if ("packing" in shape) {
    // Only points have two sizes.
    const sizeIn = (compress: Compress): number => shape.packing.wireSize({ compress, format: "0.4" });
    return sizeIn(Compress.Yes) === sizeIn(Compress.No) ? [] : undefined;
  }
  if (shape.kind === "opaque") return shape.compare && [];
  if (shape.kind === "collection" && !shape.isSorted) return undefined;
  if (shape.kind === "struct") return shape.members.map(({ core }) => core);
  if (shape.kind === "enum") return shape.variants.map(({ core }) => core);
  return "inner" in shape ? [shape.inner] : "item" in shape ? [shape.item] : [];
}

/** @internal Refuses a type whose sort keys follow no order that Rust knows. */
export function requireOrder(core: Core<unknown>): void {
  const found = new Set([core]);
  for (const each of found) {
    const parts = orderedParts(each);
    if (!parts)
      throw new TypeError(`${each.name} has no order. Give a compare function, or use HashMap or HashSet`);
    for (const part of parts) found.add(part);
  }
}
