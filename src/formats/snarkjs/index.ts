/** The files of snarkjs and circom: ceremonies, keys and witnesses in sections, and Groth16's JSON. */
import { asciiToBytes } from "@noble/curves/utils.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import { ArkZkey } from "../arkzkey/arkzkey.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { hasMember, type Sample } from "../sample.js";
import { type Kind, recognize } from "../text.js";
import { SNARKJS_CURVES } from "./curves.js";
import * as json from "./json.js";
import { openPtau, readPtau } from "./ptau.js";
import { curveOfWtns, fromWtns } from "./wtns.js";
import { curveOfZkey, readZkey } from "./zkey.js";

const system: ForeignSystem = {
  name: "snarkjs",
  option: "snarkjs",
  curves: SNARKJS_CURVES.map(({ curve }) => curve),
  json: "snarkjs' Groth16 proof, key or public signals",
};

function inSections(name: "ptau" | "zkey" | "wtns") {
  const description: Kind = `a .${name} file`;
  return { name, system, description, recognize: ({ start }: Sample) => recognize(start) === description };
}

const ptau: ForeignFormat = {
  ...inSections("ptau"),
  help: "a .ptau",
  extension: "ptau",
  role: "SRS",
  holds: "kzg.CommitterKey",
  curveOf: async ({ bytes }) => (await openPtau(bytes)).curve,
  read: ({ bytes }, curve, options) => readPtau(curve, bytes, options),
  streaming: {
    open: async ({ bytes }) => (await openPtau(bytes)).bytes,
    isOwnError: ({ path }) => path.startsWith("tauG"),
  },
};

const zkey: ForeignFormat<ArkZkey> = {
  ...inSections("zkey"),
  help: "a .zkey",
  extension: "zkey",
  role: "proving key",
  holds: "groth16.ArkZkey",
  curveOf: ({ bytes }) => curveOfZkey(bytes),
  read: async ({ bytes }, curve, options) => ArkZkey.of(curve).create(await readZkey(curve, bytes, options)),
};

const wtns: ForeignFormat<Vector<bigint>> = {
  ...inSections("wtns"),
  help: "a .wtns",
  extension: "wtns",
  role: "witness",
  curveOf: ({ bytes }) => curveOfWtns(bytes),
  holds: "Vec<Fr>",
  read: async ({ bytes }, curve) => Packed(curve.Fr).from(fromWtns(curve, await bytes.read(0, bytes.size))),
};

const IN_JSON = { name: "snarkjs JSON", system, help: "snarkjs' JSON", extension: "json" };
const jsonOf = async (file: Sample) => (await file.json()) as unknown[];
const curveOf = async (file: Sample) => json.curveOfSnarkjs(await jsonOf(file));
const jsonBytes = (value: unknown): Uint8Array => asciiToBytes(`${JSON.stringify(value, null, 1)}\n`);

const proof: ForeignFormat<Proof> = {
  ...IN_JSON,
  description: "JSON, with a proof for snarkjs",
  role: "proof",
  holds: "groth16.Proof",
  recognize: (file) => hasMember(file, "pi_a"),
  curveOf,
  read: async (file, curve) => json.fromSnarkjsProof(curve, await jsonOf(file)),
  writer: {
    isText: true,
    takes: "a Groth16 proof",
    gives: "snarkjs' proof",
    write: (value) => jsonBytes(json.toSnarkjsProof(value)),
  },
};

const verificationKey: ForeignFormat<VerifyingKey> = {
  ...IN_JSON,
  description: "JSON, with a verification key for snarkjs",
  role: "verifying key",
  holds: "groth16.VerifyingKey",
  recognize: (file) => hasMember(file, "vk_alpha_1"),
  curveOf,
  read: async (file, curve) => json.fromSnarkjsVerificationKey(curve, await jsonOf(file)),
  writer: {
    isText: true,
    takes: "a verifying key",
    gives: "snarkjs' verification key",
    write: (value) => jsonBytes(json.toSnarkjsVerificationKey(value)),
  },
};

const publicSignals: ForeignFormat<Vector<bigint>> = {
  ...IN_JSON,
  description: "JSON, with a list such as snarkjs' public signals",
  role: "inputs",
  holds: "Vec<Fr>",
  async recognize(file) {
    const value = await file.json();
    return Array.isArray(value) && typeof value[0] !== "object";
  },
  read: async (file, curve) =>
    Packed(curve.Fr).from(json.fromSnarkjsPublicSignals(curve, await jsonOf(file))),
  writer: {
    isText: true,
    takes: "Vec<Fr>",
    gives: "snarkjs' public signals",
    write: (value, curve) => jsonBytes(json.toSnarkjsPublicSignals(curve, value)),
  },
};

/** The descriptors of this folder. */
export const SNARKJS_FORMATS: readonly ForeignFormat[] = [
  ptau,
  zkey,
  wtns,
  proof,
  verificationKey,
  publicSignals,
];
