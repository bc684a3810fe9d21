import { testRng } from "arkwire/algebra";
import { Packed } from "arkwire/codecs";
import { bn254 } from "arkwire/curves/bn254";
import { CommitterKey, CommitterKeyStream, UnivariateKzgPCS } from "arkwire/kzg";
import { DensePolynomial } from "arkwire/poly";
import { expect, test } from "vitest";
import { runSync } from "../../../src/parallel/work.js";
import { findPowersFault } from "../../../src/schemes/kzg/powers-check.js";
import { blocks } from "../../../src/schemes/kzg/sources.js";
import { draw } from "./support.js";

const { Fr, G1 } = bn254;

test("multiOpen takes FK23's route at a size where Jellyfish panics, and every proof verifies", () => {
  const rng = testRng();
  const pcs = UnivariateKzgPCS.of(bn254);
  const { proverParam, verifierParam } = pcs.trim(pcs.genSrsForTesting(1023, rng), 1023);
  const f = DensePolynomial.of(Fr).rand(1023, rng);
  const points = draw(Fr, 1024, rng);
  const { proofs, evaluations } = pcs.multiOpen(proverParam, f, points);
  const commitments = Array(1024).fill(pcs.commit(proverParam, f));
  expect(pcs.batchVerify(verifierParam, commitments, points, evaluations, proofs)).toBe(true);
});

test("a key longer than any internal block passes the powers check and streams", async () => {
  const degree = 2 ** 18 + 5;
  const key = CommitterKey.of(bn254).create(degree, 1, testRng());
  expect(key.verifyPowers()).toBe(true);
  const spoiled = key.powersOfG.slice(0, -1).concat([G1.generator]);
  expect(runSync(findPowersFault(bn254, spoiled, key.powersOfG2))).toMatch(/G1 points/);

  const stream = CommitterKeyStream.of(bn254).fromSrs(key);
  function* coefficients() {
    for (let i = degree; i >= 0; i--) yield BigInt(i);
  }
  const { evaluation, proof } = await stream.open(coefficients, 1n);
  expect(evaluation).toBe(BigInt((degree * (degree + 1)) / 2));
  expect(key.verifierKey().verify(await stream.commit(coefficients), 1n, evaluation, proof)).toBe(true);
  expect((await stream.asCommitterKey(degree)).powersOfG.equals(key.powersOfG)).toBe(true);
});

test("a block may be made of more chunks than a call can have arguments", async () => {
  const chunk = Packed(Fr).from(Array(64).fill(1n));
  const length = 64 * 70_000;
  const layout = { name: "coefficients", length, skip: 0, size: length };
  const { value } = await blocks(Fr, Array(70_000).fill(chunk), layout).next();
  expect([value.length, value.at(-1)]).toEqual([length, 1n]);
});
