import { bytesToHex } from "@noble/hashes/utils.js";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import {
  fromEvmInputs,
  fromEvmPoint,
  fromEvmProof,
  fromSuiInputs,
  toEvmInputs,
  toEvmPoint,
  toEvmProof,
  toSuiInputs,
  toSuiVerifyingKey,
  verifySuiProof,
} from "arkwire/formats";
import { Proof } from "arkwire/groth16";
import { describe, expect, it } from "vitest";
import { refusal } from "../support/points.js";
import { groth16Sample, offCurve, outsideSubgroup } from "./samples.js";

describe("the EVM's layout", () => {
  // The generators of G2 in the tests of the pairing precompiles of EIP-197 and EIP-2537.
  it.each([
    [
      bn254,
      64,
      [
        "198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c2",
        "1800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6ed",
        "090689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975b",
        "12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daa",
      ],
    ],
    [
      bls12_381,
      128,
      [
        "024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8",
        "13e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e",
        "0ce5d527727d6e118cc9cdc6da2e351aadfd9baa8cbdd3a76d429a695160d12c923ac9cc3baca289e193548608b82801",
        "0606c4a02ea734cc32acd2b02bc28b99cb3e287e85a763af267492ab572e99ab3f370d275cec1da1aaa9075ff05f79be",
      ],
    ],
  ])("has the precompiles' generator %#", ({ G2 }, digits, numbers) => {
    const hex = numbers.map((number) => number.padStart(digits, "0")).join("");
    expect(bytesToHex(toEvmPoint(G2.generator))).toBe(hex);
    expect(fromEvmPoint(G2, `0x${hex}`).equals(G2.generator)).toBe(true);
  });

  describe.each([bn254, bls12_381])("on $name", (curve) => {
    const { Fr, G1, G2 } = curve;
    const proof = Proof.of(curve).from({ a: G1.generator, b: G2.generator, c: G1.identity });
    const bytes = toEvmProof(proof);
    const size = bytes.length / 4;
    const read = (change) =>
      refusal(() => fromEvmProof(curve, toEvmProof(Proof.of(curve).from({ ...proof, ...change }))));

    it("is A, B and C, with zeros for the identity", () => {
      expect([...bytes]).toEqual([...toEvmPoint(proof.a), ...toEvmPoint(proof.b), ...new Uint8Array(size)]);
      expect(fromEvmProof(curve, bytes).equals(proof)).toBe(true);
      expect(fromEvmInputs(curve, toEvmInputs(curve, [1n, Fr.modulus - 1n]))).toEqual([1n, Fr.modulus - 1n]);
    });

    it("refuses bad points, numbers and lengths", () => {
      expect(read({ c: offCurve(G1) })).toEqual({ code: "NotOnCurve", path: "c", offset: 3 * size });
      expect(read({ b: outsideSubgroup(G2) })).toEqual({ code: "NotInSubgroup", path: "b", offset: size });
      expect(refusal(() => fromEvmPoint(G1, toEvmPoint(offCurve(G1)))).code).toBe("NotOnCurve");
      expect(refusal(() => fromEvmProof(curve, bytes.with(0, 0x80)))).toEqual({
        code: "InvalidData",
        path: "a",
        offset: 0,
      });
      expect(refusal(() => fromEvmProof(curve, bytes.slice(1))).code).toBe("UnexpectedEnd");
      expect(refusal(() => fromEvmPoint(G1, bytes)).code).toBe("TrailingBytes");
      expect(refusal(() => fromEvmInputs(curve, new Uint8Array(33))).code).toBe("UnexpectedEnd");
      expect(refusal(() => fromEvmInputs(curve, Fr.modulus.toString(16))).path).toBe("[0]");
      expect(() => toEvmInputs(curve, [Fr.modulus])).toThrow(RangeError);
    });
  });

  it("has no other curve", () => {
    expect(() => toEvmPoint(bls12_377.G1.generator)).toThrow(/the EVM has only/);
    expect(() => toEvmPoint([1n, 2n])).toThrow(TypeError);
  });
});

describe("Sui's arguments", () => {
  const { Fq12, Fr, G2 } = bn254;
  const { verifyingKey, proof, inputs } = groth16Sample(bn254);
  const good = {
    ...toSuiVerifyingKey(verifyingKey),
    publicInputs: toSuiInputs(bn254, inputs),
    proof: proof.serializeCompressed(),
  };
  const verify = (args) => verifySuiProof(bn254, args, args.publicInputs, args.proof);
  const outside = outsideSubgroup(G2);

  it("verify", () => {
    expect(fromSuiInputs(bn254, good.publicInputs)).toEqual(inputs);
    expect(verify(good)).toBe(true);
    expect(verify({ ...good, publicInputs: toSuiInputs(bn254, inputs.toReversed()) })).toBe(false);
    expect(refusal(() => toSuiInputs(bn254, [Fr.modulus])).code).toBe("InvalidValue");
  });

  it.each([
    ["alphaG1BetaG2Bytes", bn254.GT],
    ["gammaG2NegPcBytes", G2],
    ["deltaG2NegPcBytes", G2],
  ])("prove nothing with the identity as %s", (path, group) => {
    const weak = { ...good, [path]: group.serializeCompressed(group.identity) };
    expect(refusal(() => verify(weak))).toMatchObject({ code: "InvariantViolated", path });
  });

  it("hold no more than eight public inputs", () => {
    const withInputs = (count) => ({
      ...good,
      vkGammaAbcG1Bytes: Buffer.alloc(32 * (count + 1), good.vkGammaAbcG1Bytes),
      publicInputs: Buffer.alloc(32 * count, good.publicInputs).fill(0, good.publicInputs.length),
    });
    expect(verify(withInputs(8))).toBe(true);
    expect(refusal(() => verify(withInputs(9)))).toMatchObject({
      code: "LimitExceeded",
      path: "publicInputs",
    });
    // The size is refused before any point is decoded.
    const longKey = { ...good, vkGammaAbcG1Bytes: Buffer.alloc(32 * 10, 0xff) };
    expect(refusal(() => verify(longKey))).toMatchObject({
      code: "LimitExceeded",
      path: "vkGammaAbcG1Bytes",
    });
  });

  it("have no point outside G1 among those of the inputs", () => {
    const key = { vkGammaAbcG1Bytes: bls12_381.G1.serializeCompressed(outsideSubgroup(bls12_381.G1)) };
    expect(refusal(() => verifySuiProof(bls12_381, key, new Uint8Array(), good.proof))).toMatchObject({
      code: "NotInSubgroup",
      path: "vkGammaAbcG1Bytes[0]",
    });
  });

  it.each([
    ["vkGammaAbcG1Bytes", good.vkGammaAbcG1Bytes.slice(1), "UnexpectedEnd", ""],
    ["vkGammaAbcG1Bytes", good.vkGammaAbcG1Bytes.with(63, 0xff), "UnexpectedFlags", "[1]"],
    ["alphaG1BetaG2Bytes", Fq12.serializeCompressed(Fq12.from(2)), "NotInSubgroup", ""],
    ["gammaG2NegPcBytes", G2.serializeCompressed(outside), "NotInSubgroup", ""],
    ["deltaG2NegPcBytes", "0xzz", "InvalidData", ""],
    ["publicInputs", good.publicInputs.slice(32), "InvalidData", ""],
    ["publicInputs", good.publicInputs.with(63, 0xff), "InvalidData", "[1]"],
    [
      "proof",
      Proof.of(bn254)
        .from({ ...proof, b: outside })
        .serializeCompressed(),
      "NotInSubgroup",
      ".b",
    ],
  ])("are validated: %s", (name, bytes, code, inner) => {
    expect(refusal(() => verify({ ...good, [name]: bytes }))).toMatchObject({ code, path: name + inner });
  });
});
