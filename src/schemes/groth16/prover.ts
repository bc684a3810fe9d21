/** Groth16's prover. Every proof is verified before it is returned. */

import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { resize } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import { expect, msm, packScalars } from "../../parallel/steps.js";
import { all, inRanges, pause, type Work } from "../../parallel/work.js";
import { type Constraints, evaluateRow } from "../../r1cs/matrices.js";
import { scalarsOf } from "./arguments.js";
import type { ProvingKey, VerifyingKey } from "./keys.js";
import { Proof } from "./proof.js";
import { Qap, type Reduction } from "./qap.js";
import { verifierOf, verifyProof } from "./verifier.js";

function assertKeyFits(pk: ProvingKey, constraints: Constraints, qap: Qap, reduction: Reduction): void {
  const { numInstanceVariables, numWitnessVariables } = constraints;
  const variables = numInstanceVariables + numWitnessVariables;
  const lengths = [
    ["vk.gammaAbcG1", pk.vk.gammaAbcG1, numInstanceVariables, "instance variables"],
    ["lQuery", pk.lQuery, numWitnessVariables, "witnesses"],
    ["aQuery", pk.aQuery, variables, "variables"],
    ["bG1Query", pk.bG1Query, variables, "variables"],
    ["bG2Query", pk.bG2Query, variables, "variables"],
  ] as const;
  for (const [name, { length }, count, what] of lengths) {
    if (length !== count) {
      throw new RangeError(
        `the key is for another circuit: its ${name} has ${length} points, for ${count} ${what}`,
      );
    }
  }
  const { length } = pk.hQuery;
  if (length === qap.hLength) return;
  const other = length === qap.size ? '"circom"' : length === qap.size - 1 ? '"libsnark"' : undefined;
  const cause = other ? `the ${other} reduction, not "${reduction}"` : "another circuit";
  throw new RangeError(`the key is for ${cause}: its hQuery has ${length} points instead of ${qap.hLength}`);
}

/** A·z and B·z on a domain of `size` rows. It throws for a constraint that fails, as far as there is a C to tell. */
function* evaluate(
  Fr: PrimeField,
  constraints: Constraints,
  z: readonly bigint[],
  size: number,
): Work<[a: PackedVector<bigint>, b: PackedVector<bigint>]> {
  const { numConstraints, numInstanceVariables } = constraints;
  const [a, b] = [resize(Fr, [], size), resize(Fr, [], size)];
  const { packing } = a;
  yield* inRanges(numConstraints, (start, end) => {
    const [A, B, C] = (["a", "b", "c"] as const).map((matrix) => constraints.rows(matrix, start, end));
    for (let i = 0; i < A.length; i++) {
      const [left, right] = [evaluateRow(Fr, A[i], z), evaluateRow(Fr, B[i], z)];
      if (C.length > 0 && Fr.mul(left, right) !== evaluateRow(Fr, C[i], z)) {
        throw new RangeError(`the circuit is not satisfied: ${constraints.constraintName(start + i)} fails`);
      }
      packing.set(a.view, start + i, left);
      packing.set(b.view, start + i, right);
    }
  });
  for (let i = 0; i < numInstanceVariables; i++) packing.set(a.view, numConstraints + i, z[i]);
  return [a, b];
}

/** Lets workers start while the circuit is synthesized. */
export function* expectProof({ typeArgument: { G1, G2 }, aQuery, hQuery }: ProvingKey): Work<void> {
  yield* expect("msm", G1, 3 * aQuery.length + hQuery.length);
  yield* expect("msm", G2, aQuery.length);
}

/** The prover of Groth, "On the Size of Pairing-based Non-interactive Arguments", with ark-groth16's order of draws. */
export function* createProof(
  pk: ProvingKey,
  reduction: Reduction,
  constraints: Constraints,
  assignment: Vector<bigint>,
  rng: Rng | undefined,
): Work<Proof> {
  const curve = pk.typeArgument;
  const { Fr, G1, G2 } = curve;
  const qap = new Qap(Fr, constraints, reduction);
  assertKeyFits(pk, constraints, qap, reduction);
  const z = yield* scalarsOf(Fr, assignment, "the assignment");
  if (z.length !== pk.aQuery.length || z[0] !== 1n) {
    const found = z.length === pk.aQuery.length ? "another first value" : `${z.length} values`;
    throw new RangeError(
      `expected an assignment of ${pk.aQuery.length} values (1, the public inputs, the witnesses), found ${found}`,
    );
  }
  const scalars = yield* packScalars(Fr, z);
  const instance = z.slice(0, constraints.numInstanceVariables);
  const r = Fr.rand(rng);
  const s = Fr.rand(rng);

  function* quotient(): Work<Point> {
    const [a, b] = yield* evaluate(Fr, constraints, z, qap.size);
    return yield* msm(G1, pk.hQuery, yield* qap.witnessMap(a, b));
  }
  function* prepare() {
    yield* pause();
    return verifierOf(pk.vk);
  }
  const [H, sumA, sumB1, L, sumB2, verifier] = yield* all([
    quotient(),
    msm(G1, pk.aQuery, scalars),
    msm(G1, pk.bG1Query, scalars),
    msm(G1, pk.lQuery, scalars.slice(instance.length)),
    msm(G2, pk.bG2Query, scalars),
    prepare(),
  ]);
  // The MSMs' times already depend on the witness, so the slower `mul` would hide nothing here.
  const A = pk.vk.alphaG1.add(sumA).add(pk.deltaG1.mulUnsafe(r));
  const B = pk.vk.betaG2.add(sumB2).add(pk.vk.deltaG2.mulUnsafe(s));
  // The paper's s·A + r·B - rs·δ, with the δ terms cancelled.
  const C = L.add(H).add(A.mulUnsafe(s)).add(pk.betaG1.add(sumB1).mulUnsafe(r));

  // No pairing sees a part of small order, and r and s do not hide it: it would tell of the witness.
  if (![A, B, C].every((point) => point.isInSubgroup())) {
    throw new RangeError("the key has a point outside its group; `check` names it");
  }
  const proof = Proof.of(curve).from({ a: A, b: B, c: C });
  // Sizes cannot tell a key for a similar circuit, nor, where C is left out, a wrong assignment.
  if (verifyProof(curve, verifier, instance.slice(1), proof)) return proof;
  const lacksC = constraints.rows("c", 0, 1).length < Math.min(constraints.numConstraints, 1);
  throw new RangeError(
    `the proof does not verify: ${lacksC ? "the circuit is not satisfied, or " : ""}the key is for another circuit or reduction`,
  );
}

/** (A/r₁, r₁·B + r₁r₂·δ, C + r₂·A), from Baghery, Kohlweiss, Siim and Volkhov, ePrint 2020/811. */
export function rerandomizeProof(vk: VerifyingKey, { a, b, c }: Proof, rng: Rng | undefined): Proof {
  const curve = vk.typeArgument;
  const { Fr } = curve;
  let [r1, r2] = [0n, 0n];
  while (r1 === 0n || r2 === 0n) [r1, r2] = [Fr.rand(rng), Fr.rand(rng)];
  return Proof.of(curve).from({
    a: a.mul(Fr.inverse(r1)),
    b: b.add(vk.deltaG2.mul(r2)).mul(r1),
    c: c.add(a.mul(r2)),
  });
}
