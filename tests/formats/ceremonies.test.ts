import { toHex } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { fromEthereumSetup, fromPtau, readPtau } from "arkwire/formats";
import { describe, expect, it } from "vitest";
import { inMemory } from "../../src/formats/bytes.js";
import { findFormat } from "../../src/formats/list.js";
import { sampleOf } from "../../src/formats/sample.js";
import { CHUNK } from "../../src/formats/shared/point-list.js";
import { refusal, replaced } from "../support/points.js";
import { container, sectionsOf, writePtau } from "../support/snarkjs-files.js";
import {
  ethereumSample,
  offCurve,
  outsideSubgroup,
  recordingSource,
  SAVED_AS,
  srsSample,
} from "./samples.js";

async function streamed(bytes) {
  const file = await sampleOf(inMemory(bytes));
  return (await findFormat(file)).streaming.open(file, bn254);
}

const lengthsOf = ({ powersOfG, powersOfG2 }) => [powersOfG.length, powersOfG2.length];

describe(".ptau", () => {
  const { G1, G2 } = bn254;
  const srs = srsSample(bn254);
  const { powersOfG, powersOfG2 } = srs;
  const file = writePtau(bn254, powersOfG, powersOfG2);
  const sections = sectionsOf(file);
  /** Where the powers start in each group. */
  const [G1_AT, G2_AT] = [80, 80 + 7 * 64 + 12];
  const changed = (at, ...bytes) => file.map((byte, i) => bytes[i - at] ?? byte);

  it("is read from bytes, a source and a Blob", async () => {
    for (const key of [
      fromPtau(bn254, file),
      await readPtau(bn254, recordingSource(file)),
      await readPtau(bn254, new Blob([file])),
    ]) {
      expect(key.equals(srs)).toBe(true);
    }
    expect(lengthsOf(fromPtau(bn254, file, { degree: 2 }))).toEqual([3, 3]);
    expect(lengthsOf(fromPtau(bn254, file, { degree: 6, g2Degree: 1 }))).toEqual([7, 2]);
  });

  it("takes a prefix of a file of 64 GiB, reading nothing else", async () => {
    const huge = changed(60, 28);
    const [g1Size, g2Size] = [(2 ** 29 - 1) * 64, 2 ** 28 * 128];
    new DataView(huge.buffer).setBigUint64(G1_AT - 8, BigInt(g1Size), true);
    new DataView(huge.buffer).setBigUint64(G2_AT - 8, BigInt(g2Size), true);
    const { read, reads } = recordingSource(huge);
    const gap = g1Size - 7 * 64;
    const source = {
      size: G2_AT + gap + g2Size,
      read: (offset, length) => read(offset > gap ? offset - gap : offset, length),
    };
    const key = await readPtau(bn254, source, { degree: 4, g2Degree: 1 });
    expect(key.powersOfG.equals(powersOfG.slice(0, 5))).toBe(true);
    expect(reads.filter(([, length]) => length > 64)).toEqual([
      [G1_AT, 5 * 64],
      [G2_AT, 2 * 128],
    ]);
  });

  it("gives validated ranges of any size, and the curve", async () => {
    const count = 2 * CHUNK - 1;
    const long = sections.with(0, [1, sections[0][1].with(36, Math.log2(CHUNK))]);
    const repeat = (body, size) => Buffer.alloc(size, body);
    const bytes = container("ptau", 1, [
      long[0],
      [2, repeat(long[1][1], 64 * count)],
      [3, repeat(long[2][1], 128 * CHUNK)],
    ]);
    const view = await streamed(bytes);
    expect(view.size).toBe(16 + 64 * count + 128 * CHUNK);
    const last = 8 + 64 * (count - 1);
    expect(view.read(last, 64)).toEqual(bn254.G1.serializeUncompressed(powersOfG.at((count - 1) % 7)));
    const unchecked = await streamed(changed(G1_AT, file[G1_AT] ^ 1));
    expect(bn254.G1.deserializeUncompressedUnchecked(unchecked.read(8, 64)).isOnCurve()).toBe(false);
    expect([8, 16 + 64 * powersOfG.length].map(unchecked.origin)).toEqual([G1_AT, G2_AT]);
    const index = CHUNK + 100;
    for (const [at, code] of [
      [63, "InvalidData"],
      [0, "NotOnCurve"],
    ]) {
      const offset = G1_AT + 64 * index;
      const bad = new Blob([bytes.with(offset + at, bytes[offset + at] ^ 0xc0)]);
      await expect(readPtau(bn254, bad)).rejects.toMatchObject({
        code,
        path: `tauG1[${index}]`,
        offset,
      });
    }
  });

  it.each([
    [
      replaced(G1, powersOfG, [5, offCurve(G1)]),
      powersOfG2,
      { code: "NotOnCurve", path: "tauG1[5]", offset: G1_AT + 320 },
    ],
    [
      powersOfG,
      replaced(G2, powersOfG2, [3, outsideSubgroup(G2)]),
      { code: "NotInSubgroup", path: "tauG2[3]" },
    ],
    [replaced(G1, powersOfG, [6, G1.generator]), powersOfG2, { code: "InvariantViolated" }],
    [powersOfG, replaced(G2, powersOfG2, [3, G2.identity]), { code: "InvariantViolated" }],
  ])("refuses bad powers %#", (g1, g2, expected) => {
    expect(refusal(() => fromPtau(bn254, writePtau(bn254, g1, g2)))).toMatchObject(expected);
  });

  it.each([
    [Buffer.from(Buffer.from(file).toString("hex")), /starts with "ptau". The input looks like hex/],
    [Buffer.from("version https://git-lfs.github.com/spec/v1\n"), /a Git LFS pointer/],
    [container("zkey", 1, sections), /looks like a .zkey file/],
    [file.slice(0, 8), /cut short/],
    [changed(4, 2), /unknown .ptau version 2/],
    [changed(4, 0), /unknown .ptau version 0/],
    [changed(11, 1), /at most 256 sections/],
    [changed(8, 4), /cut short after 3 of 4 sections/],
    [file.slice(0, -1), /section 3 has 512 bytes, but 511 follow/],
    [Uint8Array.of(...file, 0), /1 bytes after the last section/],
    [container("ptau", 1, [...sections, sections[1]]), /section 2 twice/],
    [container("ptau", 1, sections.slice(0, 2)), /no section 3/],
    [container("ptau", 1, sections.with(0, [...sections[0], Uint8Array.of(0)])), /the header to end/],
    [changed(28, 0), /found one for an unknown field/],
    [changed(24, 33), /found one for an unknown field/],
    [changed(60, 30), /expected 2147483647 items of 64 bytes/],
    [container("ptau", 1, sections.with(2, [3, sections[2][1].slice(128)])), /expected 4 items of 128 bytes/],
    [writePtau(bn254, powersOfG.slice(0, 1), powersOfG2.slice(0, 1)), /expected 2 powers/],
  ])("refuses a malformed file %#", (bytes, message) => {
    expect(refusal(() => fromPtau(bn254, bytes))).not.toBe("accepted");
    expect(() => fromPtau(bn254, bytes)).toThrow(message);
  });

  it("refuses another curve, a degree it lacks, and a source that comes up short", async () => {
    expect(() => fromPtau(bls12_381, file)).toThrow(/a file for bls12_381, found one for bn254/);
    expect(() => fromPtau(bn254, file, { degree: 7 })).toThrow(/for degree 7, but the ceremony has 7/);
    expect(() => fromPtau(bn254, file, { g2Degree: 4 })).toThrow(/tauG2/);
    for (const degree of [0, 1.5]) expect(() => fromPtau(bn254, file, { degree })).toThrow(RangeError);
    expect(() => fromPtau(bn254, "pot.ptau")).toThrow(TypeError);
    await expect(readPtau(bn254, file)).rejects.toThrow(TypeError);
    const shrunk = {
      size: file.length,
      read: (offset, length) => file.subarray(0, -1).subarray(offset, offset + length),
    };
    await expect(readPtau(bn254, shrunk)).rejects.toMatchObject({ code: "UnexpectedEnd", offset: G2_AT });
  });
});

describe("Ethereum's setup", () => {
  const { G1, G2 } = bls12_381;
  const srs = srsSample(bls12_381, 1);
  const { text, json } = ethereumSample(srs);
  // Lines 3 to 5 are the Lagrange points, 6 and 7 the powers in G2, and 8 to 10 those in G1.
  const lines = text.trim().split("\n");
  const withLine = (number, line) => lines.with(number - 1, line).join("\n");

  it.each(Object.entries(SAVED_AS))("is read when saved as %s", (_name, save) => {
    for (const form of [text, JSON.stringify(json, null, 2)])
      expect(fromEthereumSetup(save(form)).equals(srs)).toBe(true);
  });

  it("is read parsed, in upper case, with 0x, wrapped, and in part", () => {
    for (const form of [
      json,
      text.toUpperCase(),
      text.replace(/\w{96,}/g, "0x$&"),
      text.replace(/\w{40}/g, "$&\n"),
    ]) {
      expect(fromEthereumSetup(form).equals(srs)).toBe(true);
    }
    expect(lengthsOf(fromEthereumSetup(text, { degree: 1 }))).toEqual([2, 2]);
  });

  it.each([
    [withLine(1, "three"), /the number of G1 points, found "three" \(at line 1\)/],
    [`// saved\n${JSON.stringify(json)}`, /JSON allows no comments/],
    ["", /found the end of the text/],
    [withLine(1, "999999999"), /g1_lagrange\[3\] to have 96 hex digits \(at line 6\)/],
    [withLine(4, lines[3].slice(2)), /g1_lagrange\[1\] to have 96 hex digits \(at line 4\)/],
    [withLine(9, lines[8].replace(/.$/, "g")), /expected hex digits.*\(at line 9\)/],
    [text.slice(0, -10), /3 points of g1_monomial, found 2. The file is cut short/],
    [lines.slice(0, 7).join("\n"), /c-kzg before version 2/],
    [text + lines[9], /the text to end.*\(at line 11\)/],
    [withLine(9, "0".repeat(96)), /It is on line 9 \(at g1_monomial\[1\]\)/],
    [withLine(10, toHex(G1, outsideSubgroup(G1))), /subgroup. It is on line 10 \(at g1_monomial\[2\]\)/],
    [withLine(7, toHex(G2, outsideSubgroup(G2))), /subgroup. It is on line 7 \(at g2_monomial\[1\]\)/],
    [withLine(10, lines[8]), /not consecutive powers/],
    [{ ...json, g1_monomial: undefined }, /an array, found nothing \(at g1_monomial\)/],
    [{ ...json, g2_monomial: json.g1_monomial }, /192 hex digits.*g2_monomial\[0\]/],
    [{ ...json, g1_monomial: json.g1_monomial.with(1, "g".repeat(96)) }, /96 hex digits.*g1_monomial\[1\]/],
    [{ g1_lagrange: json.g1_lagrange, g2_monomial: json.g2_monomial }, /only Lagrange points/],
    [{ setup_G1: json.g1_monomial.toReversed(), setup_G2: json.g2_monomial }, /kept the Lagrange points/],
    [{ ...json, g2_monomial: [] }, /expected 2 powers/],
  ])("refuses a malformed file %#", (input, message) => {
    expect(refusal(() => fromEthereumSetup(input))).not.toBe("accepted");
    expect(() => fromEthereumSetup(input)).toThrow(message);
  });
});
