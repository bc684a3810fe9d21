/**
 * SnarkPack's aggregator (Gailly, Maller and Nitulescu, ePrint 2021/529). It commits to the proofs, and shows by one
 * inner-product argument, TIPP and MIPP together, what their sums with the weights rⁱ are. It draws no randomness.
 */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { addPoints } from "../../algebra/bulk/points.js";
import { join } from "../../algebra/bulk/vectors.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { type InnerProduct, pairingSums } from "../../parallel/pairings.js";
import { msm, powers, scalePoints } from "../../parallel/steps.js";
import { all, inRanges, portion, type Work } from "../../parallel/work.js";
import { add, scale } from "../../poly/arithmetic.js";
import { type Scalars, scalars, shift } from "../../poly/vectors.js";
import { commit, divideInRanges } from "../kzg/open.js";
import { AggregateProof } from "./aggregate-proof.js";
import { keyPolynomials } from "./key-polynomials.js";
import { PairCommitment } from "./pair-commitment.js";
import type { Claim, Protocol } from "./protocol.js";
import type { PreparedProverSRS, ProverSRS } from "./prover-srs.js";

type Points<F = bigint> = PackedVector<Point<F>>;

/** @internal The points of n proofs. */
export type ProofVectors = { A: Points; B: Points<Fp2>; C: Points };

/** The proofs, the two halves of each commitment key, and the weights of C. */
type Vectors = ProofVectors &
  Record<"v1" | "v2", Points<Fp2>> &
  Record<"w1" | "w2", Points> & { rs: Scalars };

/** The inner products that make up T and U of the commitment to A and B, and then those of the commitment to C. */
// biome-ignore format: one value a line
const commitmentTerms = ({ A, B, C, v1, v2, w1, w2 }: Omit<Vectors, "rs">): InnerProduct[][] => [
  [[A, v1], [w1, B]],
  [[A, v2], [w2, B]],
  [[C, v1]],
  [[C, v2]],
];

function commitmentsFrom(curve: PairingCurve, [tAb, uAb, tC, uC]: Claim["zAb"][]) {
  const Commitment = PairCommitment.of(curve);
  return { comAb: Commitment.from({ t: tAb, u: uAb }), comC: Commitment.from({ t: tC, u: uC }) };
}

/** The commitments and inner products of one half's A, C and w with the other half's B, v and weights. */
function* crossTerms(
  curve: PairingCurve,
  { A, C, w1, w2 }: Vectors,
  { B, v1, v2, rs }: Vectors,
): Work<Claim> {
  const [[zAb, ...commitments], zC] = yield* all([
    pairingSums(curve, [[[A, B]], ...commitmentTerms({ A, B, C, v1, v2, w1, w2 })]),
    msm(curve.G1, C, rs),
  ]);
  return { ...commitmentsFrom(curve, commitments), zAb, zC };
}

function slice(vectors: Vectors, start: number, end?: number): Vectors {
  return Object.fromEntries(
    Object.entries(vectors).map(([name, v]) => [name, v.slice(start, end)]),
  ) as Vectors;
}

/** left + factor·right for several vectors of one group. They go as one, since a longer vector is cheaper a point. */
function* fold<F>(G: Group<F>, lefts: Points<F>[], factor: bigint, rights: Points<F>[]): Work<Points<F>[]> {
  const [left, right] = [join(G, lefts), join(G, rights)];
  const scaled = yield* scalePoints(G, right, yield* powers(G.scalarField, 1n, right.length, factor));
  const parts: Points<F>[] = [];
  yield* inRanges(left.length, (...range) =>
    parts.push(addPoints(G, left.slice(...range), scaled.slice(...range))),
  );
  const [sums, { length }] = [join(G, parts), lefts[0]];
  return lefts.map((_, i) => sums.slice(i * length, (i + 1) * length));
}

/** One round: it sends the cross terms of the two halves, and folds them into vectors of half the length. */
function* halve(curve: PairingCurve, protocol: Protocol, vectors: Vectors) {
  const { Fr, G1, G2 } = curve;
  const half = vectors.A.length / 2;
  const [L, R] = [slice(vectors, 0, half), slice(vectors, half)];
  const [left, right] = yield* portion(0.65, all([crossTerms(curve, R, L), crossTerms(curve, L, R)]));
  const y = protocol.round(left, right);
  const [[A, C, w1, w2], [B, v1, v2]] = yield* all([
    fold(G1, [L.A, L.C, L.w1, L.w2], Fr.inverse(y), [R.A, R.C, R.w1, R.w2]),
    fold(G2, [L.B, L.v1, L.v2], y, [R.B, R.v1, R.v2]),
  ]);
  const folded: Vectors = { A, B, C, v1, v2, w1, w2, rs: add(Fr, L.rs, scale(Fr, R.rs, y)) };
  return { left, right, y, folded };
}

/** The KZG proofs of f's value at z, under α and under β. */
function* open<F>(G: Group<F>, ofAlpha: Points<F>, ofBeta: Points<F>, f: Scalars, z: bigint) {
  const Fr = G.scalarField;
  const { quotient } = yield* divideInRanges(Fr, f, scalars(Fr, [Fr.neg(z), 1n]));
  return yield* all([commit(G, ofAlpha, quotient), commit(G, ofBeta, quotient)]);
}

/** @internal The aggregate of as many proofs as the SRS is for. */
export function* createAggregate(
  srs: ProverSRS | PreparedProverSRS,
  protocol: Protocol,
  { A, B, C }: ProofVectors,
): Work<AggregateProof> {
  const { typeArgument: curve, n, vkey, wkey } = srs;
  const { Fr, G1, G2 } = curve;
  const [v1, v2] = [vkey.a, vkey.b];
  const terms = commitmentTerms({ A, B, C, v1, v2, w1: wkey.a, w2: wkey.b });
  const commitments = commitmentsFrom(curve, yield* portion(0.15, pairingSums(curve, terms)));
  const r = protocol.commitments(commitments);

  // B takes the weights rⁱ and its key their inverses, which leaves the commitment as it is.
  const [rs, inverses] = [yield* powers(Fr, r, n), yield* powers(Fr, Fr.inverse(r), n)];
  const [weightedB, w1, w2, zC] = yield* portion(
    0.15,
    all([
      scalePoints(G2, B, rs),
      scalePoints(G1, wkey.a, inverses),
      scalePoints(G1, wkey.b, inverses),
      msm(G1, C, rs),
    ]),
  );
  const [zAb] = yield* portion(0.05, pairingSums(curve, [[[A, weightedB]]]));
  protocol.innerProducts({ zAb, zC });

  let vectors: Vectors = { A, B: weightedB, C, v1, v2, w1, w2, rs };
  const rounds: { left: Claim; right: Claim; y: bigint }[] = [];
  while (vectors.A.length > 1) {
    const { folded, ...round } = yield* portion(0.45, halve(curve, protocol, vectors));
    rounds.push(round);
    vectors = folded;
  }
  const sent = <K extends keyof Claim>(name: K) =>
    rounds.map(({ left, right }): [Claim[K], Claim[K]] => [left[name], right[name]]);
  const gipa: AggregateProof["tmipp"]["gipa"] = {
    ...{ nproofs: n, commsAb: sent("comAb"), commsC: sent("comC"), zAb: sent("zAb"), zC: sent("zC") },
    ...{ finalA: vectors.A.at(0), finalB: vectors.B.at(0), finalC: vectors.C.at(0) },
    finalVkey: [vectors.v1.at(0), vectors.v2.at(0)],
    finalWkey: [vectors.w1.at(0), vectors.w2.at(0)],
  };
  const z = protocol.finals(gipa);

  const ys = rounds.map(({ y }) => y);
  const { fV, fW } = keyPolynomials(Fr, ys, r);
  const [vkeyOpening, wkeyOpening] = yield* all([
    open(G2, srs.hAlphaPowersTable, srs.hBetaPowersTable, fV.coefficients(), z),
    open(G1, srs.gAlphaPowersTable, srs.gBetaPowersTable, shift(Fr, fW.coefficients(), n), z),
  ]);
  return AggregateProof.of(curve).from({
    ...commitments,
    zAb,
    zC,
    tmipp: { gipa, vkeyOpening, wkeyOpening },
  });
}
