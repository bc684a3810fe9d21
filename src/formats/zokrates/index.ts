/** The key and the proof of ZoKrates. Its `proving.key` is arkworks' or bellman's own. */
import { SerializationError } from "../../../codecs/core/errors.js";
import { oncePer } from "../../../codecs/core/once.js";
import { bls12_377 } from "../../curves/bls12_377.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { allText, hasMember, type Sample } from "../sample.js";
import { pairsPoint } from "../shared/points.js";
import { curveOfPoint, jsonOf, PROOF, VERIFYING_KEY } from "../shared/recognition.js";
import {
  fromZokratesProof,
  fromZokratesVerificationKey,
  OLD_KEY,
  openZokrates,
  refusalOfZokrates,
  zokratesName,
} from "./json.js";

const curves = [bn254, bls12_381, bls12_377];
const system: ForeignSystem = {
  name: "ZoKrates",
  option: "zokrates",
  curves,
  json: "ZoKrates' key or proof",
};

const open = oncePer(async (file: Sample) =>
  openZokrates((await file.json()) ?? (await allText(file.bytes))),
);

const COMMON = {
  system,
  help: "ZoKrates' key or proof",
  async refusalOf(file: Sample) {
    const reason = refusalOfZokrates(await open(file));
    return reason === undefined ? undefined : new SerializationError("InvalidData", reason);
  },
  async curveOf(file: Sample) {
    const json = await open(file);
    const first = () => (json.has("proof") ? json.get("proof").get("a", "A") : json.get("alpha"));
    const named = curves.find((curve) => zokratesName(curve) === json.get("curve").value);
    return named ?? curveOfPoint(curves, ({ G1 }) => pairsPoint(G1, first()));
  },
};

const key: ForeignFormat<VerifyingKey> = {
  name: "ZoKrates key",
  description: "ZoKrates' verification key",
  ...COMMON,
  ...VERIFYING_KEY,
  recognize: (file) =>
    OLD_KEY.test(file.text ?? "") || hasMember(file, "gamma_abc", "g_alpha", "gamma_beta_1", "index_comms"),
  read: async (file, curve) => fromZokratesVerificationKey(curve, (await open(file)).value as object),
};

const readProof = async (file: Sample, curve: (typeof curves)[number]) =>
  fromZokratesProof(curve, (await open(file)).value as object);

const proof: ForeignFormat<Proof> = {
  name: "ZoKrates proof",
  description: "JSON, with ZoKrates' proof",
  ...COMMON,
  ...PROOF,
  async recognize(file) {
    const json = await jsonOf(file);
    if (!json.has("proof") || !json.has("inputs", "input")) return false;
    return json.has("scheme") || json.get("proof").has("a", "A");
  },
  read: async (file, curve) => (await readProof(file, curve)).proof,
  inputsOf: async (file, curve) => (await readProof(file, curve)).inputs,
};

/** The descriptors of this folder. */
export const ZOKRATES_FORMATS: readonly ForeignFormat[] = [key, proof];
