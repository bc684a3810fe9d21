import { testRng } from "arkwire/algebra";
import { Packed } from "arkwire/codecs";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { Proof, VerifyingKey } from "arkwire/groth16";
import { GenericSRS, SnarkPack } from "arkwire/snarkpack";
import { expect, test } from "vitest";
import { workerUrl } from "../../io/support.js";
import { vectorBytes } from "../../support/vectors.js";
import { BN } from "./support.js";

const { curve, scheme, generic, key, inputs, proofs } = BN;
const { proverSrs } = generic.specialize(2);
const [twoInputs, twoProofs] = [inputs.slice(0, 2), proofs.slice(0, 2)];
const pair = BN.aggregated(2, 2);

test.each([1, 2, 3, 4, 5, 6, 7, 8])("%i proofs aggregate under an SRS for 8", (count) => {
  expect(BN.verify(BN.aggregated(count, 8))).toBe(true);
});

test("100 proofs aggregate on all cores, and progress only rises", async () => {
  const srs = GenericSRS.of(curve).setupFakeSrs(128, testRng()).specialize(128);
  const [all, given] = [inputs, proofs].map((list) => Array.from({ length: 100 }, (_, i) => list[i % 8]));
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction);
  const aggregate = await scheme.aggregateAsync(srs.proverSrs, key, all, given, { workerUrl, onProgress });
  expect(scheme.verify(srs.verifierSrs, key, all, aggregate)).toBe(true);
  expect(scheme.verify(srs.verifierSrs, key, all.with(99, inputs[0]), aggregate)).toBe(false);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test.each([
  ["in workers", { workers: 2, workerUrl, tuning: { waitsForWorkers: true, sliceMilliseconds: 1 } }],
  ["in slices", { workers: 0, tuning: { sliceMilliseconds: 4 } }],
])("the asynchronous forms give the same aggregates %s", async (_, options) => {
  const ours = await scheme.aggregateAsync(proverSrs, key, twoInputs, twoProofs, options);
  expect(ours.equals(pair.aggregate)).toBe(true);
  const theirs = await scheme.aggregateForLegogroth16Async(
    proverSrs,
    BN.legogroth16Transcript(2),
    twoProofs,
    options,
  );
  expect(theirs.serializeCompressed()).toEqual(vectorBytes("snarkpack", "bn254/aggregate.compressed.bin"));
});

test.each([bls12_377, bw6_761])("proofs without inputs aggregate on $name", (other) => {
  const { G1, G2 } = other;
  const [g, h] = [G1.generator, G2.generator];
  const parts = {
    alphaG1: g,
    betaG2: h,
    gammaG2: h.mul(2n),
    deltaG2: h.mul(3n),
    gammaAbcG1: Packed(G1).from([g]),
  };
  const vk = VerifyingKey.of(other).from(parts);
  // a·b = 1 + 2 + 3·c.
  const proof = (c) => Proof.of(other).from({ a: g.mul(3n), b: h.mul(1n + c), c: g.mul(c) });
  const srs = GenericSRS.of(other).setupFakeSrs(2, testRng()).specialize(2);
  const aggregate = SnarkPack.of(other).aggregate(srs.proverSrs, vk, [[], []], [proof(0n), proof(4n)]);
  expect(SnarkPack.of(other).verify(srs.verifierSrs, vk, [[], []], aggregate)).toBe(true);
});
