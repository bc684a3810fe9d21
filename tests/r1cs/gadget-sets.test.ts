import { describe, expect, it } from "vitest";
import { testRng } from "../../src/algebra/index.js";
import { bn254 } from "../../src/curves/bn254.js";
import { ed_on_bn254 } from "../../src/curves/ed_on_bn254.js";
import { fromHex } from "../../src/index.js";
import { ConstraintSystem, EdwardsVar, FpVar, UInt8 } from "../../src/r1cs/index.js";
import { Groth16, ProvingKey } from "../../src/schemes/groth16/index.js";
import { vectorJson } from "../support/vectors.js";
import { everyGadget } from "./every-gadget.js";
import { changed, checkAgainstRust, checkReleased, fixture } from "./program-checks.js";
import { ARKWORKS, assignmentDigest, matricesDigest, outcome, run } from "./programs.js";

const { Fq: F, G } = ed_on_bn254;

checkReleased("quick");
checkAgainstRust("quick");

// Rust has no rows to compare these with.
it.each(Object.entries(fixture("comparisons-and-masks.json")))(
  "the later gadgets of the %s set keep their rows",
  (gadgets, frozen) => {
    expect(changed("ed_on_bn254", Object.entries(frozen), { gadgets })).toEqual([]);
  },
);

describe("the arkworks gadgets", () => {
  it("give Rust's system for a circuit that uses them all", () => {
    const [setup, cs] = ["setup", "prove"].map((mode) => ConstraintSystem.synthesize(F, everyGadget, mode));
    expect(`${matricesDigest(setup)}/${assignmentDigest(cs)}/holds`).toBe(
      vectorJson("r1cs", "every-gadget.json"),
    );
    expect(matricesDigest(cs)).toBe(matricesDigest(setup));
    expect(cs.isSatisfied()).toBe(true);
  });

  it("let Groth16 make Rust's key and prove with it, which the default ones cannot", () => {
    const { program, provingKey } = vectorJson("r1cs", "key.json");
    const key = fromHex(ProvingKey.of(bn254), provingKey);
    const plain = { generateConstraints: (cs) => void run(cs, G, program) };
    const ported = { ...plain, ...ARKWORKS };
    const groth16 = Groth16.of(bn254);
    expect(groth16.setup(ported, testRng()).provingKey.equals(key)).toBe(true);
    expect(groth16.verify(key.vk, [3n, 1n], groth16.prove(key, ported))).toBe(true);
    expect(() => groth16.prove(key, plain)).toThrow(RangeError);
  });

  it.each([
    ["( enforceEqual ( karyAnd [ bc1 bc1 bc1 bc1 ] ) bw1 )", "holds"],
    ["( enforceEqual ( karyOr [ bc0 bc0 bc0 bc0 ] ) bw1 )", "broken"],
    ["( enforceCmp fw5 fp7 less bp0 )", "holds"],
    ["( enforceCmp fc7 fw5 less bp1 )", "broken"],
    ["( enforceCmp fc7 fc5 less bp0 )", "unsatisfiable"],
    ["( enforceEqual ( maskedHash 7 [ uw177 uw3 ] [ uw92 ] ) ( hash 7 [ uc177 uc3 ] ) )", "holds"],
    ["( inverse fc0 )", "unsatisfiable"],
    ["( mulByInverse fc0 fc0 )", "unsatisfiable"],
    ["( enforceNotEqual [ fc1 ] [ fc1 ] )", "unsatisfiable"],
  ])("decide %s, which Rust cannot build", (program, verdict) => {
    expect(outcome(G, program, ARKWORKS).split("/").at(-1)).toBe(verdict);
  });

  it("refuse a value that is out of range, as the default ones do", () => {
    const cs = ConstraintSystem.create(F, "prove", ARKWORKS);
    const { x, y } = G.generator;
    const outside = G.fromAffineUnchecked(F.neg(x), F.neg(y));
    expect(() => EdwardsVar.of(G).newInput(cs, () => G.fromAffineUnchecked(x, 1n))).toThrow(
      "not on the curve",
    );
    expect(() => EdwardsVar.of(G).newWitness(cs, () => outside)).toThrow("not in the prime-order subgroup");
    expect(() => UInt8.newInputVec(cs, 2, () => [1])).toThrow("expected a vector of 2 values");
    expect(() => UInt8.newInputVec(cs, 1, () => [256])).toThrow("from 0 to 255");
  });
});

describe("the choice of gadgets", () => {
  const circuit = (gadgets) => ({ gadgets, generateConstraints: (cs) => void FpVar.newInput(cs, () => 1n) });

  it("is the circuit's, or the default", () => {
    const chosen = [undefined, "default", "arkworks-0.5"].map(
      (name) => ConstraintSystem.synthesize(F, circuit(name)).gadgets,
    );
    expect(chosen).toEqual(["default", "default", "arkworks-0.5"]);
  });

  it.each(["arkworks", "arkworks-0.4", "toString", "", null, 5])("may not be %j", (gadgets) => {
    const message = /^gadgets must be "default" or "arkworks-0.5", not /;
    expect(() => ConstraintSystem.create(F, "setup", { gadgets })).toThrow(message);
    expect(() => Groth16.of(bn254).setup(circuit(gadgets))).toThrow(message);
  });

  it("is not taken for the options", () => {
    expect(() => ConstraintSystem.create(F, "prove", "arkworks-0.5")).toThrow(
      "the options must be an object",
    );
  });
});
