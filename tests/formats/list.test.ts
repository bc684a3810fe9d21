import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { describe, expect, it } from "vitest";
import { coreOf } from "../../codecs/core/core.js";
import { serialize } from "../../codecs/core/operations.js";
import { inMemory, join, slice } from "../../src/formats/bytes.js";
import { FORMATS, findFormat, looksLike } from "../../src/formats/list.js";
import { sampleOf } from "../../src/formats/sample.js";
import { resolveType } from "../../src/inspect/types/resolve.js";
import { foreignFiles } from "./files.js";
import { ethereumSample, groth16Sample, SAVED_AS, srsSample } from "./samples.js";

/** Bytes that answer as a Blob or a server does. */
const remote = (data) => ({ ...inMemory(data), read: async (at, length) => data.slice(at, at + length) });
const options = { workers: 0 };
const files = foreignFiles();

it("has a file for every format that is recognized and not refused", () => {
  const readable = FORMATS.filter(({ recognize, resembles, curveOf }) => (recognize || resembles) && curveOf);
  const missing = readable.filter(
    ({ description }) => !files.some((file) => file.description === description),
  );
  expect(missing.filter(({ refusalOf }) => !refusalOf).map(({ description }) => description)).toEqual([]);
});

describe.each(files)("$description, file %#", (entry) => {
  const { description, file, value, curve, question = "recognize", companion, index } = entry;
  const format = FORMATS.find((each) => each.description === description);
  const core = format.typeOn ? coreOf(format.typeOn(curve)) : resolveType(format.holds, curve)[0].core;
  const bytesOf = (each) => Buffer.from(serialize(core, each, "uncompressed")).toString("hex");
  const open = (data) => sampleOf(remote(data), async () => companion && remote(companion));
  const find = async (sample) => (await findFormat(sample)) ?? findFormat(sample, "resembles");
  const read = async (sample) => format.read(sample, await format.curveOf(sample), { ...options, index });

  it("is recognized with its curve, and read from an asynchronous source", async () => {
    const sample = await open(file);
    expect((await find(sample))?.description).toBe(description);
    expect(await format[question](sample)).toBe(true);
    expect((await format.curveOf(sample)).name).toBe(curve.name);
    expect(bytesOf(await read(sample))).toBe(bytesOf(value));
    expect(await format.inputsOf?.(sample, curve)).toEqual(entry.inputs);
    expect(await format.countOf?.(sample)).toBe(entry.count);
    const streamed = await format.streaming?.open(sample, curve);
    if (!streamed) return;
    const part = await streamed.read(3, streamed.size - 5);
    expect(Buffer.from(part).toString("hex")).toBe(bytesOf(value).slice(6, -4));
  });

  const isText = file.every((byte) => byte >= 9 && byte < 127);
  if (isText) {
    it("is the same however its text is saved", async () => {
      for (const [name, save] of Object.entries(SAVED_AS)) {
        const sample = await open(Buffer.from(save(Buffer.from(file).toString())));
        expect((await find(sample))?.description, name).toBe(description);
        if (name.startsWith("UTF-16LE with C")) expect(bytesOf(await read(sample))).toBe(bytesOf(value));
      }
    });
  } else if (description !== "barretenberg's g2.dat") {
    it("is still named, and said to end early, when it is cut short", async () => {
      const sample = await open(file.slice(0, -9));
      const found = await find(sample);
      // A raw key that has lost its tail could be either's.
      expect([description, "bellman's verifying key or parameters"]).toContain(found?.description);
      const attempt = async () => found.read(sample, await found.curveOf(sample), options);
      await expect(attempt()).rejects.toMatchObject({ code: "UnexpectedEnd" });
    });
  }
});

it("says what a file looks like, even if it is broken", async () => {
  const text = (characters) => inMemory(new TextEncoder().encode(characters));
  expect(await looksLike(text(ethereumSample(srsSample(bls12_381)).text.slice(0, 300)))).toBe(
    "Ethereum's trusted setup",
  );
  expect(await looksLike(text('{"pi_a": ["1", "2"]}'))).toBe("JSON, with a proof for snarkjs");
  expect(await looksLike(text('{"pi_a": ["1", "2", '))).toBe("JSON");
  expect(await looksLike(inMemory(groth16Sample(bn254).proof.serializeCompressed()))).toBeUndefined();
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
