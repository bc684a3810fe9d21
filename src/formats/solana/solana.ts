/** The arguments of the groth16-solana crate. Its points are the EVM's on BN254, and it wants A negated. */
import type { Bytes } from "../../../codecs/core/arguments.js";
import { assertInstance } from "../../schemes/groth16/arguments.js";
import { VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { toEvmPoint, toEvmProof } from "../evm/evm.js";
import { requireBn254 } from "../shared/curves.js";

/** The fields of `Groth16Verifyingkey`. */
export interface SolanaVerifyingKey {
  /** One fewer than `vkIc` has points. */
  nrPubinputs: number;
  vkAlphaG1: Bytes;
  vkBetaG2: Bytes;
  vkGammaG2: Bytes;
  vkDeltaG2: Bytes;
  vkIc: Bytes[];
}

/** A key for `Groth16Verifier::new`. */
export function toSolanaVerifyingKey(vk: VerifyingKey): SolanaVerifyingKey {
  requireBn254(assertInstance(VerifyingKey, vk), "groth16-solana");
  return {
    nrPubinputs: vk.gammaAbcG1.length - 1,
    vkAlphaG1: toEvmPoint(vk.alphaG1),
    vkBetaG2: toEvmPoint(vk.betaG2),
    vkGammaG2: toEvmPoint(vk.gammaG2),
    vkDeltaG2: toEvmPoint(vk.deltaG2),
    vkIc: Array.from(vk.gammaAbcG1, toEvmPoint),
  };
}

/** @internal Between a proof and Solana's, either way. */
export const withNegatedA = (proof: Proof): Proof =>
  Proof.of(proof.typeArgument).from({ ...proof, a: proof.a.neg() });

/** `proof_a`, `proof_b` and `proof_c` in a row, of 64, 128 and 64 bytes. The inputs are {@link toEvmInputs}'. */
export function toSolanaProof(proof: Proof): Bytes {
  requireBn254(assertInstance(Proof, proof), "groth16-solana");
  return toEvmProof(withNegatedA(proof));
}
