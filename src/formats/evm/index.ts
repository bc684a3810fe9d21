/** The arguments of a Solidity verifier. They are bare words, so nothing recognizes them. */
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { fromEvmInputs, fromEvmProof, toEvmInputs, toEvmProof } from "./evm.js";

const system: ForeignSystem = { name: "the EVM", option: "evm", curves: [bn254, bls12_381] };

const proof: ForeignFormat<Proof> = {
  name: "EVM proof",
  system,
  description: "a proof for the EVM",
  role: "proof",
  holds: "groth16.Proof",
  read: async ({ bytes }, curve) => fromEvmProof(curve, await bytes.read(0, bytes.size)),
  writer: { takes: "a Groth16 proof", gives: "the EVM's proof", write: toEvmProof },
};

const inputs: ForeignFormat<Vector<bigint>> = {
  name: "EVM inputs",
  system,
  description: "public inputs for the EVM",
  role: "inputs",
  holds: "Vec<Fr>",
  read: async ({ bytes }, curve) =>
    Packed(curve.Fr).from(fromEvmInputs(curve, await bytes.read(0, bytes.size))),
  writer: { takes: "Vec<Fr>", gives: "the EVM's inputs", write: (value, curve) => toEvmInputs(curve, value) },
};

/** The descriptors of this folder. */
export const EVM_FORMATS: readonly ForeignFormat[] = [proof, inputs];
