/** The public types of points and groups, and of the parameters that define a curve. */
import type { BytesLike } from "../../../codecs/core/arguments.js";
import type { Codec } from "../../../codecs/core/codec.js";
import type { Packing } from "../../../codecs/core/packing.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import type { Engine } from "../engine/engine.js";
import type { Endomorphism } from "../engine/membership.js";
import type { Field, PrimeField } from "../fields/field.js";
import type { Rng } from "../rng.js";

/**
 * An immutable affine point with coordinates of type `F`. One that came from an unchecked read may lie
 * outside its group, or off the curve.
 */
export interface Point<F = bigint> {
  readonly group: Group<F>;
  readonly x: F;
  readonly y: F;
  /** The identity has the coordinates (0, 0) on a Weierstrass curve and (0, 1) on an Edwards curve. */
  readonly isIdentity: boolean;
  add(other: Point<F>): Point<F>;
  sub(other: Point<F>): Point<F>;
  neg(): Point<F>;
  double(): Point<F>;
  /** Any integer multiple, by @noble/curves' routine for secret scalars. */
  mul(scalar: bigint): Point<F>;
  /** The same, several times faster, in a time that depends on the scalar. */
  mulUnsafe(scalar: bigint): Point<F>;
  /** False for a point of another group. A point from `structuredClone` or another copy of arkwire is an error. */
  equals(other: Point<F>): boolean;
  isOnCurve(): boolean;
  /** Whether it is on the curve and in the subgroup of prime order. */
  isInSubgroup(): boolean;
  /** This point in a @noble/curves class for the same curve, such as `bls12_381.G1.Point`. */
  toNoble<P>(nobleClass: { readonly ZERO: P; fromAffine(point: { x: F; y: F }): P }): P;
  /** The group and the coordinates in decimal, such as `bn254.G1(1, 2)`. */
  toString(): string;
  /** The uncompressed bytes in hex, for `JSON.stringify`. `fromJSON(group, json)` reads them back. */
  toJSON(): string;
}

/** What all curve models have in common. A group is also the codec of its points. */
export interface Group<F = bigint> extends Codec<Point<F>> {
  readonly name: string;
  readonly equation:
    | { readonly model: "weierstrass"; readonly a: F; readonly b: F }
    | { readonly model: "edwards"; readonly a: F; readonly d: F };
  readonly baseField: Field<F>;
  readonly scalarField: PrimeField;
  readonly cofactor: bigint;
  readonly generator: Point<F>;
  readonly identity: Point<F>;
  /** The point with these coordinates, which must be in the group. */
  fromAffine(x: F, y: F): Point<F>;
  /** The point with these coordinates, which need only be field elements. */
  fromAffineUnchecked(x: F, y: F): Point<F>;
  /** The same point as a @noble/curves one, which must be in the group. */
  fromNoble(point: { is0(): boolean; toAffine(): { x: F; y: F } }): Point<F>;
  /** A uniform point of the group, drawn as Rust draws it. */
  rand(rng?: Rng): Point<F>;
  /** Rust's `from_random_bytes`. The point is on the curve, but need not be in the group. */
  fromRandomBytes(bytes: BytesLike): Point<F> | null;
  /** Σ scalars[i]·bases[i]. The lengths must agree. Not constant-time. */
  msm(bases: Vector<Point<F>>, scalars: Vector<bigint>): Point<F>;
  /** scalars[i]·base for each i. Not constant-time. */
  batchMul(base: Point<F>, scalars: Vector<bigint>): PackedVector<Point<F>>;
  /** @internal */
  readonly packing: Packing<Point<F>>;
  /** @internal */
  readonly engine: Engine<F>;
  /** @internal What `weierstrass` or `edwards` was given. */
  readonly parameters: WeierstrassParameters<F> | EdwardsParameters;
}

/** What defines a curve in either model. */
export interface CurveParameters<F> {
  /** The group's name in messages, such as `bls12_381.G1`. */
  name: string;
  baseField: Field<F>;
  scalarField: PrimeField;
  cofactor: bigint;
  generator: { x: F; y: F };
}

/** y² = x³ + a·x + b. */
export interface WeierstrassParameters<F> extends CurveParameters<F> {
  a: F;
  b: F;
  /** `"zcash"` is BLS12-381's big-endian layout. The default is arkworks' generic one. */
  layout?: "generic" | "zcash";
  /** @internal A quicker subgroup test. A wrong one would be unsound, so only the built-in curves have one. */
  endomorphism?: Endomorphism<F>;
}

/** a·x² + y² = 1 + d·x²·y². */
export interface EdwardsParameters extends CurveParameters<bigint> {
  a: bigint;
  d: bigint;
  /** @internal The same curve with x scaled, whose points are easily mistaken for this one's. */
  sibling?: { readonly name: string; readonly a: bigint; readonly advice: string };
}
