/** Makes Groth16's keys from a circuit's matrices, by evaluating its polynomials at a secret point. */

import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { ConstraintMatrices, MatrixRow } from "../../r1cs/matrices.js";
import { ProvingKey, VerifyingKey } from "./keys.js";
import { Qap, type Reduction } from "./qap.js";

/** Setup of Groth, "On the Size of Pairing-based Non-interactive Arguments", with ark-groth16's order of draws. */
export function generateParameters(
  curve: PairingCurve,
  reduction: Reduction,
  matrices: ConstraintMatrices,
  rng: Rng | undefined,
): ProvingKey {
  const { Fr, G1, G2 } = curve;
  const { numConstraints, numInstanceVariables, numWitnessVariables } = matrices;
  const qap = new Qap(Fr, matrices, reduction);
  const [alpha, beta, gamma, delta] = Array.from({ length: 4 }, () => Fr.rand(rng));
  const g = G1.rand(rng);
  const h = G2.rand(rng);
  let t = Fr.rand(rng);
  while (qap.vanishingAt(t) === 0n) t = Fr.rand(rng);

  const lagrange = qap.lagrangeAt(t).toArray();
  /** For each variable, its polynomial at t. */
  const columnsAtT = (rows: readonly MatrixRow[]): bigint[] => {
    const sums = new Array<bigint>(numInstanceVariables + numWitnessVariables).fill(0n);
    for (const [i, row] of rows.entries()) {
      for (const [coefficient, column] of row) sums[column] += coefficient * lagrange[i];
    }
    return sums.map((sum) => sum % Fr.modulus);
  };
  const [a, b, c] = [matrices.a, matrices.b, matrices.c].map(columnsAtT);
  for (let i = 0; i < numInstanceVariables; i++) a[i] = Fr.add(a[i], lagrange[numConstraints + i]);

  const [gammaInverse, deltaInverse] = [Fr.inverse(gamma), Fr.inverse(delta)];
  const abc = a.map((_, i) =>
    Fr.mul(
      Fr.from(beta * a[i] + alpha * b[i] + c[i]),
      i < numInstanceVariables ? gammaInverse : deltaInverse,
    ),
  );
  const abcG1 = G1.batchMul(g, abc);
  const [alphaG1, betaG1, deltaG1] = G1.batchMul(g, [alpha, beta, delta]);
  const [betaG2, gammaG2, deltaG2] = G2.batchMul(h, [beta, gamma, delta]);
  // A copy, so that the verifying key does not keep `lQuery` alive.
  const gammaAbcG1 = abcG1.slice(0, numInstanceVariables).concat();

  return ProvingKey.of(curve).from({
    vk: VerifyingKey.of(curve).from({ alphaG1, betaG2, gammaG2, deltaG2, gammaAbcG1 }),
    betaG1,
    deltaG1,
    aQuery: G1.batchMul(g, a),
    bG1Query: G1.batchMul(g, b),
    bG2Query: G2.batchMul(h, b),
    hQuery: G1.batchMul(g, qap.hQueryScalars(t, deltaInverse)),
    lQuery: abcG1.slice(numInstanceVariables),
  });
}
