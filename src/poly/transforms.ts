/** FFTs and scaling by powers, the same for field elements and for points, packed or in arrays. */
import { describe } from "../../codecs/core/errors.js";
import { PackedVector, type Vector } from "../../codecs/elements/packed-vector.js";
import { Packed } from "../../codecs/types/packed.js";
import { fft, fftPoints } from "../algebra/bulk/fft.js";
import { scalePoints } from "../algebra/bulk/points.js";
import { distributePowers, powers } from "../algebra/bulk/scalars.js";
import { resize } from "../algebra/bulk/vectors.js";
import type { PrimeField } from "../algebra/fields/field.js";
import type { Group, Point } from "../algebra/groups/group.js";
import type { DomainConstants } from "./domain-constants.js";

/** Rust's `DomainCoeff`: an element of the domain's field, or a point with that scalar field. */
export type DomainCoeff = bigint | { readonly group: { readonly scalarField: PrimeField } };

/** A packed vector for a packed vector, and a new array for an array. */
export type SameForm<V> = V extends readonly (infer T)[] ? (T extends bigint ? bigint : T)[] : V;

/** What a transform needs of its items. */
interface Operations<T> {
  pack(values: Vector<T>): PackedVector<T>;
  resize(values: PackedVector<T>, length: number): PackedVector<T>;
  /** The transform, times `factor`. */
  fft(values: PackedVector<T>, root: bigint, factor?: bigint): PackedVector<T>;
  distribute(values: PackedVector<T>, ratio: bigint, first: bigint): PackedVector<T>;
}

type Transform = <T>(operations: Operations<T>, values: PackedVector<T>) => PackedVector<T>;

function onScalars(F: PrimeField): Operations<bigint> {
  return {
    pack: Packed(F).from,
    resize: (values, length) => resize(F, values, length),
    fft: (values, root, factor) => fft(F, values, root, factor),
    distribute: (values, ratio, first) => distributePowers(F, values, ratio, first),
  };
}

function onPoints<C>(G: Group<C>): Operations<Point<C>> {
  return {
    pack: Packed(G).from,
    resize: (points, length) => resize(G, points, length),
    fft: (points, root, factor) => fftPoints(G, points, root, factor),
    distribute: (points, ratio, first) =>
      scalePoints(G, points, powers(G.scalarField, ratio, points.length, first)),
  };
}

/** Any one item, even of an empty packed vector, whose blank record still tells its type. */
function sample(values: Vector<DomainCoeff>): unknown {
  if (Array.isArray(values)) return values[0];
  if (!(values instanceof PackedVector)) {
    throw new TypeError(`expected an array or a packed vector, found ${describe(values)}`);
  }
  return values.packing.get(new DataView(new ArrayBuffer(values.packing.stride)), 0);
}

/** Runs a transform on items of either type, and answers in the form that they came in. */
export function apply<V extends Vector<DomainCoeff>>(
  F: PrimeField,
  values: V,
  transform: Transform,
): SameForm<V> {
  const G = (sample(values) as Point | undefined)?.group;
  if (G && G.scalarField !== F) throw new TypeError(`the scalars of ${G.name} are not in ${F.name}`);
  const operations = (G ? onPoints(G) : onScalars(F)) as Operations<DomainCoeff>;
  const result = transform(operations, operations.pack(values));
  return (Array.isArray(values) ? result.toArray() : result) as SameForm<V>;
}

/** values[i]·first·ratioⁱ. */
export function distribute(ratio: bigint, first: bigint): Transform {
  return (operations, values) =>
    ratio === 1n && first === 1n ? values : operations.distribute(values, ratio, first);
}

function padded<T>(operations: Operations<T>, values: PackedVector<T>, size: number): PackedVector<T> {
  if (values.length <= size) return operations.resize(values, size);
  throw new RangeError(`a domain of size ${size} cannot transform ${values.length} items`);
}

/** From coefficients to values. On a coset, f(offset·X) is evaluated on the subgroup. */
export function forward({ size, groupGen, coset }: DomainConstants): Transform {
  return (operations, values) => {
    const shifted = distribute(coset.offset, 1n)(operations, values);
    return operations.fft(padded(operations, shifted, size), groupGen);
  };
}

/** From values to coefficients. */
export function inverse({ size, sizeInv, groupGenInv, coset }: DomainConstants): Transform {
  return (operations, values) => {
    const all = padded(operations, values, size);
    if (coset.offsetInv === 1n) return operations.fft(all, groupGenInv, sizeInv);
    return operations.distribute(operations.fft(all, groupGenInv), coset.offsetInv, sizeInv);
  };
}
