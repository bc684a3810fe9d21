import assert from "node:assert/strict";
import { describe, expect, it } from "vitest";
import { Packed } from "../../../codecs/types/packed.js";
import { ed_on_bls12_377 } from "../../../src/curves/ed_on_bls12_377.js";
import { ed_on_bls12_381 } from "../../../src/curves/ed_on_bls12_381.js";
import { ed_on_bls12_381_bandersnatch as bandersnatch } from "../../../src/curves/ed_on_bls12_381_bandersnatch.js";
import { ConstraintSystem, UInt8, vectorOf } from "../../../src/r1cs/index.js";
import {
  PedersenCRHGadget,
  PedersenCRHParameters,
  PedersenCRHParametersGadget,
} from "../../../src/schemes/pedersen/index.js";
import { checkExhaustively, forbidden, range } from "../../r1cs/gadget-checks.js";
import { malleableColumns } from "../../r1cs/search.js";
import { smallCurves } from "../../r1cs/small-curves.js";
import { constant, hashes, smallHashes, twoByteGadgets } from "./gadget-cases.js";

const { checkEvaluationGadget, checkEvaluationGadgetMasked, extendMask } = PedersenCRHGadget;

describe("PedersenCRHGadget on a small curve with an incomplete addition law", () => {
  const [, G] = smallCurves;
  const [crh, masking] = smallHashes(G);
  checkExhaustively(G.baseField.basePrimeField, twoByteGadgets(crh, masking, [0x1b]));
});

describe("PedersenCRHGadget on snarkVM's curve", () => {
  const { Fq, G } = ed_on_bls12_377;
  const message = (length: number, start: number) => Uint8Array.from(range(length), (i) => start + 37 * i);

  it.each([
    ["plain", 5632],
    ["masked", 17932],
  ])("hashes 128 bytes, %s, in at most %i constraints that fix every witness", (kind, most) => {
    const [crh, masking] = hashes(G, 8, 128);
    const [cs, setup] = [ConstraintSystem.create(Fq), ConstraintSystem.create(Fq, "setup")];
    const synthesize = (system: ConstraintSystem, input: () => Uint8Array, mask: () => Uint8Array) => {
      const [inputVar, maskVar] = [
        UInt8.newWitnessVec(system, 128, input),
        UInt8.newWitnessVec(system, 64, mask),
      ];
      return kind === "plain"
        ? checkEvaluationGadget(constant(system, crh), inputVar)
        : checkEvaluationGadgetMasked(constant(system, crh), inputVar, constant(system, masking), maskVar);
    };
    const digest = synthesize(
      cs,
      () => message(128, 1),
      () => message(64, 2),
    );
    synthesize(setup, forbidden, forbidden);
    expect(digest.value().equals(crh.hash(message(128, 1)))).toBe(true);
    expect(cs.numConstraints).toBeLessThanOrEqual(most);
    expect(cs.isSatisfied()).toBe(true);
    assert.deepEqual(setup.toMatrices(), cs.toMatrices());
    // The plain hash does not read the mask, whose bits are the 512 witnesses after the input's.
    expect(malleableColumns(cs, 1)).toEqual(kind === "plain" ? range(512).map((i) => 1025 + i) : []);
  });

  it.each([
    [32, 1],
    [11, 3],
    [5, 7],
    [4, 8],
    [1, 33],
  ])("equals the native hash with %i windows of %i bits, on short inputs too", (numWindows, windowSize) => {
    const [crh, masking] = hashes(G, numWindows, windowSize);
    const cs = ConstraintSystem.create(Fq);
    const [g, h] = [constant(cs, crh), constant(cs, masking)];
    for (const length of [0, 2, 4]) {
      const input = UInt8.newWitnessVec(cs, length, () => message(length, 200));
      const mask = UInt8.newWitnessVec(cs, length / 2, () => message(length / 2, 99));
      const expected = crh.hash(message(length, 200));
      expect(checkEvaluationGadget(g, input).value().equals(expected)).toBe(true);
      expect(checkEvaluationGadgetMasked(g, input, h, mask).value().equals(expected)).toBe(true);
    }
    expect(cs.isSatisfied()).toBe(true);
  });

  it("has other partial sums under another mask", () => {
    const [crh, masking] = hashes(G, 2, 8);
    const [first, second] = [0b00, 0b01].map((mask) => {
      const cs = ConstraintSystem.create(Fq);
      const [a, b, m] = UInt8.newWitnessVec(cs, 3, () => [7, 9, mask]);
      checkEvaluationGadgetMasked(constant(cs, crh), [a, b], constant(cs, masking), [m]);
      return cs.witnessAssignment().filter((value) => value > 1n);
    });
    // The two coordinates of the hash are among the few that stay.
    expect(first.filter((value) => second.includes(value)).length).toBeLessThan(first.length / 10);
  });

  it("extends each mask bit b to b and then not b, at no cost", () => {
    const cs = ConstraintSystem.create(Fq);
    const extended = extendMask(UInt8.newWitnessVec(cs, 2, () => [0b1111_0001, 0]));
    expect(extended.map((item) => item.value())).toEqual([0b10_10_10_01, 0b01_01_01_01, 0xaa, 0xaa]);
    expect(cs.numConstraints).toBe(16);
  });
});

describe("PedersenCRHGadget refuses", () => {
  const { Fq, G, SW } = bandersnatch;
  const cs = ConstraintSystem.create(Fq);
  const zeros = (length: number) => vectorOf(UInt8, length).newConstant(cs, new Uint8Array(length));
  const parameters = (bits: number, group = G) => constant(cs, hashes(group, 1, bits)[0]);
  const withBases = (...windows: (typeof G.generator)[][]) =>
    PedersenCRHParametersGadget.newConstant(
      cs,
      PedersenCRHParameters.of(G).from({ bases: windows.map((window) => Packed(G).from(window)) }),
    );

  it.each<[string, () => unknown]>([
    [
      "has 16 bits, but the parameters take at most 15",
      () => checkEvaluationGadget(parameters(15), zeros(2)),
    ],
    ["at most 15", () => checkEvaluationGadgetMasked(parameters(15), zeros(2), parameters(16), zeros(1))],
    ["at most 14", () => checkEvaluationGadgetMasked(parameters(16), zeros(2), parameters(14), zeros(1))],
    ["half as long", () => checkEvaluationGadgetMasked(parameters(32), zeros(2), parameters(32), zeros(2))],
    ["half as long", () => checkEvaluationGadgetMasked(parameters(32), zeros(3), parameters(32), zeros(1))],
    [
      "the mask's parameters must be of",
      () =>
        checkEvaluationGadgetMasked(parameters(16), zeros(2), parameters(16, ed_on_bls12_381.G), zeros(1)),
    ],
    [
      "another constraint system",
      () => checkEvaluationGadget(parameters(8), [UInt8.newConstant(ConstraintSystem.create(Fq), 1)]),
    ],
    ["not a twisted Edwards curve", () => parameters(8, SW)],
    ["not in the constraint system's field", () => parameters(8, ed_on_bls12_377.G)],
    [
      "expected PedersenCRHParameters",
      () => PedersenCRHParametersGadget.newConstant(cs, hashes(G, 1, 1)[0] as never),
    ],
    ["subgroup", () => withBases([G.generator, G.fromAffineUnchecked(0n, Fq.modulus - 1n)])],
    ["window 1 has 2", () => withBases([G.generator], [G.generator, G.generator])],
  ])("case %#: %s", (message, misuse) => {
    expect(misuse).toThrow(message);
  });
});
