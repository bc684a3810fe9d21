/** The key, the proof and the inputs for groth16-solana. The last two are bare words, so nothing recognizes them. */
import { asciiToBytes } from "@noble/curves/utils.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { bn254 } from "../../curves/bn254.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { fromEvmInputs, fromEvmProof, toEvmInputs } from "../evm/evm.js";
import { hasRemains } from "../evm/index.js";
import { refusedProofs } from "../shared/groth16.js";
import { allText, textAtStart } from "../sample.js";
import { inputsOn, PROOF, VERIFYING_KEY, wholeOf } from "../shared/recognition.js";
import { toSolanaProof, withNegatedA } from "./solana.js";
import { readSource, writeSource } from "./source.js";

const system: ForeignSystem = { name: "groth16-solana", option: "solana", curves: [bn254] };

const key: ForeignFormat<VerifyingKey> = {
  name: "groth16-solana key",
  system,
  description: "Rust source with groth16-solana's key",
  ...VERIFYING_KEY,
  recognize: async (file) => /Groth16Verifyingkey\s*\{/.test(await textAtStart(file)),
  curveOf: () => bn254,
  skips: () => "nr_pubinputs, and any code around the key",
  read: async ({ bytes }, curve) => readSource(curve, await allText(bytes)),
  writer: {
    takes: "a verifying key",
    gives: "groth16-solana's key, as Rust source",
    isText: true,
    write: (value) => asciiToBytes(writeSource(value)),
  },
};

const proof: ForeignFormat<Proof> = {
  name: "groth16-solana proof",
  system,
  description: "a proof for groth16-solana",
  ...PROOF,
  hasRemains,
  async read(file, curve) {
    try {
      return withNegatedA(fromEvmProof(curve, await wholeOf(file)));
    } catch (error) {
      const refused = refusedProofs.get(error as Error);
      if (refused) refusedProofs.set(error as Error, withNegatedA(refused));
      throw error;
    }
  },
  writer: { takes: "a Groth16 proof", gives: "groth16-solana's proof, with A negated", write: toSolanaProof },
};

const inputs: ForeignFormat<Vector<bigint>> = {
  name: "groth16-solana inputs",
  system,
  description: "public inputs for groth16-solana",
  ...inputsOn(system.curves, async (file, curve) => fromEvmInputs(curve, await wholeOf(file))),
  writer: {
    takes: "Vec<Fr>",
    gives: "groth16-solana's inputs",
    write: (value, curve) => toEvmInputs(curve, value),
  },
};

/** The descriptors of this folder. */
export const SOLANA_FORMATS: readonly ForeignFormat[] = [key, proof, inputs];
