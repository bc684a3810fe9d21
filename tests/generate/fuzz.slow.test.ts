import { expect, it } from "vitest";
import { fuzzResolver } from "./fuzz.js";

const runs = Number(process.env.ARKWIRE_FUZZ_RUNS ?? 200);

it("the resolver survives damaged source", () => {
  // Most structs outlive a few edits, so a low count would mean that the runs end early.
  expect(fuzzResolver(runs, Number(process.env.ARKWIRE_FUZZ_SEED ?? 1))).toBeGreaterThan(5 * runs);
});
