/** The arguments of Sui's verifier. Only the inputs are a format: a proof is arkworks' own, and a key four parts. */
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";
import type { ForeignFormat } from "../descriptor.js";
import { fromSuiInputs, toSuiInputs } from "./sui.js";

const inputs: ForeignFormat<Vector<bigint>> = {
  name: "Sui inputs",
  system: { name: "Sui", option: "sui", curves: [bn254, bls12_381] },
  description: "public inputs for Sui",
  role: "inputs",
  holds: "Vec<Fr>",
  read: async ({ bytes }, curve) =>
    Packed(curve.Fr).from(fromSuiInputs(curve, await bytes.read(0, bytes.size))),
  writer: { takes: "Vec<Fr>", gives: "Sui's inputs", write: (value, curve) => toSuiInputs(curve, value) },
};

/** The descriptors of this folder. */
export const SUI_FORMATS: readonly ForeignFormat[] = [inputs];
