import { Validate } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ArkZkey, fromWtns, fromZkey, readZkey } from "arkwire/formats";
import { ProvingKey } from "arkwire/groth16";
import { describe, expect, it } from "vitest";
import { curveOfZkey } from "../../src/formats/snarkjs/zkey.js";
import { refusal, replaced } from "../support/points.js";
import { container, sectionsOf, writeWtns, writeZkey } from "../support/snarkjs-files.js";
import { groth16Sample, offCurve, outsideSubgroup, recordingSource } from "./samples.js";

const { G1, G2 } = bn254;
const { groth16, provingKey, matrices, assignment, inputs } = groth16Sample(bn254);
const file = writeZkey(bn254, provingKey, matrices);
const withKey = (change) =>
  writeZkey(bn254, ProvingKey.of(bn254).from({ ...provingKey, ...change }), matrices);

/** The file with a u32 of one section replaced. */
function withWord(id, at, value) {
  const bytes = file.slice();
  const [, body] = sectionsOf(bytes).find(([each]) => each === id);
  new DataView(body.buffer, body.byteOffset).setUint32(at, value, true);
  return bytes;
}
const withBody = (id, change) =>
  container(
    "zkey",
    1,
    sectionsOf(file).map(([each, body]) => [each, each === id ? change(body) : body]),
  );

describe(".zkey", () => {
  /** Where an entry is. Entries 8 to 10 are the instance rows, and those of B follow. */
  const entry = (index) => 4 + 44 * index;

  it("is read from bytes and from a source, with sections in any order", async () => {
    const shuffled = container("zkey", 1, sectionsOf(file).reverse());
    for (const zkey of [fromZkey(bn254, shuffled), await readZkey(bn254, recordingSource(file))]) {
      expect(zkey.provingKey.equals(provingKey)).toBe(true);
      expect(zkey.matrices).toEqual({ ...matrices, c: [] });
    }
    expect((await curveOfZkey(new Blob([file]))).name).toBe("bn254");
  });

  it.each([
    ["deltaG1", "NotOnCurve", { deltaG1: offCurve(G1) }],
    ["hQuery[7]", "NotOnCurve", { hQuery: replaced(G1, provingKey.hQuery, [7, offCurve(G1)]) }],
    [
      "bG2Query[2]",
      "NotInSubgroup",
      { bG2Query: replaced(G2, provingKey.bG2Query, [2, outsideSubgroup(G2)]) },
    ],
  ])("validates %s, unless told not to", (path, code, change) => {
    expect(refusal(() => fromZkey(bn254, withKey(change)))).toMatchObject({ code, path });
    expect(refusal(() => fromZkey(bn254, withKey(change), { validate: Validate.No }))).toBe("accepted");
  });

  it.each([
    [withWord(1, 0, 2), /found one for PLONK/],
    [withWord(2, 40, 0), /an unknown field/],
    [withWord(2, 72, 2 ** 32 - 1), /4294967295 items of 64 bytes.*aQuery/],
    [withWord(2, 76, 7), /more public inputs than variables/],
    [withWord(2, 80, 2 ** 31), /2147483648 items of 64 bytes.*hQuery/],
    [withBody(2, (body) => body.slice(0, -1)), /128 bytes of deltaG2/],
    [withBody(4, (body) => body.slice(0, 3)), /the section ends/],
    [withWord(4, 0, 2 ** 32 - 1), /4294967295 items of 44 bytes/],
    [withWord(4, entry(1), 2), /found matrix 2/],
    [withWord(4, entry(1) + 4, 8), /row 8/],
    [withWord(4, entry(1) + 8, 7), /column 7/],
    [withWord(4, entry(1) + 40, 2 ** 31), /a coefficient beyond the modulus/],
    [withBody(4, () => new Uint8Array(4)), /one row for each instance variable/],
    [withWord(4, entry(9) + 8, 0), /one row for each instance variable/],
    [withWord(4, entry(9) + 12, 0), /one row for each instance variable/],
    [withWord(4, entry(11) + 4, 5), /one row for each instance variable/],
    [
      writeZkey(bn254, provingKey, { ...matrices, a: [], b: [] }),
      /a domain of 4 for 3 rows, but the header says 8/,
    ],
  ])("refuses a malformed file %#", (bytes, message) => {
    expect(refusal(() => fromZkey(bn254, bytes))).not.toBe("accepted");
    expect(() => fromZkey(bn254, bytes)).toThrow(message);
  });
});

describe(".wtns", () => {
  it("is read, and refused if it does not fit", () => {
    const wtns = writeWtns(bn254, assignment);
    expect(fromWtns(bn254, wtns)).toEqual(assignment);
    expect(() => fromWtns(bls12_381, wtns)).toThrow(/found one for bn254/);
    expect(() => fromWtns(bn254, wtns.with(60, 9))).toThrow(/expected 9 items/);
    const unreduced = writeWtns(bn254, [1n, bn254.Fr.modulus]);
    expect(refusal(() => fromWtns(bn254, unreduced))).toEqual({
      code: "InvalidData",
      path: "witness[1]",
      offset: 108,
    });
  });
});

describe(".arkzkey", () => {
  const Type = ArkZkey.of(bn254);
  const created = Type.create(fromZkey(bn254, file));
  const reread = (change) =>
    Type.deserializeUncompressed(Type.from({ ...created, ...change }).serializeUncompressed());

  it("proves, with either count of witnesses", () => {
    for (const numWitnessVariables of [4, 5]) {
      const read = reread({ numWitnessVariables });
      const proof = groth16.proveWithMatrices(read.provingKey, read.matrices, assignment);
      expect(groth16.verify(provingKey.vk, inputs, proof)).toBe(true);
    }
    expect(() => ArkZkey.of(bls12_381).create(created)).toThrow(TypeError);
  });

  it.each([
    [{ numInstanceVariables: 4 }, /numInstanceVariables is 4/],
    [{ numWitnessVariables: 6 }, /numWitnessVariables is 6/],
    [{ numConstraints: 2 ** 40 }, /rows in a/],
    ...["a", "b", "c"].map((name) => [{ [`${name}NumNonZero`]: 1 }, `${name}NumNonZero is 1`]),
    [
      {
        b: created.b.with(0, [
          [1n, 0],
          [1n, 7],
        ]),
      },
      /names column 7/,
    ],
  ])("refuses counts that disagree %#", (change, message) => {
    expect(() => reread(change)).toThrow(message);
  });
});
