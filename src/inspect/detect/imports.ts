/** Other people's formats, each shown as the bytes of the class that it stands for. */

import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import { serialize } from "../../../codecs/core/operations.js";
import { Packed } from "../../../codecs/types/packed.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { CommandError, Exit, usageError } from "../../cli/errors.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { ArkZkey } from "../../formats/arkzkey/arkzkey.js";
import { type Bytes, made } from "../../formats/bytes.js";
import { fromEthereumSetup } from "../../formats/ethereum/setup.js";
import { SNARKJS_CURVES } from "../../formats/snarkjs/curves.js";
import {
  curveOfSnarkjs,
  fromSnarkjsProof,
  fromSnarkjsPublicSignals,
  fromSnarkjsVerificationKey,
} from "../../formats/snarkjs/json.js";
import { openPtau } from "../../formats/snarkjs/ptau.js";
import { curveOfZkey, readZkey } from "../../formats/snarkjs/zkey.js";
import { parseJson, recognize } from "../../formats/text.js";
import { Proof, VerifyingKey } from "../../schemes/groth16/index.js";
import { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import type { Document } from "../document.js";
import { type BoundType, bindClass } from "../types/built-in.js";
import type { Curve } from "../types/curves.js";
import { resolveType } from "../types/resolve.js";
import { allText, isByteList, startOf, textAtStart } from "./encodings.js";

const MODE = { compress: Compress.No, format: "0.4" } as const;

function imported(
  importedFrom: NonNullable<Document["importedFrom"]>,
  type: BoundType,
  bytes: Bytes,
): Document {
  return { ...MODE, importedFrom, type, bytes, encoding: "binary" };
}

function fromValue(from: NonNullable<Document["importedFrom"]>, type: BoundType, value: unknown): Document {
  return imported(from, type, made(serialize(type.core, value, MODE.compress)));
}

async function ptau(file: Bytes): Promise<Document> {
  const { curve, bytes } = await openPtau(file);
  return imported("ptau", bindClass(CommitterKey, curve), bytes);
}

async function zkey(file: Bytes): Promise<Document> {
  const curve = await curveOfZkey(file);
  return fromValue("zkey", bindClass(ArkZkey, curve), ArkZkey.of(curve).create(await readZkey(curve, file)));
}

function ethereum(input: Uint8Array | object): Document {
  return fromValue("Ethereum setup", bindClass(CommitterKey, bls12_381), fromEthereumSetup(input));
}

function snarkjsCurve(named: PairingCurve | undefined, given: Curve | undefined): PairingCurve {
  const curve = named ?? SNARKJS_CURVES.find((each) => each.curve === given)?.curve;
  if (curve) return curve;
  if (given) throw usageError(`snarkjs has only bn254 and bls12_381, not ${given.name}`);
  throw new CommandError(
    Exit.Undecided,
    "the JSON names no known curve; pass --curve bn254 or --curve bls12_381",
  );
}

function json(value: object, given: Curve | undefined): Document {
  if (Array.isArray(value) && typeof value[0] !== "object") {
    const curve = snarkjsCurve(undefined, given);
    return fromValue(
      "snarkjs JSON",
      resolveType("Vec<Fr>", curve)[0],
      Packed(curve.Fr).from(fromSnarkjsPublicSignals(curve, value)),
    );
  }
  if ("g1_monomial" in value || "g1_lagrange" in value) return ethereum(value);
  if (!("pi_a" in value || "vk_alpha_1" in value)) {
    const reason =
      "expected snarkjs' Groth16 proof, key or public signals, or Ethereum's trusted setup, found other JSON";
    throw new SerializationError("InvalidData", reason);
  }
  const curve = snarkjsCurve(curveOfSnarkjs(value), given);
  return "pi_a" in value
    ? fromValue("snarkjs JSON", bindClass(Proof, curve), fromSnarkjsProof(curve, value))
    : fromValue("snarkjs JSON", bindClass(VerifyingKey, curve), fromSnarkjsVerificationKey(curve, value));
}

/** The file as a document, if its start marks it as one of the other formats. */
export async function importFile(file: Bytes, curve: Curve | undefined): Promise<Document | undefined> {
  const kind = recognize(startOf(file));
  if (kind === "a .ptau file") return ptau(file);
  if (kind === "a .zkey file") return zkey(file);
  const text = textAtStart(file) ?? "";
  if (
    /^(\{\s*["'}/\w]|\[\s*["'[\]{\d])/.test(text) &&
    !isByteList(text) &&
    (file.size >= 16 || /\]\s*$/.test(text))
  ) {
    return json(parseJson(allText(file)) as object, curve);
  }
  // Two counts, and then the first point.
  if (/^\d{1,7}\s+\d{1,7}\s+(0x)?[\da-f]{20}/i.test(text)) return ethereum(allText(file));
  return undefined;
}
