import { testRng } from "arkwire/algebra";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { PedersenCRH, PedersenCRHGadget, PedersenCRHParametersGadget } from "arkwire/pedersen";
import { ConstraintSystem, EdwardsVar, UInt8 } from "arkwire/r1cs";

export const pairingCurves = [bn254, bls12_381, bls12_377, bw6_761];

/** The circuit of tests/rust/crates/groth16: x ← (x + 2)·(3x + k) from 3, with k = 5 and the result public. */
export function chain(steps, { addend = 2n, lieAt = 0 } = {}) {
  return {
    generateConstraints(cs) {
      const k = cs.newInputVariable(() => 5n);
      let value = 3n;
      let x = cs.newWitnessVariable(() => value);
      for (let i = 1; i <= steps; i++) {
        value = cs.field.from((value + addend) * (3n * value + 5n) + (i === lieAt ? 1n : 0n));
        const next = i === steps ? cs.newInputVariable(() => value) : cs.newWitnessVariable(() => value);
        cs.enforceConstraint(x.add(addend), x.scale(3n).add(k), next, `step ${i}`);
        x = next;
      }
    },
  };
}

/** Knowledge of bytes whose Pedersen hash on the group `G` is the public point. */
export function preimage(G, secret, claimed = secret) {
  const crh = PedersenCRH.of(G).setup({ numWindows: secret.length, windowSize: 8 }, testRng());
  const digest = crh.hash(claimed);
  return {
    inputs: [digest.x, digest.y],
    generateConstraints(cs) {
      const parameters = PedersenCRHParametersGadget.newConstant(cs, crh.parameters);
      const bytes = UInt8.newWitnessVec(cs, secret.length, () => secret);
      const expected = EdwardsVar.of(G).newInput(cs, () => digest);
      PedersenCRHGadget.checkEvaluationGadget(parameters, bytes).enforceEqual(expected);
    },
  };
}

export function statementOf({ Fr }, circuit) {
  const cs = ConstraintSystem.synthesize(Fr, circuit);
  const instance = cs.instanceAssignment();
  return {
    matrices: cs.toMatrices(),
    assignment: instance.concat(cs.witnessAssignment()),
    inputs: instance.slice(1),
  };
}
