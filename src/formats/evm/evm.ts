/** Points as Ethereum's precompiles take them: x, then y, in big-endian words, and zeros for the identity. */
import type { Bytes, BytesLike } from "../../../codecs/core/arguments.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { runSync } from "../../parallel/work.js";
import { assertInstance } from "../../schemes/groth16/arguments.js";
import { VerifyingKey } from "../../schemes/groth16/keys.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { type ByteView, concat, inMemory } from "../bytes.js";
import { isOnBn254 } from "../shared/curves.js";
import { type PointEncoding, sizeOf } from "../shared/encoding.js";
import {
  type KeyParts,
  type ProofParts,
  readKey,
  readProof,
  scanProof,
  writeEach,
} from "../shared/groth16.js";
import { parseBinary } from "../shared/parser.js";
import { writePoints } from "../shared/point-list.js";
import { Scanner } from "../shared/scanner.js";
import { readWords, WORD, writeWords } from "../shared/words.js";
import { bytesOrHex } from "../text.js";

/** @internal The bytes with which SP1 and RISC Zero choose a verifier. */
export const SELECTOR = 4;
/** SP1 6 puts three of the public inputs between the selector and the proof. */
const SP1_HEADER = SELECTOR + 3 * WORD;

/** @internal EIP-196 and EIP-197 put c1 before c0. EIP-2537 does not, and pads each to two words. */
export function evmEncoding<F>(G: Group<F>): PointEncoding {
  const common = { isBigEndian: true, mask: 0, identity: [0] };
  return isOnBn254(G, "the EVM") ? { ...common, isC1First: true } : { ...common, padding: 16 };
}

function requireSize(size: number, what: string, found: number): void {
  if (found === size) return;
  const reason = `expected ${size} bytes of ${what} in the EVM's layout, found ${found}`;
  if (found > size) throw new SerializationError("TrailingBytes", reason, { offset: size });
  throw new SerializationError("UnexpectedEnd", `${reason}. It may be cut short`, { offset: found });
}

/** A point of G1 or G2 of BN254 or BLS12-381, as the precompiles take it. */
export function toEvmPoint<F>(point: Point<F>): Bytes {
  const encoding = evmEncoding(point?.group);
  return writePoints(point.group, encoding, [point]);
}

/** The inverse of {@link toEvmPoint}, validated. A string is hex. */
export function fromEvmPoint<F>(group: Group<F>, bytes: BytesLike | string): Point<F> {
  const encoding = evmEncoding(group);
  const file = inMemory(bytesOrHex(bytes));
  requireSize(sizeOf(group, encoding), group.name, file.size);
  const batch = new Validation();
  const point = runSync(new Scanner(file, "").points(group, encoding, "").first(batch));
  batch.settle();
  return point;
}

/** A, B and C in a row. On BN254 these are the eight words that snarkjs' Solidity verifier takes. */
export function toEvmProof(proof: Proof): Bytes {
  return writeEach(evmEncoding(assertInstance(Proof, proof).G1), proof.a, proof.b, proof.c);
}

/** @internal The points of a proof, after any selector. */
export function scanEvmProof(file: ByteView, curve: PairingCurve): ProofParts {
  requirePairingCurve(curve);
  const encoding = evmEncoding(curve.G1);
  const size = 2 * sizeOf(curve.G1, encoding) + sizeOf(curve.G2, encoding);
  const before = [SELECTOR, SP1_HEADER].find((each) => !encoding.padding && file.size === each + size) ?? 0;
  requireSize(size, "a proof", file.size - before);
  return scanProof(new Scanner(file, "", before), curve, encoding);
}

/** The inverse of {@link toEvmProof}, validated. A string is hex. SP1's or RISC Zero's selector may come first. */
export function fromEvmProof(curve: PairingCurve, input: BytesLike | string): Proof {
  return runSync(readProof(curve, scanEvmProof(inMemory(bytesOrHex(input)), curve)));
}

/** α, β, γ, δ and then the inputs' points, with no count, and with nothing negated. */
export function toEvmVerifyingKey(vk: VerifyingKey): Bytes {
  const { G1 } = assertInstance(VerifyingKey, vk);
  const encoding = evmEncoding(G1);
  return concat(
    writeEach(encoding, vk.alphaG1, vk.betaG2, vk.gammaG2, vk.deltaG2),
    writePoints(G1, encoding, vk.gammaAbcG1),
  );
}

/** @internal */
export function scanEvmKey(file: ByteView, curve: PairingCurve): KeyParts {
  requirePairingCurve(curve);
  const { G1, G2 } = curve;
  const [scanner, encoding] = [new Scanner(file, "the key in the EVM's layout"), evmEncoding(G1)];
  return {
    alphaG1: scanner.points(G1, encoding, "alphaG1"),
    betaG2: scanner.points(G2, encoding, "betaG2"),
    gammaG2: scanner.points(G2, encoding, "gammaG2"),
    deltaG2: scanner.points(G2, encoding, "deltaG2"),
    gammaAbcG1: scanner.points(
      G1,
      encoding,
      "gammaAbcG1",
      Math.max(Math.ceil(scanner.remaining / sizeOf(G1, encoding)), 1),
    ),
  };
}

/** The inverse of {@link toEvmVerifyingKey}, validated. A string is hex. */
export function fromEvmVerifyingKey(curve: PairingCurve, input: BytesLike | string): VerifyingKey {
  return parseBinary(input, (file) => readKey(curve, scanEvmKey(file, curve)));
}

/** Public inputs as one big-endian word each, with no count. */
export function toEvmInputs(curve: PairingCurve, publicInputs: Vector<bigint>): Bytes {
  requirePairingCurve(curve);
  return writeWords(curve.Fr, publicInputs);
}

/** The inverse of {@link toEvmInputs}. A string is hex. A word beyond the modulus is refused, not reduced. */
export function fromEvmInputs(curve: PairingCurve, input: BytesLike | string): bigint[] {
  requirePairingCurve(curve);
  return readWords(curve.Fr, bytesOrHex(input));
}
