import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import {
  fromSnarkjsProof,
  fromSnarkjsPublicSignals,
  fromSnarkjsVerificationKey,
  toSnarkjsProof,
  toSnarkjsPublicSignals,
  toSnarkjsVerificationKey,
} from "arkwire/formats";
import { Proof } from "arkwire/groth16";
import { buildBn128 } from "ffjavascript";
import { describe, expect, it } from "vitest";
import { curveOfSnarkjs } from "../../src/formats/snarkjs/json.js";
import { refusal } from "../support/points.js";
import { groth16Sample, outsideSubgroup, SAVED_AS } from "./samples.js";

const { Fq, Fr, G1, G2 } = bn254;
const { proof, verifyingKey } = groth16Sample(bn254);
const json = toSnarkjsProof(proof);
const key = toSnarkjsVerificationKey(verifyingKey);
const outside = toSnarkjsProof(Proof.of(bn254).from({ ...proof, b: outsideSubgroup(G2) })).pi_b;

describe("snarkjs' JSON", () => {
  it.each(Object.entries(SAVED_AS))("is read when saved as %s", (_name, save) => {
    expect(fromSnarkjsProof(bn254, save(JSON.stringify(json, null, 1))).equals(proof)).toBe(true);
    expect(fromSnarkjsVerificationKey(bn254, save(JSON.stringify(key, null, 1))).equals(verifyingKey)).toBe(
      true,
    );
    expect(fromSnarkjsPublicSignals(bn254, save('[\n "7"\n]'))).toEqual([7n]);
  });

  it("is read as other tools write it", () => {
    const pi_a = json.pi_a.map((digits) => `0x${BigInt(digits).toString(16).toUpperCase()}`);
    const other = { pi_a, pi_b: json.pi_b.slice(0, 2), pi_c: json.pi_c.map(BigInt) };
    expect(fromSnarkjsProof(bn254, other).equals(proof)).toBe(true);
    expect(fromSnarkjsProof(bn254, { ...json, curve: "alt_bn128" }).equals(proof)).toBe(true);
    expect([curveOfSnarkjs(json)?.name, curveOfSnarkjs({ curve: "BLS12-381" })?.name]).toEqual([
      "bn254",
      "bls12_381",
    ]);
    expect(curveOfSnarkjs(other)).toBeUndefined();
    expect(fromSnarkjsPublicSignals(bn254, '[7, " 007 ", "0x07"]')).toEqual([7n, 7n, 7n]);
  });

  it("takes any Jacobian z, as ffjavascript gives for a point that it has not normalized", async () => {
    const curve = await buildBn128(true);
    const digits = (value) => (Array.isArray(value) ? value.map(digits) : String(value));
    const [pi_a, pi_b] = [curve.G1, curve.G2].map((G) => digits(G.toObject(G.timesScalar(G.g, 11n))));
    expect([pi_a[2], pi_b[2][0]]).not.toContain("1");
    const { a, b } = fromSnarkjsProof(bn254, { ...json, pi_a, pi_b });
    expect([a.equals(G1.generator.mul(11n)), b.equals(G2.generator.mul(11n))]).toEqual([true, true]);
  });

  it.each(["0 1 0", "1 1 0", "0 0 0", "5 7 0", "0 0 1", "0 0"])("takes %s for the identity", (text) => {
    const pi_a = text.split(" ");
    const { a, b } = fromSnarkjsProof(bn254, { ...json, pi_a, pi_b: pi_a.map((c0) => [c0, "0"]) });
    expect([a.isIdentity, b.isIdentity]).toEqual([true, true]);
  });

  it("takes a proof and its signals out of one object", () => {
    const both = JSON.stringify({ proof: json, publicSignals: ["7"] });
    expect(fromSnarkjsProof(bn254, both).equals(proof)).toBe(true);
    expect(fromSnarkjsPublicSignals(bn254, both)).toEqual([7n]);
  });

  it("takes one of several keys by its index, and none without", () => {
    const IC = [key.IC.toReversed(), key.IC];
    const several = { ...key, vk_delta_2: [key.vk_beta_2, key.vk_delta_2], IC };
    const read = (index, file = several) => fromSnarkjsVerificationKey(bn254, file, { index });
    expect([read(0), read(1), read(0, key)].map((each) => each.equals(verifyingKey))).toEqual([
      false,
      true,
      true,
    ]);
    for (const index of [undefined, 2]) expect(() => read(index)).toThrow(/has 2 keys.* from 0 to 1/);
    expect(() => read(1, key)).toThrow(/has one key/);
    expect(() => read(-1)).toThrow(RangeError);
    expect(refusal(() => read(0, { ...several, IC: IC.slice(1) })).path).toBe("IC");
  });

  it("keeps the identity", () => {
    const zero = Proof.of(bn254).from({ a: G1.identity, b: G2.identity, c: G1.generator });
    expect(fromSnarkjsProof(bn254, toSnarkjsProof(zero)).equals(zero)).toBe(true);
  });

  it.each([
    [{ protocol: "plonk" }, "InvalidData", "protocol"],
    [{ curve: "bls12381" }, "InvalidData", "curve"],
    [{ pi_c: undefined }, "InvalidData", "pi_c"],
    [{ pi_a: ["1", "2", "1", "1"] }, "InvalidData", "pi_a"],
    [{ pi_a: ["1", "2", "2"] }, "NotOnCurve", "pi_a"],
    [{ pi_a: [String(Fq.modulus + 1n), "2", "1"] }, "InvalidData", "pi_a[0]"],
    [{ pi_a: ["1", "3", "1"] }, "NotOnCurve", "pi_a"],
    [{ pi_c: ["0", "1", "1"] }, "NotOnCurve", "pi_c"],
    [{ pi_b: json.pi_b.with(1, ["1"]) }, "InvalidData", "pi_b[1]"],
    [{ pi_b: json.pi_b.with(2, ["1", "1"]) }, "NotOnCurve", "pi_b"],
    [{ pi_b: outside }, "NotInSubgroup", "pi_b"],
  ])("refuses the proof %#", (change, code, path) => {
    expect(refusal(() => fromSnarkjsProof(bn254, { ...json, ...change }))).toMatchObject({ code, path });
  });

  it("notices the EVM's order of coefficients", () => {
    const pi_b = json.pi_b.slice(0, 2).map((pair) => pair.toReversed());
    expect(() => fromSnarkjsProof(bn254, { ...json, pi_b })).toThrow(/halves of each coordinate swapped/);
  });

  it.each([
    [{ nPublic: 3 }, "InvalidData", "nPublic"],
    [{ IC: [], nPublic: undefined }, "InvalidData", "IC"],
    [{ IC: key.IC.with(2, ["1", "3", "1"]) }, "NotOnCurve", "IC[2]"],
    [{ vk_delta_2: outside }, "NotInSubgroup", "vk_delta_2"],
  ])("refuses the key %#", (change, code, path) => {
    expect(refusal(() => fromSnarkjsVerificationKey(bn254, { ...key, ...change }))).toMatchObject({
      code,
      path,
    });
  });

  it.each([
    '""',
    '"-1"',
    "-1",
    "1.5",
    '"1e3"',
    '"0b1"',
    "null",
    "[1]",
    "9007199254740993",
    `"${Fr.modulus}"`,
    `"${"0".repeat(300)}"`,
  ])("refuses the public signal %#", (text) => {
    expect(refusal(() => fromSnarkjsPublicSignals(bn254, `["1", ${text}]`))).toMatchObject({
      code: "InvalidData",
      path: "[1]",
    });
  });

  it("refuses another shape, and misuse", () => {
    for (const text of ["null", "[]", "7", "[".repeat(5e4) + "]".repeat(5e4)]) {
      expect(refusal(() => fromSnarkjsProof(bn254, text)).code).toBe("InvalidData");
    }
    expect(() => fromSnarkjsProof(bls12_381, json)).toThrow('expected "bls12381", found "bn128"');
    expect(() => fromSnarkjsProof(bls12_377, json)).toThrow(/snarkjs has only/);
    expect(() => fromSnarkjsProof(json)).toThrow(/a pairing curve first/);
    expect(() => toSnarkjsProof(verifyingKey)).toThrow(TypeError);
    expect(() => toSnarkjsPublicSignals(bn254, [Fr.modulus])).toThrow(RangeError);
  });
});
