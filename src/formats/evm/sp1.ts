/** The JSON in which SP1's projects keep a proof for the EVM, and the public inputs that follow from it. */
import { sha256 } from "@noble/hashes/sha2.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { concat } from "../bytes.js";
import { requireBn254 } from "../shared/curves.js";
import type { ProofWithInputs } from "../shared/groth16.js";
import { JsonPart } from "../shared/json.js";
import { readWords, WORD } from "../shared/words.js";
import { parseJson, type TextInput } from "../text.js";
import { PROOF_WORDS } from "./call-data.js";
import { fromEvmProof, SELECTOR } from "./evm.js";

/**
 * A validated proof and its inputs from `{ vkey, publicValues, proof }`, each in hex, parsed or not. The inputs are
 * the program's key, the SHA-256 of the public values, and from SP1 6 on the three words after the selector.
 */
export function fromSp1Proof(curve: PairingCurve, input: TextInput | object): ProofWithInputs {
  requireBn254(curve, "SP1");
  const json = new JsonPart(parseJson(input));
  const bytes = json.get("proof").hex();
  const proof = fromEvmProof(curve, bytes);
  const digest = sha256(json.get("publicValues", "public_values").hex());
  digest[0] &= 0x1f;
  const header = bytes.subarray(SELECTOR, bytes.length - PROOF_WORDS * WORD);
  return {
    proof,
    inputs: [json.get("vkey").element(curve.Fr), ...readWords(curve.Fr, concat(digest, header))],
  };
}
