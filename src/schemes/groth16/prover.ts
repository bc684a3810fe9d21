/**
 * Groth16's prover, in two steps: a plan does the work in the field and lists the multi-scalar
 * multiplications, so that a caller can run those elsewhere. Every proof is verified before it is returned.
 */

import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { packFor } from "../../algebra/bulk/vectors.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import { type ConstraintMatrices, evaluateRow } from "../../r1cs/matrices.js";
import { scalarsOf } from "./arguments.js";
import type { ProvingKey, VerifyingKey } from "./keys.js";
import { findMatricesFault } from "./matrices.js";
import { Proof } from "./proof.js";
import { Qap, type Reduction } from "./qap.js";
import { verifierOf, verifyProof } from "./verifier.js";

/** Σ scalars[i]·bases[i], still to be computed. */
export interface Msm {
  readonly group: Group<unknown>;
  readonly bases: PackedVector<Point<unknown>>;
  readonly scalars: PackedVector<bigint>;
}

/** A proof that lacks only its multi-scalar multiplications, which are nearly all of its cost. */
export interface ProofPlan {
  /** They are independent, so that they can run anywhere and in any order. The costliest comes first. */
  readonly msms: readonly Msm[];
  /** Blinds their results, given in the order of `msms`. It throws unless the proof verifies. */
  finish(sums: readonly Point<unknown>[], rng?: Rng): Proof;
}

/** A circuit and a full assignment of its variables. */
export interface AssignedCircuit {
  readonly matrices: ConstraintMatrices;
  readonly assignment: Vector<bigint>;
  constraintName(row: number): string;
}

function assertKeyFits(pk: ProvingKey, matrices: ConstraintMatrices, qap: Qap, reduction: Reduction): void {
  const { numInstanceVariables, numWitnessVariables } = matrices;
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

/** Checks the circuit against the key, and does the work in the field. */
export function planProof(pk: ProvingKey, reduction: Reduction, circuit: AssignedCircuit): ProofPlan {
  const curve = pk.typeArgument;
  const { Fr, G1, G2 } = curve;
  const { matrices } = circuit;
  const qap = new Qap(Fr, matrices, reduction);
  assertKeyFits(pk, matrices, qap, reduction);

  const z = scalarsOf(Fr, circuit.assignment, "the assignment");
  if (z.length !== pk.aQuery.length || z[0] !== 1n) {
    const found = z.length === pk.aQuery.length ? "another first value" : `${z.length} values`;
    throw new RangeError(
      `expected an assignment of ${pk.aQuery.length} values (1, the public inputs, the witnesses), found ${found}`,
    );
  }
  const [a, b] = [matrices.a, matrices.b].map((rows) => rows.map((row) => evaluateRow(Fr, row, z)));
  const broken = matrices.c.findIndex((row, i) => Fr.mul(a[i], b[i]) !== evaluateRow(Fr, row, z));
  if (broken >= 0)
    throw new RangeError(`the circuit is not satisfied: ${circuit.constraintName(broken)} fails`);

  const instance = z.slice(0, matrices.numInstanceVariables);
  const scalars = packFor(Fr, z);
  const msm = <F>(group: Group<F>, bases: PackedVector<Point<F>>, scalars: PackedVector<bigint>) =>
    ({ group, bases, scalars }) as Msm;
  return {
    msms: [
      msm(G2, pk.bG2Query, scalars),
      msm(G1, pk.hQuery, qap.witnessMap(a.concat(instance), b)),
      msm(G1, pk.aQuery, scalars),
      msm(G1, pk.bG1Query, scalars),
      msm(G1, pk.lQuery, scalars.slice(instance.length)),
    ],
    finish(sums, rng) {
      const [sumB2, sumH, sumA, sumB1, sumL] = sums as [Point<Fp2>, Point, Point, Point, Point];
      const r = Fr.rand(rng);
      const s = Fr.rand(rng);
      const A = pk.vk.alphaG1.add(sumA).add(pk.deltaG1.mul(r));
      const B = pk.vk.betaG2.add(sumB2).add(pk.vk.deltaG2.mul(s));
      // The paper's r·B - rs·δ, with the δ terms cancelled.
      const C = sumL.add(sumH).add(A.mul(s)).add(pk.betaG1.add(sumB1).mul(r));
      // No pairing sees a part of small order, and r and s do not hide it: it would tell of the witness.
      if (![A, B, C].every((point) => point.isInSubgroup())) {
        throw new RangeError("the key has a point outside its group; `check` names it");
      }
      const proof = Proof.of(curve).from({ a: A, b: B, c: C });
      // Sizes cannot tell a key for a similar circuit, nor, where C is left out, a wrong assignment.
      if (verifyProof(curve, verifierOf(pk.vk), instance.slice(1), proof)) return proof;
      const unsatisfied =
        matrices.c.length < matrices.numConstraints ? "the circuit is not satisfied, or " : "";
      throw new RangeError(
        `the proof does not verify: ${unsatisfied}the key is for another circuit or reduction`,
      );
    },
  };
}

/** `planProof` for matrices that did not come straight from a constraint system. */
export function planProofWithMatrices(
  pk: ProvingKey,
  reduction: Reduction,
  matrices: ConstraintMatrices,
  assignment: Vector<bigint>,
): ProofPlan {
  const fault = findMatricesFault(pk.typeArgument.Fr, matrices);
  if (fault !== undefined) throw new RangeError(`invalid matrices: ${fault}`);
  return planProof(pk, reduction, { matrices, assignment, constraintName: (row) => `constraint ${row}` });
}

/** Runs a plan on this thread. */
export function runPlan(plan: ProofPlan, rng: Rng | undefined): Proof {
  return plan.finish(
    plan.msms.map(({ group, bases, scalars }) => group.msm(bases, scalars)),
    rng,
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
