import { expect, it } from "vitest";
import { ed_on_bn254 } from "../../src/curves/ed_on_bn254.js";
import {
  BooleanVar,
  ConstraintSystem,
  EdwardsVar,
  FpVar,
  Radix2DomainVar,
  SliceVar,
  UInt8,
} from "../../src/r1cs/index.js";
import {
  PedersenCRHGadget,
  PedersenCRHParameters,
  PedersenCRHParametersGadget,
} from "../../src/schemes/pedersen/index.js";

const { Fq: F, G } = ed_on_bn254;
const points = EdwardsVar.of(G);
const [P, Q] = [G.generator, G.generator.double()];
const bases = [[P], [Q]].map((generators) => PedersenCRHParameters.of(G).fromGenerators(generators, 16));

function variables(choice = true, mode = "prove") {
  const cs = ConstraintSystem.create(F, mode);
  const [hash, mask] = bases.map((parameters) => PedersenCRHParametersGadget.newConstant(cs, parameters));
  return {
    ...{ cs, hash, mask },
    bit: BooleanVar.newWitness(cs, () => choice),
    x: FpVar.newWitness(cs, () => 7n),
    byte: UInt8.newWitness(cs, () => 9),
    point: points.newWitness(cs, () => Q),
    domain: Radix2DomainVar.create(F.getRootOfUnity(8), 3, FpVar.newConstant(cs, 3n)),
  };
}

function constant(cs, value) {
  if (typeof value === "bigint") return FpVar.newConstant(cs, F.from(value));
  if (value instanceof Uint8Array) return Array.from(value, (byte) => constant(cs, byte));
  return { boolean: BooleanVar, number: UInt8, object: points }[typeof value].newConstant(cs, value);
}

/** Each passes its constants through `c`. */
const USES = {
  "select of two bigints": ({ bit }, c) => bit.select(c(1n), c(-2n)),
  "select of two booleans": ({ bit }, c) => bit.select(c(false), c(true)),
  "select of two bytes": ({ bit }, c) => bit.select(c(200), c(3)),
  "select of a bigint first": ({ bit, x }, c) => bit.select(c(1n), x),
  "select of a bigint second": ({ bit, x }, c) => bit.select(x, c(1n)),
  "select of a boolean first": ({ bit, byte }, c) => bit.select(c(false), byte.toBitsLe()[0]),
  "select of a byte first": ({ bit, byte }, c) => bit.select(c(6), byte),
  "select of a point first": ({ bit, point }, c) => bit.select(c(P), point),
  "select of a point second": ({ bit, point }, c) => bit.select(point, c(P)),
  conditionallySelect: ({ x }, c) => x.conditionallySelect(c(false), c(4n)),
  karyAnd: ({ bit }, c) => BooleanVar.karyAnd([c(true), bit]),
  karyOr: ({ bit }, c) => BooleanVar.karyOr([c(false), bit]),
  "FpVar.fromBitsLe": ({ bit }, c) => FpVar.fromBitsLe([c(true), bit]),
  "UInt8.fromBitsLe": ({ byte }, c) => UInt8.fromBitsLe([c(false), ...byte.toBitsLe().slice(1)]),
  twoBitLookup: ({ bit }, c) => FpVar.twoBitLookup([c(true), bit], [5n, 6n, 7n, 8n]),
  powLe: ({ bit, x }, c) => x.powLe([c(true), bit, c(true)]),
  scalarMulLe: ({ bit, point }, c) => point.scalarMulLe([c(true), bit]),
  "a query position": ({ bit, domain }, c) => domain.queryPositionToCoset([c(true), bit], 1).offset(),
  "a slice of constants": ({ cs, x, bit }, c) => SliceVar.from(cs, [c(7n), [c(true)]]).isEq([x, [bit]]),
  "a slice and a Uint8Array": ({ cs, byte }, c) => SliceVar.from(cs, [byte]).isEq(c(Uint8Array.of(9))),
  "a Uint8Array as a slice": ({ cs, byte }, c) => SliceVar.from(cs, c(Uint8Array.of(8))).isEq([byte]),
  "a hash's input": ({ hash, byte }, c) => PedersenCRHGadget.checkEvaluationGadget(hash, [c(1), byte]),
  "a hash's mask": ({ hash, mask, byte }, c) =>
    PedersenCRHGadget.checkEvaluationGadgetMasked(hash, [byte, c(1)], mask, c(Uint8Array.of(5))),
  extendMask: ({ byte }, c) => PedersenCRHGadget.extendMask([c(5), byte])[0],
};

it.each(Object.entries(USES))("%s: a plain value is newConstant of it", (_, use) => {
  for (const choice of [true, false]) {
    const [plain, explicit, setup] = [variables(choice), variables(choice), variables(choice, "setup")];
    const found = use(plain, (value) => value);
    const expected = use(explicit, (value) => constant(explicit.cs, value));
    use(setup, (value) => value);
    expect([found.constructor, found.value()]).toEqual([expected.constructor, expected.value()]);
    expect(plain.cs.toMatrices()).toEqual(explicit.cs.toMatrices());
    expect(setup.cs.toMatrices()).toEqual(explicit.cs.toMatrices());
    expect(plain.cs.isSatisfied()).toBe(true);
  }
});

it("selects between two constants at no cost", () => {
  for (const choice of [true, false]) {
    const { cs, bit } = variables(choice);
    const before = cs.numConstraints;
    expect(bit.select(1n, 2n).value()).toBe(choice ? 1n : 2n);
    expect(cs.numConstraints).toBe(before);
  }
});

it.each([
  [/EdwardsVar.of\(G\).newConstant/, ({ bit }) => bit.select(P, Q)],
  [/found an array/, ({ bit, x }) => bit.select([x], [x])],
  [/found undefined/, ({ bit }) => bit.select()],
  [/expected a bigint .* found number/, ({ bit }) => bit.select(1n, 2)],
  [/expected a bigint .* found number/, ({ bit, x }) => bit.select(1, x)],
  [/from 0 to 255/, ({ bit }) => bit.select(300, 2)],
  [/name no constraint system/, () => BooleanVar.karyOr([true, false])],
  [/name no constraint system/, () => PedersenCRHGadget.extendMask([1])],
  [/array of bits.*found bigint/, ({ x }) => x.powLe(5n)],
  [/array of bits.*found bigint/, ({ point }) => point.scalarMulLe(5n)],
  [/array of bits.*found number/, ({ domain }) => domain.queryPositionToCoset(1, 1)],
  [/array of bits.*found number/, () => UInt8.fromBitsLe(5)],
  [/array of bits.*found number/, () => FpVar.twoBitLookup(2, [1n, 2n, 3n, 4n])],
  [/array of bits.*found bigint/, () => FpVar.fromBitsLe(5n)],
  [/array of bytes, found bigint/, ({ hash }) => PedersenCRHGadget.checkEvaluationGadget(hash, 5n)],
  [/expected an array, found bigint/, ({ cs }) => SliceVar.from(cs, 5n)],
  [/FpVar.newConstant/, () => Radix2DomainVar.create(1n, 0, 1n)],
  [/constraint system first/, () => FpVar.newConstant(5n)],
  [/as a closure/, ({ cs }) => cs.newWitnessVariable(5n)],
])("where a plain value cannot work, the error says %s", (message, use) => {
  for (const mode of ["prove", "setup"]) expect(() => use(variables(true, mode))).toThrow(message);
});
