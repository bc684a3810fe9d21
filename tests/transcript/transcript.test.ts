import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { expect, it } from "vitest";
import { Compress, u8, Vec } from "../../codecs/index.js";
import { secq256k1 } from "../../src/curves/secq256k1.js";
import { PedersenGens } from "../../src/schemes/bulletproofs/index.js";
import { Transcript } from "../../src/transcript/index.js";
import { vectorJson } from "../support/vectors.js";
import { runScript } from "./scripts.js";

const { G } = secq256k1;

function challengeAfter(act: (transcript: Transcript) => unknown): string {
  const transcript = Transcript.create("test");
  act(transcript);
  return bytesToHex(transcript.challengeBytes("c", 16));
}

it.each(vectorJson("transcript", "scripts.json"))("equals merlin on $length bytes", ({ length, drawn }) => {
  const data = bytesToHex(Uint8Array.from({ length }, (_, i) => i));
  const steps = [
    ["message", "6d", data],
    ["challenge", "63", 8],
    ["message", "", data],
    ["u64", "6e", 2n ** 64n - 1n],
    ["rng", "77", data],
    ["challenge", data, length],
    ["challenge", "63", 8],
  ];
  expect(bytesToHex(sha256(utf8ToBytes(runScript({ label: "74657374", steps }).join(" "))))).toBe(drawn);
});

it("appends text, numbers and any codec's value as their bytes", () => {
  const gens = PedersenGens.of(G).default();
  for (const [act, bytes] of [
    [(t) => t.appendMessage("é", "ü"), utf8ToBytes("ü")],
    [(t) => t.appendMessage("é", Uint8Array.of(7).buffer), Uint8Array.of(7)],
    [(t) => t.appendU64("é", 258), Uint8Array.of(2, 1, 0, 0, 0, 0, 0, 0)],
    [(t) => t.append("é", Vec(u8), [9]), Uint8Array.of(1, 0, 0, 0, 0, 0, 0, 0, 9)],
    [(t) => t.append("é", G, G.generator), G.serializeCompressed(G.generator)],
    [(t) => t.append("é", G, G.generator, Compress.No), G.serializeUncompressed(G.generator)],
    [(t) => t.append("é", PedersenGens.of(G), gens), gens.serializeCompressed()],
  ]) {
    expect(challengeAfter(act)).toBe(challengeAfter((t) => t.appendMessage(utf8ToBytes("é"), bytes)));
  }
});

it("keeps a clone apart from its original", () => {
  let clone: Transcript;
  const original = challengeAfter((transcript) => {
    transcript.appendMessage("m", "x");
    transcript.clone().appendMessage("m", "y");
    clone = transcript.clone();
  });
  expect(original).toBe(challengeAfter((transcript) => transcript.appendMessage("m", "x")));
  expect(bytesToHex(clone.challengeBytes("c", 16))).toBe(original);
});

it("keys its random stream with the system's randomness by default", () => {
  const builder = Transcript.create("test").buildRng();
  expect(builder.finalize().nextU64()).not.toBe(builder.finalize().nextU64());
});

it.each([
  [() => new Transcript("test"), /Transcript.create/],
  [() => Transcript.create(), /the label as a string or a Uint8Array/],
  [(t) => t.appendMessage("m", 1), /the message as a string or a Uint8Array/],
  [(t) => t.appendMessage("\ud800", "x"), /surrogate/],
  [(t) => t.appendU64("n", -1), /u64/],
  [(t) => t.appendU64("n", 0.5), /u64/],
  [(t) => t.append("v", u8, 256), /u8/],
  [(t) => t.append("v", G.generator), /expected a codec/],
  [(t) => t.challengeBytes("c", 2 ** 32), /the length must be/],
  [(t) => t.challengeScalar("c"), /expected a field/],
  [(t) => t.buildRng().rekeyWithWitnessBytes("w", 5n), /the witness as a Uint8Array$/],
])("refuses misuse and stays as it was: %s", (act, message) => {
  expect(challengeAfter((t) => expect(() => act(t)).toThrow(message))).toBe(challengeAfter(() => {}));
});
