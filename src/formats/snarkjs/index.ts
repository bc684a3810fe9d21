/** The files of snarkjs and circom: ceremonies, keys and witnesses in sections, and Groth16's JSON. */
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
import { runHere } from "../shared/parser.js";
import {
  ceremony,
  curveOfPoint,
  inputsOn,
  jsonBytes,
  jsonOf,
  PROOF,
  refused,
  VERIFYING_KEY,
} from "../shared/recognition.js";
import { scanPtau } from "./ptau.js";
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
  skips: () => "the points with α and β, the contributions, and any Lagrange points",
  curveOf: async ({ bytes }) => (await runHere(scanPtau(bytes))).curve,
  ...ceremony(({ bytes }, curve) => runHere(scanPtau(bytes, curve))),
};

const zkey: ForeignFormat<ArkZkey> = {
  ...inSections("zkey"),
  help: "a .zkey",
  extension: "zkey",
  role: "proving key",
  holds: "groth16.ArkZkey",
  skips: () => "the contributions",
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
const parsedOf = async (file: Sample) => (await file.json()) as object;
const bodyOf = async (file: Sample) => json.unwrapped(await jsonOf(file));

/** Other provers name no curve. */
async function curveOf(file: Sample) {
  const first = (await bodyOf(file)).get("pi_a", "vk_alpha_1", "vk_alfa_1");
  return (
    json.curveOfSnarkjs(await parsedOf(file)) ??
    curveOfPoint(system.curves, ({ G1 }) => json.snarkjsPoint(G1, first))
  );
}

const otherProtocol: ForeignFormat = {
  ...IN_JSON,
  description: "JSON, with snarkjs' key or proof for PLONK or fflonk",
  ...VERIFYING_KEY,
  recognize: async (file) => json.refusalOfSnarkjs(await bodyOf(file)) !== undefined,
  ...refused(async (file) => json.refusalOfSnarkjs(await bodyOf(file)) as string),
};

const proof: ForeignFormat<Proof> = {
  ...IN_JSON,
  description: "JSON, with a proof for snarkjs",
  ...PROOF,
  recognize: async (file) => (await bodyOf(file)).has("pi_a"),
  curveOf,
  inputsOf: async (file, curve) =>
    (await hasMember(file, ...json.SIGNALS))
      ? json.fromSnarkjsPublicSignals(curve, await parsedOf(file))
      : undefined,
  read: async (file, curve) => json.fromSnarkjsProof(curve, await parsedOf(file)),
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
  ...VERIFYING_KEY,
  recognize: (file) => hasMember(file, "vk_alpha_1", "vk_alfa_1"),
  curveOf,
  async skips(file) {
    const root = await jsonOf(file);
    const others = (json.countKeys(root) ?? 1) > 1 ? ["the other keys"] : [];
    const names = ["vk_alphabeta_12", "vk_alfabeta_12"].filter((name) => root.has(name));
    return [...others, ...names].join(" and ") || undefined;
  },
  countOf: async (file) => json.countKeys(await jsonOf(file)),
  read: async (file, curve, options) => json.fromSnarkjsVerificationKey(curve, await parsedOf(file), options),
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
  async recognize(file) {
    const value = await file.json();
    return Array.isArray(value) && typeof value[0] !== "object";
  },
  ...inputsOn(system.curves, async (file, curve) =>
    json.fromSnarkjsPublicSignals(curve, await parsedOf(file)),
  ),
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
  otherProtocol,
  proof,
  verificationKey,
  publicSignals,
];
