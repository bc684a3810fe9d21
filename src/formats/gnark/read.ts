/** gnark's key, proof and witness from whichever form a caller has: binary, hex or JSON. */
import { asBytes, type BytesLike } from "../../../codecs/core/arguments.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Work } from "../../parallel/work.js";
import type { VerifyingKey } from "../../schemes/groth16/keys.js";
import type { Proof } from "../../schemes/groth16/proof.js";
import type { ByteView } from "../bytes.js";
import { JsonPart } from "../shared/json.js";
import { parseBinary } from "../shared/parser.js";
import { parseJson, SAMPLE_BYTES, textOf } from "../text.js";
import { parseGnarkKey, parseGnarkProof, parseGnarkWitness, requireGnarkCurve } from "./binary.js";
import { keyOfJson, proofOfJson, witnessOfJson } from "./json.js";

function inEitherForm<T>(
  curve: PairingCurve,
  input: BytesLike | string | object,
  binary: (file: ByteView, curve: PairingCurve) => Work<T>,
  json: (curve: PairingCurve, json: JsonPart) => T,
): T {
  requireGnarkCurve(curve);
  const source = typeof input === "string" ? input : asBytes(input);
  const isJson = source === undefined || textOf(source.slice(0, SAMPLE_BYTES))?.startsWith("{");
  return isJson
    ? json(curve, new JsonPart(parseJson(input)))
    : parseBinary(source, (file) => binary(file, curve));
}

/** A validated key of gnark's Groth16, such as SP1's: compressed, raw, in hex, or JSON, parsed or not. */
export function fromGnarkVerifyingKey(curve: PairingCurve, input: BytesLike | string | object): VerifyingKey {
  return inEitherForm(curve, input, parseGnarkKey, keyOfJson);
}

/** A validated proof of gnark's Groth16, in the same forms. One with commitments is refused. */
export function fromGnarkProof(curve: PairingCurve, input: BytesLike | string | object): Proof {
  return inEitherForm(curve, input, parseGnarkProof, proofOfJson);
}

/** The public inputs of gnark's witness, in the same forms. JSON does not tell secret values, so it must have none. */
export function fromGnarkWitness(curve: PairingCurve, input: BytesLike | string | object): bigint[] {
  return inEitherForm(curve, input, parseGnarkWitness, witnessOfJson);
}
