import { describe, expect, it } from "vitest";
import { primeField } from "../../src/algebra/fields/prime.js";
import { bn254 } from "../../src/curves/bn254.js";
import { ConstraintSystem, FpVar, UInt8 } from "../../src/r1cs/index.js";
import { checkExhaustively, gadget, only, product, REJECT, range, smallField } from "./gadget-checks.js";

const ORDERS = [
  ["less", false, (a, b) => a < b],
  ["less", true, (a, b) => a <= b],
  ["greater", false, (a, b) => a > b],
  ["greater", true, (a, b) => a >= b],
];

// Every assignment is tried, so no dishonest witness gives another verdict or passes an operand above (p -
// 1)/2. That bound is 101 in binary for 11, and 110 for 13.
describe.each([
  [11, ORDERS.slice(0, 1)],
  [13, ORDERS],
])("comparing elements modulo %i", (p, orders) => {
  const half = BigInt(p >> 1);
  const element = { type: FpVar, values: [0n, 3n, half, half + 1n, BigInt(p - 1)] };
  const inRange = (a, b) => a <= half && b <= half;
  checkExhaustively(
    smallField(p),
    orders.flatMap(([ordering, orEqual, holds]) => [
      gadget(
        `isCmp ${ordering} ${orEqual}`,
        20,
        [element, element],
        (a, b) => a.isCmp(b, ordering, orEqual),
        (a, b) => (inRange(a, b) ? holds(a, b) : REJECT),
      ),
      gadget(
        `enforceCmp ${ordering} ${orEqual}`,
        21,
        [element, element],
        (a, b) => a.enforceCmp(b, ordering, orEqual),
        (a, b) => only(inRange(a, b) && holds(a, b)),
      ),
    ]),
  );
});

// 521 is the smallest field that can.
describe("comparing bytes", () => {
  const byte = { type: UInt8, values: [0, 255] };
  const relations = { isLt: ORDERS[0][2], isLe: ORDERS[1][2], isGt: ORDERS[2][2], isGe: ORDERS[3][2] };
  const F521 = primeField({ name: "F521", modulus: 521n, generator: 3n });
  checkExhaustively(F521, [gadget("isGe", 10, [byte, byte], (a, b) => a.isGe(b), relations.isGe)]);

  it.each(Object.entries(relations))("%s is the native relation", (name, holds) => {
    const cs = ConstraintSystem.create(bn254.Fr);
    for (const [a, b] of product(range(2).map(() => [0, 127, 128, 255]))) {
      expect(
        UInt8.newWitness(cs, () => a)
          [name](b)
          .value(),
      ).toBe(holds(a, b));
    }
    expect(cs.isSatisfied()).toBe(true);
  });

  it("needs a field of more than nine bits", () => {
    const cs = ConstraintSystem.create(primeField({ name: "F509", modulus: 509n, generator: 2n }));
    expect(() => UInt8.newWitness(cs, () => 1).isGe(2)).toThrow("too small to compare bytes");
  });
});

describe("comparing elements of BN254", () => {
  const { Fr } = bn254;
  const half = Fr.modulus / 2n;
  const compare = (a, b, ...how) => {
    const cs = ConstraintSystem.create(Fr);
    const [left, right] = [a, b].map((value) => FpVar.newWitness(cs, () => value));
    return { cs, verdict: left.isCmp(right, ...how) };
  };

  it.each([
    [0n, half, true],
    [half, half, true],
    [half, half - 1n, false],
    [0n, half + 1n, REJECT],
    [Fr.modulus - 1n, 0n, REJECT],
  ])("decides %s ≤ %s", (a, b, expected) => {
    const { cs, verdict } = compare(a, b, "less", true);
    expect(cs.isSatisfied() ? verdict.value() : REJECT).toBe(expected);
    expect(cs.numConstraints).toBe(1153);
  });

  it("refuses an unknown ordering", () => {
    expect(() => compare(1n, 2n, "equal")).toThrow('the ordering must be "less" or "greater", not equal');
    expect(() => compare(1n, 2n, "less", "yes")).toThrow("orEqual must be a boolean");
  });
});
