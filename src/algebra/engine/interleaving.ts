/** The sum of a few multiples, or one alone, by Straus's interleaving: all the scalars share their doublings. */

import { Buckets, cheapestWidth } from "./buckets.js";
import type { Handle, ShortCurve } from "./curve.js";
import { type Glv, tablesFor } from "./glv.js";
import { Accumulator } from "./jacobian.js";
import { addEach } from "./pair-sums.js";
import { bitLength, sparseDigits } from "./scalar-windows.js";

/** A round of batched additions costs this many additions more, for its inversion. */
const ROUND_COST = 5;

/** P, 3P, 5P and so on for `rounds` doublings of the list: first all the P, then all the 3P. */
function oddMultiples(curve: ShortCurve, points: Int32Array, rounds: number): Int32Array {
  const table = new Int32Array(points.length << rounds);
  table.set(points);
  let steps = rounds > 0 ? addEach(curve, points, points) : points;
  for (let known = points.length; known < table.length; known *= 2) {
    // The steps for the next round are doubled in the same batch.
    const left = new Int32Array(2 * known < table.length ? known + points.length : known);
    const right = left.map((_, i) => steps[i % points.length]);
    left.set(table.subarray(0, known));
    left.set(right.subarray(known), known);
    const sums = addEach(curve, left, right);
    table.set(sums.subarray(0, known), known);
    steps = sums.subarray(known);
  }
  return table;
}

/** Σ scalars[i]·points[i], for any integers. With `glv`, the points must be in the subgroup. */
export function interleavedSum(
  curve: ShortCurve,
  points: Int32Array,
  scalars: readonly bigint[],
  glv?: Glv,
): Handle {
  const parts = scalars.map((scalar) => (glv ? glv.split(scalar) : [scalar]));
  const lengths = ([] as bigint[]).concat(...parts).map(bitLength);
  const totalBits = lengths.reduce((a, b) => a + b, 0);
  const rounds =
    cheapestWidth((n) => totalBits / (n + 2) + (n > 1 ? (points.length << (n - 1)) + n * ROUND_COST : 0)) - 1;
  const table = oddMultiples(curve, points, rounds);
  const tables = tablesFor(curve, table, Math.max(...parts.map(({ length }) => length)), glv);

  // The terms for each power of two are added up first, in batches.
  const [multiples, numbers]: number[][] = [[], []];
  for (let i = 0; i < parts.length; i++) {
    for (let j = 0; j < parts[i].length; j++) {
      for (const { digit, power } of sparseDigits(parts[i][j], rounds + 2)) {
        multiples.push(tables[j][(Math.abs(digit) >> 1) * points.length + i]);
        numbers.push(Math.sign(digit) * (power + 1));
      }
    }
  }
  const columns = new Buckets(curve, Math.max(0, ...lengths) + 1, multiples.length);
  columns.add(new Int32Array(multiples), new Int32Array(numbers));
  const terms = columns.finish();
  const sum = new Accumulator(curve);
  for (let power = terms.length - 1; power >= 0; power--) {
    sum.double();
    sum.add(terms[power]);
  }
  return sum.toAffine();
}
