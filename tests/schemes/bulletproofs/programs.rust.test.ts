import { toHex, Vec } from "arkwire";
import { secureRng } from "arkwire/algebra";
import { R1CSProof, zorro } from "arkwire/bulletproofs";
import { curve25519 } from "arkwire/curves/curve25519";
import { secq256k1 } from "arkwire/curves/secq256k1";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { askRust } from "../../support/rust.js";
import { programs, schemeOn } from "./programs.js";

const integer = fc.integer({ min: -3, max: 3 });
const terms = fc.array(fc.tuple(fc.oneof(integer, fc.constant("c")), fc.nat(99)), { maxLength: 12 });
const steps = fc.array(
  fc.oneof(
    fc.tuple(fc.constant("multiply"), terms, terms),
    fc.tuple(fc.constant("allocate"), integer),
    fc.tuple(fc.constant("allocateMultiplier"), integer, integer),
  ),
  { maxLength: 8 },
);

/** Makes random steps use only the `count` variables that exist by then. */
function confine(steps, count, c) {
  const confined = steps.map(([method, ...args]) => {
    const known = count;
    count += method === "allocate" ? 1 : 3;
    const confineTerms = (terms) => terms.map(([factor, i]) => [factor === "c" ? c : factor, i % known]);
    return [method, ...(method === "multiply" ? args.map(confineTerms) : args)];
  });
  return { confined, count };
}

const program = fc
  .tuple(fc.array(integer, { maxLength: 3 }), steps, fc.array(steps, { maxLength: 2 }))
  .map(([values, first, second]) => {
    const { confined, count } = confine(first, 1 + values.length, 1);
    return { values, first: confined, second: second.map((steps) => confine(steps, count, "c").confined) };
  });

describe.each([secq256k1, curve25519, zorro].map((curve, seed) => ({ ...curve, seed })))(
  "ark-bulletproofs on $name",
  (curve) => {
    const { name, G, seed } = curve;
    const scheme = schemeOn(curve, 128);

    test("makes our proofs of random constraint systems, and of two 64-bit ranges", () => {
      const range = { values: [0, Number.MAX_SAFE_INTEGER], bits: 64 };
      for (const each of [...fc.sample(program, { seed, numRuns: 8 }), range]) {
        const rust = askRust("bulletproofs", { op: "proveProgram", curve: name, program: each });
        expect(scheme.proveAsRust(each)).toEqual(rust);
        expect(scheme.verify(each, scheme.fromRust(rust))).toBe(true);
      }
    });

    test("verifies our proofs from fresh randomness, and not for another statement", () => {
      const instances = Object.values(programs).map((program) => {
        const { commitments, proof } = scheme.prove(program, secureRng);
        return { program, commitments: toHex(Vec(G), commitments), proof: toHex(R1CSProof.of(G), proof) };
      });
      const verify = (instances) => askRust("bulletproofs", { op: "verifyPrograms", curve: name, instances });
      expect(verify(instances)).toEqual({ each: instances.map(() => true), batch: true });
      const range = instances.find(({ program }) => program.bits === 7);
      const wider = { ...range, program: { ...range.program, bits: 8 } };
      expect(verify([range, wider])).toEqual({ each: [true, false], batch: false });
    });
  },
);
