import { Packed } from "arkwire";
import { StdRng } from "arkwire/algebra";
import { BulletproofGens, PedersenGens, Prover, R1CSProof, Verifier } from "arkwire/bulletproofs";
import { curve25519 } from "arkwire/curves/curve25519";
import { Transcript } from "arkwire/transcript";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Protocol } from "../../../src/schemes/bulletproofs/protocol.js";
import { vectorJson } from "../../support/vectors.js";
import { programs, schemeOn } from "./programs.js";

const { G, Fr } = curve25519;
const scheme = schemeOn(curve25519, 8);
const { pedersen, gens } = scheme;
const program = programs["both phases"];
const { commitments, proof } = scheme.fromRust(
  vectorJson("bulletproofs", "curve25519/proofs.json")["both phases"],
);

afterEach(() => vi.restoreAllMocks());

const other = (value) => (typeof value === "bigint" ? Fr.add(value, 1n) : value.add(G.generator));
const changeAt = (points, index, change = other) => points.map((P, i) => (i === index ? change(P) : P));
const withInner = (fields) => R1CSProof.of(G).from({ ...proof, ippProof: { ...proof.ippProof, ...fields } });

/** The proof with one element changed: a field, or an item of a list such as `lVec 2`. */
function changed(name, change = other) {
  const [key, index] = name.split(" ");
  const copy = withInner({});
  const holder = key in copy ? copy : copy.ippProof;
  holder[key] = index ? Packed(G).from(changeAt(holder[key], Number(index), change)) : change(holder[key]);
  return copy;
}

/** The verdict, and every challenge that the verifier drew. */
function verify(candidate, points = commitments) {
  const spy = vi.spyOn(Transcript.prototype, "challengeScalar");
  const holds = scheme.verify(program, { commitments: points, proof: candidate });
  const challenges = spy.mock.results.map(({ value }) => value);
  spy.mockRestore();
  return { holds, challenges };
}

/** The prover's messages, by the number of challenges before them: c, c; y, z; u, x; w; three u; r. */
const MESSAGES = {
  0: ["AI1", "AO1", "S1"],
  2: ["AI2", "AO2", "S2"],
  4: ["T1", "T3", "T4", "T5", "T6"],
  6: ["tX", "tXBlinding", "eBlinding"],
  7: ["lVec 0", "rVec 0"],
  8: ["lVec 1", "rVec 1"],
  9: ["lVec 2", "rVec 2"],
  10: ["a", "b"],
};
const honest = verify(proof);

function expectChangeFrom(before, { holds, challenges }) {
  expect(holds).toBe(false);
  const differs = challenges.map((challenge, i) => challenge !== honest.challenges[i]);
  expect(differs).toEqual(honest.challenges.map((_, i) => i >= before));
}

test("the honest proof holds, and the table names all its elements", () => {
  expect(honest.holds).toBe(true);
  expect(honest.challenges).toHaveLength(11);
  expect(Object.values(MESSAGES).flat().length * 32 + 16).toBe(proof.compressedSize());
});

describe("a change fails, and changes every later challenge:", () => {
  const cases = Object.entries(MESSAGES).flatMap(([before, names]) =>
    names.map((name) => [name, Number(before)]),
  );
  test.each(cases)("in %s.", (name, before) => expectChangeFrom(before, verify(changed(name))));
  test.each([0, 1])("in commitment %i", (i) => expectChangeFrom(0, verify(proof, changeAt(commitments, i))));
  test("in the number of commitments", () => {
    const verifier = scheme.verifier(program, commitments);
    verifier.commit(G.identity);
    expect(verifier.verify(proof, gens)).toBe(false);
  });
});

describe("another statement fails:", () => {
  test.each(["gVec", "hVec"])("each generator of %s", (chain) => {
    for (let i = 0; i < 8; i++) {
      const others = BulletproofGens.of(G).from({ ...gens, [chain]: [changeAt(gens[chain][0], i)] });
      expect(scheme.verifier(program, commitments).verify(proof, others)).toBe(false);
    }
  });

  test.each(["B", "BBlinding"])("the generator %s", (name) => {
    const others = PedersenGens.of(G).from({ ...pedersen, [name]: pedersen[name].double() });
    expect(scheme.verifier(program, commitments, others).verify(proof, gens)).toBe(false);
  });

  test("each coefficient of a constraint", () => {
    const text = JSON.stringify(program);
    const factors = [...text.matchAll(/\[-?1,/g)];
    expect(factors).toHaveLength(10);
    for (const { 0: factor, index } of factors) {
      const edited = JSON.parse(`${text.slice(0, index)}[5,${text.slice(index + factor.length)}`);
      expect(scheme.verify(edited, { commitments, proof })).toBe(false);
    }
  });

  test("a transcript with one more message", () => {
    const verifier = scheme.verifier(program, commitments);
    verifier.transcript.appendMessage("", "");
    expect(verifier.verify(proof, gens)).toBe(false);
  });
});

describe("a malformed proof is refused before y is drawn:", () => {
  const refusal = { holds: false, challenges: honest.challenges.slice(0, 2) };
  const { lVec, rVec } = proof.ippProof;
  const long = Packed(G).from(Array(2000).fill(G.generator));

  test.each([
    ["too few rounds", { lVec: lVec.slice(1), rVec: rVec.slice(1) }],
    ["too many rounds", { lVec: long, rVec: long }],
    ["an R too few", { rVec: rVec.slice(1) }],
    ["an R too many", { rVec: rVec.concat([G.generator]) }],
  ])("%s", (_, fields) => {
    const candidate = withInner({});
    Object.assign(candidate.ippProof, fields);
    expect(verify(candidate)).toEqual(refusal);
  });

  test.each([...MESSAGES[6], ...MESSAGES[10]])("an unreduced %s", (name) => {
    expect(verify(changed(name, (scalar) => scalar + Fr.modulus))).toEqual(refusal);
  });

  test.each([...MESSAGES[7], ...MESSAGES[9]])("the identity as %s", (name) => {
    expect(verify(changed(name, () => G.identity))).toEqual(refusal);
  });
});

test("a validated read refuses rounds that lack a point", () => {
  const candidate = withInner({});
  candidate.ippProof.rVec = proof.ippProof.rVec.slice(1);
  const bytes = candidate.serializeCompressed();
  expect(() => R1CSProof.of(G).deserializeCompressed(bytes)).toThrow("lVec has 3 points, but rVec has 2");
});

describe("a proof that meets the equations is still refused:", () => {
  // With no multipliers, each of these points is its blinding factor times BBlinding. They are drawn in this order.
  test.each([...MESSAGES[0], ...MESSAGES[4]].map((name, draw) => [name, draw]))(
    "with %s at the identity",
    (name, draw) => {
      let words = 0;
      const rng = { nextU64: () => (words++ >> 2 === draw ? 0n : 1n) };
      vi.spyOn(Protocol.prototype, "blindingRng").mockReturnValue(rng);
      const made = scheme.prove(programs.nothing);
      expect(made.proof[name].isIdentity).toBe(true);
      expect(scheme.verify(programs.nothing, made)).toBe(false);
    },
  );

  test.each(["B", "BBlinding"])("with the identity for %s, which binds nothing", (name) => {
    const weak = PedersenGens.of(G).from({ ...pedersen, [name]: G.identity });
    const prover = Prover.create(weak, Transcript.create("test"));
    const verifier = scheme.verifier({}, [], weak);
    for (const cs of [prover, verifier]) cs.multiply(2n, 3n);
    expect(verifier.verify(prover.prove(gens), gens)).toBe(false);
  });

  test.each(["gVec", "hVec"])("with the identity in %s", (chain) => {
    const weak = BulletproofGens.of(G).from({
      ...gens,
      [chain]: [changeAt(gens[chain][0], 0, () => G.identity)],
    });
    const made = scheme.prover(programs.nothing).prover.prove(weak);
    expect(scheme.verifier({}, []).verify(made, weak)).toBe(false);
  });

  // (0, -1) has order 2, so it drops out of the sum whenever its scalar is even.
  const small = G.fromAffineUnchecked(0n, G.baseField.from(-1));
  const seeds = [1, 2, 3, 4, 5, 6].map(StdRng.seedFromU64);

  test("with a commitment outside the group", () => {
    const shifted = PedersenGens.of(G).default();
    vi.spyOn(shifted, "commitUnsafe").mockReturnValueOnce(pedersen.commit(1n, 2n).add(small));
    const prover = Prover.create(shifted, Transcript.create("test"));
    const { commitment } = prover.commit(1n, 2n);
    const made = { commitments: [commitment], proof: prover.prove(gens) };
    expect(scheme.verify(programs.nothing, made)).toBe(false);
  });

  test("with a point of the proof outside the group", () => {
    const { polynomial } = Protocol.prototype;
    for (const rng of seeds) {
      vi.spyOn(Protocol.prototype, "polynomial").mockImplementationOnce(function (T) {
        return polynomial.call(this, Object.assign(T, { T1: T.T1.add(small) }));
      });
      const made = scheme.prove(programs.nothing, rng);
      expect(made.proof.T1.isInSubgroup()).toBe(false);
      expect(scheme.verify(programs.nothing, made)).toBe(false);
      expect(Verifier.batchVerify([[scheme.verifier({}, []), made.proof]], gens, rng)).toBe(false);
    }
  });

  test("with errors that cancel between its two equations", () => {
    const { evaluations } = Protocol.prototype;
    vi.spyOn(Protocol.prototype, "evaluations").mockImplementationOnce(function (sent) {
      Object.assign(sent, { eBlinding: Fr.add(sent.eBlinding, 1n), tXBlinding: Fr.sub(sent.tXBlinding, 1n) });
      return evaluations.call(this, sent);
    });
    expect(scheme.verify(programs.nothing, scheme.prove(programs.nothing))).toBe(false);
  });
});

test("a point off the curve fails", () => {
  expect(verify(changed("T3", () => G.fromAffineUnchecked(2n, 3n))).holds).toBe(false);
});

describe("a batch", () => {
  const instance = (candidate = proof) => [scheme.verifier(program, commitments), candidate];

  test("holds if it is empty", () => {
    expect(Verifier.batchVerify([], gens)).toBe(true);
  });

  test.each([0, 1, 2])("fails for a wrong or a malformed proof at %i", (position) => {
    for (const bad of [changed("a"), changed("S1", () => G.identity)]) {
      const instances = [0, 1, 2].map((i) => instance(i === position ? bad : proof));
      expect(Verifier.batchVerify(instances, gens)).toBe(false);
    }
  });

  test("fails for two false statements whose errors cancel", () => {
    const equals = (constant) => ({
      values: [5],
      first: [
        [
          "constrain",
          [
            [1, 1],
            [-constant, 0],
          ],
        ],
      ],
    });
    const made = scheme.prove(equals(5));
    const batch = (...constants) =>
      constants.map((each) => [scheme.verifier(equals(each), made.commitments), made.proof]);
    expect(Verifier.batchVerify(batch(5, 5), gens)).toBe(true);
    expect(Verifier.batchVerify(batch(4, 6), gens)).toBe(false);
  });
});
