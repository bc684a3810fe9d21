import { spawnSync } from "node:child_process";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { decodeText, parseJson } from "../../src/formats/text.js";
import { refusal } from "../support/points.js";
import { container, sectionsOf, writePtau, writeZkey } from "../support/snarkjs-files.js";
import { groth16Sample, recordingSource, srsSample } from "./samples.js";

const { provingKey, matrices } = groth16Sample(bn254);
const { powersOfG, powersOfG2 } = srsSample(bn254);
const [ptau, zkey] = [writePtau(bn254, powersOfG, powersOfG2), writeZkey(bn254, provingKey, matrices)];

function spyOn(object, method) {
  const spy = vi.spyOn(object, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe("a small input costs little", () => {
  it.each([
    ["deep", "[".repeat(1e5) + "]".repeat(1e5)],
    ["wide", `[${'{"33":0},'.repeat(1e5)}0]`],
  ])("%s JSON is refused unparsed", (_name, text) => {
    const parse = spyOn(JSON, "parse");
    expect(refusal(() => formats.fromSnarkjsProof(bn254, text)).code).toBe("LimitExceeded");
    expect(parse).not.toHaveBeenCalled();
  });

  it("but JSON can hold any number of real points", () => {
    const point = `["${"1".repeat(76)}","${"2".repeat(76)}","1"]`;
    expect(parseJson(`[${Array(80_000).fill(point)}]`)).toHaveLength(80_000);
  });

  it("a long number is not converted", () => {
    const conversions = [spyOn(globalThis, "String"), spyOn(globalThis, "BigInt")];
    for (const value of ["9".repeat(1e4), `0x${"f".repeat(1e4)}`, 1n << 100_000n]) {
      expect(refusal(() => formats.fromSnarkjsPublicSignals(bn254, [value])).path).toBe("[0]");
      const { mock } = conversions[typeof value === "bigint" ? 0 : 1];
      expect(mock.calls.some(([each]) => each === value)).toBe(false);
    }
  });

  it.each([
    ["a .ptau's power", ptau, 1, 36, 31, formats.readPtau],
    ["a .zkey's variables", zkey, 2, 72, 2 ** 31, formats.readZkey],
    ["a .zkey's domain", zkey, 2, 80, 2 ** 31, formats.readZkey],
    ["a .zkey's coefficients", zkey, 4, 0, 2 ** 31, formats.readZkey],
  ])("%s must agree with the file's size", async (_name, file, id, at, count, read) => {
    const sections = sectionsOf(file.slice());
    const [, body] = sections.find(([each]) => each === id);
    new DataView(body.buffer, body.byteOffset).setUint32(at, count, true);
    const source = recordingSource(container(file === ptau ? "ptau" : "zkey", 1, sections));
    await expect(read(bn254, source)).rejects.toThrow(/expected \d{10} items .* as the header says/);
    expect(source.reads.reduce((total, [, length]) => total + length, 0)).toBeLessThan(2 * file.length);
  });

  it("text that is all line ends or substitutes fits in a small heap", () => {
    const script = `import * as text from "${new URL("../../src/formats/text.ts", import.meta.url)}";
      console.log(text.decodeText("\\ra".repeat(2e6)).length, text.decodeBase64("-_".repeat(5e5)).length);`;
    const { stdout } = spawnSync(process.execPath, [
      "--max-old-space-size=64",
      "--import=tsx",
      "--input-type=module",
      "-e",
      script,
    ]);
    expect(String(stdout)).toBe("4000000 750000\n");
    expect(decodeText("a\r\r\r\nb\r\nc\rd")).toBe("a\n\nb\nc\nd");
  });
});

it("warns of a misspelt option", () => {
  const warn = spyOn(console, "warn").mockImplementation(() => {});
  formats.fromPtau(bn254, ptau, { degre: 2 });
  formats.fromZkey(bn254, zkey, { validat: "no" });
  expect(warn.mock.calls.map(([text]) => /mean (\w+)/.exec(text)[1])).toEqual(["degree", "validate"]);
});
