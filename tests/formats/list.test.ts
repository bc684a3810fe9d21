import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ArkZkey } from "arkwire/formats";
import { describe, expect, it } from "vitest";
import { serialize } from "../../codecs/core/operations.js";
import { inMemory, join, slice } from "../../src/formats/bytes.js";
import { FORMATS, findFormat, looksLike } from "../../src/formats/list.js";
import { sampleOf } from "../../src/formats/sample.js";
import { resolveType } from "../../src/inspect/types/resolve.js";
import { writePtau, writeWtns, writeZkey } from "../support/snarkjs-files.js";
import { ethereumSample, groth16Sample, srsSample } from "./samples.js";

/** Bytes that answer as a Blob or a server does. */
const remote = (data) => ({ ...inMemory(data), read: async (at, length) => data.slice(at, at + length) });

const { proof, verifyingKey, provingKey, matrices, assignment } = groth16Sample(bn254);
const scalars = Packed(bn254.Fr).from(assignment);
const srs = srsSample(bn254);
const blsSrs = srsSample(bls12_381);
const ethereum = ethereumSample(blsSrs);
const VALUES = { "groth16.Proof": proof, "groth16.VerifyingKey": verifyingKey, "Vec<Fr>": scalars };

/** A file and its value for each format that has no writer. */
const FILES = {
  ptau: [writePtau(bn254, srs.powersOfG, srs.powersOfG2), srs],
  zkey: [
    writeZkey(bn254, provingKey, matrices),
    ArkZkey.of(bn254).create({ provingKey, matrices: { ...matrices, c: [] } }),
  ],
  wtns: [writeWtns(bn254, assignment), scalars],
  "Ethereum setup": [new TextEncoder().encode(ethereum.text), blsSrs, bls12_381],
};

describe.each(FORMATS.map((format) => [format.description, format]))(
  "the descriptor of %s",
  (_name, format) => {
    const [file, value, curve = bn254] = FILES[format.name] ?? [
      format.writer.write(VALUES[format.holds], bn254),
      VALUES[format.holds],
    ];
    const bytesOf = (each) => serialize(resolveType(format.holds, curve)[0].core, each, "uncompressed");

    it("is the one that recognizes its file, if any does", async () => {
      const sample = await sampleOf(remote(file));
      expect(await findFormat(sample)).toBe(format.recognize && format);
      expect(await format.curveOf?.(sample)).toBe(format.curveOf && curve);
    });

    it("reads what it holds from an asynchronous source", async () => {
      expect(bytesOf(await format.read(await sampleOf(remote(file)), curve))).toEqual(bytesOf(value));
      const streamed = await format.streaming?.open(await sampleOf(remote(file)), curve);
      if (streamed) expect(await streamed.read(3, streamed.size - 5)).toEqual(bytesOf(value).slice(3, -2));
    });
  },
);

it("says what a file looks like, even if it is broken", async () => {
  const text = (characters) => inMemory(new TextEncoder().encode(characters));
  expect(await looksLike(text(ethereum.text.slice(0, 300)))).toBe("Ethereum's trusted setup");
  expect(await looksLike(text('{"pi_a": ["1", "2"]}'))).toBe("JSON, with a proof for snarkjs");
  expect(await looksLike(text('{"pi_a": ["1", "2", '))).toBe("JSON");
  expect(await looksLike(inMemory(proof.serializeCompressed()))).toBeUndefined();
});

it("gives a view that answers at once unless it has to wait", async () => {
  const view = join([
    slice(inMemory(Uint8Array.of(0, 1, 2)), 1, 2),
    remote(Uint8Array.of(3, 4)),
    inMemory(Uint8Array.of(5)),
  ]);
  expect(view.read(0, 2)).toEqual(Uint8Array.of(1, 2));
  await expect(view.read(1, 4)).resolves.toEqual(Uint8Array.of(2, 3, 4, 5));
});
