/** The public types of a curve with a pairing. pairing.ts implements them. */

import type { Codec } from "../../../codecs/core/codec.js";
import { describe } from "../../../codecs/core/errors.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import type { CubicField, Field, Fp2, Fp6, Fp12, PrimeField, QuadraticField } from "../fields/field.js";
import type { Group, Point } from "../groups/group.js";
import type { Rng } from "../rng.js";
import type { PairingParameters } from "./parameters.js";

/**
 * arkworks' `PairingOutput`: the elements of the target field whose order divides r, and their codec. As in Rust it is
 * written additively, so `add` is the field's product and `identity` the field's one.
 */
export interface TargetGroup<T = Fp12> extends Codec<T> {
  readonly name: string;
  readonly identity: T;
  /** The pairing of the two generators. */
  readonly generator: T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  neg(a: T): T;
  double(a: T): T;
  /** Any integer multiple, which is a power in the field. Not constant-time. */
  mul(a: T, scalar: bigint): T;
  /** Σ scalars[i]·bases[i]. The lengths must agree. Not constant-time. */
  msm(bases: Vector<T>, scalars: Vector<bigint>): T;
  equals(a: T, b: T): boolean;
  isIdentity(a: T): boolean;
  /** Whether a^r = 1. The other operations take that for granted. */
  isInSubgroup(a: T): boolean;
  /** The pairing of two random points, drawn as Rust draws them. */
  rand(rng?: Rng): T;
}

/** arkworks' `G2Prepared`: the lines of the Miller loop for one point of G2. */
export interface PreparedG2 {
  /** Three coefficients a line, one line after another. Empty for the identity. */
  readonly ellCoeffs: PackedVector<Fp2>;
  /** Whether the point is the identity. */
  readonly infinity: boolean;
}

/** Options of `prepareG2`. */
export interface PrepareOptions {
  /** The arkworks version whose bytes to match. The default is the latest; only BN254 and BW6-761 in 0.4 differ. */
  version?: "0.4" | "0.5" | "0.6";
}

/** arkworks' `Pairing`, where G2's coordinates are `F`, the target field's elements `T`, and prepared points `P`. */
export interface Pairing<F, T, P> {
  readonly name: string;
  readonly Fq: PrimeField;
  readonly Fr: PrimeField;
  readonly G1: Group<bigint>;
  readonly G2: Group<F>;
  readonly GT: TargetGroup<T>;
  /** The field that GT lies in. */
  readonly TargetField: Field<T>;
  /** A prepared point of G1 is the point itself. */
  readonly G1Prepared: Codec<Point<bigint>>;
  /** The codec of what `prepareG2` returns. */
  readonly G2Prepared: Codec<P>;
  /** Does the part of a pairing that depends on `q` alone, for a point that is paired often. */
  prepareG2(q: Point<F>, options?: PrepareOptions): P;
  /** e(p, q). The points are taken to be in their groups, as they are after a validated read. */
  pairing(p: Point<bigint>, q: Point<F> | P): T;
  /** The product of the e(ps[i], qs[i]), with one final exponentiation. The lengths must agree. */
  multiPairing(ps: Vector<Point<bigint>>, qs: PackedVector<Point<F>> | readonly (Point<F> | P)[]): T;
  /** @internal Takes a product of Miller loops into GT. */
  finalExponentiation(f: T): T;
}

/** A curve of embedding degree 12, with its pairing. */
export interface PairingCurve extends Pairing<Fp2, Fp12, PreparedG2> {
  /** @internal */
  readonly parameters: PairingParameters;
  readonly Fq2: QuadraticField<bigint>;
  readonly Fq6: CubicField<Fp2>;
  readonly Fq12: QuadraticField<Fp6>;
}

/** @internal Throws unless `curve`, which is always a first argument, has a pairing. */
export function requirePairingCurve(curve: PairingCurve): void {
  if (typeof curve?.pairing !== "function") {
    throw new TypeError(`expected a pairing curve first, such as bn254; found ${describe(curve)}`);
  }
}
