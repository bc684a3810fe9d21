/** The few operations on packed vectors that polynomials need beyond the bulk arithmetic. */
import type { PackedVector, Vector } from "../../codecs/elements/packed-vector.js";
import { blankLike, gather, packFor, resize } from "../algebra/bulk/vectors.js";
import type { PrimeField } from "../algebra/fields/field.js";

/** Field elements in packed form. As coefficients, the constant term comes first. */
export type Scalars = PackedVector<bigint>;

/** Packs `values`, and so refuses anything that is not an element of `F`. */
export function scalars(F: PrimeField, values: Vector<bigint>): Scalars {
  return packFor(F, values);
}

/** The vector of `entry(0)`, `entry(1)` and so on, which must be reduced. No array is held on the way. */
export function generate(F: PrimeField, length: number, entry: (index: number) => bigint): Scalars {
  const vector = blankLike(scalars(F, []), length);
  for (let i = 0; i < length; i++) vector.packing.set(vector.view, i, entry(i));
  return vector;
}

/** The same items, last first. */
export function reverse<T>(values: PackedVector<T>): PackedVector<T> {
  return gather(values, values.length, (i) => values.length - 1 - i);
}

/** `values` after `count` zeros: as a polynomial, the product with X^count. */
export function shift(F: PrimeField, values: Scalars, count: number): Scalars {
  return resize(F, [], count).concat(values);
}
