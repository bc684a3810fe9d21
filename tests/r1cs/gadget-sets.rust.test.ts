import { expect, it } from "vitest";
import { bn254 } from "../../src/curves/bn254.js";
import { fromHex, Vec } from "../../src/index.js";
import { ConstraintSystem } from "../../src/r1cs/index.js";
import { Groth16, ProvingKey } from "../../src/schemes/groth16/index.js";
import { askRust, askRustAll } from "../support/rust.js";
import { everyGadget } from "./every-gadget.js";
import { CURVES } from "./program-curves.js";
import { agreesWithRust } from "./programs.js";
import { randomPrograms } from "./random-programs.js";

it("proves a circuit of every gadget with Rust's key, and Rust verifies it", () => {
  const key = fromHex(ProvingKey.of(bn254), askRust("r1cs", { op: "everyGadgetKey" }));
  const proof = Groth16.of(bn254).prove(key, everyGadget);
  const inputs = ConstraintSystem.synthesize(bn254.Fr, everyGadget).instanceAssignment().slice(1);
  const verify = (values) =>
    askRust("groth16", {
      op: "verify",
      curve: "bn254",
      key: key.vk.serializeCompressed(),
      inputs: Vec(bn254.Fr).serializeCompressed(values),
      proof: proof.serializeCompressed(),
    });
  expect([verify(inputs), verify(inputs.with(0, 43n))]).toEqual([true, false]);
});

it.each([
  ["ed_on_bn254", 100, undefined],
  ["bandersnatch", 100, undefined],
  // That field is too small for these.
  ["toy", 400, /is(Ge|Gt|Le|Lt)|newInputVec/],
])("random sequences of calls give Rust's rows and witnesses on %s", (curve, count, without) => {
  const programs = randomPrograms(curve.length, count, 15, without);
  const rust = askRustAll(
    "r1cs",
    programs.map((program) => ({ op: "run", curve, program })),
  ).map(({ ok }) => ok);
  expect(programs.filter((program, i) => !agreesWithRust(CURVES[curve], program, rust[i]))).toEqual([]);
  expect(rust.filter((outcome) => outcome.includes("/")).length).toBeGreaterThan(0.7 * count);
});
