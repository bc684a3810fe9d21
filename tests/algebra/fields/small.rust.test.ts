import { expect, test } from "vitest";
import { askRust } from "../../support/rust.js";

// docs/compatibility.md says so.
test("ark-ff 0.6.0 multiplies wrongly in some small fields", () => {
  const counts = Object.entries(askRust("core-06", { op: "smallProducts" }));
  expect(counts.filter(([, wrong]) => wrong > 0).map(([modulus]) => modulus)).toEqual([
    "12289",
    "4294967291",
  ]);
});
