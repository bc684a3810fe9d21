import { testRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { expect, test } from "vitest";
import { expectRustsResults } from "./agreement.js";

const { Fr, G1, G2, GT, G2Prepared, multiPairing, pairing, prepareG2 } = bw6_761;
const [g, h] = [G1.generator, G2.generator];

test("gives the bytes of arkworks 0.4, 0.5 and 0.6", () => expectRustsResults(bw6_761));

test("is bilinear over many pairs, plain or prepared by any version", () => {
  const rng = testRng();
  const [a, b] = [0, 1].map(() => Array.from({ length: 14 }, (_, i) => (i === 12 ? 0n : Fr.rand(rng))));
  // The first ten fill the workspace as far as it can be filled.
  const qs = G2.batchMul(h, b)
    .toArray()
    .map((q, i) => (i < 11 ? prepareG2(q, { version: "0.4" }) : q));
  expect(multiPairing(G1.batchMul(g, a), qs)).toEqual(GT.mul(GT.generator, Fr.sumOfProducts(a, b)));
});

test.each([
  ["0.4", 82_961],
  ["0.6", 61_649],
])("reads a point that %s prepared, of %i bytes", (version, size) => {
  const bytes = G2Prepared.serializeCompressed(prepareG2(h, { version }));
  expect(bytes.length).toBe(size);
  expect(pairing(g, G2Prepared.deserializeCompressed(bytes))).toEqual(GT.generator);
});

test("tells G1 from G2, though they lie over one field, and its prepared points from others", () => {
  expect(() => pairing(h, g)).toThrow(/bw6_761.G1/);
  expect(() => pairing(g, g)).toThrow(/bw6_761.G2/);
  expect(() => pairing(g, bn254.prepareG2(bn254.G2.generator))).toThrow(TypeError);
  expect(() => pairing(g, { ...prepareG2(h), ellCoeffs2: undefined })).toThrow(TypeError);
  expect(() => bn254.pairing(bn254.G1.generator, prepareG2(h))).toThrow(TypeError);
});
