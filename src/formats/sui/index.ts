/** The arguments of Sui's verifier. Its proof is arkworks' own, and its inputs are bare numbers. */
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { hasMember } from "../sample.js";
import {
  findCurve,
  inputsOn,
  jsonBytes,
  PROOF,
  refused,
  VERIFYING_KEY,
  wholeOf,
} from "../shared/recognition.js";
import { fromSuiInputs, toSuiInputs, toSuiVerifyingKey } from "./sui.js";

const system: ForeignSystem = { name: "Sui", option: "sui", curves: [bn254, bls12_381] };

const key: ForeignFormat<VerifyingKey> = {
  name: "Sui key",
  system,
  description: "JSON, with Sui's prepared key",
  ...VERIFYING_KEY,
  recognize: (file) => hasMember(file, "vk_gamma_abc_g1_bytes"),
  ...refused(() => "found Sui's prepared key. It has neither α nor β, so take the key that it was made from"),
  writer: {
    takes: "a verifying key",
    gives: "Sui's prepared key, as JSON",
    isText: true,
    write(value) {
      const parts = toSuiVerifyingKey(value);
      return jsonBytes({
        vk_gamma_abc_g1_bytes: bytesToHex(parts.vkGammaAbcG1Bytes),
        alpha_g1_beta_g2_bytes: bytesToHex(parts.alphaG1BetaG2Bytes),
        gamma_g2_neg_pc_bytes: bytesToHex(parts.gammaG2NegPcBytes),
        delta_g2_neg_pc_bytes: bytesToHex(parts.deltaG2NegPcBytes),
      });
    },
  },
};

const proof: ForeignFormat<Proof> = {
  name: "Sui proof",
  system,
  description: "a proof for Sui",
  ...PROOF,
  // Every other number is a compressed point of G1, so only B tells.
  async hasRemains(file, curve) {
    const size = curve.G2.serializeCompressed(curve.G2.generator).length;
    if (file.bytes.size !== 2 * size) return false;
    const b = await file.bytes.read(size / 2, size);
    return (await findCurve([curve], ({ G2 }) => !G2.deserializeCompressed(b).isIdentity)) !== undefined;
  },
  read: async (file, curve) => Proof.of(curve).deserializeCompressed(await wholeOf(file)),
  writer: { takes: "a Groth16 proof", gives: "Sui's proof", write: (value) => value.serializeCompressed() },
};

const inputs: ForeignFormat<Vector<bigint>> = {
  name: "Sui inputs",
  system,
  description: "public inputs for Sui",
  ...inputsOn(system.curves, async (file, curve) => fromSuiInputs(curve, await wholeOf(file))),
  writer: { takes: "Vec<Fr>", gives: "Sui's inputs", write: (value, curve) => toSuiInputs(curve, value) },
};

/** The descriptors of this folder. */
export const SUI_FORMATS: readonly ForeignFormat[] = [key, proof, inputs];
