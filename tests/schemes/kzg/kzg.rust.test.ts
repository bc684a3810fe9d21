import { StdRng } from "arkwire/algebra";
import { Vec } from "arkwire/codecs";
import {
  CommitterKey,
  CommitterKeyStream,
  kzg10,
  UnivariateKzgPCS,
  UnivariateUniversalParams,
} from "arkwire/kzg";
import { DensePolynomial } from "arkwire/poly";
import { describe, expect, test } from "vitest";
import { askRust } from "../../support/rust.js";
import { CURVES, cancellingValues, draw, hex, hexOf, KZG10_CURVES, kzg10Batch } from "./support.js";

describe.each(CURVES)("ark-poly-commit on $name", ({ name, curve }) => {
  const { Fr, G1 } = curve;
  const rng = StdRng.seedFromU64(7n);
  const ask = (op, request) => askRust("kzg", { op, curve: name, ...request });
  const key = CommitterKey.of(curve).create(40, 5, rng);
  const polynomials = [40, 0, 17].map((degree) => DensePolynomial.of(Fr).rand(degree, rng));
  const [f] = polynomials;
  const points = draw(Fr, 5, rng);
  const pcs = UnivariateKzgPCS.of(curve);
  const srs = UnivariateUniversalParams.of(curve).fromSrs(key);
  const { proverParam } = srs.trim(40);

  const verifyEach = (at, { proofs, evaluations }) =>
    ask("verify", {
      key: hex(key),
      commitment: hexOf(G1, key.commit(f)),
      points: hexOf(Vec(Fr), at),
      evaluations: hexOf(Vec(Fr), evaluations),
      proofs: hexOf(Vec(G1), proofs),
    });
  const verifyTogether = (commitments, evaluations, proof, challenge) =>
    ask("verifyMultiPoints", {
      key: hex(key),
      commitments: hexOf(Vec(G1), commitments),
      points: hexOf(Vec(Fr), points),
      evaluations: hexOf(Vec(Vec(Fr)), evaluations),
      proof: hexOf(G1, proof),
      challenge: hexOf(Fr, challenge),
    });

  test("verifies our single openings, from memory and from a stream, and no wrong one", async () => {
    const streamed = await CommitterKeyStream.of(curve)
      .fromSrs(key)
      .open(f.coeffs.toArray().reverse(), points[1]);
    const { evaluation, proof } = key.open(f, points[0]);
    const openings = {
      proofs: [proof, streamed.proof, proof],
      evaluations: [evaluation, streamed.evaluation, evaluation],
    };
    expect(verifyEach(points.slice(0, 3), openings)).toEqual([true, true, false]);
  });

  test("verifies our batch, but not under another challenge", () => {
    const claim = [key.batchCommit(polynomials), polynomials.map((each) => each.evaluateMany(points))];
    const proof = key.batchOpenMultiPoints(polynomials, points, 77n);
    expect([77n, 78n].map((challenge) => verifyTogether(...claim, proof, challenge))).toEqual([true, false]);
  });

  test("verifies every kind of Jellyfish opening", () => {
    expect(verifyEach(points, pcs.multiOpen(proverParam, f, points))).toEqual(Array(5).fill(true));
    const domain = pcs.multiOpenRouEvalDomain(40, 70);
    const roots = [...domain.elements()].slice(0, 70);
    expect(verifyEach(roots, pcs.multiOpenRou(proverParam, f, 70, domain))).toEqual(Array(70).fill(true));
    const { evaluations, proof } = pcs.multiPointOpen(proverParam, f, points);
    expect(verifyTogether([pcs.commit(proverParam, f)], [evaluations], proof, 1n)).toBe(true);
  });

  test("verifies our opening of foldings, with the powers of a challenge as etas", async () => {
    const stream = CommitterKeyStream.of(curve).fromSrs(key);
    const folding = [f.coeffs.toArray().reverse(), draw(Fr, 3, rng)];
    const commitments = await stream.commitFolding(...folding);
    const { evaluations, proof } = await stream.openFolding(...folding, points, [1n, 7n, 49n]);
    expect([7n, 8n].map((eta) => verifyTogether(commitments, evaluations, proof, eta))).toEqual([
      true,
      false,
    ]);
  });

  test("gives our verdicts in kzg10's batch check, with the same weights from one seed", () => {
    const { verifierKey, lists } = kzg10Batch(curve);
    const { commitments, points, proofs } = lists;
    const wrong = cancellingValues(Fr, lists.values, StdRng.seedFromU64(3n));
    for (const [values, seed, verdict] of [
      [lists.values, 4, true],
      [wrong, 4, false],
      [wrong, 3, true],
    ]) {
      const theirs = ask("kzg10BatchCheck", {
        ...{ key: hex(verifierKey), seed, points: hexOf(Vec(Fr), points), values: hexOf(Vec(Fr), values) },
        commitments: hexOf(Vec(kzg10.Commitment.of(curve)), commitments),
        proofs: hexOf(Vec(kzg10.Proof.of(curve)), proofs),
      });
      const ours = verifierKey.batchVerify(
        commitments,
        points,
        values,
        proofs,
        StdRng.seedFromU64(BigInt(seed)),
      );
      expect([ours, theirs]).toEqual([verdict, verdict]);
    }
  });

  test("reads our Jellyfish SRS into a derived struct", () => {
    const trimmed = srs.trimWithVerifierDegree(9, 3);
    const expected = { proverParam: hex(trimmed.proverParam), verifierParam: hex(trimmed.verifierParam) };
    expect(ask("jellyfishTrim", { srs: hex(srs) })).toEqual(expected);
  });

  test("commits and opens with a key that we converted to kzg10", () => {
    const params = kzg10.UniversalParams.of(curve).fromSrs(key);
    const { powers } = params.trim(40);
    expect(
      ask("kzg10Open", { params: hex(params), polynomial: hex(f), point: hexOf(Fr, points[0]) }),
    ).toEqual({
      commitment: hex(powers.commit(f).commitment),
      proof: hex(powers.open(f, points[0]).proof),
    });
  });
});

describe.each(KZG10_CURVES)("ark-poly-commit's kzg10 on $name", ({ name, curve }) => {
  const { Fr } = curve;
  const rng = StdRng.seedFromU64(8n);
  const [f, point] = [DensePolynomial.of(Fr).rand(40, rng), Fr.rand(rng)];

  test.each([undefined, 3])("checks our kzg10 proof with the hiding bound %s", (hidingBound) => {
    const { powers, verifierKey } = kzg10.UniversalParams.of(curve)
      .setupForTesting(40, false, rng)
      .trim(40, 3);
    const { commitment, randomness } = powers.commit(f, { hidingBound, rng });
    const { evaluation, proof } = powers.open(f, point, randomness);
    const request = {
      key: hex(verifierKey),
      commitment: hex(commitment),
      point: hexOf(Fr, point),
      proof: hex(proof),
    };
    const verdicts = [evaluation, 1n].map((value) =>
      askRust("kzg", { op: "kzg10Check", curve: name, ...request, value: hexOf(Fr, value) }),
    );
    expect(verdicts).toEqual([true, false]);
  });
});
