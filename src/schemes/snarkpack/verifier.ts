/** SnarkPack's verifier. It replays the transcript, and tests all its equations in GT at once. */

import { SerializationError } from "../../../codecs/core/errors.js";
import { powers } from "../../algebra/bulk/scalars.js";
import type { Fp2, Fp12 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { runSync } from "../../parallel/work.js";
import { type AggregateProof, findRoundsFault } from "./aggregate-proof.js";
import { FoldingPolynomial, keyPolynomials } from "./key-polynomials.js";
import { type Claim, Protocol, type Statement } from "./protocol.js";

/** Σ e(p, q) over the `pairs` equals Σ scalar·element over the `target`. */
interface Equation {
  readonly pairs: readonly (readonly [p: Point, q: Point<Fp2>])[];
  readonly target: readonly (readonly [scalar: bigint, element: Fp12])[];
}

/** Whether every element is in its group. A pairing cannot see a part of small order, and nor can a power in GT. */
function isValid(value: { check(): void }): boolean {
  try {
    value.check();
    return true;
  } catch (error) {
    if (error instanceof SerializationError) return false;
    throw error;
  }
}

/** Whether no secret of the SRS is 0 or ±1, the two differ by more than a sign, and every part of a proof counts. */
function isSound({ srs, key }: Statement): boolean {
  const points = [srs.g, srs.h, srs.gAlpha, srs.gBeta, key.alphaG1, key.betaG2, key.gammaG2, key.deltaG2];
  return points.every((P) => !P.isIdentity) && new Set([srs.g.x, srs.gAlpha.x, srs.gBeta.x]).size === 3;
}

/** The sum of Groth16's n equations with the weights rⁱ. The last statement stands for all places after it too. */
function groth16Equation({ srs, key, inputs }: Statement, { zAb, zC }: Claim, r: bigint): Equation {
  const { Fr, G1 } = key.typeArgument;
  const total = new FoldingPolynomial(Fr, new Array(Math.log2(srs.n)).fill(1n)).at(r);
  const weights = powers(Fr, r, inputs.length - 1).toArray();
  weights.push(weights.reduce((rest, weight) => Fr.sub(rest, weight), total));
  const column = (j: number): bigint[] => inputs.map((ofOne) => ofOne[j]);
  const sums = inputs[0].map((_, j) => Fr.sumOfProducts(weights, column(j)));
  return {
    pairs: [
      [key.alphaG1.mulUnsafe(total), key.betaG2],
      [G1.msm(key.gammaAbcG1, [total, ...sums]), key.gammaG2],
      [zC, key.deltaG2],
    ],
    target: [[1n, zAb]],
  };
}

/** Whether all the equations hold, but for a chance of their number in the group's order, if `weight` is random. */
function holdTogether(curve: PairingCurve, equations: readonly Equation[], weight: bigint): boolean {
  const { Fr, GT } = curve;
  const weights = powers(Fr, weight, equations.length).toArray();
  const ps = equations.flatMap(({ pairs }, i) => pairs.map(([p]) => p.mulUnsafe(weights[i])));
  const qs = equations.flatMap(({ pairs }) => pairs.map(([, q]) => q));
  const elements = equations.flatMap(({ target }) => target.map(([, element]) => element));
  const scalars = equations.flatMap(({ target }, i) => target.map(([scalar]) => Fr.mul(scalar, weights[i])));
  return GT.equals(curve.multiPairing(ps, qs), GT.msm(elements, scalars));
}

/** @internal Whether the aggregate shows the statement, each of whose lists of inputs is reduced and fits the key. */
export function verifyAggregate(statement: Statement, aggregate: AggregateProof): boolean {
  const { srs, key, inputs } = statement;
  const curve = key.typeArgument;
  const { Fr, G1 } = curve;
  const { gipa, vkeyOpening, wkeyOpening } = aggregate.tmipp;
  if (gipa.nproofs !== srs.n || findRoundsFault(gipa) !== undefined) return false;
  if (inputs.length === 0 || inputs.length > srs.n) return false;
  if (!isSound(statement) || !isValid(srs) || !isValid(key) || !isValid(aggregate)) return false;

  const protocol = runSync(Protocol.start(statement));
  const r = protocol.commitments(aggregate);
  protocol.innerProducts(aggregate);
  // Each round adds x·left + y·right to the claim.
  const claim: [bigint, Claim][] = [[1n, aggregate]];
  const ys = gipa.zC.map((_, i) => {
    const [left, right] = [0, 1].map((side) => ({
      comAb: gipa.commsAb[i][side],
      comC: gipa.commsC[i][side],
      zAb: gipa.zAb[i][side],
      zC: gipa.zC[i][side],
    }));
    const y = protocol.round(left, right);
    claim.push([Fr.inverse(y), left], [y, right]);
    return y;
  });
  const z = protocol.finals(gipa);
  const weight = protocol.openings(aggregate.tmipp);

  const { finalA: A, finalB: B, finalC: C, finalVkey: v, finalWkey: w } = gipa;
  const { fV, fW } = keyPolynomials(Fr, ys, r);
  // The weights rⁱ of C fold as v does.
  const zC = G1.msm(
    claim.map(([, { zC }]) => zC),
    claim.map(([scalar]) => scalar),
  );
  if (!zC.equals(C.mulUnsafe(fV.at(r)))) return false;

  const folded = (part: (of: Claim) => Fp12) => claim.map(([scalar, of]) => [scalar, part(of)] as const);
  const { g, h } = srs;
  const [vAtZ, wAtZ] = [fV.at(z), Fr.mul(Fr.pow(z, BigInt(srs.n)), fW.at(z))];
  // KZG: commitment - value = (secret - z)·opening, in G2 for v and in G1 for w.
  // biome-ignore format: one equation a line
  const opensV = (i: number, secret: Point): Equation =>
    ({ pairs: [[g.neg(), v[i]], [g.mulUnsafe(vAtZ), h], [secret.sub(g.mulUnsafe(z)), vkeyOpening[i]]], target: [] });
  // biome-ignore format: one equation a line
  const opensW = (i: number, secret: Point<Fp2>): Equation =>
    ({ pairs: [[g.mulUnsafe(wAtZ).sub(w[i]).sub(wkeyOpening[i].mulUnsafe(z)), h], [wkeyOpening[i], secret]], target: [] });
  // biome-ignore format: one equation a line
  return holdTogether(curve, [
    groth16Equation(statement, aggregate, r),
    { pairs: [[A, B]], target: folded(({ zAb }) => zAb) },
    { pairs: [[A, v[0]], [w[0], B]], target: folded(({ comAb }) => comAb.t) },
    { pairs: [[A, v[1]], [w[1], B]], target: folded(({ comAb }) => comAb.u) },
    { pairs: [[C, v[0]]], target: folded(({ comC }) => comC.t) },
    { pairs: [[C, v[1]]], target: folded(({ comC }) => comC.u) },
    opensV(0, srs.gAlpha),
    opensV(1, srs.gBeta),
    opensW(0, srs.hAlpha),
    opensW(1, srs.hBeta),
    // The SRS has the same secrets in both groups.
    { pairs: [[srs.gAlpha, h], [g.neg(), srs.hAlpha]], target: [] },
    { pairs: [[srs.gBeta, h], [g.neg(), srs.hBeta]], target: [] },
  ], weight);
}
