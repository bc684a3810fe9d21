import { readdirSync } from "node:fs";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { describe, expect, test } from "vitest";
import { testRng } from "../../src/algebra/random/seeded.js";
import { Compress, Packed, Validate, Vec } from "../../src/index.js";
import { bytesOf, constantsOf, MODES, pointOf, sampleOf, show } from "../compat/samples.js";
import { isRefusal } from "../fuzz/refusal.js";
import { vectorJson } from "../support/vectors.js";
import { curves, groups } from "./groups.js";

const failsWith = (code, path = "") => expect.objectContaining({ name: "SerializationError", code, path });

test("every curve file is tested here, under its own name", () => {
  const files = readdirSync(new URL("../../src/curves", import.meta.url)).filter((name) =>
    name.endsWith(".ts"),
  );
  expect(
    Object.values(curves)
      .map(({ name }) => `${name}.ts`)
      .sort(),
  ).toEqual(files.sort());
});

test("fields with the same modulus are the same object", () => {
  const fields = Object.values(curves).flatMap(({ Fq, Fr }) => [Fq, Fr]);
  expect(new Set(fields).size).toBe(new Set(fields.map(({ modulus }) => modulus)).size);
});

describe.each(groups.map((group) => [group.name, group]))("%s", (name, { curve, G, crates, vectors }) => {
  const short = (point) => point && bytesToHex(G.serializeCompressed(point));
  const [p, q] = vectors.random.map((sample) => pointOf(G, sample.value));

  test("has the crate's constants", () => {
    const { model: _, ...coefficients } = G.equation;
    expect(Object.entries(coefficients).map(([key, value]) => [key, show(value)])).toEqual(
      Object.entries(vectors.coefficients),
    );
    expect([G.name, show(G.cofactor)]).toEqual([name, vectors.cofactor]);
    expect(G.baseField.basePrimeField).toBe(curve.Fq);
    expect(G.scalarField).toBe(curve.Fr);
    for (const key of ["Fq", "Fr"]) {
      const constants = constantsOf(curve[key]);
      // We share ark-bls12-381's Fq, which declares a small subgroup that ark-test-curves leaves out.
      if (key === "Fq" && name.includes("generic")) expect(constants.modulus).toBe(vectors[key].modulus);
      else expect(constants).toEqual(vectors[key]);
    }
    for (const key of ["generator", "identity"])
      expect(sampleOf(G, G[key], vectors[key])).toEqual(vectors[key]);
  });

  test("draws Rust's points from test_rng", () => {
    const rng = testRng();
    for (const sample of vectors.random) expect(sampleOf(G, G.rand(rng), sample)).toEqual(sample);
  });

  test("finds Rust's points in random bytes", () => {
    const found = vectors.fromRandomBytes.map(([hex]) => [hex, short(G.fromRandomBytes(hexToBytes(hex)))]);
    expect(found).toEqual(vectors.fromRandomBytes);
  });

  test("has Rust's sums and multiples", () => {
    expect([p.add(q), p.sub(q), p.neg()].map(short)).toEqual([
      vectors.sum,
      vectors.difference,
      vectors.negation,
    ]);
    for (const [scalar, multiple] of vectors.multiples)
      expect(short(p.mulUnsafe(BigInt(scalar)))).toBe(multiple);
    const [scalar, multiple] = vectors.multiples.at(-1);
    expect(short(p.mul(BigInt(scalar)))).toBe(multiple);
  });

  test("holds a point outside the subgroup only after an unchecked read", () => {
    const samples = [...vectors.outsideSubgroup, ...vectors.smallOrder];
    expect(samples.length > 0).toBe(G.cofactor > 1n);
    for (const sample of samples) {
      const point = pointOf(G, sample.value);
      expect([point.isOnCurve(), point.isInSubgroup()]).toEqual([true, false]);
      expect(() => G.check(point)).toThrow(failsWith("NotInSubgroup"));
      for (const compress of MODES) {
        const bytes = bytesOf(sample, compress);
        expect(sampleOf(G, G.deserializeWithMode(bytes, compress, Validate.No), sample)).toEqual(sample);
        expect(() => G.deserializeWithMode(bytes, compress, Validate.Yes)).toThrow(
          failsWith("NotInSubgroup"),
        );
      }
      const list = Vec(G).serializeCompressed([p, point, q]);
      expect(() => Packed(G).deserializeCompressed(list)).toThrow(failsWith("NotInSubgroup", "[1]"));
    }
  });

  test("holds a point off the curve only after an unchecked read", () => {
    const sample = vectors.offCurve;
    const bytes = bytesOf(sample, Compress.No);
    const point = G.deserializeUncompressedUnchecked(bytes);
    expect(sampleOf(G, point, sample)).toEqual(sample);
    expect([point.isOnCurve(), point.isInSubgroup()]).toEqual([false, false]);
    expect(() => G.deserializeUncompressed(bytes)).toThrow(failsWith("NotOnCurve"));
    expect(() => Vec(G).check([p, point])).toThrow(failsWith("NotOnCurve", "[1]"));
  });

  // The oldest crate is the one to follow: 0.6 differs only in taking (0, 0) for the identity.
  test("gives Rust's verdict on every combination of flags", () => {
    const verdicts = vectorJson(crates[0], "verdicts.json")[name];
    const isZeroPoint = (bytes) =>
      bytes.every((byte, i) => (byte & (i === bytes.length - 1 ? 0x7f : 0xff)) === 0);
    for (const [title, expected] of Object.entries(verdicts)) {
      const [base, compress, at, mask] = title.split(" ");
      const bytes = bytesOf(vectors[base] ?? vectors.identity, compress);
      if (base === "zeros") bytes.fill(0);
      bytes[at] ^= mask;
      const found = [Validate.Yes, Validate.No].map((validate) => verdictOn(G, bytes, compress, validate));
      if (crates[0] === "core-06" && compress === Compress.No && isZeroPoint(bytes))
        expect(found[0], title).toBe("-");
      else expect(found.join(" "), title).toBe(expected);
    }
  });
});

/** As `flag_verdicts` in tests/rust/core/groups.rs. */
function verdictOn(G, bytes, compress, validate) {
  try {
    const hex = bytesToHex(G.serializeUncompressed(G.deserializeWithMode(bytes, compress, validate)));
    return bytesToHex(sha256(utf8ToBytes(hex))).slice(0, 8);
  } catch (error) {
    if (isRefusal(error)) return "-";
    throw error;
  }
}
