import { brand, describe, SerializationError } from "../core/errors.js";
import { hexOf } from "../core/hex.js";
import { Compress } from "../core/modes.js";
import { type Packing, viewOf } from "../core/packing.js";

/** What routines on many points or field elements accept: a packed vector or a plain array. */
export type Vector<T> = PackedVector<T> | readonly T[];

/**
 * An immutable vector of points or field elements in one typed array. It is ordinary
 * garbage-collected memory, and an item becomes an object only when it is asked for.
 */
export class PackedVector<T> implements Iterable<T> {
  readonly length: number;
  /** @internal */
  declare readonly packing: Packing<T>;
  /** @internal Shared with slices, so never written once the vector is handed out. */
  readonly records: Uint8Array;
  /** @internal */
  declare readonly view: DataView;

  /** @internal */
  constructor(packing: Packing<T>, records: Uint8Array) {
    this.length = records.length / packing.stride;
    this.records = records;
    Object.defineProperties(this, { packing: { value: packing }, view: { value: viewOf(records) } });
    Object.freeze(this);
  }

  /** The item at `index`, counted from the end if negative. Out of range is a RangeError. */
  at(index: number): T {
    const position = index < 0 ? index + this.length : index;
    if (!Number.isInteger(position) || position < 0 || position >= this.length) {
      throw new RangeError(`index ${index} is outside a vector of ${this.length}`);
    }
    return this.packing.get(this.view, position);
  }

  /** The items from `start` up to `end`, as in `Array.prototype.slice`. It shares this vector's memory. */
  slice(start = 0, end: number = this.length): PackedVector<T> {
    const { stride } = this.packing;
    const records = this.records.subarray(Math.trunc(start) * stride, Math.trunc(end) * stride);
    return new PackedVector(this.packing, records);
  }

  /** This vector followed by the others. */
  concat(...others: Vector<T>[]): PackedVector<T> {
    return joinPacked(this.packing, [this, ...others]);
  }

  /** What `convert` makes of each item, in a plain array. `Packed(item).from` packs that again. */
  map<U>(convert: (item: T, index: number) => U): U[] {
    return Array.from(this, (item, index) => convert(item, index));
  }

  /** Whether both hold the same items of the same type. A vector that is not this library's own is an error. */
  equals(other: PackedVector<T>): boolean {
    if (other?.records && !(other instanceof PackedVector)) {
      throw new TypeError(`cannot compare with ${describe(other)}`);
    }
    if (other?.packing !== this.packing || other.length !== this.length) return false;
    for (let i = 0; i < this.records.length; i += 4) {
      if (this.view.getInt32(i) !== other.view.getInt32(i)) return false;
    }
    return true;
  }

  /** Every item as an object of its own. */
  toArray(): T[] {
    const { packing, length } = this;
    return packing.getAll?.(this.records) ?? Array.from({ length }, (_, i) => packing.get(this.view, i));
  }

  /** The JSON view, which `fromJSON` reads back: decimal strings for a prime field, and hex for other items. */
  toJSON(): string[] {
    // Uncompressed, because a point from an unchecked read need not be on the curve.
    const mode = { compress: Compress.No, format: "0.4" } as const;
    const wire = new Uint8Array(this.packing.wireSize(mode));
    return Array.from(this, (item, i) => {
      if (typeof item === "bigint") return String(item);
      this.packing.encode(this.slice(i, i + 1).records, wire.fill(0), mode);
      return hexOf(wire);
    });
  }

  *[Symbol.iterator](): IterableIterator<T> {
    for (let i = 0; i < this.length; i++) yield this.packing.get(this.view, i);
  }

  /** @internal Bundlers would keep an unused class that had computed keys, or that a statement passed to a call. */
  static readonly symbols = /* @__PURE__ */ addSymbols(PackedVector);
}

function addSymbols(type: { readonly prototype: object }): undefined {
  brand(type);
  Object.defineProperty(type.prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value(
      this: PackedVector<unknown>,
      _depth: number,
      options: object,
      inspect: (...args: unknown[]) => string,
    ) {
      const more = this.length > 3 ? ` and ${this.length - 3} more` : "";
      return `Packed(${this.packing.name}) ${inspect(this.slice(0, 3).toArray(), options)}${more}`;
    },
  });
}

/** `values` in packed form, with no copy if they already are. A value of another type is an error. */
export function pack<T>(packing: Packing<T>, values: Iterable<T>): PackedVector<T> {
  if (values instanceof PackedVector) {
    if (values.packing === packing) return values;
    const reason = `expected a vector of ${packing.name}, found a packed vector of ${values.packing.name}`;
    throw new SerializationError("InvalidValue", reason);
  }
  if (typeof values?.[Symbol.iterator] !== "function") {
    const reason = `expected a vector of ${packing.name}, found ${describe(values)}`;
    throw new SerializationError("InvalidValue", reason);
  }
  const items: readonly T[] = Array.isArray(values) ? values : [...values];
  for (let i = 0; i < items.length; i++) {
    const reason = packing.reject(items[i]);
    if (reason !== undefined) throw new SerializationError("InvalidValue", reason, { path: [i] });
  }
  if (packing.recordsOf) return new PackedVector(packing, packing.recordsOf(items));
  const vector = new PackedVector(packing, new Uint8Array(items.length * packing.stride));
  for (let i = 0; i < items.length; i++) packing.set(vector.view, i, items[i]);
  return vector;
}

/** The vectors one after another, with no copy if there is only one. */
export function joinPacked<T>(packing: Packing<T>, vectors: readonly Vector<T>[]): PackedVector<T> {
  const parts = vectors.map((vector) => pack(packing, vector));
  if (parts.length === 1) return parts[0];
  const records = new Uint8Array(parts.reduce((total, part) => total + part.records.length, 0));
  let offset = 0;
  for (const part of parts) {
    records.set(part.records, offset);
    offset += part.records.length;
  }
  return new PackedVector(packing, records);
}
