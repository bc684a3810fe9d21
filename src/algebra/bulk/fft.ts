/**
 * The fast Fourier transform of scalars or points, for lengths that are a power of two times small odd
 * primes.
 */

import { type PackedVector, pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import type { PrimeField } from "../fields/field.js";
import type { Group, Point } from "../groups/group.js";
import { addPoints, scalePoints } from "./points.js";
import { addEach, mulEach, powers, transformed } from "./scalars.js";
import { gather, packFor } from "./vectors.js";

/** Vectors that a transform over the field `F` can act on. */
interface VectorSpace<T> {
  readonly F: PrimeField;
  add(a: PackedVector<T>, b: PackedVector<T>): PackedVector<T>;
  scale(a: PackedVector<T>, scalars: PackedVector<bigint>): PackedVector<T>;
  /** The transform for a length of 1, 2, 4 and so on. */
  radix2(values: PackedVector<T>, root: bigint): PackedVector<T>;
}

/** Cooley and Tukey's decimation in time, one odd prime factor at a time, down to a power of two. */
function transform<T>(space: VectorSpace<T>, values: PackedVector<T>, root: bigint): PackedVector<T> {
  const n = values.length;
  if (n === 0) return values;
  const odd = n / (n & -n);
  if (odd === 1) return space.radix2(values, root);
  let radix = 3;
  while (odd % radix !== 0) radix += 2;
  const points = powers(space.F, root, n);
  const subRoot = space.F.pow(root, BigInt(radix));
  const part = (residue: number): PackedVector<T> => {
    const spectrum = transform(
      space,
      gather(values, n / radix, (i) => i * radix + residue),
      subRoot,
    );
    return gather(spectrum, n, (i) => i % spectrum.length);
  };
  let result = part(radix - 1);
  for (let residue = radix - 2; residue >= 0; residue--)
    result = space.add(space.scale(result, points), part(residue));
  return result;
}

function bitReversed<T>(values: PackedVector<T>): PackedVector<T> {
  const n = values.length;
  const order = new Int32Array(n);
  for (let i = 1; i < n; i++) order[i] = (order[i >> 1] >> 1) | (i & 1 ? n >> 1 : 0);
  return gather(values, n, (i) => order[i]);
}

/** Pease's form, in which every pass pairs neighbours, so that it is three operations on whole vectors. */
function radix2Points<F>(G: Group<F>, values: PackedVector<Point<F>>, root: bigint): PackedVector<Point<F>> {
  const half = values.length >> 1;
  const twiddles = powers(G.scalarField, root, half);
  let result = bitReversed(values);
  for (let repeats = half; repeats >= 1; repeats /= 2) {
    const [low, high] = [0, 1].map((parity) => gather(result, half, (i) => 2 * i + parity));
    // The first `repeats` twiddles are 1.
    const factors = gather(twiddles, half, (i) => i - (i % repeats)).slice(repeats);
    const twiddled = high.slice(0, repeats).concat(scalePoints(G, high.slice(repeats), factors));
    result = addPoints(G, low, twiddled).concat(addPoints(G, low, twiddled, -1));
  }
  return result;
}

/** Item j is factor·Σ values[i]·root^(i·j). The length is the order of `root`. */
export function fft(F: PrimeField, values: Vector<bigint>, root: bigint, factor = 1n): PackedVector<bigint> {
  const space: VectorSpace<bigint> = {
    F,
    add: (a, b) => addEach(F, a, b),
    scale: (a, scalars) => mulEach(F, a, scalars),
    // Every item passes through exactly one of these, so they can apply the factor.
    radix2: (part, partRoot) => transformed(F, "fft", part, [partRoot, factor]),
  };
  return transform(space, packFor(F, values), root);
}

/** The same transform over points. */
export function fftPoints<F>(
  G: Group<F>,
  points: Vector<Point<F>>,
  root: bigint,
  factor = 1n,
): PackedVector<Point<F>> {
  const space: VectorSpace<Point<F>> = {
    F: G.scalarField,
    add: (a, b) => addPoints(G, a, b),
    scale: (a, scalars) => scalePoints(G, a, scalars),
    radix2: (part, partRoot) => radix2Points(G, part, partRoot),
  };
  const sums = transform(space, pack(G.packing, points), root);
  return factor === 1n ? sums : scalePoints(G, sums, powers(G.scalarField, 1n, sums.length, factor));
}
