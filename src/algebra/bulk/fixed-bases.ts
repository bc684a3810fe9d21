/** Many multiples of the same few points, from tables that are built once. */

import { type PackedVector, pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import { cheapestWidth } from "../engine/buckets.js";
import { multiple, signedBits } from "../engine/jacobian.js";
import { smallMultiples } from "../engine/multiply.js";
import { maxBitLength, signedDigits, windowCount } from "../engine/scalar-windows.js";
import type { Group, Point } from "../groups/group.js";
import { computePoints, NEGATED, NONE, sumRows } from "./points.js";
import { assertSameLength, packFor } from "./vectors.js";

/** Window tables for a few points, with which a combination of them takes additions only. */
export interface FixedBases<F> {
  /** Row i is Σ columns[j][i]·bases[j]. */
  combine(columns: readonly Vector<bigint>[]): PackedVector<Point<F>>;
}

/** Builds the tables, for scalars of at most `bitLengths[j]` bits on `bases[j]`. `width` is at most 16. */
export function fixedBases<F>(
  G: Group<F>,
  bases: Vector<Point<F>>,
  bitLengths: readonly number[],
  width: number,
): FixedBases<F> {
  assertSameLength("bases and bit lengths", bases, bitLengths);
  const windows = bitLengths.map((bits) => windowCount(bits, width));
  const perRow = windows.reduce((total, count) => total + count, 0);
  const multiples = 1 << (width - 1);

  // Entry (d - 1)·perRow + w is d times the w-th of all the 2^(width·window)·base.
  const table = computePoints(G, multiples * perRow, multiples * perRow, (curve) => () => {
    const shift = signedBits(1n << BigInt(width));
    const shifted = [...G.engine.load(curve, pack(G.packing, bases).records)].flatMap((base, j) => {
      const row = [base];
      while (row.length < windows[j]) row.push(multiple(curve, row[row.length - 1], shift).toAffine());
      return row;
    });
    return smallMultiples(curve, Int32Array.from(shifted), multiples);
  });

  return {
    combine(columns) {
      assertSameLength("bases and columns", bases, columns);
      const scalars = columns.map((column) => packFor(G.scalarField, column));
      for (const [j, column] of scalars.entries()) {
        assertSameLength("columns", scalars[0], column);
        if (maxBitLength(column) > bitLengths[j])
          throw new RangeError(`a scalar has more than ${bitLengths[j]} bits`);
      }
      return sumRows(G, table, scalars[0].length, perRow, (start, end) => {
        const indices = new Int32Array((end - start) * perRow);
        let w = 0;
        for (const [j, column] of scalars.entries()) {
          const part = column.slice(start, end);
          for (let window = 0; window < windows[j]; window++, w++) {
            const digits = signedDigits(part, window, width);
            for (let i = 0; i < digits.length; i++) {
              const entry = (Math.abs(digits[i]) - 1) * perRow + w;
              indices[i * perRow + w] = digits[i] === 0 ? NONE : digits[i] < 0 ? entry + NEGATED : entry;
            }
          }
        }
        return indices;
      });
    },
  };
}

/** Beyond this a table outgrows the cache faster than it saves additions. */
const MAX_WIDTH = 13;

/** scalars[i]·base for each i. */
export function batchMul<F>(G: Group<F>, base: Point<F>, scalars: Vector<bigint>): PackedVector<Point<F>> {
  const factors = packFor(G.scalarField, scalars);
  const bits = maxBitLength(factors);
  const width = cheapestWidth((width) => windowCount(bits, width) * (factors.length + 2 ** width));
  return fixedBases(G, [base], [bits], Math.min(width, MAX_WIDTH)).combine([factors]);
}
