import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sha256Hex } from "../support/digests.js";
import { CURVES } from "./program-curves.js";
import { expand, outcome } from "./programs.js";

const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/r1cs/${name}`, import.meta.url), "utf8"));

function digests(curve, templates, options) {
  const digest = (template) =>
    sha256Hex(
      expand(template)
        .map((program) => outcome(CURVES[curve], program, options))
        .join(),
    ).slice(0, 16);
  return Object.fromEntries(Object.keys(templates).map((template) => [template, digest(template)]));
}

// Stored proving keys depend on every row. The first release's own code wrote this file.
describe("the default gadgets", () => {
  it.each(Object.entries(fixture("released.json")))(
    "give the released rows and witnesses on %s",
    (curve, frozen) => {
      expect(digests(curve, frozen)).toEqual(frozen);
    },
  );
});

// Rust has no rows to compare these with.
it.each(Object.entries(fixture("comparisons-and-masks.json")))(
  "the later gadgets of the %s set keep their rows",
  (gadgets, frozen) => {
    expect(digests("ed_on_bn254", frozen, { gadgets })).toEqual(frozen);
  },
);
