import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { StdRng, testRng } from "arkwire/algebra";
import { Packed } from "arkwire/codecs";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { CommitterKey, kzg10, UnivariateKzgPCS, UnivariateUniversalParams, VerifierKey } from "arkwire/kzg";
import { DensePolynomial } from "arkwire/poly";
import { describe, expect, test } from "vitest";
import { cancellingValues, hex, KZG10_CURVES, kzg10Batch, read, refusal, smallOrder } from "./support.js";

describe.each(KZG10_CURVES)("against ark-poly-commit on $name", ({ curve, vectors: { kzg10: rust } }) => {
  const { Fr, G1 } = curve;
  const Params = kzg10.UniversalParams.of(curve);
  const powers = read(kzg10.Powers.of(curve), rust.powers);
  const verifierKey = read(kzg10.VerifierKey.of(curve), rust.verifierKey);
  const [point, value] = [read(Fr, rust.point), read(Fr, rust.value)];

  test("one seed gives the same parameters and keys", () => {
    expect(hex(Params.setupForTesting(6, true, testRng()))).toBe(rust.params);
    expect(hex(Params.setupForTesting(1, false, testRng()))).toBe(rust.plainParams);
    const params = read(Params, rust.params);
    expect(bytesToHex(sha256(params.serializeUncompressed()))).toBe(rust.uncompressedParamsHash);
    const trimmed = params.trim(5, 2);
    expect([hex(trimmed.powers), hex(trimmed.verifierKey)]).toEqual([rust.powers, rust.verifierKey]);
    expect(powers.size()).toBe(6);
  });

  test.each(rust.cases)("with the hiding bound $hidingBound, commitment and proof are the same", (each) => {
    const f = read(DensePolynomial.of(Fr), rust.polynomial);
    const { commitment, randomness } = powers.commit(f, {
      hidingBound: each.hidingBound ?? undefined,
      rng: testRng(),
    });
    const { evaluation, proof } = powers.open(f, point, read(kzg10.Randomness.of(curve), each.randomness));
    expect(each).toMatchObject({
      commitment: hex(commitment),
      randomness: hex(randomness),
      proof: hex(proof),
    });
    expect(evaluation).toBe(value);
  });

  test.each(rust.cases)(
    "with the hiding bound $hidingBound, Rust's proof verifies until it is changed",
    (each) => {
      const [Commitment, Proof] = [kzg10.Commitment.of(curve), kzg10.Proof.of(curve)];
      const [commitment, proof] = [read(Commitment, each.commitment), read(Proof, each.proof)];
      expect(verifierKey.verify(commitment, point, value, proof)).toBe(true);
      expect(verifierKey.verify(Commitment.from({ point: G1.generator }), point, value, proof)).toBe(false);
      expect(verifierKey.verify(commitment, 1n, value, proof)).toBe(false);
      expect(verifierKey.verify(commitment, point, 1n, proof)).toBe(false);
      expect(verifierKey.verify(commitment, point, value, Proof.from({ ...proof, w: G1.generator }))).toBe(
        false,
      );
      expect(verifierKey.verify(commitment, point, value, Proof.from({ ...proof, randomV: 1n }))).toBe(false);
    },
  );
});

const key = CommitterKey.of(bn254).create(3, 2, testRng());
const params = kzg10.UniversalParams.of(bn254).fromSrs(key);
const f = [1n, 2n, 3n, 4n];

test("keys convert among the three families, and each verifies the others' proofs", () => {
  const jellyfish = UnivariateUniversalParams.of(bn254).fromSrs(key);
  expect(hex(CommitterKey.of(bn254).fromSrs(jellyfish))).toBe(hex(key));
  expect(hex(params.constructor.fromSrs(jellyfish))).toBe(hex(params));
  // kzg10 has room for only two powers in G2.
  expect(hex(CommitterKey.of(bn254).fromSrs(params))).toBe(
    hex(CommitterKey.of(bn254).create(3, 1, testRng())),
  );
  expect(hex(jellyfish.constructor.fromSrs(params))).toBe(
    hex(jellyfish.constructor.genSrsForTesting(3, testRng())),
  );

  const { powers, verifierKey } = params.trim(3);
  const { verifierParam } = jellyfish.trim(3);
  const [{ commitment }, { proof }] = [powers.commit(f), powers.open(f, 10n)];
  expect([commitment.point, proof.w]).toEqual([key.commit(f), key.open(f, 10n).proof]);
  expect(verifierKey.verify(commitment, 10n, 4321n, proof)).toBe(true);
  expect(UnivariateKzgPCS.of(bn254).verify(verifierParam, commitment.point, 10n, 4321n, proof.w)).toBe(true);
  for (const from of [verifierKey, verifierParam]) {
    expect(hex(VerifierKey.of(bn254).fromSrs(from))).toBe(hex(VerifierKey.of(bn254).fromSrs(params)));
  }
});

const hiding = params.constructor.setupForTesting(3);

test("hiding commitments to one polynomial differ", () => {
  const { powers } = hiding.trim(3, 1);
  const [first, second] = [1, 2].map(() => powers.commit(f, { hidingBound: 1 }).commitment);
  expect(first.equals(second)).toBe(false);
});

test.each([
  ["a coefficient too many", () => params.trim(2).powers.commit(f), /4 coefficients/],
  ["opening it", () => params.trim(2).powers.open(f, 1n), /4 coefficients/],
  ["trimming beyond the SRS", () => params.trim(4), /from 0 to 3/],
  ["hiding with an SRS that cannot", () => params.trim(3, 1), /powersOfGammaG lacks power 0/],
  [
    "hiding with a key that cannot",
    () => hiding.trim(3).powers.commit(f, { hidingBound: 1 }),
    /no powers for hiding/,
  ],
  ["too high a hiding bound", () => hiding.trim(3, 1).powers.commit(f, { hidingBound: 2 }), /from 0 to 1/],
  ["a hiding bound in the place of the options", () => hiding.trim(3, 1).powers.commit(f, 1), /hidingBound/],
  ["a setup of degree 0", () => params.constructor.setupForTesting(0), /at least 1/],
  ["an rng in the second place", () => params.constructor.setupForTesting(1, testRng()), /rng comes third/],
  [
    "converting without s·h",
    () => params.constructor.fromSrs(CommitterKey.of(bn254).create(1, 0)),
    /2 in G2/,
  ],
  ["converting to another curve", () => CommitterKey.of(bls12_381).fromSrs(params), /bn254.G1/],
  [
    "a bare point as a commitment",
    () => params.trim(1).verifierKey.verify(key.commit(f), 1n, 1n, params.trim(3).powers.open(f, 1n).proof),
    /over bn254/,
  ],
])("%s is an error", (_, run, message) => {
  expect(run).toThrow(message);
});

test("verify refuses a bare point as a proof, and an unreduced blinding value", () => {
  const { powers, verifierKey } = hiding.trim(3, 1);
  const { commitment, randomness } = powers.commit(f, { hidingBound: 1 });
  const { proof } = powers.open(f, 10n, randomness);
  const unreduced = proof.constructor.from({ ...proof, randomV: proof.randomV + bn254.Fr.modulus });
  expect(() => verifierKey.verify(commitment, 10n, 4321n, proof.w)).toThrow(/over bn254/);
  expect(() => verifierKey.verify(commitment, 10n, 4321n, unreduced)).toThrow(/bn254.Fr/);
});

test("verify refuses a commitment off the curve that unblinding would take onto it", () => {
  const { verifierKey } = hiding.trim(3, 1);
  const { G1 } = bn254;
  const point = G1.fromAffineUnchecked(verifierKey.gammaG.x, 5n);
  const proof = kzg10.Proof.of(bn254).from({ w: G1.identity, randomV: 1n });
  expect(() => verifierKey.verify(kzg10.Commitment.of(bn254).from({ point }), 1n, 0n, proof)).toThrow(
    /curve/,
  );
});

test.each([
  ["the identity", bn254.G1.identity, 4321n],
  ["g", params.powersOfG.at(0), 4320n],
])("a key whose gammaG is %s takes no blinding value", (_, gammaG, value) => {
  const { powers, verifierKey } = params.trim(3);
  const weak = verifierKey.constructor.from({ ...verifierKey, gammaG });
  const [{ commitment }, { proof }] = [powers.commit(f), powers.open(f, 10n)];
  expect(weak.verify(commitment, 10n, 4321n, proof)).toBe(true);
  const blinded = proof.constructor.from({ ...proof, randomV: 1n });
  expect(weak.verify(commitment, 10n, value, blinded)).toBe(false);
  expect(weak.batchVerify([commitment, commitment], [10n, 10n], [4321n, value], [proof, blinded])).toBe(
    false,
  );
});

test("a validated read refuses keys with no powers", () => {
  for (const value of [params, params.trim(1).powers]) {
    expect(refusal(value.constructor.from({ ...value, powersOfG: Packed(bn254.G1).from([]) }))).toMatch(
      /no power/,
    );
  }
});

describe("batchVerify", () => {
  const { verifierKey, lists } = kzg10Batch(bls12_381);
  const { Fr, G1 } = bls12_381;
  const verify = (changes, rng) => verifierKey.batchVerify(...Object.values({ ...lists, ...changes }), rng);
  const changing = (name, at, change) => ({ [name]: lists[name].with(at, change(lists[name][at])) });
  const replacing = (parts) => (value) => value.constructor.from({ ...value, ...parts });

  test("a batch holds with hiding and plain openings together", () => {
    expect(verify({})).toBe(true);
  });

  describe.each([0, 1, 2])("a batch fails if opening %i has", (at) => {
    test.each([
      ["another commitment", "commitments", replacing({ point: G1.generator })],
      ["another point", "points", (point) => point + 1n],
      ["another value", "values", (value) => Fr.add(value, 1n)],
      ["another proof", "proofs", replacing({ w: G1.generator })],
      ["another blinding value", "proofs", replacing({ randomV: 1n })],
    ])("%s", (_, name, change) => {
      expect(verify(changing(name, at, change))).toBe(false);
    });
  });

  test("errors that cancel under the weights of one seed pass with that seed only", () => {
    const values = cancellingValues(Fr, lists.values, StdRng.seedFromU64(3n));
    expect([3n, 4n].map((seed) => verify({ values }, StdRng.seedFromU64(seed)))).toEqual([true, false]);
    expect(verify({ values })).toBe(false);
  });

  test.each(Object.keys(lists))("fewer %s, or no list of them, is an error", (name) => {
    expect(() => verify({ [name]: lists[name].slice(0, 2) })).toThrow(/expected as many/);
    expect(() => verify({ [name]: undefined })).toThrow(`${name} must be a list`);
  });

  test("empty lists, and a proof outside G1, are errors", () => {
    expect(() => verifierKey.batchVerify([], [], [], [])).toThrow(/is empty/);
    const outside = changing("proofs", 2, (proof) => replacing({ w: proof.w.add(smallOrder) })(proof));
    expect(() => verify(outside)).toThrow(/subgroup/);
  });
});
