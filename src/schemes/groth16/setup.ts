/** Makes Groth16's keys from a circuit's matrices, by evaluating its polynomials at a secret point. */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import { batchMul, expect, generate } from "../../parallel/steps.js";
import { all, inRanges, portion, type Work } from "../../parallel/work.js";
import type { Constraints } from "../../r1cs/matrices.js";
import { ProvingKey, VerifyingKey } from "./keys.js";
import { Qap, type Reduction } from "./qap.js";

/** Setup of Groth, "On the Size of Pairing-based Non-interactive Arguments", with ark-groth16's order of draws. */
export function* generateParameters(
  curve: PairingCurve,
  reduction: Reduction,
  constraints: Constraints,
  rng: Rng | undefined,
): Work<ProvingKey> {
  const { Fr, G1, G2 } = curve;
  const { numConstraints, numInstanceVariables, numWitnessVariables } = constraints;
  const variables = numInstanceVariables + numWitnessVariables;
  const qap = new Qap(Fr, constraints, reduction);
  yield* expect("batchMul", G1, 3 * variables + qap.hLength);
  yield* expect("batchMul", G2, variables);
  const [alpha, beta, gamma, delta] = Array.from({ length: 4 }, () => Fr.rand(rng));
  const g = G1.rand(rng);
  const h = G2.rand(rng);
  let t = Fr.rand(rng);
  while (qap.vanishingAt(t) === 0n) t = Fr.rand(rng);

  const [gammaInverse, deltaInverse] = [Fr.inverse(gamma), Fr.inverse(delta)];

  /** For each variable, its polynomial in one matrix at t. */
  function* columnsAtT(matrix: "a" | "b" | "c", lagrange: PackedVector<bigint>): Work<bigint[]> {
    const sums = new Array<bigint>(variables).fill(0n);
    if (matrix === "a")
      for (let i = 0; i < numInstanceVariables; i++) sums[i] = lagrange.at(numConstraints + i);
    yield* inRanges(numConstraints, (start, end) => {
      for (const [i, row] of constraints.rows(matrix, start, end).entries()) {
        const weight = lagrange.at(start + i);
        for (const { 0: coefficient, 1: column } of row) {
          sums[column] = Fr.add(sums[column], coefficient === 1n ? weight : Fr.mul(coefficient, weight));
        }
      }
    });
    return sums;
  }

  /** (β·A + α·B + C)(t) for each variable, over γ for the instance and over δ for the witnesses. */
  function* abcQuery(a: bigint[], b: bigint[], lagrange: PackedVector<bigint>) {
    const c = yield* columnsAtT("c", lagrange);
    const abc = yield* generate(Fr, variables, (start, end) =>
      c.slice(start, end).map((_, j) => {
        const i = start + j;
        return Fr.from(
          (beta * a[i] + alpha * b[i] + c[i]) * (i < numInstanceVariables ? gammaInverse : deltaInverse),
        );
      }),
    );
    return yield* batchMul(G1, g, abc);
  }

  function* variableQueries(lagrange: PackedVector<bigint>) {
    const b = yield* columnsAtT("b", lagrange);
    const a = yield* columnsAtT("a", lagrange);
    return yield* all([batchMul(G1, g, a), batchMul(G1, g, b), batchMul(G2, h, b), abcQuery(a, b, lagrange)]);
  }

  const [lagrange, hScalars] = yield* portion(
    0.05,
    all([qap.lagrangeAt(t), qap.hQueryScalars(t, deltaInverse)]),
  );
  const [
    hQuery,
    [aQuery, bG1Query, bG2Query, abcG1],
    [alphaG1, betaG1, deltaG1],
    [betaG2, gammaG2, deltaG2],
  ] = yield* all([
    portion(0.15, batchMul(G1, g, hScalars)),
    variableQueries(lagrange),
    batchMul(G1, g, [alpha, beta, delta]),
    batchMul(G2, h, [beta, gamma, delta]),
  ]);
  // A copy, so that the verifying key does not keep `lQuery` alive.
  const gammaAbcG1 = abcG1.slice(0, numInstanceVariables).concat();

  return ProvingKey.of(curve).from({
    vk: VerifyingKey.of(curve).from({ alphaG1, betaG2, gammaG2, deltaG2, gammaAbcG1 }),
    ...{ betaG1, deltaG1, aQuery, bG1Query, bG2Query, hQuery },
    lQuery: abcG1.slice(numInstanceVariables),
  });
}
