import { readFileSync } from "node:fs";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { Packed } from "arkwire/codecs";
import { Groth16 } from "arkwire/groth16";
import { AggregateProof, PreparedProverSRS, SnarkPack } from "arkwire/snarkpack";
import { Transcript } from "arkwire/transcript";
import { describe, expect, test } from "vitest";
import { vectorBytes, vectorJson } from "../../support/vectors.js";
import { BLS, BN, CURVES, changed } from "./support.js";

const text = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const frozen = JSON.parse(text("../../fixtures/snarkpack.json"));

describe.each(CURVES)("on $name", (on) => {
  const { name, curve, scheme, generic, key, inputs, proofs } = on;
  const Aggregate = AggregateProof.of(curve);

  test.each(vectorJson("snarkpack", `${name}/aggregates.json`))(
    "an aggregate of $n proofs for legogroth16 has its bytes, and leaves its transcript",
    ({ n, digests, nextChallenge }) => {
      const transcript = on.legogroth16Transcript(n);
      const ours = scheme.aggregateForLegogroth16(
        generic.specialize(n).proverSrs,
        transcript,
        proofs.slice(0, n),
      );
      expect(bytesToHex(sha256(ours.serializeCompressed()))).toBe(digests.compressed);
      expect(bytesToHex(sha256(ours.serializeUncompressed()))).toBe(digests.uncompressed);
      expect(bytesToHex(transcript.challengeBytes("next", 16))).toBe(nextChallenge);
    },
  );

  test("legogroth16's aggregate is read, and does not verify", () => {
    const theirs = Aggregate.deserializeCompressed(
      vectorBytes("snarkpack", `${name}/aggregate.compressed.bin`),
    );
    expect(theirs.tmipp.gipa.nproofs).toBe(2);
    expect(scheme.verify(generic.specialize(2).verifierSrs, key, inputs.slice(0, 2), theirs)).toBe(false);
  });

  test.each(frozen[name])(
    "the aggregate of $count proofs of $n is frozen, and verifies",
    ({ count, n, base64 }) => {
      const claim = on.aggregated(count, n);
      expect(Buffer.from(claim.aggregate.serializeCompressed()).toString("base64")).toBe(base64);
      const aggregate = Aggregate.deserializeCompressedUnchecked(Buffer.from(base64, "base64"));
      expect(on.verify({ ...claim, aggregate })).toBe(true);
    },
  );
});

const { curve, scheme, generic, key, inputs, proofs } = BN;
const { proverSrs, verifierSrs } = generic.specialize(2);
const [twoInputs, twoProofs] = [inputs.slice(0, 2), proofs.slice(0, 2)];
const pair = BN.aggregated(2, 2);

test("prepared keys and packed inputs give the same aggregate", () => {
  const prepared = Groth16.of(curve).prepareVerifyingKey(key);
  const packed = twoInputs.map((ofOne) => Packed(curve.Fr).from(ofOne));
  const srs = PreparedProverSRS.of(curve).fromProverSRS(proverSrs);
  expect(scheme.aggregate(srs, prepared, packed, twoProofs).equals(pair.aggregate)).toBe(true);
  expect(scheme.verify(verifierSrs, prepared, packed, pair.aggregate)).toBe(true);
});

const aggregate = (srs = proverSrs, all = twoInputs, given = twoProofs) =>
  scheme.aggregate(srs, key, all, given);
const forLegogroth16 = (n, count, transcript = Transcript.create("")) =>
  scheme.aggregateForLegogroth16(generic.specialize(n).proverSrs, transcript, proofs.slice(0, count));
const offCurve = changed(twoProofs, "1.c", ({ x }) => curve.G1.fromAffineUnchecked(x, 1n));
const threeOf = (srs) => {
  const cut = (value, length) => value.slice(0, length);
  const cutKey = (half) =>
    changed(
      changed(half, "a", (a) => cut(a, 3)),
      "b",
      (b) => cut(b, 3),
    );
  const tables = Object.entries(srs).filter(([name]) => name.endsWith("Table"));
  const parts = Object.fromEntries(tables.map(([name, table]) => [name, cut(table, 0.75 * table.length)]));
  return srs.constructor.from({ ...parts, n: 3, vkey: cutKey(srs.vkey), wkey: cutKey(srs.wkey) });
};

// biome-ignore format: one case a line
test.each([
  ["no proofs", () => aggregate(proverSrs, [], []), /the list of proofs is empty/],
  ["too many proofs", () => aggregate(proverSrs, inputs, proofs), /at most 2 proofs, found 8/],
  ["fewer inputs than proofs", () => aggregate(proverSrs, inputs.slice(0, 1)), /as many lists of public inputs as proofs/],
  ["a flat list of inputs", () => aggregate(proverSrs, inputs[0]), /inputs of proof 0 as an array/],
  ["a proof outside its group", () => aggregate(proverSrs, twoInputs, offCurve), /\[1\]\.c/],
  ["a proof on another curve", () => aggregate(proverSrs, twoInputs, BLS.proofs.slice(0, 2)), /Proof on bn254/],
  ["the verifier's SRS", () => aggregate(verifierSrs), /expected ProverSRS/],
  ["an SRS whose n is wrong", () => aggregate(changed(proverSrs, "n", () => 2 ** 31)), /n is 2147483648/],
  ["an SRS for three", () => aggregate(threeOf(generic.specialize(4).proverSrs)), /power of two, found 3/],
  ["padding for legogroth16", () => forLegogroth16(4, 3), /which is 4; found 3/],
  ["one proof for legogroth16", () => forLegogroth16(1, 1), /at least 2 proofs/],
  ["a label for a transcript", () => forLegogroth16(2, 2, "label"), /Transcript.create/],
  ["a curve without a pairing", () => SnarkPack.of(curve.G1), /pairing curve/],
])("%s is an error", (_, run, message) => {
  expect(run).toThrow(message);
});

test("a validated read refuses rounds that do not fit nproofs", () => {
  const bytes = changed(pair.aggregate, "tmipp.gipa.nproofs", () => 4).serializeCompressed();
  expect(() => AggregateProof.of(curve).deserializeCompressed(bytes)).toThrow(
    /nproofs is 4, but commsAb has 1/,
  );
});

test("the docs give the wrapper that Rust's tests run", () => {
  expect(text("../../../docs/snarkpack.md")).toContain(
    `\`\`\`rust\n${text("../../rust/crates/snarkpack/src/sound.rs")}\`\`\``,
  );
});
