import { fromHex } from "arkwire";
import { R1CSProof, Verifier, zorro } from "arkwire/bulletproofs";
import { curve25519 } from "arkwire/curves/curve25519";
import { secq256k1 } from "arkwire/curves/secq256k1";
import { describe, expect, test } from "vitest";
import { expectLaws } from "../../support/laws.js";
import { vectorJson } from "../../support/vectors.js";
import { programs, schemeOn } from "./programs.js";

describe.each([secq256k1, curve25519, zorro])("ark-bulletproofs' proofs on $name", (curve) => {
  const rust = vectorJson("bulletproofs", `${curve.name}/proofs.json`);
  const scheme = schemeOn(curve);

  test.each(Object.keys(programs))("%s: ours has the same bytes, and Rust's verifies", (name) => {
    expect(scheme.proveAsRust(programs[name])).toEqual(rust[name]);
    expect(scheme.verify(programs[name], scheme.fromRust(rust[name]))).toBe(true);
  });

  test("verify in one batch, whatever their sizes", () => {
    const instances = Object.entries(programs).flatMap(([name, program]) => {
      const { commitments, proof } = scheme.fromRust(rust[name]);
      return program.bits ? [] : [[scheme.verifier(program, commitments), proof]];
    });
    expect(Verifier.batchVerify(instances, scheme.gens)).toBe(true);
  });
});

test("R1CSProof obeys the laws of a codec", () => {
  const { proof } = vectorJson("bulletproofs", "secq256k1/proofs.json")["a shuffle"];
  expectLaws(R1CSProof.of(secq256k1.G), fromHex(R1CSProof.of(secq256k1.G), proof));
});
