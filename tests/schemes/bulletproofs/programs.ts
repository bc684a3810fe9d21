/**
 * Constraint systems as JSON, which tests/rust/crates/bulletproofs reads too. A program commits to `values`, runs the
 * steps in `first`, and has a callback for each list of steps in `second`. A step names a method and its arguments.
 * A combination is a list of [factor, variable]: the factor "c" is the callback's challenge, variable 0 is the
 * constant one, and the others count up as they are made. A program with `bits` is a range proof of its values.
 */
import { bytesToHex } from "@noble/hashes/utils.js";
import { fromHex, toHex, Vec } from "arkwire";
import { StdRng } from "arkwire/algebra";
import { BulletproofGens, PedersenGens, Prover, R1CSProof, RangeProof, Verifier } from "arkwire/bulletproofs";
import { Transcript } from "arkwire/transcript";
import { vectorJson } from "../../support/vectors.js";

export const programs = vectorJson("bulletproofs", "programs.json");

function run(cs, steps, known, c) {
  const sum = (terms) =>
    terms.reduce((sum, [factor, i]) => sum.addScaled(factor === "c" ? c : BigInt(factor), known[i]), cs.zero);
  for (const [method, ...args] of steps) {
    const made = cs[method](...args.map((each) => (Array.isArray(each) ? sum(each) : cs.field.from(each))));
    if (made) known.push(...(method === "allocate" ? [made] : [made.left, made.right, made.output]));
  }
}

function constrain(cs, { first = [], second = [] }, committed) {
  const known = [cs.one, ...committed];
  run(cs, first, known);
  for (const steps of second) {
    cs.specifyRandomizedConstraints((cs) => run(cs, steps, [...known], cs.challengeScalar("c")));
  }
  return cs;
}

export function schemeOn({ G, Fr }, capacity = 32) {
  const [pedersen, gens] = [PedersenGens.of(G).default(), BulletproofGens.of(G).create(capacity, 1)];
  const range = ({ bits }) => RangeProof.create(pedersen, gens, bits);
  const start = () => Transcript.create("test");

  function prover(program, rng = StdRng.seedFromU64(1), transcript = start()) {
    const prover = Prover.create(pedersen, transcript);
    const committed = program.values.map((value) => prover.commit(Fr.from(value), Fr.rand(rng)));
    const variables = committed.map(({ variable }) => variable);
    return {
      prover: constrain(prover, program, variables),
      commitments: committed.map((each) => each.commitment),
    };
  }

  function verifier(program, commitments, pedersenGens = pedersen) {
    const verifier = Verifier.create(pedersenGens, start());
    const variables = commitments.map((commitment) => verifier.commit(commitment));
    return constrain(verifier, program, variables);
  }

  function prove(program, rng = StdRng.seedFromU64(1), transcript = start()) {
    const { values, bits } = program;
    if (bits) {
      const blindings = values.map(() => Fr.rand(rng));
      return range(program).prove(transcript, values.map(BigInt), blindings, rng);
    }
    const made = prover(program, rng, transcript);
    return { commitments: made.commitments, proof: made.prover.prove(gens, rng) };
  }

  return {
    ...{ pedersen, gens, prover, verifier, prove },
    verify: (program, { commitments, proof }) =>
      program.bits
        ? range(program).verify(start(), commitments, proof)
        : verifier(program, commitments).verify(proof, gens),
    /** What the crate answers to `proveProgram`. */
    proveAsRust(program) {
      const transcript = start();
      const { commitments, proof } = prove(program, undefined, transcript);
      const after = bytesToHex(transcript.challengeBytes("after", 8));
      return { commitments: toHex(Vec(G), commitments), proof: toHex(R1CSProof.of(G), proof), after };
    },
    fromRust: ({ commitments, proof }) => ({
      commitments: fromHex(Vec(G), commitments),
      proof: fromHex(R1CSProof.of(G), proof),
    }),
  };
}
