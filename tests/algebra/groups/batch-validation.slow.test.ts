import { Compress, Packed, Struct, Validate, Vec } from "arkwire";
import { weierstrass } from "arkwire/algebra";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { ed_on_bls12_381_bandersnatch } from "arkwire/curves/ed_on_bls12_381_bandersnatch";
import { ed25519 } from "arkwire/curves/ed25519";
import { afterEach, describe, expect, it, vi } from "vitest";
import { membershipTest } from "../../../src/algebra/engine/membership.js";
import { passesRounds, planFor } from "../../../src/algebra/engine/subgroup.js";
import { testRng } from "../../../src/algebra/random/seeded.js";
import { findsBadPoints } from "../../support/bad-points.js";
import { goodPoints, groupVectors, pointOf, refusal, replaced } from "../../support/points.js";

const { G1 } = bls12_381;
const orderThree = pointOf(G1, groupVectors(G1).smallOrder[0]);

afterEach(() => vi.restoreAllMocks());

describe("2^14 points of bls12_381.G1", () => findsBadPoints(G1, 3n, 2 ** 14));
// batch-validation.slow.test.ts has these and more at full size.
describe("a batch of bls12_377.G1", () => findsBadPoints(bls12_377.G1, 2n, 300));
describe("a batch of ed25519.G", () => findsBadPoints(ed25519.G, 2n, 200));

/** Runs `job` on points in the machine, with the exact subgroup test. */
function inMachine(G, points, job) {
  const test = membershipTest(G.baseField, G.scalarField.modulus, G.parameters.endomorphism);
  return G.engine.run((curve) =>
    job(curve, G.engine.load(curve, Packed(G).from(points).records), test(curve)),
  );
}

function seedSystemRandomness() {
  const rng = testRng();
  return vi.spyOn(crypto, "getRandomValues").mockImplementation((array) => {
    rng.fillBytes(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return array;
  });
}

describe("the bound on missing a bad point", () => {
  const TRIALS = 600;
  const sum = (numbers) => numbers.reduce((a, b) => a + b);
  const good = goodPoints(bls12_377.G1, 6);
  const orderTwo = bls12_377.G1.fromAffineUnchecked(bls12_377.Fq.from(-1), 0n);
  const inputs = {
    "one bad point": [G1, replaced(G1, goodPoints(G1, 6), [2, G1.generator.add(orderThree)])],
    "two whose parts of order 3 cancel": [G1, [G1.generator.add(orderThree), G1.generator, orderThree.neg()]],
    "two whose parts of order 2 cancel": [
      bls12_377.G1,
      replaced(bls12_377.G1, good, ...[1, 4].map((i) => [i, good.at(i).add(orderTwo)])),
    ],
  };

  // These inputs meet the bound exactly, so a test with too little randomness would stand out.
  it.each([
    ["one bad point", 2, [1]],
    ["one bad point", 2, [2, 2]],
    ["one bad point", 3, [1]],
    ["one bad point", 3, [2, 1]],
    ["two whose parts of order 2 cancel", 2, [2]],
    ["two whose parts of order 2 cancel", 2, [1, 1, 1]],
    ["two whose parts of order 3 cancel", 3, [2]],
  ])("%s: radix %i and rounds of %j digits miss at the predicted rate", (input, radix, rounds) => {
    seedSystemRandomness();
    const misses = inMachine(...inputs[input], (curve, points, exactTest) =>
      Array.from({ length: TRIALS }).filter(() => passesRounds(curve, points, exactTest, { radix, rounds })),
    ).length;
    const rate = radix ** -sum(rounds);
    expect(Math.abs(misses - TRIALS * rate)).toBeLessThan(3.5 * Math.sqrt(TRIALS * rate * (1 - rate)));
  });

  it.each([100, 1000, 2 ** 12, 2 ** 16, 2 ** 18, 2 ** 30])("is at most 2^-128 for %i points", (count) => {
    for (const radix of [2, 3]) {
      const { rounds } = planFor(count, radix);
      expect(BigInt(radix) ** BigInt(sum(rounds))).toBeGreaterThanOrEqual(2n ** 128n);
      expect(radix ** Math.max(...rounds)).toBeLessThanOrEqual(2 ** 16);
    }
  });

  it.each([2, 3])(
    "rests on combinations whose coefficients are the random numbers' digits in radix %i",
    (radix) => {
      const points = goodPoints(G1, 300);
      const rounds = [5, 1, 4];
      const rng = testRng();
      const numbers = rounds.map((digits) => Array.from(points, () => rng.nextU32() % radix ** digits));
      const random = vi.spyOn(crypto, "getRandomValues");
      for (const round of numbers) random.mockImplementationOnce((words) => Object.assign(words, round));
      let tested: Uint8Array | undefined;
      inMachine(G1, points, (curve, handles) => {
        const exactTest = (sums) => {
          tested = G1.engine.store(curve, sums);
          return -1;
        };
        passesRounds(curve, handles, exactTest, { radix, rounds });
      });
      // Adding 11…1 turns the digits -1, 0 and 1 into 0, 1 and 2.
      const shift = radix - 2;
      const digit = (number, k) =>
        (Math.floor((number + (shift * (3 ** 5 - 1)) / 2) / radix ** k) % radix) - shift;
      const expected = rounds.flatMap((length, round) =>
        Array.from({ length }, (_, k) =>
          G1.msm(
            points,
            numbers[round].map((n) => G1.scalarField.from(digit(n, k))),
          ),
        ),
      );
      expect(tested).toEqual(Packed(G1).from(expected).records);
    },
  );
});

describe("one batch for a whole value", () => {
  const Row = Struct({ point: G1, more: Vec(G1) });
  const Table = Struct({ head: Packed(G1), rows: Vec(Row) });
  const good = goodPoints(G1, 300).toArray();
  const table = (change = (points) => points) => {
    const points = change([...good]);
    const rows = Array.from({ length: 100 }, (_, i) => ({
      point: points[100 + 2 * i],
      more: [points[101 + 2 * i]],
    }));
    return { head: Packed(G1).from(points.slice(0, 100)), rows };
  };
  const spoil = (points) => points.with(251, points[251].add(orderThree)).with(280, orderThree);

  it("gathers points across fields and nesting", () => {
    const bytes = Table.serializeCompressed(table());
    const random = seedSystemRandomness();
    Table.deserializeCompressed(bytes);
    // Shorter calls draw again in the place of rejected words.
    const lengths = random.mock.calls.map(([words]) => words.length).filter((length) => length > 30);
    expect(lengths).toEqual(planFor(300, 3).rounds.map(() => 300));
  });

  it.each([Compress.Yes, Compress.No])("names the first bad point when %s", (compress) => {
    const bytes = Table.serializeWithMode(table(spoil), compress);
    const offset = 8 + 8 + 76 * 8 + 251 * G1.serializedSize(G1.generator, compress);
    const expected = { code: "NotInSubgroup", path: "rows[75].more[0]", offset };
    expect(refusal(() => Table.deserializeWithMode(bytes, compress, Validate.Yes))).toEqual(expected);
    expect(refusal(() => Table.deserializeWithMode(bytes, compress, Validate.No))).toBe("accepted");
  });

  it("names it in check too", () => {
    expect(refusal(() => Table.check(table(spoil)))).toMatchObject({ path: "rows[75].more[0]" });
  });

  it("names whichever of an off-curve and an outside point comes first", () => {
    const off = G1.fromAffineUnchecked(1n, 1n);
    const first = (...changes) => refusal(() => Packed(G1).check(replaced(G1, good, ...changes)));
    expect(first([200, off], [250, orderThree])).toMatchObject({ code: "NotOnCurve", path: "[200]" });
    expect(first([250, off], [200, orderThree])).toMatchObject({ code: "NotInSubgroup", path: "[200]" });
  });
});

it.each([bls12_381, bls12_377, bn254, bw6_761].flatMap(({ G1, G2 }) => [G1, G2]))(
  "the generator of $name, which is not tested at run time, has the order r",
  (G) => {
    const rebuilt = weierstrass({ ...G.parameters, endomorphism: undefined });
    expect(rebuilt.generator.isInSubgroup()).toBe(true);
  },
);

describe("the endomorphism tests", () => {
  const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

  // A point that passes is killed by the map's characteristic polynomial at the eigenvalue, and by the
  // curve's order. If those two have only r in common, it is in the subgroup.
  it.each([
    [bls12_381.G1, bls12_381],
    [bls12_377.G1, bls12_377],
    [bls12_381.G2, bls12_381],
    [bls12_377.G2, bls12_377],
    [bn254.G2, bn254],
  ])("accept the subgroup only: $name", (G, curve) => {
    const { eigenvalue: k, x, y } = G.parameters.endomorphism;
    const [F, p, r] = [G.baseField, curve.Fq.modulus, curve.Fr.modulus];
    const trace = p + 1n - curve.G1.cofactor * r;
    const [t, norm] = G === curve.G1 ? [-1n, 1n] : [trace, p];
    const map = (P) =>
      G.fromAffineUnchecked(F.mul(F.frobeniusMap(P.x, 1), x), F.mul(F.frobeniusMap(P.y, 1), y));
    const P = pointOf(G, groupVectors(G).outsideSubgroup.at(-1));

    expect(map(P).isOnCurve()).toBe(true);
    expect(map(map(P)).sub(map(P).mulUnsafe(t)).add(P.mulUnsafe(norm)).isIdentity).toBe(true);
    expect(gcd(k * k - t * k + norm, G.cofactor * r)).toBe(r);
    expect(map(G.generator)).toEqual(G.generator.mulUnsafe(k));
  });
});

it("validates where Edwards addition is incomplete", () => {
  const { G } = ed_on_bls12_381_bandersnatch;
  const orderTwo = G.fromAffineUnchecked(0n, G.baseField.from(-1));
  const good = goodPoints(G, 400);
  // These differ from points of the subgroup by each kind of point of order 2, those at infinity too.
  const outside = Array.from({ length: 40 }, (_, i) => G.fromRandomBytes(Uint8Array.of(i + 2))).filter(
    (P) => P && !P.isInSubgroup(),
  );
  expect(outside.length).toBeGreaterThan(5);
  for (const bad of [orderTwo, ...outside.slice(0, 6)]) {
    const points = replaced(G, good, [300, bad], [301, bad.neg()], [302, bad]);
    expect(refusal(() => Packed(G).check(points))).toMatchObject({ code: "NotInSubgroup", path: "[300]" });
  }
});
