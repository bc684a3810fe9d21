import { testRng } from "arkwire/algebra";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { CommitterKey, kzg10, UnivariateUniversalParams } from "arkwire/kzg";
import { expect, test } from "vitest";
import { runSync } from "../../../src/parallel/work.js";
import { findPowersFault, PowersCheck } from "../../../src/schemes/kzg/powers-check.js";
import { smallOrder } from "./support.js";

const { G1, G2 } = bn254;
const multiples = (G, scalars) => G.batchMul(G.generator, scalars.map(BigInt));
const fault = (inG1, inG2) => runSync(findPowersFault(bn254, multiples(G1, inG1), multiples(G2, inG2)));

test.each([
  ["the shortest SRS", [5, 15], [7, 21], undefined],
  ["a longer one", [1, 3, 9, 27, 81], [2, 6, 18, 54], undefined],
  ["a wrong first power", [2, 3, 9, 27], [1, 3], /G1 points/],
  ["a wrong middle power", [1, 3, 10, 27], [1, 3], /G1 points/],
  ["a wrong last power", [1, 3, 9, 28], [1, 3], /G1 points/],
  ["two powers swapped", [1, 3, 27, 9, 81], [1, 3], /G1 points/],
  // With all weights equal, these would pass: 3·(1 + 3 + 10) = 3 + 10 + 29.
  ["errors that cancel", [1, 3, 10, 29], [1, 3], /G1 points/],
  ["a tail of identities", [1, 3, 0, 0], [1, 3], /G1 points/],
  ["another secret in G2", [1, 3, 9], [1, 4, 16], /G1 points/],
  ["the secret 0 in G2 alone", [1, 3], [1, 0], /G1 points/],
  ["a wrong middle power in G2", [1, 3], [1, 3, 10, 27], /G2 points/],
  ["a wrong last power in G2", [1, 3], [1, 3, 9, 28], /G2 points/],
  ["only identities in G1", [0, 0, 0], [1, 3], /identity/],
  ["only identities in G2", [1, 5, 6], [0, 0], /identity/],
  ["the secret 0", [1, 0, 0], [1, 0], /secret is 0/],
  ["the secret 1", [1, 1, 1], [1, 1], /secret is 1/],
])("%s", (_, inG1, inG2, expected) => {
  expect(fault(inG1, inG2)).toEqual(expected && expect.stringMatching(expected));
});

test("one power in a group cannot be tested", () => {
  expect(() => fault([1, 3, 9], [1])).toThrow(/two powers in each group/);
  expect(() => fault([1], [1, 3, 9])).toThrow(/two powers in each group/);
});

test("chunks may be of any size, and their seams are tested", () => {
  const inChunks = (...chunks) => {
    const check = new PowersCheck(bn254).addG2(multiples(G2, [1]));
    for (const chunk of chunks) check.addG1(multiples(G1, chunk));
    return runSync(check.addG2(multiples(G2, [3, 9]).toArray()).findFault());
  };
  expect(inChunks([], [1], [3, 9, 27], [], [81], [])).toBeUndefined();
  expect(inChunks([1], [3], [9, 27], [81])).toBeUndefined();
  expect(inChunks([1, 3, 9], [1, 3, 9])).toMatch(/G1 points/);
});

test.each([CommitterKey, UnivariateUniversalParams, kzg10.UniversalParams])(
  "verifyPowers of family %#",
  (Key) => {
    const key = (inG1) =>
      Key.of(bn254).fromSrs({ powersOfG: multiples(G1, inG1), powersOfG2: multiples(G2, [1, 3]) });
    expect([key([1, 3, 9]).verifyPowers(), key([1, 3, 10]).verifyPowers()]).toEqual([true, false]);
  },
);

test("verifyPowers refuses a part of small order, which no pairing sees", () => {
  const { powersOfG, powersOfG2 } = CommitterKey.of(bls12_381).create(2, 1, testRng());
  const points = [...powersOfG.slice(0, 2), powersOfG.at(2).add(smallOrder)];
  expect(() => CommitterKey.of(bls12_381).fromSrs({ powersOfG: points, powersOfG2 }).verifyPowers()).toThrow(
    /subgroup/,
  );
});

test("verifyPowers covers kzg10's two maps", () => {
  const Params = kzg10.UniversalParams.of(bn254);
  const params = Params.setupForTesting(3, true, testRng());
  const verdict = (name, entries) => Params.from({ ...params, [name]: new Map(entries) }).verifyPowers();
  const { powersOfGammaG, negPowersOfH } = params;
  expect(params.verifyPowers()).toBe(true);
  expect(verdict("powersOfGammaG", [...powersOfGammaG, [4, G1.generator]])).toBe(false);
  expect(verdict("powersOfGammaG", [[0, G1.identity]])).toBe(false);
  expect(verdict("negPowersOfH", [...negPowersOfH, [3, G2.generator]])).toBe(false);
  const ofAnotherBase = [...negPowersOfH].map(([i, point]) => [i, point.double()]);
  expect(verdict("negPowersOfH", ofAnotherBase)).toBe(false);
  expect(() => verdict("powersOfGammaG", [...powersOfGammaG, [9, G1.generator]])).toThrow(
    /has power 9 in the place of power 5/,
  );
  expect(verdict("negPowersOfH", [...negPowersOfH].reverse())).toBe(true);
});
