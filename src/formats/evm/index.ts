/** The arguments of a Solidity verifier: as words, as the text of a call, and in the JSON of SP1 and RISC Zero. */
import { Validation } from "../../../codecs/core/validation.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";
import type { Work } from "../../parallel/work.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import type { ByteView } from "../bytes.js";
import type { ForeignFormat, ForeignSystem } from "../descriptor.js";
import { allText, type Sample, textAtStart } from "../sample.js";
import { readKey, readProof } from "../shared/groth16.js";
import type { JsonPart } from "../shared/json.js";
import { runHere } from "../shared/parser.js";
import { pairsPoint } from "../shared/points.js";
import {
  byProbes,
  curveOfPoint,
  findCurve,
  inputsOn,
  jsonOf,
  PROOF,
  VERIFYING_KEY,
  wholeOf,
} from "../shared/recognition.js";
import { Scanner } from "../shared/scanner.js";
import { decodeText } from "../text.js";
import { fromEvmCallData, inputsOfWords, PROOF_WORDS, partsOfWords, wordsIn } from "./call-data.js";
import * as evm from "./evm.js";
import { hasVkRoot, readSp1 } from "./sp1.js";

const curves = [bn254, bls12_381];
const system: ForeignSystem = { name: "the EVM", option: "evm", curves };
const help = "a proof for the EVM";

/** Whether so many valid points in G2 follow one in G1. */
function* hasG2After(offset: number, count: number, file: ByteView, { G1, G2 }: PairingCurve): Work<boolean> {
  const [scanner, encoding] = [new Scanner(file, "", offset), evm.evmEncoding(G1)];
  scanner.points(G1, encoding, "");
  return yield* scanner.points(G2, encoding, "", count).startsValid(count);
}

/** Whether a file has a proof's size and one valid point. Inputs may well be 0 and 0, or the generator's 1 and 2. */
export async function hasRemains({ bytes }: Sample, curve: PairingCurve): Promise<boolean> {
  function* probe(): Work<boolean> {
    const { a, b, c } = evm.scanEvmProof(bytes, curve);
    for (const part of [a, c]) {
      if ((yield* part.startsValid()) && !(yield* part.first(new Validation())).equals(curve.G1.generator))
        return true;
    }
    return yield* b.startsValid();
  }
  return (await findCurve([curve], () => runHere(probe()))) !== undefined;
}

const key: ForeignFormat<VerifyingKey> = {
  name: "EVM key",
  system,
  description: "a verifying key in the EVM's layout",
  ...VERIFYING_KEY,
  ...byProbes(curves, {
    *recognize(file, curve) {
      const { betaG2, gammaG2, deltaG2 } = evm.scanEvmKey(file, curve);
      // Bare points in G2 are not valid from this place on.
      return (
        (yield* gammaG2.startsValid()) && ((yield* betaG2.startsValid()) || (yield* deltaG2.startsValid()))
      );
    },
    resembles: (file, curve) => hasG2After(0, 2, file, curve),
  }),
  read: ({ bytes }, curve) => runHere(readKey(curve, evm.scanEvmKey(bytes, curve))),
  writer: { takes: "a verifying key", gives: "the EVM's verifying key", write: evm.toEvmVerifyingKey },
};

const proof: ForeignFormat<Proof> = {
  name: "EVM proof",
  system,
  description: "a Groth16 proof in the EVM's layout",
  help,
  ...PROOF,
  ...byProbes(curves, {
    *recognize(file, curve) {
      const { a, b, c } = evm.scanEvmProof(file, curve);
      if (yield* b.startsValid()) return true;
      // B's halves are often swapped. Four bare points in G1 have valid ends too.
      const second = new Scanner(file, "", b.placement.offset).points(curve.G1, a.encoding, "");
      return (yield* a.startsValid()) && (yield* c.startsValid()) && !(yield* second.startsValid());
    },
    *resembles(file, curve) {
      return (yield* hasG2After(0, 1, file, curve)) || (yield* hasG2After(evm.SELECTOR, 1, file, curve));
    },
  }),
  hasRemains,
  read: ({ bytes }, curve) => runHere(readProof(curve, evm.scanEvmProof(bytes, curve))),
  writer: { takes: "a Groth16 proof", gives: "the EVM's proof", write: evm.toEvmProof },
};

/** Bare words, which nothing recognizes. */
const inputs: ForeignFormat<Vector<bigint>> = {
  name: "EVM inputs",
  system,
  description: "public inputs for the EVM",
  ...inputsOn(system.curves, async (file, curve) => evm.fromEvmInputs(curve, await wholeOf(file))),
  writer: {
    takes: "Vec<Fr>",
    gives: "the EVM's inputs",
    write: (value, curve) => evm.toEvmInputs(curve, value),
  },
};

/** The curve of eight words, if their A and C are on one. Eight public signals are not. */
async function curveOfWords(words: () => readonly unknown[]): Promise<PairingCurve | undefined> {
  const curveOf = (part: "a" | "c") =>
    curveOfPoint(curves, ({ G1 }) => pairsPoint(G1, partsOfWords(words())[part]));
  const curve = await curveOf("a");
  return curve && words().length === PROOF_WORDS && curve === (await curveOf("c")) ? curve : undefined;
}

async function curveOfCall(file: Sample): Promise<PairingCurve | undefined> {
  if (!/^[[(]/.test(file.text ?? "")) return undefined;
  const text = await textAtStart(file);
  return curveOfWords(() => wordsIn(text, PROOF_WORDS));
}

const readCall = async ({ bytes }: Sample, curve: PairingCurve) =>
  fromEvmCallData(curve, await allText(bytes));

/** It starts like JSON, and is none. */
export const CALL_DATA: ForeignFormat<Proof> = {
  name: "EVM call data",
  system,
  description: "a proof as call data for the EVM",
  help,
  ...PROOF,
  recognize: async (file) => (await curveOfCall(file)) !== undefined,
  curveOf: curveOfCall,
  read: async (file, curve) => (await readCall(file, curve)).proof,
  async inputsOf(file, curve) {
    const inputs = inputsOfWords(curve, wordsIn(decodeText(await allText(file.bytes))));
    return inputs.length > 0 ? inputs : undefined;
  },
};

/** Where RISC Zero, SP1 and Semaphore keep the proof. */
const MEMBERS = ["seal", "proof", "points"];

const isSp1 = (json: JsonPart): boolean => json.has("vkey") && json.has("publicValues", "public_values");

const wrapped: ForeignFormat<Proof> = {
  name: "EVM proof in JSON",
  system,
  description: "JSON, with a Groth16 proof in the EVM's layout",
  help,
  ...PROOF,
  async recognize(file) {
    const json = await jsonOf(file);
    const value = json.has(...MEMBERS) ? json.get("seal", ...MEMBERS).value : undefined;
    if (Array.isArray(value)) return (await curveOfWords(() => value)) === bn254;
    return typeof value === "string" && /^(0x)?[\da-f]{512}([\da-f]{8}([\da-f]{192})?)?$/i.test(value);
  },
  curveOf: () => bn254,
  async read(file, curve) {
    const { value } = (await jsonOf(file)).get("seal", ...MEMBERS);
    return Array.isArray(value)
      ? fromEvmCallData(curve, value).proof
      : evm.fromEvmProof(curve, value as string);
  },
  async inputsOf(file, curve) {
    const json = await jsonOf(file);
    if (isSp1(json)) return readSp1(curve, json).inputs;
    return json.has("inputs", "publicSignals")
      ? json.get("inputs", "publicSignals").map((item) => item.element(curve.Fr))
      : undefined;
  },
  async namesVkRoot(file, curve) {
    const json = await jsonOf(file);
    return isSp1(json) && hasVkRoot(readSp1(curve, json).inputs);
  },
};

/** The descriptors of this folder, but for call data. */
export const EVM_FORMATS: readonly ForeignFormat[] = [wrapped, key, proof, inputs];
