import { secureRng, testRng } from "arkwire/algebra";
import { Packed, Vec } from "arkwire/codecs";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import {
  UnivariateKzgPCS,
  UnivariateProverParam,
  UnivariateUniversalParams,
  UnivariateVerifierParam,
} from "arkwire/kzg";
import { Radix2EvaluationDomain } from "arkwire/poly";
import { describe, expect, test, vi } from "vitest";
import { runSync } from "../../../src/parallel/work.js";
import { productTree } from "../../../src/poly/product-tree.js";
import { proveEach } from "../../../src/schemes/kzg/fk23.js";
import { CURVES, draw, hex, hexOf, read, readAll, refusal, smallOrder } from "./support.js";

describe.each(CURVES)("against derived structs and ark-poly-commit on $name", ({ curve, vectors }) => {
  const rust = vectors.jellyfish;
  const { Fr, G1 } = curve;
  const pcs = UnivariateKzgPCS.of(curve);
  const proverParam = read(UnivariateProverParam.of(curve), rust.trimmed.proverParam);
  const verifierParam = read(UnivariateVerifierParam.of(curve), rust.trimmed.verifierParam);
  const points = readAll(Fr, rust.points);
  const hexed = ({ proofs, evaluations }) => ({
    proofs: hexOf(Vec(G1), proofs),
    evaluations: hexOf(Vec(Fr), evaluations),
  });

  test("one seed gives the same parameters", () => {
    expect(hex(pcs.genSrsForTestingWithVerifierDegree(16, 4, testRng()))).toBe(rust.srs);
    const trimmed = pcs.trimWithVerifierDegree(read(UnivariateUniversalParams.of(curve), rust.srs), 9, 3);
    expect({ proverParam: hex(trimmed.proverParam), verifierParam: hex(trimmed.verifierParam) }).toEqual(
      rust.trimmed,
    );
  });

  test.each(rust.cases)("polynomial %# opens the same in every way", (each) => {
    const f = readAll(Fr, each.polynomial);
    const commitment = pcs.commit(proverParam, f);
    const commitments = points.map(() => commitment);
    const domain = Radix2EvaluationDomain.of(Fr).create(16);
    const batch = pcs.batchOpen(proverParam, commitments, [f, f, f], points);
    const multi = pcs.multiPointOpen(proverParam, f, points);
    expect(each).toMatchObject({
      commitment: hexOf(G1, commitment),
      atPoints: hexed(batch),
      atRoots: hexed(pcs.multiOpenRou(proverParam, f, 5, domain)),
      atCoset: hexed(pcs.multiOpenRou(proverParam, f, 3, domain.getCoset(11n))),
      multiProof: hexOf(G1, multi.proof),
    });
    expect(hexed(pcs.multiOpen(proverParam, f, points))).toEqual(each.atPoints);
    expect(multi.evaluations).toEqual(batch.evaluations);
    expect(pcs.batchVerify(verifierParam, commitments, points, batch.evaluations, batch.proofs)).toBe(true);
    expect(pcs.multiPointVerify(verifierParam, commitment, points, multi.evaluations, multi.proof)).toBe(
      true,
    );
  });
});

const { Fr, G1, G2 } = bn254;
const pcs = UnivariateKzgPCS.of(bn254);
const srs = pcs.genSrsForTestingWithVerifierDegree(12, 3, testRng());
const { proverParam, verifierParam } = pcs.trimWithVerifierDegree(srs, 3, 2);

// multiOpen takes this route from about a thousand coefficients and points on; see the slow test.
test.each([
  [0, 2, 1],
  [1, 1, 1],
  [2, 3, 1],
  [13, 5, 1],
  [4, 11, 3],
  [9, 8, 4],
])(
  "FK23 for %d coefficients at %d points, with leaves of %d, gives the single openings",
  (length, count, leaf) => {
    const rng = testRng();
    const f = Packed(Fr).from(draw(Fr, length, rng));
    const points = [0n, 5n, 5n, ...draw(Fr, count, rng)].slice(0, count);
    const proofs = runSync(
      proveEach(G1, srs.powersOfG, f, productTree(Fr, Packed(Fr).from(points)), {
        direct: 0,
        leaf,
      }),
    );
    expect(proofs).toEqual(points.map((z) => pcs.open(srs.extractProverParam(12), f, z).proof));
  },
);

test("sizes are Jellyfish's", () => {
  const powers = (degree) => pcs.trimFftSize(srs, degree).proverParam.powersOfG.length;
  expect([0, 3, 4].map(powers)).toEqual([2, 5, 9]);
  const size = (degree, count) => pcs.multiOpenRouEvalDomain(degree, count).size;
  expect([size(0, 1), size(3, 1), size(4, 1), size(4, 17)]).toEqual([2, 8, 16, 32]);
  const lengths = ({ powersOfG, powersOfH }) => [powersOfG.length, powersOfH.length];
  expect(lengths(pcs.trim(srs, 5).verifierParam)).toEqual([2, 2]);
  expect(lengths(pcs.genSrsForTesting(5))).toEqual([6, 2]);
  expect(lengths(pcs.genSrsForTestingWithVerifierDegree(1, 3))).toEqual([4, 4]);
  expect(srs.maxDegree()).toBe(12);
});

const f = [1n, 2n, 3n, 4n];
const long = [...f, 5n];
const commitments = pcs.batchCommit(proverParam, [f, [7n, 1n]]);
const { proofs } = pcs.batchOpen(proverParam, commitments, [f, [7n, 1n]], [10n, 2n]);
const batch = { commitments, points: [10n, 2n], values: [4321n, 9n], proofs };
const batchVerify = (changes) => pcs.batchVerify(verifierParam, ...Object.values({ ...batch, ...changes }));
const multi = {
  commitment: commitments[0],
  points: [10n, 1n],
  values: [4321n, 10n],
  proof: pcs.multiPointOpen(proverParam, f, [10n, 1n]).proof,
};
const multiVerify = (changes) =>
  pcs.multiPointVerify(verifierParam, ...Object.values({ ...multi, ...changes }));
const change = (item) => (typeof item === "bigint" ? item + 1n : item.add(G1.generator));
const changeAt = (list, index) => list.map((item, i) => (i === index ? change(item) : item));

test("verify fails if any argument is changed", () => {
  const claim = [commitments[0], 10n, 4321n, proofs[0]];
  const verdicts = [-1, 0, 1, 2, 3].map((index) => pcs.verify(verifierParam, ...changeAt(claim, index)));
  expect(verdicts).toEqual([true, false, false, false, false]);
});

test.each(Object.keys(batch))("batchVerify fails if any of the %s is changed", (name) => {
  expect([-1, 0, 1].map((index) => batchVerify({ [name]: changeAt(batch[name], index) }))).toEqual([
    true,
    false,
    false,
  ]);
});

test("batchVerify is not fooled by errors that cancel, and draws a u128 for each item", () => {
  expect(batchVerify({ values: [4322n, 8n] })).toBe(false);
  const [rng, twin] = [testRng(), testRng()];
  batchVerify({ rng });
  twin.fillBytes(new Uint8Array(32));
  expect(rng.nextU64()).toBe(twin.nextU64());
});

test("batchVerify weighs with all 128 bits, from secure randomness by default", () => {
  const rng = testRng();
  const weight = rng.nextU64() + (rng.nextU64() << 64n);
  // These errors cancel under that one weight.
  const values = [4321n + weight, 8n];
  expect(batchVerify({ values, rng: testRng() })).toBe(true);
  const draws = vi.spyOn(secureRng, "nextU64");
  expect(batchVerify({ values })).toBe(false);
  expect(draws).toHaveBeenCalledTimes(4);
  draws.mockRestore();
});

test("multiPointVerify refuses a commitment outside G1", () => {
  const bls = UnivariateKzgPCS.of(bls12_381);
  const param = bls.genSrsForTesting(1, testRng()).extractVerifierParam(1);
  expect(() => bls.multiPointVerify(param, smallOrder, [1n], [0n], bls12_381.G1.identity)).toThrow(
    /subgroup/,
  );
});

test.each(Object.keys(multi))("multiPointVerify fails for a change of the %s", (name) => {
  const changed = Array.isArray(multi[name]) ? changeAt(multi[name], 1) : change(multi[name]);
  expect([multiVerify({}), multiVerify({ [name]: changed })]).toEqual([true, false]);
});

const domain = Radix2EvaluationDomain.of(Fr).create(8);
const foreignDomain = Radix2EvaluationDomain.of(bls12_381.Fr).create(8);
const small = Radix2EvaluationDomain.of(Fr).create(2);

test.each([
  ["commit with a coefficient too many", () => pcs.commit(proverParam, long), /5 coefficients/],
  ["open with it", () => pcs.open(proverParam, long, 1n), /5 coefficients/],
  ["multiOpen with it", () => pcs.multiOpen(proverParam, long, [1n]), /5 coefficients/],
  ["multiOpenRou with it", () => pcs.multiOpenRou(proverParam, long, 1, domain), /5 coefficients/],
  ["multiPointOpen with it", () => pcs.multiPointOpen(proverParam, long, [1n, 2n]), /5 coefficients/],
  ["an empty batchCommit", () => pcs.batchCommit(proverParam, []), /empty/],
  ["an empty batchOpen", () => pcs.batchOpen(proverParam, [], [], []), /empty/],
  ["an unequal batchOpen", () => pcs.batchOpen(proverParam, commitments, [f, f], [1n]), /as many points/],
  [
    "an empty batchVerify",
    () => batchVerify({ commitments: [], points: [], values: [], proofs: [] }),
    /empty/,
  ],
  ["a batchVerify with no proofs", () => batchVerify({ proofs: [] }), /as many proofs/],
  ["a batchVerify short of a value", () => batchVerify({ values: [4321n] }), /as many values/],
  ["a batchVerify short of a point", () => batchVerify({ points: [10n] }), /as many points/],
  ["an empty multiOpen", () => pcs.multiOpen(proverParam, f, []), /empty/],
  ["an empty multiPointOpen", () => pcs.multiPointOpen(proverParam, f, []), /empty/],
  ["multiPointOpen at a point twice", () => pcs.multiPointOpen(proverParam, f, [1n, 1n]), /repeats/],
  ["an empty multiPointVerify", () => multiVerify({ points: [], values: [] }), /empty/],
  ["an unequal multiPointVerify", () => multiVerify({ values: [1n] }), /as many values/],
  ["multiPointVerify at a point twice", () => multiVerify({ points: [1n, 1n] }), /repeats/],
  ["multiPointVerify beyond its degree", () => multiVerify({ points: f, values: f }), /at most 2 points/],
  ["no roots", () => pcs.multiOpenRou(proverParam, f, 0, domain), /from 1 to 8/],
  ["more roots than the domain has", () => pcs.multiOpenRouEvals(f, 9, domain), /from 1 to 8/],
  [
    "too small a domain",
    () => pcs.multiOpenRouProofs(proverParam, [1n, 2n, 3n], 2, small),
    /too small for 3/,
  ],
  ["trimming beyond the SRS", () => pcs.trim(srs, 13), /from 0 to 12/],
  ["an FFT size beyond the SRS", () => pcs.trimFftSize(srs, 8), /found 16/],
  ["the verifier degree 0", () => pcs.trimWithVerifierDegree(srs, 3, 0), /from 1 to 3/],
  ["a verifier degree beyond the SRS", () => pcs.trimWithVerifierDegree(srs, 3, 4), /from 1 to 3/],
  ["another field's domain", () => pcs.multiOpenRouEvals(f, 1, foreignDomain), /over bn254.Fr/],
  ["an unreduced point in a batch", () => batchVerify({ points: [10n + Fr.modulus, 2n] }), /bn254.Fr/],
  ["an unreduced point of several", () => multiVerify({ points: [10n + Fr.modulus, 1n] }), /bn254.Fr/],
  ["an unreduced value of several", () => multiVerify({ values: [4321n + Fr.modulus, 10n] }), /bn254.Fr/],
  ["another curve's SRS", () => UnivariateKzgPCS.of(bls12_381).trim(srs, 1), /over bls12_381/],
])("%s is an error", (_, run, message) => {
  expect(run).toThrow(message);
});

test.each([
  [srs, { powersOfG: Packed(G1).from([]) }, /no power in G1/],
  [srs, { h: G2.generator }, /h differs from powersOfH\[0\]/],
  [srs, { betaH: G2.generator }, /betaH differs from powersOfH\[1\]/],
  [proverParam, { powersOfG: Packed(G1).from([]) }, /no power in G1/],
  [verifierParam, { g: G1.generator }, /g differs from powersOfG\[0\]/],
  [verifierParam, { betaH: G2.generator }, /betaH differs/],
])("a validated read refuses parameters that disagree with themselves (%#)", (value, changes, message) => {
  expect(refusal(value.constructor.from({ ...value, ...changes }))).toMatch(message);
});

test.each(["verify", "batchVerify", "multiPointVerify"])(
  "%s refuses another curve's parameters",
  (method) => {
    expect(() => UnivariateKzgPCS.of(bls12_381)[method](verifierParam)).toThrow(/over bls12_381/);
  },
);

test("an SRS with an empty powersOfH still serves single openings", () => {
  const bare = read(srs.constructor, hex(srs.constructor.from({ ...srs, powersOfH: Packed(G2).from([]) })));
  expect(hex(bare.trim(3).verifierParam)).toBe(hex(srs.trim(3).verifierParam));
});
