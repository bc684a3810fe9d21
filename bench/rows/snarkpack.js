// Aggregating 1,024 Groth16 proofs on BLS12-381, and verifying the aggregate.
import { Vec } from "arkwire";
import { StdRng } from "arkwire/algebra";
import { bls12_381 as curve } from "arkwire/curves/bls12_381";
import { Groth16, Proof, VerifyingKey } from "arkwire/groth16";
import { AggregateProof, GenericSRS, SnarkPack } from "arkwire/snarkpack";
import { Transcript } from "arkwire/transcript";
import { digestWith, fileOf, scalars, sha256 } from "../data.js";
import { arkworks } from "../native.js";

const PROOFS = 1024;
const { Fr, G1, G2 } = curve;
const scheme = SnarkPack.of(curve);

/** Proofs of one input each from Groth16's simulator: c = (a·b - α·β - γ·(k₀ + k₁·input)) / δ in the exponent. */
function simulate() {
  const [alpha, beta, gamma, delta, k0, k1] = scalars(Fr, 6);
  const [xs, as, bs] = [2n, 3n, 4n].map((seed) => scalars(Fr, PROOFS, seed).toArray());
  const cs = xs.map((x, i) => Fr.div(Fr.from(as[i] * bs[i] - alpha * beta - gamma * (k0 + k1 * x)), delta));
  const [A, C, gammaAbcG1] = [as, cs, [k0, k1]].map((list) => G1.batchMul(G1.generator, list));
  const B = G2.batchMul(G2.generator, bs);
  const [betaG2, gammaG2, deltaG2] = G2.batchMul(G2.generator, [beta, gamma, delta]);
  return {
    ...GenericSRS.of(curve).setupFakeSrs(PROOFS, StdRng.seedFromU64(5n)).specialize(PROOFS),
    key: VerifyingKey.of(curve).from({
      alphaG1: G1.generator.mul(alpha),
      betaG2,
      gammaG2,
      deltaG2,
      gammaAbcG1,
    }),
    inputs: xs.map((x) => [x]),
    proofs: xs.map((_, i) => Proof.of(curve).from({ a: A.at(i), b: B.at(i), c: C.at(i) })),
  };
}

let simulated;
const workload = () => (simulated ??= simulate());
const stored = (value, codec = value.constructor) => fileOf(codec.serializeUncompressed(value));

/** legogroth16 always has one thread here, so on two cores we must match it. */
export function aggregation({ parallel = false } = {}) {
  const { proverSrs, verifierSrs, key, inputs, proofs } = workload();
  const native = arkworks({
    op: "aggregate",
    srs: stored(proverSrs),
    proofs: stored(proofs, Vec(Proof.of(curve))),
  });
  // The transcripts differ, so the crate's result is compared with ours for its transcript.
  const forLegogroth16 = () => scheme.aggregateForLegogroth16(proverSrs, Transcript.create("bench"), proofs);
  const isTheirs = (digest) => digest === digestWith(AggregateProof.of(curve))(forLegogroth16());
  const run = () =>
    parallel
      ? scheme.aggregateAsync(proverSrs, key, inputs, proofs, { workers: 2 })
      : scheme.aggregate(proverSrs, key, inputs, proofs);
  return {
    name: `aggregating 1,024 proofs on BLS12-381${parallel ? ", on two cores" : ""}`,
    unit: "s",
    rounds: 3,
    expected: true,
    contestants: {
      arkwire: { run, digest: (aggregate) => scheme.verify(verifierSrs, key, inputs, aggregate) },
      "legogroth16, one thread": { ...native, digest: isTheirs },
    },
    targets: [{ peer: "legogroth16, one thread", must: parallel ? 1 : 0.5 }],
  };
}

export function aggregateVerification() {
  const { proverSrs, verifierSrs, key, inputs, proofs } = workload();
  const aggregate = scheme.aggregate(proverSrs, key, inputs, proofs);
  const groth16 = Groth16.of(curve);
  const prepared = groth16.prepareVerifyingKey(key);
  const digest = (holds) => sha256(Uint8Array.of(holds));
  return {
    name: "verifying an aggregate of 1,024 proofs",
    unit: "ms",
    rounds: 3,
    expected: digest(true),
    contestants: {
      arkwire: { run: () => scheme.verify(verifierSrs, key, inputs, aggregate), digest },
      "arkwire, one by one": {
        run: () => proofs.every((proof, i) => groth16.verify(prepared, inputs[i], proof)),
        digest,
      },
      legogroth16: arkworks({
        op: "verifyAggregate",
        ...{ srs: stored(verifierSrs), key: stored(key), aggregate: stored(aggregate) },
        inputs: stored(inputs, Vec(Vec(Fr))),
      }),
    },
    targets: [{ peer: "arkwire, one by one", must: 10 }],
  };
}
