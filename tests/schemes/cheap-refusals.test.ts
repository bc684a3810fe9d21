import { afterEach, expect, test, vi } from "vitest";
import { Engine } from "../../src/algebra/engine/engine.js";
import { Workspace } from "../../src/algebra/pairing/workspace.js";
import { testRng } from "../../src/algebra/random/seeded.js";
import { bls12_381 } from "../../src/curves/bls12_381.js";
import { DensePolynomial } from "../../src/poly/index.js";
import { productTree } from "../../src/poly/product-tree.js";
import { Groth16, Proof, VerifyingKey } from "../../src/schemes/groth16/index.js";
import { UnivariateKzgPCS, VerifierKey } from "../../src/schemes/kzg/index.js";

vi.mock("../../src/poly/product-tree.js", { spy: true });
afterEach(() => vi.restoreAllMocks());

const { Fr, G1, G2 } = bls12_381;
const [g, h] = [G1.generator, G2.generator];
const pcs = UnivariateKzgPCS.of(bls12_381);
const srs = pcs.genSrsForTestingWithVerifierDegree(2, 2, testRng());
const param = srs.extractVerifierParam(2);
const key = VerifierKey.of(bls12_381).fromSrs(srs);
const vk = VerifyingKey.of(bls12_381).from({
  alphaG1: g,
  betaG2: h,
  gammaG2: h,
  deltaG2: h,
  gammaAbcG1: G1.batchMul(g, [1n, 2n]),
});
const proof = Proof.of(bls12_381).from({ a: g, b: h, c: g });

/** A list that fails the test if any of its items is read. */
const unread = new Proxy(new Array(40_000), {
  get: (list, name) =>
    name === "length" ? list.length : expect.unreachable("a list that is too long was read"),
});

test.each([
  ["too many points", /at most 2 points/, () => key.verifyMultiPoints([g], unread, [unread], g, 1n)],
  [
    "too many points for Jellyfish",
    /at most 2 points/,
    () => pcs.multiPointVerify(param, g, unread, unread, g),
  ],
  ["a repeated point", /must differ/, () => key.verifyMultiPoints([g], [1n, 1n], [[1n, 2n]], g, 1n)],
  ["an unreduced challenge", /element of/, () => key.verifyMultiPoints([g], [1n], [[1n]], g, Fr.modulus)],
  ["an unreduced value", /bls12_381.Fr/, () => pcs.multiPointVerify(param, g, [1n], [Fr.modulus], g)],
  [
    "an unreduced value in a batch",
    /bls12_381.Fr/,
    () => pcs.batchVerify(param, [g], [1n], [Fr.modulus], [g]),
  ],
  ["too many public inputs", /takes 1 public/, () => Groth16.of(bls12_381).verify(vk, unread, proof)],
  [
    "a repeated point to interpolate",
    /must differ/,
    () => DensePolynomial.of(Fr).interpolate([1n, 1n], [1n, 2n]),
  ],
])("%s: refused before any group operation, pairing or product tree", (_, message, call) => {
  const work = [vi.spyOn(Engine.prototype, "run"), vi.spyOn(Workspace.prototype, "scope"), productTree];
  const counts = () => work.map((spy) => spy.mock.calls.length);
  productTree.mockClear();
  expect(call).toThrow(message);
  expect(counts()).toEqual([0, 0, 0]);
  key.verifyMultiPoints([g], [1n], [[1n]], g, 1n);
  expect(counts()).not.toContain(0);
});
