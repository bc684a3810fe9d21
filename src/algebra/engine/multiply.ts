/** Scalar multiplication of many points: their sum (an MSM), or each on its own. */

import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { setNumber } from "../../../codecs/elements/records.js";
import { Buckets, bitSums, cheapestWidth, setsAtOnce } from "./buckets.js";
import { type Handle, negate, type ShortCurve } from "./curve.js";
import { type Glv, tablesFor } from "./glv.js";
import { Accumulator } from "./jacobian.js";
import { addEach } from "./pair-sums.js";
import { maxBitLength, signedDigits, windowCount } from "./scalar-windows.js";

/**
 * Σ scalars[i]·points[i] by Pippenger's buckets with signed digits. Bucket j of a window holds the points
 * whose digit is ±(j + 1), so the window's value is the sum of all its buckets plus Σ 2^k·(those whose j
 * has bit k set). `bitSums` gives both, and one pass of Horner's rule over all bits does the rest.
 */
export function multiScalarMul(curve: ShortCurve, points: Int32Array, scalars: PackedVector<bigint>): Handle {
  const { machine } = curve;
  const scalarBits = maxBitLength(scalars);
  const bits = Math.min(
    15,
    cheapestWidth((bits) => windowCount(scalarBits, bits + 1) * (points.length + 2 ** bits)),
  );
  const sum = new Accumulator(curve);
  for (let end = windowCount(scalarBits, bits + 1); end > 0; end -= setsAtOnce(bits)) {
    const sets = Math.min(setsAtOnce(bits), end);
    const mark = machine.mark();
    const buckets = new Buckets(curve, sets << bits, sets * points.length);
    for (let set = 0; set < sets; set++) {
      buckets.add(points, signedDigits(scalars, end - 1 - set, bits + 1), set, sets);
    }
    const sums = bitSums(curve, buckets.finish(), sets, bits);
    for (let set = 0; set < sets; set++) {
      sum.double();
      for (let row = 1; row <= bits; row++) {
        sum.double();
        sum.add(sums[row * sets + set]);
      }
      sum.add(sums[set]);
    }
    machine.release(mark);
  }
  return sum.toAffine();
}

/** The multiples 1·P to count·P of each point: first all the 1·P, then all the 2·P, and so on. */
export function smallMultiples(curve: ShortCurve, points: Int32Array, count: number): Int32Array {
  const table = new Int32Array(count * points.length);
  table.set(points);
  // With the first `known` multiples in place, adding the last of them to each gives as many again.
  for (let known = 1; known < count; known *= 2) {
    const last = table.subarray((known - 1) * points.length, known * points.length);
    const lower = table.subarray(0, Math.min(known, count - known) * points.length);
    table.set(
      addEach(
        curve,
        lower,
        lower.map((_, i) => last[i % points.length]),
      ),
      known * points.length,
    );
  }
  return table;
}

/** digit·P for point `index` of `count`, out of their `smallMultiples`. */
function lookUp(table: Int32Array, count: number, index: number, digit: number): Handle {
  if (digit === 0) return 0;
  const entry = table[(Math.abs(digit) - 1) * count + index];
  return digit > 0 ? entry : negate(entry);
}

/** The parts of each scalar, in two's complement, which `signedDigits` reads as it is, and their most bits. */
function splitAll(
  scalars: PackedVector<bigint>,
  glv: Glv,
): { columns: PackedVector<bigint>[]; bits: number } {
  const { packing, records } = scalars;
  const columns: PackedVector<bigint>[] = [];
  let union = 0n;
  for (let i = 0; i < scalars.length; i++) {
    for (const [j, part] of glv.split(scalars.at(i)).entries()) {
      columns[j] ??= new PackedVector(packing, new Uint8Array(records.length));
      setNumber(columns[j].view, i * packing.stride, packing.stride, part);
      union |= part < 0n ? -part : part;
    }
  }
  return { columns, bits: union.toString(2).length };
}

/**
 * scalars[i]·points[i] for each i. All the ladders climb in step, to share their inversions. With `glv`, the
 * points must be in the subgroup.
 */
export function mulEach(
  curve: ShortCurve,
  points: Int32Array,
  scalars: PackedVector<bigint>,
  glv?: Glv,
): Int32Array {
  const { columns, bits } = glv
    ? splitAll(scalars, glv)
    : { columns: [scalars], bits: maxBitLength(scalars) };
  const width = cheapestWidth((width) => columns.length * windowCount(bits, width) + 2 ** (width - 1));
  const table = smallMultiples(curve, points, 1 << (width - 1));
  const tables = tablesFor(curve, table, columns.length, glv);
  const into = curve.machine.allocate(2 * points.length);
  let sums: Int32Array = new Int32Array(points.length);
  for (let window = windowCount(bits, width) - 1; window >= 0; window--) {
    for (let i = 0; i < width; i++) sums = addEach(curve, sums, sums, into);
    for (const [j, column] of columns.entries()) {
      const terms = signedDigits(column, window, width);
      for (let i = 0; i < terms.length; i++) terms[i] = lookUp(tables[j], points.length, i, terms[i]);
      sums = addEach(curve, sums, terms, into);
    }
  }
  return sums;
}
