import { Packed } from "arkwire";
import { testRng } from "arkwire/algebra";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ed_on_bn254 } from "arkwire/curves/ed_on_bn254";
import { Groth16, PreparedVerifyingKey, Proof, ProvingKey, VerifyingKey } from "arkwire/groth16";
import { describe, expect, it } from "vitest";
import { Qap } from "../../../src/schemes/groth16/qap.js";
import { groupVectors, pointOf, refusal } from "../../support/points.js";
import { chain, preimage, statementOf } from "./circuits.js";

const { Fr, G1, G2 } = bn254;
const groth16 = Groth16.of(bn254);
const circom = Groth16.of(bn254, "circom");
const circuit = chain(5);
const { provingKey: pk, verifyingKey: vk } = groth16.setup(circuit, testRng());
const { matrices, assignment, inputs } = statementOf(bn254, circuit);
const proof = groth16.prove(pk, circuit, testRng());
const QUERIES = ["aQuery", "bG1Query", "bG2Query", "lQuery"];
const shortened = (name) => ProvingKey.of(bn254).from({ ...pk, [name]: pk[name].slice(1) });

describe("proving", () => {
  it("proves a Pedersen preimage, and refuses another one", () => {
    const honest = preimage(ed_on_bn254.G, Uint8Array.of(1, 2));
    const keys = groth16.setup(honest);
    const made = groth16.prove(keys.provingKey, honest);
    expect(groth16.verify(keys.verifyingKey, honest.inputs, made)).toBe(true);
    const lying = preimage(ed_on_bn254.G, Uint8Array.of(1, 2), Uint8Array.of(1, 3));
    expect(groth16.verify(keys.verifyingKey, lying.inputs, made)).toBe(false);
    expect(() => groth16.prove(keys.provingKey, lying)).toThrow(/the circuit is not satisfied/);
  });

  it("draws fresh randomness by default", () => {
    const [first, second] = [0, 1].map(() => groth16.prove(pk, circuit));
    for (const name of ["a", "b", "c"]) expect(first[name].equals(second[name])).toBe(false);
    expect(groth16.setup(circuit).verifyingKey.equals(vk)).toBe(false);
  });

  it("calls no value closure in setup", () => {
    const blind = { generateConstraints: (cs) => void cs.newInputVariable(() => expect.unreachable()) };
    expect(groth16.setup(blind).verifyingKey.gammaAbcG1.length).toBe(2);
  });

  it.each([groth16, circom])("handles a circuit with nothing in it: $reduction", (scheme) => {
    const empty = { generateConstraints() {} };
    const { provingKey } = scheme.setup(empty);
    expect(scheme.verify(provingKey.vk, [], scheme.prove(provingKey, empty))).toBe(true);
  });

  it("draws t again if it lies in the domain", () => {
    const source = testRng();
    for (const type of [Fr, Fr, Fr, Fr, G1, G2]) type.rand(source);
    const next = source.nextU64();
    // Fr.rand takes its four words for a Montgomery form, so these make t = 1.
    const one = [0n, 64n, 128n, 192n].map((shift) => BigInt.asUintN(64, Fr.from(1n << 256n) >> shift));
    const inner = testRng();
    const queue = [];
    const rng = {
      nextU32: () => inner.nextU32(),
      fillBytes: (bytes) => inner.fillBytes(bytes),
      nextU64() {
        if (queue.length === 0) {
          const word = inner.nextU64();
          queue.push(...(word === next ? one.splice(0) : []), word);
        }
        return queue.shift();
      },
    };
    expect(groth16.setup(circuit, rng).provingKey.equals(pk)).toBe(true);
    expect(one).toEqual([]);
  });

  it("gives the same proof from matrices, with or without C", () => {
    const packed = Packed(Fr).from(assignment);
    expect(groth16.proveWithMatrices(pk, matrices, assignment, testRng()).equals(proof)).toBe(true);
    expect(groth16.proveWithMatrices(pk, { ...matrices, c: [] }, packed, testRng()).equals(proof)).toBe(true);
  });

  it("names the constraint that fails", () => {
    const lying = chain(5, { lieAt: 3 });
    const wrong = statementOf(bn254, lying).assignment;
    expect(() => groth16.prove(pk, lying)).toThrow(
      new RangeError("the circuit is not satisfied: step 3 fails"),
    );
    expect(() => groth16.proveWithMatrices(pk, matrices, wrong)).toThrow(/constraint 2 fails/);
    expect(() => groth16.proveWithMatrices(pk, { ...matrices, c: [] }, wrong)).toThrow(
      /not satisfied, or the key/,
    );
  });

  it("refuses a key of another size, circuit, reduction or curve", () => {
    for (const name of QUERIES) {
      expect(() => groth16.prove(shortened(name), circuit)).toThrow(`another circuit: its ${name} has`);
    }
    const fewerInputs = VerifyingKey.of(bn254).from({ ...vk, gammaAbcG1: vk.gammaAbcG1.slice(1) });
    const changed = ProvingKey.of(bn254).from({ ...pk, vk: fewerInputs });
    expect(() => groth16.prove(changed, circuit)).toThrow(/vk.gammaAbcG1 has 2 points, for 3/);
    expect(() => groth16.prove(shortened("hQuery"), circuit)).toThrow(/another circuit: its hQuery has 6/);
    expect(() => groth16.prove(pk, chain(6))).toThrow(/the key is for another circuit/);
    expect(() => groth16.prove(pk, chain(5, { addend: 7n }))).toThrow(
      /does not verify: the key is for another/,
    );
    expect(() => circom.prove(pk, circuit)).toThrow(/the "libsnark" reduction, not "circom"/);
    expect(() => groth16.prove(circom.setup(circuit).provingKey, circuit)).toThrow(/the "circom" reduction/);
    expect(() => Groth16.of(bls12_381).prove(pk, circuit)).toThrow(/on bls12_381, found one on bn254/);
    expect(() => groth16.proveWithMatrices(vk, matrices, assignment)).toThrow(
      /expected a Groth16 ProvingKey/,
    );
  });

  it("returns no proof with a part of small order, which would tell of the witness", () => {
    const bls = Groth16.of(bls12_381);
    const secret = { generateConstraints: (cs) => void cs.newWitnessVariable(() => 1n) };
    const { provingKey } = bls.setup(secret, testRng());
    const marked = provingKey.lQuery.at(0).add(bls12_381.G1.fromAffineUnchecked(0n, 2n));
    const key = ProvingKey.of(bls12_381).from({ ...provingKey, lQuery: Packed(bls12_381.G1).from([marked]) });
    expect(() => bls.prove(key, secret)).toThrow(/the key has a point outside its group/);
  });

  it("has one circom reduction on BN254, and two on BLS12-381", () => {
    const keys = (curve) =>
      ["circom", "ark-circom"].map((name) => Groth16.of(curve, name).setup(circuit, testRng()).provingKey);
    const [ours, theirs] = keys(bn254);
    expect(ours.equals(theirs)).toBe(true);
    const [, arkCircom] = keys(bls12_381);
    expect(() => Groth16.of(bls12_381, "circom").prove(arkCircom, circuit)).toThrow(
      /another circuit or reduction/,
    );
  });

  it.each([
    [assignment.slice(1), /of 8 values .* found 7 values/],
    [assignment.with(0, 2n), /another first value/],
    [assignment.with(4, assignment[4] + Fr.modulus), /item 4 of the assignment must be at least 0/],
    [assignment.with(4, "1"), /must be a bigint/],
    [undefined, /as an array/],
  ])("refuses a malformed assignment %#", (values, message) => {
    expect(() => groth16.proveWithMatrices(pk, matrices, values)).toThrow(message);
  });

  it.each([
    [{ numInstanceVariables: 0 }, /numInstanceVariables/],
    [{ numWitnessVariables: 1.5 }, /numWitnessVariables/],
    [{ a: [] }, /5 rows in a/],
    [{ c: matrices.c.slice(1) }, /5 rows in c/],
    [{ b: matrices.b.with(2, [[-1n, 0]]) }, /b\[2\] has a coefficient/],
    ...[8, -1, 0.5].map((column) => [{ b: matrices.b.with(2, [[1n, column]]) }, /b\[2\] names column/]),
  ])("refuses malformed matrices %#", (change, message) => {
    expect(() => groth16.proveWithMatrices(pk, { ...matrices, ...change }, assignment)).toThrow(message);
  });

  it("refuses a circuit beyond the field's roots of unity", () => {
    const dimensions = { numConstraints: 2 ** 28 - 1, numInstanceVariables: 1 };
    expect(new Qap(Fr, dimensions, "libsnark").size).toBe(2 ** 28);
    expect(() => new Qap(Fr, dimensions, "circom")).toThrow(/too large/);
  });
});

describe("verifying", () => {
  it("is false for another input", () => {
    expect([inputs, inputs.with(0, 6n)].map((each) => groth16.verify(vk, each, proof))).toEqual([
      true,
      false,
    ]);
  });

  it.each(["alphaG1", "betaG2", "gammaG2", "deltaG2"])("throws for a key with the identity as %s", (name) => {
    const weak = VerifyingKey.of(bn254).from({ ...vk, [name]: vk[name].group.identity });
    for (const key of [weak, groth16.prepareVerifyingKey(weak)]) {
      expect(() => groth16.verify(key, inputs, proof)).toThrow(/proves nothing/);
    }
  });

  it("takes a key with no phase-2 contribution, for which anyone can make a proof", () => {
    const weak = VerifyingKey.of(bn254).from({ ...vk, deltaG2: vk.gammaG2 });
    const c = G1.msm(vk.gammaAbcG1, [1n, 2n, 3n]).neg();
    expect(groth16.verify(weak, [2n, 3n], Proof.of(bn254).from({ a: vk.alphaG1, b: vk.betaG2, c }))).toBe(
      true,
    );
  });

  it("throws for inputs of the wrong number, range or type", () => {
    expect(groth16.verify(vk, Packed(Fr).from(inputs), proof)).toBe(true);
    for (const wrong of [inputs.slice(1), [1n, ...inputs]]) {
      expect(() => groth16.verify(vk, wrong, proof)).toThrow(/the key takes 2 public inputs/);
    }
    for (const alias of [5n + Fr.modulus, 5n - Fr.modulus]) {
      expect(() => groth16.verify(vk, inputs.with(0, alias), proof)).toThrow(RangeError);
    }
    expect(() => groth16.verify(vk, inputs.map(String), proof)).toThrow(TypeError);
    const empty = VerifyingKey.of(bn254).from({ ...vk, gammaAbcG1: Packed(G1).from([]) });
    expect(() => groth16.verify(empty, [], proof)).toThrow(/gammaAbcG1 is empty/);
  });

  it("throws for a proof that was never validated", () => {
    const bad = Proof.of(bn254).from({ ...proof, b: pointOf(G2, groupVectors(G2).outsideSubgroup[0]) });
    for (const use of [() => groth16.verify(vk, inputs, bad), () => groth16.rerandomizeProof(vk, bad)]) {
      expect(refusal(use)).toMatchObject({ code: "NotInSubgroup", path: "b" });
    }
  });

  it("throws for arguments of another class or curve", () => {
    expect(() => groth16.verify(pk, inputs, proof)).toThrow(/expected a Groth16 VerifyingKey/);
    expect(() => groth16.verify(vk, inputs, { ...proof })).toThrow(/expected a Groth16 Proof/);
    const bls = Groth16.of(bls12_381);
    for (const use of [() => bls.prepareVerifyingKey(vk), () => bls.rerandomizeProof(vk, proof)]) {
      expect(use).toThrow(/VerifyingKey on bls12_381, found one on bn254/);
    }
    expect(() => Groth16.of(ed_on_bn254)).toThrow(TypeError);
    expect(() => Groth16.of(bn254, "Circom")).toThrow(RangeError);
    expect(Groth16.of(bn254, "libsnark")).toBe(groth16);
  });
});

describe("invariants", () => {
  const Pvk = PreparedVerifyingKey.of(bn254);
  const pvk = groth16.prepareVerifyingKey(vk);

  it.each([
    ["alphaG1BetaG2", bn254.GT.generator],
    ["gammaG2NegPc", bn254.prepareG2(vk.gammaG2)],
    ["deltaG2NegPc", bn254.prepareG2(G2.identity)],
  ])("a prepared key's %s must follow from its vk", (name, forged) => {
    const bytes = Pvk.from({ ...pvk, [name]: forged }).serializeCompressed();
    expect(() => Pvk.deserializeCompressed(bytes)).toThrow(`${name} is not`);
    expect(Pvk.deserializeCompressedUnchecked(bytes).serializeCompressed()).toEqual(bytes);
  });

  it("takes a key that arkworks 0.4 prepared", () => {
    const bytes = groth16.prepareVerifyingKey(vk, { version: "0.4" }).serializeCompressed();
    expect(bytes.length).not.toBe(pvk.compressedSize());
    expect(groth16.verify(Pvk.deserializeCompressed(bytes), inputs, proof)).toBe(true);
  });

  it.each(QUERIES)("a proving key's %s must agree with the others", (name) => {
    const bytes = shortened(name).serializeCompressed();
    expect(refusal(() => ProvingKey.of(bn254).deserializeCompressed(bytes)).code).toBe("InvariantViolated");
  });
});
