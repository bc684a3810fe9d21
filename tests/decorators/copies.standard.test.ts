// The source is one copy of the package, and the build is another.
import * as ours from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { Proof } from "arkwire/groth16";
import { describe, expect, test } from "vitest";
import { bn254 as theirCurve } from "../../dist/src/curves/bn254.js";
import * as theirs from "../../dist/src/index.js";
import { Proof as TheirProof } from "../../dist/src/schemes/groth16/index.js";

const { Canonical, canonical, canonicalEnum, field, Option, Packed, Some, toHex, u8, variant } = ours;
const { Fr, G1 } = bn254;
const proofOf = (type, curve) =>
  type.of(curve).from({ a: curve.G1.generator, b: curve.G2.generator, c: curve.G1.generator });
const proof = proofOf(Proof, bn254);
const vector = Packed(Fr).from([1n]);

describe("with two copies installed", () => {
  const theirProof = proofOf(TheirProof, theirCurve);
  const theirVector = theirs.Packed(theirCurve.Fr).from([1n]);

  test.each([
    ["a point's equals", () => G1.generator.equals(theirProof.a)],
    ["a sum of points", () => G1.generator.add(theirProof.a)],
    ["a write of a point", () => G1.serializeCompressed(theirProof.a)],
    ["a vector's equals", () => vector.equals(theirVector)],
    ["a write of a vector", () => Packed(Fr).serializeCompressed(theirVector)],
    ["a class's equals", () => proof.equals(theirProof)],
    ["a write of an instance", () => Proof.of(bn254).serializeCompressed(theirProof)],
    ["a read from a Reader", () => u8.deserializeCompressed(new theirs.Reader(Uint8Array.of(1)))],
    ["a subclass, which would lose its parent's fields", () => canonical(class extends TheirProof {})],
  ])("%s says so", (_name, mix) => {
    expect(mix).toThrow(/two copies are installed/);
  });

  test("Some, codecs and field decorators of the other copy work", () => {
    expect(toHex(Option(Option(u8)), new theirs.Some(null))).toBe("0100");
    const Twice = theirs.Option(theirs.Option(theirs.u8));
    expect(ours.equals(Twice, new theirs.Some(null), new Some(null))).toBe(true);
    expect(ours.equals(Twice, new theirs.Some(null), null)).toBe(false);
    @canonical
    class Mixed extends Canonical {
      @theirs.field(theirs.u8) a!: number;
      @field(u8) b!: number;
    }
    expect(toHex(Mixed, Mixed.from({ a: 1, b: 2 }))).toBe("0102");
  });
});

test("what is merely different is unequal", () => {
  for (const other of [null, 5, {}, bn254.G2.generator, Packed(bn254.Fq).from([1n])]) {
    for (const value of [G1.generator, vector, proof]) expect(value.equals(other)).toBe(false);
  }
});

test("two classes of one name are told apart", () => {
  const [First, Second] = [0, 1].map(() => {
    @canonical
    class Twin extends Canonical {}
    return Twin;
  });
  expect(() => First.serializeCompressed(new Second())).toThrow(/another class with that name/);
});

describe("a value that lost its class gets a hint", () => {
  @canonicalEnum(u8)
  class Shape extends Canonical {}
  @variant(0)
  class Dot extends Shape {}

  test.each([
    ["a point", G1, G1.generator],
    ["a vector", Packed(Fr), vector],
    ["a Some", Option(Option(u8)), new Some(null)],
    ["an instance", Proof.of(bn254), proof],
    ["a variant", Shape, new Dot()],
  ])("%s", (_name, type, value) => {
    for (const copy of [structuredClone(value), { ...value }]) {
      expect(() => toHex(type, copy)).toThrow(/structuredClone/);
    }
    expect(() => toHex(type, JSON.parse(JSON.stringify(value)))).toThrow(/fromJSON/);
  });

  test("and is not silently unequal", () => {
    expect(() => G1.generator.equals(structuredClone(G1.generator))).toThrow(/structuredClone/);
    expect(() => vector.equals(structuredClone(vector))).toThrow(/structuredClone/);
  });
});
