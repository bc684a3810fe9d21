// Circuits on BN254, and what a prover starts from: a loaded key, the matrices of a .zkey and a full assignment.
import { readFileSync } from "node:fs";
import { testRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import { fromZkey } from "arkwire/formats";
import { Groth16 } from "arkwire/groth16";
import { ConstraintSystem } from "arkwire/r1cs";

const { Fr } = bn254;

export const groth16 = Groth16.of(bn254, "circom");

/** With the two instance variables, these constraints fill a domain of 2^16. */
export const CONSTRAINTS = 2 ** 16 - 2;

/** x ← (x + i)·x, once for each constraint. Every value is full-size, and in both A and B. The last is public. */
export function squarings(constraints) {
  return {
    generateConstraints(cs) {
      let value = Fr.rand(testRng());
      let x = cs.newWitnessVariable(() => value);
      for (let i = 1n; i <= constraints; i++) {
        value = Fr.mul(Fr.add(value, i), value);
        const next = i < constraints ? cs.newWitnessVariable(() => value) : cs.newInputVariable(() => value);
        cs.enforceConstraint(x.add(i), x, next);
        x = next;
      }
    },
  };
}

/**
 * The A and B of a .zkey, with a C that makes random values satisfy them. A .zkey has neither C nor a witness, so its
 * own key cannot give a proof. This circuit's key has the same sizes, and identities in the same places.
 */
export function circuitLike(path) {
  const { numInstanceVariables, numWitnessVariables, a, b } = fromZkey(bn254, readFileSync(path)).matrices;
  return {
    generateConstraints(cs) {
      const rng = testRng();
      const [z, variables] = [[1n], [cs.one]];
      for (let i = 1; i < numInstanceVariables + numWitnessVariables; i++) {
        z.push(Fr.rand(rng));
        variables.push(cs[i < numInstanceVariables ? "newInputVariable" : "newWitnessVariable"](() => z[i]));
      }
      const combine = (row) => row.reduce((sum, [factor, i]) => sum.add(variables[i].scale(factor)), cs.zero);
      const evaluate = (row) => row.reduce((sum, [factor, i]) => sum + factor * z[i], 0n);
      for (const [row, left] of a.entries()) {
        const [product, i] = [Fr.from(evaluate(left) * evaluate(b[row])), z.length - 1 - (row % z.length)];
        cs.enforceConstraint(combine(left), combine(b[row]), variables[i].scale(Fr.div(product, z[i])));
      }
    },
  };
}

export async function prepare(circuit) {
  const { provingKey } = await groth16.setupAsync(circuit, { rng: testRng() });
  const cs = ConstraintSystem.synthesize(Fr, circuit);
  const assignment = cs.instanceAssignment().concat(cs.witnessAssignment());
  return { provingKey, matrices: { ...cs.toMatrices(), c: [] }, assignment };
}
