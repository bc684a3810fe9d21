/** The JSON in which SP1's projects keep a proof for the EVM, and the public inputs that follow from it. */
import { sha256 } from "@noble/hashes/sha2.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { concat } from "../bytes.js";
import { requireBn254 } from "../shared/curves.js";
import type { ProofWithInputs } from "../shared/groth16.js";
import { JsonPart } from "../shared/json.js";
import { readWords, WORD } from "../shared/words.js";
import { parseJson, type TextInput } from "../text.js";
import { PROOF_WORDS } from "./call-data.js";
import { fromEvmProof, SELECTOR } from "./evm.js";

/** The places of two of SP1 6's inputs, and how many it has. */
const [EXIT_CODE, VK_ROOT, INPUTS] = [2, 3, 5];

/** @internal Whether inputs that {@link readSp1} gave have a root of recursion keys, as they do from SP1 6 on. */
export const hasVkRoot = (inputs: readonly bigint[]): boolean => inputs.length === INPUTS;

/** @internal Why SP1 6's verifier for this root would revert on these inputs, whatever the proof. */
export function faultOfSp1Inputs(inputs: readonly bigint[], vkRoot: bigint): string | undefined {
  if (!hasVkRoot(inputs))
    return `expected the ${INPUTS} inputs of SP1 6, with a vk_root, found ${inputs.length}`;
  if (inputs[EXIT_CODE] !== 0n)
    return `expected SP1's exit code to be 0, found ${inputs[EXIT_CODE]}: the run failed`;
  if (inputs[VK_ROOT] === vkRoot) return undefined;
  return `expected SP1's vk_root to be 0x${vkRoot.toString(16)}, found 0x${inputs[VK_ROOT].toString(16)}`;
}

/** @internal The proof and the inputs as the prover states them. The exit code and the root are not checked. */
export function readSp1(curve: PairingCurve, json: JsonPart): ProofWithInputs {
  requireBn254(curve, "SP1");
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

/**
 * A validated proof and its inputs from `{ vkey, publicValues, proof }`, each in hex, parsed or not. The inputs are
 * the program's key, the SHA-256 of the public values, and from SP1 6 on the exit code, `vk_root` and the nonce.
 * Such a proof is refused unless its exit code is 0 and its root is `vkRoot`, the `VK_ROOT()` of SP1's verifier.
 */
export function fromSp1Proof(
  curve: PairingCurve,
  input: TextInput | object,
  options?: { vkRoot?: bigint | string },
): ProofWithInputs {
  warnOfTypos(options, ["vkRoot"]);
  const json = new JsonPart(parseJson(input));
  const found = readSp1(curve, json);
  const [part, root] = [json.get("proof"), new JsonPart(options?.vkRoot, ["vkRoot"])];
  if (root.value !== undefined) part.failIf(faultOfSp1Inputs(found.inputs, root.element(curve.Fr)));
  else if (hasVkRoot(found.inputs))
    part.failIf("a proof of SP1 6 names its own vk_root. Pass the VK_ROOT() of SP1's verifier as { vkRoot }");
  return found;
}
