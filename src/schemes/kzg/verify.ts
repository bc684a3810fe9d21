/** The verifier's half of KZG. Each function answers for a well-formed claim, and throws for any other. */

import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { secureRng } from "../../algebra/random/secure.js";
import type { Rng } from "../../algebra/rng.js";
import { runSync } from "../../parallel/work.js";
import { requireMatchingLists } from "../../poly/arguments.js";
import { interpolateOnTree, productTree } from "../../poly/product-tree.js";
import { scalars } from "../../poly/vectors.js";
import { checkedPoints, commit } from "./open.js";

/** What it takes to verify single openings: g, h and s·h. */
export interface OpeningKey {
  readonly g: Point;
  readonly h: Point<Fp2>;
  readonly betaH: Point<Fp2>;
}

/** For each i, the polynomial in commitments[i] has values[i] at points[i], as proofs[i] shows. */
export type Claims = {
  readonly commitments: Vector<Point>;
  readonly points: Vector<bigint>;
  readonly values: Vector<bigint>;
  readonly proofs: Vector<Point>;
};

/** With the identity among these, the pairing equation holds for false claims. */
function requireSound({ g, h, betaH }: OpeningKey): void {
  if (g.isIdentity || h.isIdentity || betaH.isIdentity) {
    throw new RangeError("the key has the identity as its first or second power, so it proves nothing");
  }
}

/** Whether e(a, b) = e(c, d). */
function pairingsAgree(curve: PairingCurve, a: Point, b: Point<Fp2>, c: Point, d: Point<Fp2>): boolean {
  return curve.GT.isIdentity(curve.multiPairing([a, c.neg()], [b, d]));
}

/**
 * One claim holds if e(C - y·g + z·π, h) = e(π, s·h). Several are added up first, with the weight 1 and
 * then random weights of 128 bits. As in Rust, one weight more is drawn than is used. For hiding commitments,
 * each C is first rid of its blinding polynomial's value times `blinding.base`.
 */
export function verifyClaims(
  curve: PairingCurve,
  key: OpeningKey,
  claims: Claims,
  rng: Rng = secureRng,
  blinding: { base: Point; values: readonly bigint[] } = { base: curve.G1.identity, values: [] },
): boolean {
  const { Fr, G1 } = curve;
  requireSound(key);
  requireMatchingLists(claims);
  const [points, values] = [scalars(Fr, claims.points), scalars(Fr, claims.values)];
  const proofs = Packed(G1).from(claims.proofs);
  const terms = Packed(G1).from(claims.commitments).concat(proofs);
  // A pairing cannot see a part of small order, which would make proofs malleable.
  Packed(G1).check(terms);

  const drawn = Array.from({ length: proofs.length }, () => rng.nextU64() | (rng.nextU64() << 64n));
  const weights = [1n, ...drawn.slice(0, -1)].map(Fr.from);
  const value = Fr.sumOfProducts(weights, values.toArray());
  const shifts = Array.from(points, (z, i) => Fr.mul(z, weights[i]));
  const blinded = Fr.sumOfProducts(weights.slice(0, blinding.values.length), blinding.values);
  const bases = terms.concat([key.g, blinding.base]);
  const left = G1.msm(bases, [...weights, ...shifts, Fr.neg(value), Fr.neg(blinded)]);
  return pairingsAgree(curve, left, key.h, G1.msm(proofs, weights), key.betaH);
}

/** {@link verifyClaims} for one claim. */
export function verify(
  curve: PairingCurve,
  key: OpeningKey,
  commitment: Point,
  point: bigint,
  value: bigint,
  proof: Point,
): boolean {
  return verifyClaims(curve, key, {
    commitments: [commitment],
    points: [point],
    values: [value],
    proofs: [proof],
  });
}

/**
 * With I through the claimed values and Z vanishing on the points, the claim holds if
 * e(C - I(s)·g, h) = e(π, Z(s)·h).
 */
export function verifyMultiPoint(
  curve: PairingCurve,
  powersOfG: PackedVector<Point>,
  powersOfH: PackedVector<Point<Fp2>>,
  claim: { commitment: Point; points: Vector<bigint>; values: Vector<bigint>; proof: Point },
): boolean {
  const { Fr, G1, G2 } = curve;
  const { commitment, points, values, proof } = claim;
  requireMatchingLists({ points, values });
  const xs = checkedPoints(Fr, points, maxEvalPoints(powersOfG, powersOfH));
  const ys = scalars(Fr, values);
  const h = powersOfH.at(0);
  requireSound({ g: powersOfG.at(0), h, betaH: powersOfH.at(1) });
  G1.batchCheck([commitment, proof]);

  const tree = productTree(Fr, xs);
  const interpolant = runSync(commit(G1, powersOfG, interpolateOnTree(Fr, ys, tree)));
  return pairingsAgree(
    curve,
    commitment.sub(interpolant),
    h,
    proof,
    runSync(commit(G2, powersOfH, tree.vanishing)),
  );
}

/** How many points one proof can cover: k points take k powers in G1 and k + 1 in G2. */
export function maxEvalPoints(powersOfG: { length: number }, powersOfH: { length: number }): number {
  return Math.max(0, Math.min(powersOfG.length, powersOfH.length - 1));
}
