import { bls12_381 } from "arkwire/curves/bls12_381";
import * as formats from "arkwire/formats";
import { describe, expect, it } from "vitest";
import { ceremonySample, transcriptOf } from "./files.js";
import { recordingSource, SAVED_AS } from "./samples.js";

const workers = 0;

describe("Ethereum's transcript", () => {
  const ceremonies = [ceremonySample(bls12_381, 2, 1234567n), ceremonySample(bls12_381, 4, 7654321n)];
  const text = JSON.stringify(transcriptOf(ceremonies, 1_100_000), null, 1);
  const both = (file, options) => [
    async () => formats.fromEthereumSetup(file, options),
    () => formats.readEthereumSetup(new Blob([file]), { ...options, workers }),
  ];

  it.each([
    [{}, 0],
    [{ index: 1 }, 1],
    [{ degree: 3 }, 1],
  ])("gives for %j its ceremony %i", async (options, index) => {
    for (const read of both(text, options)) expect((await read()).equals(ceremonies[index])).toBe(true);
  });

  it("is read in pieces, in UTF-16 too, and no further than needed", async () => {
    const source = recordingSource(SAVED_AS["UTF-16BE"](text));
    expect((await formats.readEthereumSetup(source, { index: 1, workers })).equals(ceremonies[1])).toBe(true);
    expect(Math.max(...source.reads.map(([, length]) => length))).toBe(2 ** 20);
    expect(source.reads.at(-1)[0] + 2 ** 20).toBeLessThan(source.size);
  });

  it("has its powers found wherever a piece ends", async () => {
    const plain = JSON.stringify(transcriptOf(ceremonies.slice(0, 1)));
    for (const inFirst of [5, 200]) {
      const padding = " ".repeat(2 ** 20 - inFirst - plain.indexOf('"powersOfTau'));
      const [, read] = both(plain.replace('"powersOfTau', `${padding}$&`));
      expect((await read()).equals(ceremonies[0])).toBe(true);
    }
  });

  it("is refused if it lacks what is asked for", async () => {
    for (const read of both(text, { index: 2 }))
      await expect(read()).rejects.toThrow(/ceremony number 2, found one with 2/);
    for (const read of both(text, { degree: 4 })) await expect(read()).rejects.toThrow(/the ceremony has 4/);
    for (const read of both(text.slice(0, 300)))
      await expect(read()).rejects.toMatchObject({ code: "UnexpectedEnd" });
  });
});
