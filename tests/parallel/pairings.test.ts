import { Packed } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { expect, test } from "vitest";
import { pairingSums } from "../../src/parallel/pairings.js";
import { runSync } from "../../src/parallel/work.js";
import { sample } from "./pairing-samples.js";

test.each([bls12_381, bn254].flatMap((curve) => [0, 1, 9].map((n) => [curve.name, n, curve])))(
  "on %s, inner products of %i pairs are bilinear",
  (_, count, curve) => {
    const { sums, expected } = sample(curve, count);
    expect(runSync(pairingSums(curve, sums))).toEqual(expected);
  },
);

test("vectors of different lengths are an error", () => {
  const term = [Packed(bn254.G1).from([]), Packed(bn254.G2).from([bn254.G2.generator])];
  expect(() => runSync(pairingSums(bn254, [[term]]))).toThrow(/of one length/);
});
