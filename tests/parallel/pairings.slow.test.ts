import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { expect, onTestFinished, test, vi } from "vitest";
import { pairingSums } from "../../src/parallel/pairings.js";
import { runAsync } from "../../src/parallel/run-async.js";
import { runSync } from "../../src/parallel/work.js";
import { workerUrl } from "../io/support.js";
import { sample } from "./pairing-samples.js";

// First, because a field keeps the machine that it starts with.
test("without WebAssembly, inner products are bilinear", () => {
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const { sums, expected } = sample(bls12_381, 5);
  expect(runSync(pairingSums(bls12_381, sums))).toEqual(expected);
});

test("on bls12_377, inner products are bilinear", () => {
  const { sums, expected } = sample(bls12_377, 53);
  expect(runSync(pairingSums(bls12_377, sums))).toEqual(expected);
});

test("more pairs than the machine holds at once give the same", () => {
  const { sums, expected } = sample(bn254, 1030);
  expect(runSync(pairingSums(bn254, [sums[1]]))).toEqual([expected[1]]);
});

test.each([
  ["in workers", { workers: 2, workerUrl, tuning: { waitsForWorkers: true, sliceMilliseconds: 1 } }],
  ["in slices", { workers: 0, tuning: { sliceMilliseconds: 1 } }],
])("cut into pieces %s, they give the same", async (_, options) => {
  const { sums, expected } = sample(bn254, 40);
  expect(await runAsync(pairingSums(bn254, [sums[1], sums[3]]), options)).toEqual([expected[1], expected[3]]);
});
