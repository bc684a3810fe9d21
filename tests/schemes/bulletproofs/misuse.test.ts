import { BulletproofGens, PedersenGens, Prover, Verifier, zorro } from "arkwire/bulletproofs";
import { secq256k1 } from "arkwire/curves/secq256k1";
import { Transcript } from "arkwire/transcript";
import { describe, expect, test } from "vitest";
import { vectorJson } from "../../support/vectors.js";
import { programs, schemeOn } from "./programs.js";

const { G, Fr } = secq256k1;
const scheme = schemeOn(secq256k1, 2);
const { pedersen, gens } = scheme;
const { proof } = scheme.fromRust(vectorJson("bulletproofs", "secq256k1/proofs.json").nothing);
const create = (Role) => Role.create(pedersen, Transcript.create("test"));
const threeMultipliers = (cs) => [1n, 2n, 3n].map((value) => cs.multiply(value, value));

describe.each([
  ["a prover", Prover, (cs, generators = gens) => cs.prove(generators), (cs) => cs.commit(1n, 2n)],
  [
    "a verifier",
    Verifier,
    (cs, generators = gens) => cs.verify(proof, generators),
    (cs) => cs.commit(G.generator),
  ],
])("%s", (_, Role, finish, commit) => {
  test("needs Pedersen generators and a transcript", () => {
    expect(() => Role.create(gens, Transcript.create(""))).toThrow("expected PedersenGens");
    expect(() => Role.create(pedersen, "label")).toThrow("expected a transcript");
  });

  test("refuses a variable of another", () => {
    const [cs, foreign] = [create(Role), create(Role).allocate(1n)];
    for (const use of [
      () => cs.constrain(foreign),
      () => cs.multiply(1n, foreign),
      () => cs.one.add(foreign),
    ]) {
      expect(use).toThrow("the variable belongs to another constraint system");
    }
    expect(cs.multipliersLen).toBe(0);
  });

  test("serves once", () => {
    const cs = create(Role);
    finish(cs);
    for (const use of [
      finish,
      commit,
      threeMultipliers,
      () => cs.allocate(1n),
      () => cs.constrain(0n),
      () => cs.specifyRandomizedConstraints(() => {}),
    ]) {
      expect(() => use(cs)).toThrow("has been used");
    }
  });

  test("names too few generators, and can then go on with more", () => {
    const cs = create(Role);
    threeMultipliers(cs);
    expect(() => finish(cs)).toThrow("3 multipliers need a gensCapacity of 4, found 2");
    expect(() => finish(cs, BulletproofGens.of(G).create(4, 0))).toThrow("there is no party 0");
    expect(() => finish(cs, BulletproofGens.of(G).create(4, 1))).not.toThrow();
  });

  test("refuses generators of another class or group", () => {
    expect(() => finish(create(Role), pedersen)).toThrow("expected BulletproofGens");
    expect(() => finish(create(Role), BulletproofGens.of(zorro.G).create(1, 1))).toThrow(
      "found one on zorro",
    );
  });

  test("gives no challenge in the first phase", () => {
    expect(() => create(Role).challengeScalar("c")).toThrow("only inside a callback");
  });

  test.each([
    ["a commitment", commit, "commit cannot be called in the second phase"],
    ["a third phase", (cs) => cs.specifyRandomizedConstraints(() => {}), "in the second phase"],
    ["its own end", (cs) => finish(cs), "in the second phase"],
    ["an async callback", async () => {}, "cannot be async"],
    ["too many multipliers", threeMultipliers, "too few generators"],
  ])("refuses %s in the second phase", (_, callback, message) => {
    const cs = create(Role);
    cs.specifyRandomizedConstraints(callback);
    expect(() => finish(cs)).toThrow(message);
    expect(() => finish(cs)).toThrow("has been used");
  });
});

test("a prover names the first constraint that fails, in either phase", () => {
  expect(() => scheme.prove({ ...programs["one product"], values: [3, 6] })).toThrow("constraint 2 fails");
  expect(() => scheme.prove({ ...programs["a shuffle"], values: [3, 5, 5, 4] })).toThrow(
    "constraint 4 fails",
  );
});

test("a prover needs values in the field, and keeps them out of its messages", () => {
  const prover = create(Prover);
  expect(() => prover.allocate()).toThrow(/^the prover needs a bigint, found type undefined$/);
  expect(() => prover.allocateMultiplier(1n, 7)).toThrow(/^the prover needs a bigint, found type number$/);
  expect(() => prover.allocate(() => Fr.modulus)).toThrow(/^a value must be an element of [\w.]+$/);
  expect(() => prover.commit(-1n, 1n)).toThrow(/^value must be an element/);
  expect(scheme.verify(programs.nothing, { commitments: [], proof: prover.prove(gens) })).toBe(true);
});

test("a verifier refuses a proof or a commitment of another type", () => {
  const foreign = Verifier.create(PedersenGens.of(zorro.G).default(), Transcript.create("test"));
  expect(() => foreign.verify(proof, gens)).toThrow("expected R1CSProof on zorro");
  expect(() => create(Verifier).verify(proof.serializeCompressed(), gens)).toThrow("expected R1CSProof");
  expect(() => create(Verifier).commit(zorro.G.generator)).toThrow("expected a point of secq256k1");
  expect(() => Verifier.batchVerify([[proof, create(Verifier)]], gens)).toThrow("expected a pair");
});

test("proofs differ unless they are given one seed", () => {
  expect(create(Prover).prove(gens).equals(create(Prover).prove(gens))).toBe(false);
});
