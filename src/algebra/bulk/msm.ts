/** Multi-scalar multiplication of vectors: it sorts the terms by the length of their scalars, and picks a method. */

import { type PackedVector, pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import { isInfinity } from "../../../codecs/elements/points/layout.js";
import type { Curve, Handle } from "../engine/curve.js";
import { CHUNK_POINTS } from "../engine/engine.js";
import { interleavedSum } from "../engine/interleaving.js";
import { Accumulator } from "../engine/jacobian.js";
import { multiScalarMul } from "../engine/multiply.js";
import { bitLengthAt, maxBitLength } from "../engine/scalar-windows.js";
import type { Group, Point } from "../groups/group.js";
import { layoutOf } from "../machine/run.js";
import { glvFor } from "./endomorphism.js";
import { computePoints } from "./points.js";
import { assertSameLength, gather, packFor } from "./vectors.js";

/** From this many terms on, buckets take fewer additions than a table for each point. */
const MIN_BUCKETED = 112;

/** The most bits in each class of scalars but the last. Witnesses are mostly bits, bytes and words. */
const CLASS_BITS = [1, 16, 64];

/** The indices of the terms in each class. Those with a zero scalar or with the identity are in none. */
function classify<F>(G: Group<F>, points: PackedVector<Point<F>>, scalars: PackedVector<bigint>): number[][] {
  const layout = layoutOf(G.baseField);
  const classes = Array.from({ length: CLASS_BITS.length + 1 }, (): number[] => []);
  for (let i = 0; i < scalars.length; i++) {
    const bits = bitLengthAt(scalars, i);
    if (bits === 0 || isInfinity(layout, points.view, i * points.packing.stride)) continue;
    let rank = 0;
    while (rank < CLASS_BITS.length && bits > CLASS_BITS[rank]) rank++;
    classes[rank].push(i);
  }
  return classes;
}

/** The terms in groups that are each summed alone. A few short scalars just join the longer ones. */
function* groups<F>(
  G: Group<F>,
  points: PackedVector<Point<F>>,
  scalars: PackedVector<bigint>,
): Generator<[PackedVector<Point<F>>, PackedVector<bigint>]> {
  let indices: number[] = [];
  for (const [rank, members] of classify(G, points, scalars).entries()) {
    indices = indices.concat(members);
    if (indices.length < (rank < CLASS_BITS.length ? MIN_BUCKETED : 1)) continue;
    const select = <T>(all: PackedVector<T>): PackedVector<T> =>
      indices.length === all.length ? all : gather(all, indices.length, (i) => indices[i]);
    yield [select(points), select(scalars)];
    indices = [];
  }
}

function sumOf<F>(
  G: Group<F>,
  curve: Curve,
  points: PackedVector<Point<F>>,
  scalars: PackedVector<bigint>,
): Handle {
  const handles = G.engine.load(curve, points.records);
  if (handles.length >= MIN_BUCKETED) return multiScalarMul(curve, handles, scalars);
  return interleavedSum(curve, handles, scalars.toArray(), glvFor(G, points, maxBitLength(scalars), false));
}

/** Σ scalars[i]·bases[i]. */
export function msm<F>(G: Group<F>, bases: Vector<Point<F>>, scalars: Vector<bigint>): Point<F> {
  const [points, factors] = [pack(G.packing, bases), packFor(G.scalarField, scalars)];
  assertSameLength("bases and scalars", points, factors);
  return computePoints(G, 1, 1, (curve) => () => {
    const sum = new Accumulator(curve);
    const mark = curve.machine.mark();
    for (let start = 0; start < points.length; start += CHUNK_POINTS) {
      const end = start + CHUNK_POINTS;
      for (const terms of groups(G, points.slice(start, end), factors.slice(start, end))) {
        sum.add(sumOf(G, curve, ...terms));
        curve.machine.release(mark);
      }
    }
    return Int32Array.of(sum.toAffine());
  }).at(0);
}
