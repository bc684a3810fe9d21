// Their values and bytes are among the types of tests/compat/.
import { hexToBytes } from "@noble/hashes/utils.js";
import { fromHex, Packed, Tuple, toJSON, Vec } from "arkwire";
import { primeField, smallField, testRng, weierstrass } from "arkwire/algebra";
import { DensePolynomial, Evaluations } from "arkwire/poly";
import { readStream } from "arkwire/stream";
import { describe, expect, test } from "vitest";
import { constantsOf, show } from "../../compat/samples.js";
import { vectorJson } from "../../support/vectors.js";
import { smallFields } from "./small-fields.js";

const { fields, polynomials } = vectorJson("core-06", "small-fields.json");
const { BabyBear } = smallFields;

describe.each(Object.entries(fields))("%s", (name, rust) => {
  const F = smallFields[name];

  test("has Rust's constants", () => expect(constantsOf(F)).toEqual(rust.constants));

  test("has Rust's draws and square roots", () => {
    const rng = testRng();
    const draws = Array.from({ length: 400 }, () => F.rand(rng));
    expect(show([draws[0], draws[1], draws.reduce(F.add)])).toEqual(rust.draws);
    expect(show(draws.slice(0, 6).map((x) => F.sqrt(F.square(x))))).toEqual(rust.roots);
  });

  test("finds Rust's elements in random bytes", () => {
    for (const [hex, expected] of rust.fromRandomBytes) {
      const found = F.fromRandomBytesWithFlags(hexToBytes(hex), 2);
      expect(found && [show(found.value), found.flags], hex).toEqual(expected);
    }
  });
});

test.each(Object.entries(polynomials))("a polynomial over %s has Rust's domain and values", (name, hex) => {
  const F = smallFields[name];
  const [polynomial, evaluations] = fromHex(Tuple(DensePolynomial.of(F), Evaluations.of(F)), hex);
  expect(polynomial.equals(DensePolynomial.of(F).rand(5, testRng()))).toBe(true);
  expect(polynomial.evaluateOverDomain(evaluations.domain).equals(evaluations)).toBe(true);
});

test("only the bytes are in Montgomery form", async () => {
  const plain = primeField({ modulus: BabyBear.modulus, generator: 31n });
  const values = Array.from({ length: 20_000 }, (_, i) => BigInt(i));
  const bytes = Vec(BabyBear).serializeCompressed(values);
  expect(Vec(plain).deserializeCompressed(bytes)[1]).toBe(2n ** 31n % BabyBear.modulus);
  expect((await readStream(Packed(BabyBear), new Blob([bytes]))).toArray()).toEqual(values);
  expect(toJSON(BabyBear, 5n)).toEqual(toJSON(plain, 5n));
});

test("so are the coordinates of a curve over one", () => {
  // y² = x³ + 7 has 199 points modulo 211.
  const baseField = smallField({ modulus: 211n, generator: 2n });
  const G = weierstrass({
    ...{ name: "toy.G", baseField, a: 0n, b: 7n, cofactor: 1n, generator: { x: 3n, y: 33n } },
    scalarField: smallField({ modulus: 199n, generator: 3n }),
  });
  const p = G.generator.double();
  expect([...G.serializeUncompressed(p).subarray(0, 2)]).toEqual(
    [p.x, p.y].map((c) => Number((c * 256n) % 211n)),
  );
  expect(G.deserializeCompressed(G.serializeCompressed(p)).equals(p)).toBe(true);
});

test("bad parameters are refused", () => {
  expect(() => smallField({ modulus: 2n ** 64n + 13n, generator: 2n })).toThrow(
    /below 2\^64.*Use primeField/,
  );
  expect(() => smallField({ modulus: 15n, generator: 2n })).toThrow(/an odd prime/);
  expect(() => smallField({ modulus: 17n, generator: 4n })).toThrow(/no generator/);
});
