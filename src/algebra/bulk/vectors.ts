/** Packs, joins, resizes and reorders packed vectors, with no arithmetic. */

import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { joinPacked, PackedVector, pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import { copyBytes } from "../../../codecs/elements/records.js";
import { packingOf } from "../../../codecs/elements/runs.js";

/** `values` packed for a field or a group. */
export function packFor<T>(type: CodecLike<T>, values: Vector<T>): PackedVector<T> {
  return pack(packingOf(coreOf(type)) as Packing<T>, values);
}

/** The vectors one after another, however many there are. */
export function join<T>(type: CodecLike<T>, parts: readonly Vector<T>[]): PackedVector<T> {
  return joinPacked(packingOf(coreOf(type)) as Packing<T>, parts);
}

/** A vector of the same type as `model`, for the caller to fill. */
export function blankLike<T>({ packing }: PackedVector<T>, length: number): PackedVector<T> {
  return new PackedVector(packing, new Uint8Array(length * packing.stride));
}

/** Refuses vectors of different lengths, which Rust would silently cut to the shorter. */
export function assertSameLength(what: string, a: { length: number }, b: { length: number }): void {
  if (a.length !== b.length) {
    throw new RangeError(`expected ${what} of one length, found ${a.length} and ${b.length} items`);
  }
}

/** The vector whose item i is values[source(i)]. */
export function gather<T>(
  values: PackedVector<T>,
  length: number,
  source: (index: number) => number,
): PackedVector<T> {
  const result = blankLike(values, length);
  const { stride } = values.packing;
  for (let i = 0; i < length; i++)
    copyBytes(result.view, i * stride, values.view, source(i) * stride, stride);
  return result;
}

/** `values` cut to `length`, or padded with zeros or identities. */
export function resize<T>(
  type: CodecLike<T> & ({ readonly zero: T } | { readonly identity: T }),
  values: Vector<T>,
  length: number,
): PackedVector<T> {
  const packed = packFor<T>(type, values);
  if (length <= packed.length) return packed.slice(0, length);
  const result = blankLike(packed, length);
  result.records.set(packed.records);
  // A field's zero is a record of zeros already.
  if ("identity" in type) {
    for (let i = packed.length; i < length; i++) result.packing.set(result.view, i, type.identity);
  }
  return result;
}
