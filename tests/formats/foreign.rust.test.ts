// gnark and the published crates read what we write, and tell a true proof from a false one.
import { Compress } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { Groth16 } from "arkwire/groth16";
import { expect, it } from "vitest";
import { askRust } from "../support/rust.js";
import { srsSample } from "./samples.js";

const square = {
  generateConstraints(cs) {
    const root = cs.newWitnessVariable(() => 7n);
    cs.enforceConstraint(
      root,
      root,
      cs.newInputVariable(() => 49n),
    );
  },
};

function proved(curve) {
  const groth16 = Groth16.of(curve);
  const keys = groth16.setup(square);
  return { ...keys, proof: groth16.prove(keys.provingKey, square) };
}

const expectOnly49 = (verify) => expect([[49n], [50n]].map(verify)).toEqual([true, false]);

it.each([bn254, bls12_381])("gnark verifies our proof with our key and witness on $name", (curve) => {
  const { provingKey, verifyingKey, proof } = proved(curve);
  for (const options of [{ compress: Compress.Yes }, { compress: Compress.No }]) {
    for (const key of [verifyingKey, provingKey]) {
      const files = {
        key: formats.toGnarkVerifyingKey(key, options),
        proof: formats.toGnarkProof(proof, options),
      };
      expectOnly49((inputs) =>
        askRust("gnark", {
          op: "verify",
          curve: curve.name,
          ...files,
          inputs: formats.toGnarkWitness(curve, inputs),
        }),
      );
    }
  }
});

it("bellman verifies our proof with our key", () => {
  const { provingKey, verifyingKey, proof } = proved(bls12_381);
  for (const key of [verifyingKey, provingKey]) {
    const files = { key: formats.toBellmanVerifyingKey(key), proof: proof.serializeCompressed() };
    expectOnly49((inputs) =>
      askRust("foreign", { op: "bellman", ...files, inputs: formats.toSuiInputs(bls12_381, inputs) }),
    );
  }
});

it("groth16-solana verifies our proof with our key", () => {
  const { verifyingKey, proof } = proved(bn254);
  const files = { ...formats.toSolanaVerifyingKey(verifyingKey), proof: formats.toSolanaProof(proof) };
  expectOnly49((inputs) =>
    askRust("foreign", { op: "solana", ...files, inputs: formats.toEvmInputs(bn254, inputs) }),
  );
});

it.each([1, 2, 5])("halo2 gets one commitment from our 2^%i powers and from our Lagrange points", (k) => {
  const srs = srsSample(bn254, k);
  const write = (options) => formats.toHalo2Params(bn254, srs, { k, ...options });
  const hex = (options) => Buffer.from(write(options)).toString("hex");
  const expected = { agrees: true, raw: hex({}), bit7: hex({ compress: Compress.Yes, signBit: 7 }) };
  expect(askRust("foreign", { op: "halo2", compressed: false, bytes: write({}) })).toEqual(expected);
  expect(
    askRust("foreign", { op: "halo2", compressed: true, bytes: write({ compress: Compress.Yes }) }),
  ).toEqual(expected);
});
