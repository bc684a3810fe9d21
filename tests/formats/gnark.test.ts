import { Compress } from "arkwire";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { Groth16, Proof } from "arkwire/groth16";
import { describe, expect, it } from "vitest";
import { refusal } from "../support/points.js";
import { vectorBytes } from "../support/vectors.js";
import { joined } from "./files.js";
import { offCurve, outsideSubgroup } from "./samples.js";

const { fromGnarkPoints, fromGnarkProof, fromGnarkVerifyingKey, fromGnarkWitness } = formats;
const { toGnarkProof, toGnarkVerifyingKey, toGnarkWitness } = formats;
const file = (name) => vectorBytes("gnark", name);
const RAW = { compress: Compress.No };

describe.each([bn254, bls12_381])("gnark's own files on $name", (curve) => {
  const own = (name) => file(`${curve.name}.${name}`);
  const [key, proof] = [fromGnarkVerifyingKey(curve, own("vk")), fromGnarkProof(curve, own("proof"))];
  const inputs = [49n, 8n, curve.Fr.modulus - 1n, 5n];

  it("hold a true proof, in every form", () => {
    expect(Groth16.of(curve).verify(key, inputs, proof)).toBe(true);
    expect(key.gammaAbcG1.at(-1).isIdentity).toBe(true);
    const forms = (name) => [
      own(`raw.${name}`),
      Buffer.from(own(name)).toString("hex"),
      own(`${name}.json`),
      JSON.parse(Buffer.from(own(`${name}.json`))),
    ];
    for (const form of forms("vk")) expect(fromGnarkVerifyingKey(curve, form).equals(key)).toBe(true);
    for (const form of forms("proof")) expect(fromGnarkProof(curve, form).equals(proof)).toBe(true);
    for (const name of ["public", "witness", "public.json"])
      expect(fromGnarkWitness(curve, own(name))).toEqual(inputs);
  });

  it.each([
    ["", {}],
    ["raw.", RAW],
  ])("are what we write, but for β and δ in G1: %s", (prefix, options) => {
    expect(toGnarkProof(proof, options)).toEqual(own(`${prefix}proof`));
    expect(toGnarkWitness(curve, inputs)).toEqual(own("public"));
    const size = (toGnarkProof(proof, options).length - 4) / 5;
    const identity = own(`${prefix}proof`).slice(-size);
    const expected = own(`${prefix}vk`);
    for (const at of [size, 6 * size]) expected.set(identity, at);
    expect(toGnarkVerifyingKey(key, options)).toEqual(expected);
  });

  it("are read as older releases wrote them", () => {
    const bare = own("vk").slice(0, -8);
    const size = (own("proof").length - 4) / 5;
    const oldTail = joined(bare, new Uint8Array(4), own("vk").slice(2 * size, 6 * size));
    for (const bytes of [bare, oldTail]) expect(fromGnarkVerifyingKey(curve, bytes).equals(key)).toBe(true);
    expect(fromGnarkProof(curve, own("proof").slice(0, 4 * size)).equals(proof)).toBe(true);
    expect(formats.fromBellmanVerifyingKey(curve, own("raw.vk").slice(0, -8)).equals(key)).toBe(true);
    expect(fromGnarkWitness(curve, own("public").slice(8))).toEqual(inputs);
    expect(refusal(() => fromGnarkVerifyingKey(curve, joined(oldTail, Uint8Array.of(0)))).code).toBe(
      "TrailingBytes",
    );
  });

  it("are validated", () => {
    const withKey = (change, options) =>
      refusal(() =>
        fromGnarkVerifyingKey(
          curve,
          toGnarkVerifyingKey(key.constructor.from({ ...key, ...change }), options),
        ),
      );
    const withProof = (change, options) =>
      refusal(() =>
        fromGnarkProof(curve, toGnarkProof(Proof.of(curve).from({ ...proof, ...change }), options)),
      );
    const outside = outsideSubgroup(curve.G2);
    expect(withKey({ deltaG2: outside })).toMatchObject({ code: "NotInSubgroup", path: "deltaG2" });
    expect(withKey({ gammaAbcG1: [curve.G1.generator, offCurve(curve.G1)] }, RAW)).toMatchObject({
      code: "NotOnCurve",
      path: "gammaAbcG1[1]",
    });
    expect(withKey({ gammaAbcG1: [] })).toMatchObject({ code: "InvalidData", path: "gammaAbcG1" });
    expect(withProof({ b: outside })).toMatchObject({ code: "NotInSubgroup", path: "b" });
    expect(withProof({ c: offCurve(curve.G1) }, RAW)).toMatchObject({ code: "NotOnCurve", path: "c" });
    const json = JSON.parse(Buffer.from(own("vk.json")));
    json.G1.K[1].Y = 1;
    expect(refusal(() => fromGnarkVerifyingKey(curve, json))).toMatchObject({
      code: "NotOnCurve",
      path: "G1.K[1]",
    });
    expect(refusal(() => fromGnarkWitness(curve, own("public").with(12, 0xff)))).toEqual({
      code: "InvalidData",
      path: "[0]",
      offset: 12,
    });
    expect(refusal(() => fromGnarkWitness(curve, own("public").with(7, 1))).path).toBe("length");
  });
});

describe("gnark's bare points", () => {
  it.each(["g1", "raw.g1", "g2", "raw.g2"])("%s are the multiples of the generator", async (name) => {
    const G = bn254[name.slice(-2).toUpperCase()];
    const multiples = G.batchMul(
      G.generator,
      Array.from({ length: 20 }, (_, i) => BigInt(i)),
    );
    expect(fromGnarkPoints(G, file(`points.${name}`)).equals(multiples)).toBe(true);
    const first = await formats.readGnarkPoints(G, new Blob([file(`points.${name}`)]), {
      count: 3,
      workers: 0,
    });
    expect(first.equals(multiples.slice(0, 3))).toBe(true);
    expect(refusal(() => fromGnarkPoints(G, file(`points.${name}`), { count: 21 })).code).toBe(
      "UnexpectedEnd",
    );
  });

  const generator = `80${"00".repeat(30)}01`;
  const modulus = bn254.Fq.modulus.toString(16);
  it.each([
    ["UnexpectedFlags", `${generator}00${generator.slice(2)}`],
    ["UnexpectedFlags", `${generator}40${generator.slice(2)}`],
    ["InvalidData", `${generator}b${modulus.slice(1)}`],
    ["NotOnCurve", `${generator}${generator.slice(0, -1)}4`],
    ["InvalidData", `${"00".repeat(64)}${"00".repeat(31)}01${modulus}`],
    ["NotOnCurve", `${"00".repeat(64)}${"00".repeat(31)}01${"00".repeat(31)}03`],
  ])("are refused with %s, case %#", (code, hex) => {
    expect(refusal(() => fromGnarkPoints(bn254.G1, hex))).toEqual({
      code,
      path: "points[1]",
      offset: hex.length / 4,
    });
  });
});

describe("what gnark has and arkworks does not", () => {
  it.each(["vk", "raw.vk", "vk.json", "proof", "raw.proof", "proof.json"])(
    "commitments in its %s are refused by name",
    (name) => {
      const read = name.includes("vk") ? fromGnarkVerifyingKey : fromGnarkProof;
      expect(() => read(bn254, file(`commits.${name}`))).toThrow(/a gnark (key|proof) with commitments/);
    },
  );

  it("commitments are refused if only the key's last count has them", () => {
    expect(() => fromGnarkVerifyingKey(bn254, file("bn254.vk").with(-1, 1))).toThrow(/with commitments/);
  });

  it("its proving key and PLONK are refused by name", () => {
    expect(() => fromGnarkVerifyingKey(bn254, file("bn254.pk"))).toThrow(
      /proving key, for a domain of 4 and 7 wires/,
    );
    // A PLONK key has the domain's first three numbers too, and then the number of inputs.
    expect(() => fromGnarkVerifyingKey(bn254, file("bn254.pk").fill(0, 72, 80).with(79, 2))).toThrow(
      /key for PLONK/,
    );
    const versioned = joined(new Uint8Array(16).with(15, 1), file("bn254.pk").with(79, 2));
    expect(() => fromGnarkVerifyingKey(bn254, versioned)).toThrow(/key for PLONK/);
    const proof = joined(file("points.g1").slice(32, 9 * 32), Uint8Array.of(0, 0, 0, 6), new Uint8Array(260));
    expect(() => fromGnarkProof(bn254, proof)).toThrow(/proof for PLONK/);
    expect(() => fromGnarkVerifyingKey(bn254, { Ql: {} })).toThrow(/key for PLONK/);
  });

  it("a witness whose order JavaScript would change is refused, and so is misuse", () => {
    expect(refusal(() => fromGnarkWitness(bn254, '{"B": 1, "0": 2}')).code).toBe("InvalidData");
    expect(() => fromGnarkProof(bls12_377, file("bn254.proof"))).toThrow(RangeError);
    expect(() => fromGnarkProof(file("bn254.proof"))).toThrow(/a pairing curve first/);
    expect(() => toGnarkProof(fromGnarkProof(bn254, file("bn254.proof")), { compress: false })).toThrow(
      TypeError,
    );
  });
});

it("takes null in gnark's witness only for a whole secret field, and no object but JSON's", () => {
  const read = (json) => fromGnarkWitness(bn254, json);
  expect(
    read({
      A: null,
      B: [null, null],
      C: [
        { X: 1, Y: null },
        { X: 2, Y: null },
      ],
    }),
  ).toEqual([1n, 2n]);
  expect(refusal(() => read({ X: [1, null, 3] })).path).toBe("X[1]");
  expect(refusal(() => read({ X: [[null], [3]] })).path).toBe("X[0][0]");
  for (const json of [Promise.resolve({ X: 1 }), { X: new Map() }, null, 5])
    expect(refusal(() => read(json)).code).toBe("InvalidData");
});
