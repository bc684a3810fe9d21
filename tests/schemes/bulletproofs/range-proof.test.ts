import { readFileSync } from "node:fs";
import { Packed } from "arkwire";
import { StdRng } from "arkwire/algebra";
import { BulletproofGens, PedersenGens, RangeProof } from "arkwire/bulletproofs";
import { secq256k1 } from "arkwire/curves/secq256k1";
import { Transcript } from "arkwire/transcript";
import { expect, test } from "vitest";
import { schemeOn } from "./programs.js";

const { G } = secq256k1;
const scheme = schemeOn(secq256k1);
const { pedersen, gens } = scheme;
const start = () => Transcript.create("test");
const frozen = JSON.parse(readFileSync(new URL("../../fixtures/range-proof.json", import.meta.url), "utf8"));
const { commitments, proof } = scheme.fromRust(frozen.made);
const range = RangeProof.create(pedersen, gens, frozen.program.bits);

test("keeps the frozen transcript and constraints", () => {
  expect(scheme.proveAsRust(frozen.program)).toEqual(frozen.made);
  expect(range.verify(start(), Packed(G).from(commitments), proof)).toBe(true);
});

test("fails for another width, label or list of commitments", () => {
  const [A, B, C] = commitments;
  for (const bits of [6, 8])
    expect(RangeProof.create(pedersen, gens, bits).verify(start(), commitments, proof)).toBe(false);
  expect(range.verify(Transcript.create("other"), commitments, proof)).toBe(false);
  for (const others of [
    [B, A, C],
    [A, B],
    [A, B, C, G.identity],
    [A, B.add(pedersen.B), C],
  ]) {
    expect(range.verify(start(), others, proof)).toBe(false);
  }
});

test("hashes the whole statement before the first commitment", () => {
  /** The transcript's state when the verifier stops at a commitment that is no point. */
  function state(pedersenGens, bulletproofGens, bits, count) {
    const transcript = start();
    const range = RangeProof.create(pedersenGens, bulletproofGens, bits);
    expect(() => range.verify(transcript, Array(count).fill(null), proof)).toThrow("expected a point");
    return transcript.challengeBytes("", 16).join();
  }
  const base = (name) => PedersenGens.of(G).from({ ...pedersen, [name]: pedersen[name].double() });
  const chain = (name) =>
    BulletproofGens.of(G).from({ ...gens, [name]: [gens[name][0].slice(0, 31).concat([G.generator])] });
  const states = [
    state(pedersen, gens, 7, 3),
    state(pedersen, gens, 8, 3),
    state(pedersen, gens, 7, 4),
    ...["B", "BBlinding"].map((name) => state(base(name), gens, 7, 3)),
    ...["gVec", "hVec"].map((name) => state(pedersen, chain(name), 7, 3)),
  ];
  expect(new Set(states).size).toBe(states.length);
});

test("verifies in batches", () => {
  const single = range.prove(start(), [5n], [6n]);
  const batch = (points) => [
    [start(), commitments, proof],
    [start(), points, single.proof],
  ];
  expect(range.batchVerify(batch(single.commitments))).toBe(true);
  expect(range.batchVerify(batch([pedersen.commit(133n, 6n)]))).toBe(false);
});

test("proves the same asynchronously", async () => {
  const made = await range.proveAsync(start(), [5n], [6n], { rng: StdRng.seedFromU64(1), workers: 0 });
  expect(made.proof.equals(range.prove(start(), [5n], [6n], StdRng.seedFromU64(1)).proof)).toBe(true);
});

test.each([
  [
    "a value of 2^bits",
    () => range.prove(start(), [1n, 128n], [1n, 1n]),
    /^value 1 must be a bigint from 0 to 2\^7 - 1$/,
  ],
  ["a negative value", () => range.prove(start(), [-1n], [1n]), "value 0 must be"],
  ["a number", () => range.prove(start(), [1], [1n]), "value 0 must be a bigint"],
  ["a lone value", () => range.prove(start(), 1n, 1n), /as an array, found type bigint$/],
  ["a missing blinding factor", () => range.prove(start(), [1n, 2n], [1n]), "of one length"],
  ["no commitments", () => range.verify(start(), [], proof), "at least one"],
  ["too many commitments", () => range.verify(start(), Array(1e6), proof), "too few generators"],
  ["no bits", () => RangeProof.create(pedersen, gens, 0), "from 1 to 255"],
  ["bits that could wrap around", () => RangeProof.create(pedersen, gens, 256), "from 1 to 255"],
  ["a label for a transcript", () => range.verify("test", commitments, proof), "expected a transcript"],
  ["a batch of proofs alone", () => range.batchVerify([proof]), "expected [transcript, commitments, proof]"],
])("refuses %s", (_, act, message) => {
  expect(act).toThrow(message);
});
