/** Compares programs with the frozen digests and with Rust's vectors. The slow tests take the costly ones. */

import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { sha256Hex } from "../support/digests.js";
import { vectorJson } from "../support/vectors.js";
import { CURVES } from "./program-curves.js";
import { agreesWithRust, expand, outcome } from "./programs.js";

type Share = "quick" | "costly";

/** For each curve, its templates in that share. Each witness point of a real curve takes a scalar multiplication. */
function select(byCurve, share: Share) {
  const isCostly = (curve, template) =>
    curve !== "toy" && /\bp\*/.test(template) && expand(template).length > 20;
  return Object.entries(byCurve)
    .map(([curve, all]) => [
      curve,
      Object.entries(all).filter(([template]) => isCostly(curve, template) === (share === "costly")),
    ])
    .filter(([, templates]) => templates.length > 0);
}

export const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/r1cs/${name}`, import.meta.url), "utf8"));

/** The templates, of pairs with a digest, whose programs no longer give that digest. */
export function changed(curve, templates, options?) {
  const outcomes = (template) => expand(template).map((program) => outcome(CURVES[curve], program, options));
  return templates.filter(
    ([template, digest]) => sha256Hex(outcomes(template).join()).slice(0, 16) !== digest,
  );
}

/** Stored proving keys depend on every row. The first release's own code wrote the fixture. */
export function checkReleased(share: Share): void {
  it.each(select(fixture("released.json"), share))(
    "the default gadgets give the released rows and witnesses on %s",
    (curve, templates) => {
      expect(changed(curve, templates)).toEqual([]);
    },
  );
}

export function checkAgainstRust(share: Share): void {
  it.each(select(vectorJson("r1cs", "programs.json"), share))(
    "the arkworks gadgets give Rust's rows and witnesses on %s",
    (curve, templates) => {
      const cases = templates.flatMap(([template, outcomes]) => {
        const [programs, rust] = [expand(template), outcomes.split(" ")];
        expect(programs).toHaveLength(rust.length);
        return programs.map((program, i) => [program, rust[i]]);
      });
      expect(cases.filter(([program, rust]) => !agreesWithRust(CURVES[curve], program, rust))).toEqual([]);
      expect(cases.filter(([, rust]) => rust.includes("/")).length).toBeGreaterThan(0.7 * cases.length);
    },
  );
}
