import { testRng, weierstrass } from "arkwire/algebra";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ed25519 } from "arkwire/curves/ed25519";
import { pallas } from "arkwire/curves/pallas";
import { secp256k1 } from "arkwire/curves/secp256k1";
import { secp256r1 } from "arkwire/curves/secp256r1";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { glvOf } from "../../../src/algebra/bulk/endomorphism.js";
import { scalePoints } from "../../../src/algebra/bulk/points.js";
import { sparseDigits } from "../../../src/algebra/engine/scalar-windows.js";
import { goodPoints, replaced, textbookAdd } from "../../support/points.js";

/** k·P by doubling and adding, with the textbook's formulas. */
function textbookMul(P, k) {
  let sum = P.group.identity;
  for (const bit of (k < 0n ? -k : k).toString(2)) {
    sum = textbookAdd(sum, sum);
    if (bit === "1") sum = textbookAdd(sum, P);
  }
  return k < 0n ? sum.neg() : sum;
}

/** A point of the whole curve. */
function anyPoint(G) {
  for (let seed = 1; ; seed++) {
    const point = G.fromRandomBytes(Uint8Array.of(seed, ...Array(95).fill(0)));
    if (point) return point;
  }
}

it("writes any integer with odd digits that keep their distance", () => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 300n), 2n ** 300n), fc.integer({ min: 2, max: 16 }), (k, width) => {
      const digits = sparseDigits(k, width);
      expect(digits.reduce((sum, { digit, power }) => sum + (BigInt(digit) << BigInt(power)), 0n)).toBe(k);
      const isRight = ({ digit, power }, i) =>
        digit % 2 !== 0 &&
        Math.abs(digit) < 2 ** (width - 1) &&
        (i === 0 || power >= digits[i - 1].power + width);
      expect(digits.every(isRight)).toBe(true);
    }),
  );
});

describe("the endomorphism", () => {
  const own = weierstrass({ ...pallas.G.parameters, name: "a user's curve" });

  it.each([bn254.G1, bn254.G2, bls12_381.G1, bls12_381.G2, secp256k1.G, own])(
    "halves the scalars of $name",
    (G) => {
      const { modulus: r, modulusBitSize } = G.scalarField;
      const bound = 1n << BigInt((modulusBitSize >> 1) + 1);
      const scalar = fc.oneof(fc.bigInt(-3n * r, 3n * r), fc.constantFrom(r - 1n, r, r + 1n, r >> 1n));
      fc.assert(
        fc.property(scalar, (k) =>
          glvOf(G)
            .split(k)
            .every((half) => -bound < half && half < bound),
        ),
      );
      expect(G.generator.isInSubgroup()).toBe(true);
      fc.assert(
        fc.property(scalar, (k) =>
          [G.generator, G.fromAffineUnchecked(G.generator.x, G.generator.y)].every((P) =>
            P.mulUnsafe(k).equals(G.generator.mul(k)),
          ),
        ),
        { numRuns: 6 },
      );
    },
  );

  it("scales many points of a user's curve with a cofactor, in the subgroup or not", () => {
    const G = weierstrass({ ...bn254.G2.parameters, name: "a user's twist", endomorphism: undefined });
    const k = G.scalarField.modulus - 2n ** 200n;
    for (const P of [G.generator, anyPoint(G)]) {
      const points = Array.from({ length: 512 }, (_, i) => (i === 7 ? P : G.identity));
      expect(scalePoints(G, points, Array(512).fill(k)).at(7)).toEqual(textbookMul(P, k));
    }
  });

  it("is not found on other curves", () => {
    expect([secp256r1.G, ed25519.G].map(glvOf)).toEqual([undefined, undefined]);
  });
});

describe.each([
  ["outside the subgroup", anyPoint(bls12_381.G1)],
  ["of G2 outside the subgroup", anyPoint(bls12_381.G2)],
  ["of order 2", bls12_377.G1.fromAffineUnchecked(bls12_377.Fq.modulus - 1n, 0n)],
  ["of order 3", bls12_381.G1.fromAffineUnchecked(0n, 2n)],
  ["off a curve of prime order", bn254.G1.fromAffineUnchecked(2n, 3n)],
])("a point %s", (_name, P) => {
  const G = P.group;
  const k = G.scalarField.modulus - 2n ** 200n - 1n;
  const expected = textbookMul(P, k);

  it("has its true multiples, however often it is used, and so have sums with it", () => {
    for (let use = 0; use < 4; use++) expect(P.mulUnsafe(k)).toEqual(expected);
    expect(P.mulUnsafe(-k)).toEqual(expected.neg());
    expect(G.generator.isInSubgroup()).toBe(true);
    expect([G.generator.add(P), P.add(G.generator)].map((sum) => sum.isInSubgroup())).toEqual([false, false]);
  });

  it.each([1, 20])("has them among %i points", (count) => {
    const points = replaced(G, goodPoints(G, count), [count - 1, P]);
    const scalars = Array.from({ length: count }, (_, i) => (i === count - 1 ? k : 0n));
    expect(scalePoints(G, points, scalars).at(-1)).toEqual(expected);
    expect(G.msm(points, scalars)).toEqual(expected);
  });
});

describe.each([bn254.G1, bls12_381.G1, bls12_381.G2])("on $name", (G) => {
  const F = G.scalarField;
  const rng = testRng();
  const random = (count) => Array.from({ length: count }, () => F.rand(rng));

  it.each([19, 20])("%i points scale by scalars of any length", (count) => {
    const logs = [0n, ...random(count - 1)];
    const scalars = [...random(count - 3).map((k, i) => k >> BigInt(i)), 0n, 1n, F.modulus - 1n];
    const products = logs.map((log, i) => F.mul(log, scalars[i]));
    const scaled = scalePoints(G, G.batchMul(G.generator, logs), scalars);
    expect(scaled.equals(G.batchMul(G.generator, products))).toBe(true);
  });

  it.each(G === bls12_381.G2 ? [100] : [100, 400, 1000])(
    "an MSM of %i takes scalars of mixed lengths, and the identity",
    (count) => {
      const logs = random(count).map((log, i) => (i % 11 ? log : 0n));
      const lengths = [0, 1, 1, 16, 17, 64, 65, 256];
      const scalars = random(count).map((k, i) => BigInt.asUintN(lengths[i % 8], k));
      const expected = G.generator.mulUnsafe(F.sumOfProducts(logs, scalars));
      expect(G.msm(G.batchMul(G.generator, logs), scalars)).toEqual(expected);
    },
  );
});
