/** The public types of a curve with a pairing. pairing.ts implements them. */

import type { Codec } from "../../../codecs/core/codec.js";
import { describe } from "../../../codecs/core/errors.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import type { CubicField, Fp2, Fp6, Fp12, PrimeField, QuadraticField } from "../fields/field.js";
import type { Group, Point } from "../groups/group.js";
import type { Rng } from "../rng.js";
import type { PairingParameters } from "./parameters.js";

/**
 * arkworks' `PairingOutput`: the elements of Fq12 whose order divides r, and their codec. As in Rust it is
 * written additively, so `add` is the field's product and `identity` the field's one.
 */
export interface TargetGroup extends Codec<Fp12> {
  readonly name: string;
  readonly identity: Fp12;
  /** The pairing of the two generators. */
  readonly generator: Fp12;
  add(a: Fp12, b: Fp12): Fp12;
  sub(a: Fp12, b: Fp12): Fp12;
  neg(a: Fp12): Fp12;
  double(a: Fp12): Fp12;
  /** Any integer multiple, which is a power in the field. Not constant-time. */
  mul(a: Fp12, scalar: bigint): Fp12;
  /** Σ scalars[i]·bases[i]. The lengths must agree. Not constant-time. */
  msm(bases: Vector<Fp12>, scalars: Vector<bigint>): Fp12;
  equals(a: Fp12, b: Fp12): boolean;
  isIdentity(a: Fp12): boolean;
  /** Whether a^r = 1. The other operations take that for granted. */
  isInSubgroup(a: Fp12): boolean;
  /** The pairing of two random points, drawn as Rust draws them. */
  rand(rng?: Rng): Fp12;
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
  /** The arkworks version whose bytes to match. The default is the latest; only BN254 in 0.4 differs. */
  version?: "0.4" | "0.5" | "0.6";
}

/** arkworks' `Pairing`, for a curve of embedding degree 12. */
export interface PairingCurve {
  readonly name: string;
  /** @internal */
  readonly parameters: PairingParameters;
  readonly Fq: PrimeField;
  readonly Fr: PrimeField;
  readonly Fq2: QuadraticField<bigint>;
  readonly Fq6: CubicField<Fp2>;
  readonly Fq12: QuadraticField<Fp6>;
  readonly G1: Group<bigint>;
  readonly G2: Group<Fp2>;
  readonly GT: TargetGroup;
  /** A prepared point of G1 is the point itself. */
  readonly G1Prepared: Codec<Point<bigint>>;
  /** The codec of what `prepareG2` returns. */
  readonly G2Prepared: Codec<PreparedG2>;
  /** Does the part of a pairing that depends on `q` alone, for a point that is paired often. */
  prepareG2(q: Point<Fp2>, options?: PrepareOptions): PreparedG2;
  /** e(p, q). The points are taken to be in their groups, as they are after a validated read. */
  pairing(p: Point<bigint>, q: Point<Fp2> | PreparedG2): Fp12;
  /** The product of the e(ps[i], qs[i]), with one final exponentiation. The lengths must agree. */
  multiPairing(
    ps: Vector<Point<bigint>>,
    qs: PackedVector<Point<Fp2>> | readonly (Point<Fp2> | PreparedG2)[],
  ): Fp12;
}

/** @internal Throws unless `curve`, which is always a first argument, has a pairing. */
export function requirePairingCurve(curve: PairingCurve): void {
  if (typeof curve?.pairing !== "function") {
    throw new TypeError(`expected a pairing curve first, such as bn254; found ${describe(curve)}`);
  }
}
