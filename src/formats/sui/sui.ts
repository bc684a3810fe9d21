/** The arguments of Sui's `groth16` module. A proof is its compressed bytes, and needs no conversion. */
import type { Bytes, BytesLike } from "../../../codecs/core/arguments.js";
import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { Struct } from "../../../codecs/types/struct.js";
import { equals } from "../../../codecs/views/equals.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { assertInstance } from "../../schemes/groth16/arguments.js";
import { VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { verifyProof } from "../../schemes/groth16/verifier.js";
import { readItems } from "../shared/items.js";
import { bytesOrHex } from "../text.js";

/** `MaxPublicInputs` of Sui's `groth16` module. */
const MAX_INPUTS = 8;

/** Sui's prepared verifying key, in the order of `pvk_from_bytes`. */
export interface SuiVerifyingKey<Part = Uint8Array> {
  /** The compressed points of `gammaAbcG1`, with no count. */
  vkGammaAbcG1Bytes: Part;
  /** The pairing of α and β. */
  alphaG1BetaG2Bytes: Part;
  /** -γ, a compressed point in spite of its name. */
  gammaG2NegPcBytes: Part;
  /** -δ, likewise. */
  deltaG2NegPcBytes: Part;
}

function withoutCount<T>(type: CodecLike<T>, items: Vector<T>): Bytes {
  const codec = Packed(type);
  return codec.serializeCompressed(codec.from(items)).slice(8);
}

/** What Sui's `prepare_verifying_key` makes of the key's compressed bytes. */
export function toSuiVerifyingKey(vk: VerifyingKey): SuiVerifyingKey<Bytes> {
  const curve = assertInstance(VerifyingKey, vk);
  return {
    vkGammaAbcG1Bytes: withoutCount(curve.G1, vk.gammaAbcG1),
    alphaG1BetaG2Bytes: curve.GT.serializeCompressed(curve.pairing(vk.alphaG1, vk.betaG2)),
    gammaG2NegPcBytes: curve.G2.serializeCompressed(vk.gammaG2.neg()),
    deltaG2NegPcBytes: curve.G2.serializeCompressed(vk.deltaG2.neg()),
  };
}

/** Public inputs as Sui takes them: 32 little-endian bytes each, with no count. */
export function toSuiInputs(curve: PairingCurve, publicInputs: Vector<bigint>): Bytes {
  requirePairingCurve(curve);
  return withoutCount(curve.Fr, publicInputs);
}

/** The inverse of {@link toSuiInputs}. A string is hex. */
export function fromSuiInputs(curve: PairingCurve, publicInputs: BytesLike | string): bigint[] {
  requirePairingCurve(curve);
  return readItems(curve.Fr, bytesOrHex(publicInputs, "publicInputs"), "publicInputs").toArray();
}

/**
 * Sui's `verify_groth16_proof`, with everything validated. Like Sui, it refuses more than eight public inputs.
 * A string is hex. The parts lack α and β, so there is no way from them back to a `VerifyingKey`.
 */
export function verifySuiProof(
  curve: PairingCurve,
  key: SuiVerifyingKey<BytesLike | string>,
  publicInputs: BytesLike | string,
  proof: BytesLike | string,
): boolean {
  requirePairingCurve(curve);
  const readList = <T>(type: CodecLike<T>, path: string, input: BytesLike | string, most: number) => {
    const bytes = bytesOrHex(input, path);
    const offset = most * coreOf(type).minSize({ compress: Compress.Yes, format: "0.4" });
    if (bytes.length <= offset) return readItems(type, bytes, path);
    const reason = `Sui allows ${MAX_INPUTS} public inputs, so expected at most ${offset} bytes, found ${bytes.length}`;
    throw new SerializationError("LimitExceeded", reason, { path, offset });
  };
  const inputs = readList(curve.Fr, "publicInputs", publicInputs, MAX_INPUTS).toArray();
  const read = <T>(type: CodecLike<T>, name: string, bytes: BytesLike | string): T =>
    Struct({ [name]: type }, { name }).deserializeCompressed(bytesOrHex(bytes, name))[name];
  const readPart = <T>(group: CodecLike<T> & { identity: T }, path: keyof SuiVerifyingKey): T => {
    const part = read(group, path, key[path]);
    if (!equals(group, part, group.identity)) return part;
    throw new SerializationError("InvariantViolated", "a key with the identity here proves nothing", {
      path,
      offset: 0,
    });
  };
  const verifier = {
    gammaAbcG1: readList(curve.G1, "vkGammaAbcG1Bytes", key.vkGammaAbcG1Bytes, MAX_INPUTS + 1),
    alphaG1BetaG2: readPart(curve.GT, "alphaG1BetaG2Bytes"),
    gammaG2NegPc: readPart(curve.G2, "gammaG2NegPcBytes"),
    deltaG2NegPc: readPart(curve.G2, "deltaG2NegPcBytes"),
  };
  if (verifier.gammaAbcG1.length !== inputs.length + 1) {
    const reason = `expected one input fewer than the key's ${verifier.gammaAbcG1.length} points, found ${inputs.length}`;
    throw new SerializationError("InvalidData", reason, { path: "publicInputs" });
  }
  return verifyProof(curve, verifier, inputs, read(Proof.of(curve), "proof", proof));
}
