// Proving 4,096 multipliers. The native crate proves from the same seed, so both give the same bytes.
import { ChaCha20Rng } from "arkwire/algebra";
import { BulletproofGens, PedersenGens, Prover, R1CSProof } from "arkwire/bulletproofs";
import { secq256k1 } from "arkwire/curves/secq256k1";
import { Transcript } from "arkwire/transcript";
import { digestWith } from "../data.js";
import { arkworks } from "../native.js";

const MULTIPLIERS = 4096;

export async function bulletproof({ parallel = false } = {}) {
  const { G } = secq256k1;
  const [pedersen, gens] = [PedersenGens.of(G).default(), BulletproofGens.of(G).create(MULTIPLIERS, 1)];
  function run() {
    const prover = Prover.create(pedersen, Transcript.create("squarings"));
    let x = prover.commit(3n, 5n).variable;
    for (let i = 0; i < MULTIPLIERS; i++) x = prover.multiply(x, x).output;
    const rng = ChaCha20Rng.seedFromU64(1);
    return parallel ? prover.proveAsync(gens, { rng, workers: 2 }) : prover.prove(gens, rng);
  }
  const digest = digestWith(R1CSProof.of(G));
  const native = arkworks({ op: "bulletproof", multipliers: MULTIPLIERS }, { parallel });
  return {
    name: `a Bulletproof of 4,096 multipliers on secq256k1${parallel ? ", on two cores" : ""}`,
    unit: "s",
    rounds: 3,
    expected: digest(await run()),
    contestants: { arkwire: { run, digest }, "ark-bulletproofs": native },
    targets: [{ peer: "ark-bulletproofs", must: 0.5 }],
  };
}
