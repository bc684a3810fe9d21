import { fromHex, Tuple, usize, Vec } from "arkwire";
import { testRng } from "arkwire/algebra";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { ed_on_bls12_377 } from "arkwire/curves/ed_on_bls12_377";
import { ed_on_bls12_381 } from "arkwire/curves/ed_on_bls12_381";
import { ed_on_bn254 } from "arkwire/curves/ed_on_bn254";
import { Groth16, Proof } from "arkwire/groth16";
import { describe, expect, it } from "vitest";
import { askRust } from "../../support/rust.js";
import { chain, preimage, statementOf } from "./circuits.js";

const message = new TextEncoder().encode("a preimage of thirty-two bytes..");

describe.each([
  { curve: bn254, circuit: preimage(ed_on_bn254.G, message) },
  { curve: bls12_381, circuit: preimage(ed_on_bls12_381.G, message) },
  { curve: bls12_377, circuit: preimage(ed_on_bls12_377.G, message) },
  { curve: bw6_761, circuit: chain(100) },
])("a circuit on $curve.name", ({ curve, circuit }) => {
  const { Fr } = curve;
  const groth16 = Groth16.of(curve);
  const { inputs, matrices, assignment } = statementOf(curve, circuit);
  const { provingKey, verifyingKey } = groth16.setup(circuit);
  const ask = (request) => askRust("groth16", { curve: curve.name, ...request });
  const verify = (op, key, inputs, proof) =>
    ask({
      op,
      key: key.serializeCompressed(),
      inputs: Vec(Fr).serializeCompressed(inputs),
      proof: proof.serializeCompressed(),
    });

  it("is proved here and verified by ark-groth16, unless something is changed", () => {
    const proof = groth16.prove(provingKey, circuit);
    expect(verify("verify", verifyingKey, inputs, proof)).toBe(true);
    expect(verify("verifyPrepared", groth16.prepareVerifyingKey(verifyingKey), inputs, proof)).toBe(true);
    expect(verify("verify", verifyingKey, inputs, groth16.rerandomizeProof(verifyingKey, proof))).toBe(true);
    expect(verify("verify", verifyingKey, inputs.toReversed(), proof)).toBe(false);
    expect(verify("verify", verifyingKey, inputs, Proof.of(curve).from({ ...proof, c: proof.a }))).toBe(
      false,
    );
  });

  it("is proved by ark-groth16 with our key, and verified here", () => {
    const matrix = Vec(Vec(Tuple(Fr, usize)));
    const hex = ask({
      op: "prove",
      provingKey: provingKey.serializeCompressed(),
      matrices: Tuple(matrix, matrix, matrix).serializeCompressed([matrices.a, matrices.b, matrices.c]),
      numInstanceVariables: matrices.numInstanceVariables,
      assignment: Vec(Fr).serializeCompressed(assignment),
    });
    const proof = fromHex(Proof.of(curve), hex);
    expect(groth16.verify(verifyingKey, inputs, proof)).toBe(true);
    expect(proof.equals(groth16.prove(provingKey, circuit, testRng()))).toBe(true);
  });
});
