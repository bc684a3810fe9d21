/** Sums and multiples of vectors of points, a chunk at a time, which bounds the machine's memory. */

import { PackedVector, pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import { Buckets } from "../engine/buckets.js";
import { type Curve, negate } from "../engine/curve.js";
import { CHUNK_POINTS } from "../engine/engine.js";
import { mulEach } from "../engine/multiply.js";
import { addEach, BATCH } from "../engine/pair-sums.js";
import { maxBitLength } from "../engine/scalar-windows.js";
import type { Group, Point } from "../groups/group.js";
import { glvFor, product } from "./endomorphism.js";
import { assertSameLength, gather, packFor } from "./vectors.js";

type Points<F> = PackedVector<Point<F>>;

/** Makes `length` points, `chunk` at a time. `compute` returns the handles of those from `start` to `end`. */
export function computePoints<F>(
  { engine, packing }: Group<F>,
  length: number,
  chunk: number,
  prepare: (curve: Curve) => (start: number, end: number) => Int32Array,
): Points<F> {
  const result = new PackedVector(packing, new Uint8Array(length * packing.stride));
  engine.run((curve) => {
    const compute = prepare(curve);
    const mark = curve.machine.mark();
    for (let start = 0; start < length; start += chunk) {
      const end = Math.min(start + chunk, length);
      engine.store(curve, compute(start, end), result.slice(start, end).records);
      curve.machine.release(mark);
    }
  });
  return result;
}

/** left[i] + right[i] for each i; with `sign` -1, the differences. */
export function addPoints<F>(
  G: Group<F>,
  left: Vector<Point<F>>,
  right: Vector<Point<F>>,
  sign: 1 | -1 = 1,
): Points<F> {
  const operands = [pack(G.packing, left), pack(G.packing, right)];
  assertSameLength("two vectors", operands[0], operands[1]);
  return computePoints(G, operands[0].length, BATCH, (curve) => (start, end) => {
    const [a, b] = operands.map((points) => G.engine.load(curve, points.slice(start, end).records));
    return addEach(curve, a, sign === 1 ? b : b.map(negate));
  });
}

/** Fewer ladders than this do not repay an inversion at every step. */
const MIN_IN_STEP = 20;

/** scalars[i]·points[i] for each i. */
export function scalePoints<F>(G: Group<F>, points: Vector<Point<F>>, scalars: Vector<bigint>): Points<F> {
  const [bases, factors] = [pack(G.packing, points), packFor(G.scalarField, scalars)];
  assertSameLength("points and scalars", bases, factors);
  const glv = glvFor(G, bases, maxBitLength(factors), bases.length >= MIN_IN_STEP);
  return computePoints(G, bases.length, BATCH, (curve) => (start, end) => {
    const [handles, part] = [
      G.engine.load(curve, bases.slice(start, end).records),
      factors.slice(start, end),
    ];
    if (handles.length >= MIN_IN_STEP) return mulEach(curve, handles, part, glv);
    return handles.map((point, i) => product(G, curve, point, part.at(i), () => glv !== undefined));
  });
}

/** In `sumRows`, the index that selects nothing. */
export const NONE = -1;
/** In `sumRows`, added to an index to select the point's negation. */
export const NEGATED = 1 << 30;

/** The sums of selections from `table`, made for one range of rows at a time by `select`. */
export function sumRows<F>(
  G: Group<F>,
  table: Points<F>,
  rows: number,
  perRow: number,
  select: (start: number, end: number) => Int32Array,
): Points<F> {
  const { engine } = G;
  return computePoints(G, rows, Math.ceil(CHUNK_POINTS / 4 / Math.max(perRow, 1)), (curve) => {
    // A few rows would use little of the table, so then only what they select is loaded.
    const whole = rows * perRow >= table.length ? engine.load(curve, table.records) : undefined;
    return (start, end) => {
      const indices = select(start, end);
      const position = (i: number): number => (indices[i] === NONE ? 0 : indices[i] & ~NEGATED);
      const loaded = whole ?? engine.load(curve, gather(table, indices.length, position).records);
      const buckets = new Buckets(curve, end - start, indices.length);
      const terms = new Int32Array(indices.length);
      const numbers = new Int32Array(indices.length);
      for (let row = 1, i = 0; i < indices.length; row++) {
        for (const next = i + perRow; i < next; i++) {
          terms[i] = loaded[whole ? position(i) : i];
          numbers[i] = indices[i] === NONE ? 0 : indices[i] & NEGATED ? -row : row;
        }
      }
      buckets.add(terms, numbers);
      return buckets.finish();
    };
  });
}

/** Row i is the sum of table[indices[i·perRow + j]] over j. An index of -1 selects nothing. */
export function sumSelected<F>(
  G: Group<F>,
  table: Vector<Point<F>>,
  indices: Int32Array,
  perRow: number,
): Points<F> {
  const points = pack(G.packing, table);
  if (!Number.isInteger(indices.length / perRow)) throw new RangeError(`expected rows of ${perRow} indices`);
  const outside = indices.find((index) => index < NONE || index >= points.length);
  if (outside !== undefined) throw new RangeError(`index ${outside} is outside a table of ${points.length}`);
  return sumRows(G, points, indices.length / perRow, perRow, (start, end) =>
    indices.subarray(start * perRow, end * perRow),
  );
}
