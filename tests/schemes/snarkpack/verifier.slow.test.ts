import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runSync } from "../../../src/parallel/work.js";
import { proofVectors } from "../../../src/schemes/snarkpack/arguments.js";
import { Protocol } from "../../../src/schemes/snarkpack/protocol.js";
import { createAggregate } from "../../../src/schemes/snarkpack/prover.js";
import { smallOrder } from "../kzg/support.js";
import { another, BLS, BN, changed, elementsOf } from "./support.js";

const { curve, scheme, generic, key, inputs, proofs, verify } = BN;
const { Fr, G1, G2 } = curve;
const other = another(curve);
const [one, two] = [BN.aggregated(1, 1), BN.aggregated(2, 2)];

/** The prover's work for any statement, even one that `aggregate` would refuse or not derive from its SRS. */
function proved(statement, given, proverSrs = generic.specialize(statement.srs.n).proverSrs) {
  const vectors = runSync(proofVectors(proverSrs.typeArgument, given, proverSrs.n));
  return {
    ...statement,
    aggregate: runSync(createAggregate(proverSrs, runSync(Protocol.start(statement)), vectors)),
  };
}

describe.each([
  // Without rounds no challenge matters, so the SRS must fail in the equations themselves.
  ["one proof", one, elementsOf({ srs: one.srs })],
  ["two proofs", two, elementsOf(two)],
])("the aggregate of %s", (_, claim, paths) => {
  test("verifies", () => {
    expect(verify(claim)).toBe(true);
  });

  test.each(paths)("fails with another %s", (path) => {
    expect(verify(changed(claim, path, other))).toBe(false);
  });

  test.each(claim.inputs.flatMap((_, i) => [`${i}.0`, `${i}.1`]))("fails with another input %s", (at) => {
    expect(verify(changed(claim, `inputs.${at}`, (input) => input ^ 1n))).toBe(false);
  });
});

// The challenges follow each change here, so only the one equation that holds the element can notice it.
describe("a prover that is honest but for its left cross terms", () => {
  function verdictWith(change) {
    const send = Protocol.prototype.round;
    const spy = vi.spyOn(Protocol.prototype, "round").mockImplementationOnce(function (left, right) {
      return send.call(this, Object.assign(left, change(left)), right);
    });
    onTestFinished(() => spy.mockRestore());
    return verify(BN.aggregated(2, 2));
  }

  test.each(["comAb.t", "comAb.u", "comC.t", "comC.u", "zAb", "zC"])("fails with a wrong %s", (path) => {
    expect(verdictWith((left) => changed(left, path, other))).toBe(false);
  });

  test("fails with two errors that would cancel without weights", () => {
    const less = (element) => curve.GT.sub(element, curve.GT.generator);
    expect(verdictWith((left) => changed(changed(left, "comC.t", other), "comC.u", less))).toBe(false);
  });
});

describe("false statements", () => {
  const { proverSrs, verifierSrs } = generic.specialize(4);
  const verdict = (all, given) =>
    scheme.verify(verifierSrs, key, all, scheme.aggregate(proverSrs, key, all, given));

  test.each([0, 2])("an aggregate with a false proof at %i fails", (at) => {
    expect(
      verdict(
        changed(inputs.slice(0, 3), `${at}.1`, () => 1n),
        proofs.slice(0, 3),
      ),
    ).toBe(false);
  });

  test("two proofs whose errors would cancel without the powers of r fail", () => {
    const [first, second] = proofs;
    const swapped = [changed(first, "c", () => second.c), changed(second, "c", () => first.c)];
    expect(verdict(inputs.slice(0, 4), [...swapped, ...proofs.slice(2, 4)])).toBe(false);
  });

  test("the padding is no part of the statement", () => {
    const padded = BN.aggregated(1, 2);
    expect(verify({ ...padded, inputs: [inputs[0], inputs[0]] })).toBe(false);
    expect(verify({ ...two, inputs: [inputs[0]] })).toBe(false);
    expect(verify({ ...two, inputs: [inputs[1], inputs[0]] })).toBe(false);
  });
});

describe("wrong lengths are refused before any element is tested", () => {
  test.each([
    ["no statements", "inputs", () => []],
    ["more statements than the SRS is for", "inputs", () => inputs],
    ["an SRS for more", "srs.n", () => 2 ** 31],
    ["an SRS for three", "srs.n", () => 3],
    ["another nproofs", "aggregate.tmipp.gipa.nproofs", () => 4],
    ...["commsAb", "commsC", "zAb", "zC"].flatMap((list) => [
      [`a round too few in ${list}`, `aggregate.tmipp.gipa.${list}`, () => []],
      [
        `many rounds too many in ${list}`,
        `aggregate.tmipp.gipa.${list}`,
        ([round]) => Array(5000).fill(round),
      ],
    ]),
  ])("%s", (_, path, change) => {
    const claim = changed(changed(two, path, change), "aggregate.check", () => vi.fn());
    expect(verify(claim)).toBe(false);
    expect(claim.aggregate.check).not.toHaveBeenCalled();
  });
});

describe("elements outside their groups", () => {
  const claim = BLS.aggregated(1, 1);
  const { Fq12, G2 } = BLS.curve;

  // Without rounds, these are in pairings only, which cannot see the difference.
  test.each(["aggregate.tmipp.gipa.finalA", "srs.gAlpha", "key.alphaG1"])(
    "%s plus a point of order 3",
    (path) => {
      expect(BLS.verify(claim)).toBe(true);
      expect(BLS.verify(changed(claim, path, (P) => P.add(smallOrder)))).toBe(false);
    },
  );

  test.each([
    ["aggregate.zAb", () => Fq12.zero],
    ["aggregate.comC.u", (element) => Fq12.neg(element)],
    ["aggregate.tmipp.gipa.finalB", ({ x }) => G2.fromAffineUnchecked(x, x)],
    ["aggregate.zC", () => smallOrder],
  ])("an unchecked %s reaches no transcript", (path, change) => {
    const { aggregate } = changed(claim, path, change);
    const read = aggregate.constructor.deserializeUncompressedUnchecked(aggregate.serializeUncompressed());
    const spy = vi.spyOn(Protocol, "start");
    onTestFinished(() => spy.mockRestore());
    expect(BLS.verify({ ...claim, aggregate: read })).toBe(false);
    expect(spy).not.toHaveBeenCalled();
  });
});

// In each case all the equations hold, and the first of each list shows that.
describe("degenerate keys", () => {
  const [g, h] = [G1.generator, G2.generator];
  const times = (P, k) => P.mulUnsafe(Fr.from(k));

  test.each([
    ["nothing", [2n, 3n, 5n, 7n], true],
    ["α", [0n, 3n, 5n, 7n], false],
    ["β", [2n, 0n, 5n, 7n], false],
    ["γ", [2n, 3n, 0n, 7n], false],
    ["δ", [2n, 3n, 5n, 0n], false],
  ])("a key with %s at the identity", (_, [alpha, beta, gamma, delta], verdict) => {
    const weak = key.constructor.from({
      ...{
        alphaG1: times(g, alpha),
        betaG2: times(h, beta),
        gammaG2: times(h, gamma),
        deltaG2: times(h, delta),
      },
      gammaAbcG1: G1.batchMul(g, [1n]),
    });
    const proof = proofs[0].constructor.from({ a: times(g, alpha * beta + gamma + delta), b: h, c: g });
    expect(verify(proved({ srs: one.srs, key: weak, inputs: [[]] }, [proof]))).toBe(verdict);
  });

  test.each([
    ["two secrets", [2n, 3n], true],
    ["α = 0", [0n, 3n], false],
    ["β = 0", [2n, 0n], false],
    ["α = 1", [1n, 3n], false],
    ["β = -1", [2n, -1n], false],
    ["α = β", [2n, 2n], false],
    ["α = -β", [2n, -2n], false],
    ["h at the identity", [2n, 3n, G2.identity], false],
  ])("an SRS with %s", (_, [alpha, beta, base = h], verdict) => {
    const powers = (P, secret) => P.group.batchMul(P, [1n, Fr.from(secret)]);
    const { proverSrs, verifierSrs } = generic.constructor
      .from({
        ...{ gAlphaPowers: powers(g, alpha), hAlphaPowers: powers(base, alpha) },
        ...{ gBetaPowers: powers(g, beta), hBetaPowers: powers(base, beta) },
      })
      .specialize(1);
    expect(verify(proved({ srs: verifierSrs, key, inputs: one.inputs }, [proofs[0]], proverSrs))).toBe(
      verdict,
    );
  });
});

// biome-ignore format: one case a line
test.each([
  ["an input too many", "inputs.1", (list) => [...list, 0n], /takes 2 public inputs/],
  ["an unreduced input", "inputs.1.0", (input) => input + Fr.modulus, /item 0 of the public inputs of proof 1/],
  ["inputs that are no array", "inputs", () => 5n, /an array of each proof's/],
  ["a proof for an aggregate", "aggregate", () => proofs[0], /expected AggregateProof/],
  ["the prover's SRS", "srs", () => generic.specialize(2).proverSrs, /expected VerifierSRS/],
  ["a key on another curve", "key", () => BLS.key, /VerifyingKey on bn254, found one on bls12_381/],
])("%s is an error", (_, path, change, message) => {
  expect(() => verify(changed(two, path, change))).toThrow(message);
});
