/** Points as Ethereum's precompiles take them: x, then y, in big-endian words, and zeros for the identity. */

import { bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import type { Bytes, BytesLike } from "../../../codecs/core/arguments.js";
import { describe, type Path, SerializationError } from "../../../codecs/core/errors.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { Fq as blsFq } from "../../curves/fields/bls12_381.js";
import { Fq as bnFq } from "../../curves/fields/bn254.js";
import { runSync } from "../../parallel/work.js";
import { assertInstance, scalarsOf } from "../../schemes/groth16/arguments.js";
import { Proof } from "../../schemes/groth16/proof.js";
import { countItems } from "../shared/items.js";
import { coefficientsOf, pointFrom, submit } from "../shared/points.js";
import { bytesOrHex } from "../text.js";

/** Bytes of a `uint256`. */
const WORD = 32;

/** EIP-196 and EIP-197 put c1 before c0. EIP-2537 does not, and pads each to two words. */
function layoutOf<F>(G: Group<F>) {
  const field = G?.baseField;
  if (!field) throw new TypeError(`expected a group or one of its points, found ${describe(G)}`);
  const isBn254 = field.characteristic === bnFq.modulus;
  if (G.equation.model !== "weierstrass" || (!isBn254 && field.characteristic !== blsFq.modulus)) {
    throw new RangeError(`the EVM has only bn254 and bls12_381, not ${G.name}`);
  }
  const width = isBn254 ? WORD : 2 * WORD;
  const reorder = (coefficients: bigint[]): bigint[] => (isBn254 ? coefficients.reverse() : coefficients);
  return { width, size: 2 * field.extensionDegree * width, reorder };
}

function writeNumbers(numbers: readonly bigint[], width: number): Bytes {
  const bytes = new Uint8Array(numbers.length * width);
  for (const [i, number] of numbers.entries()) bytes.set(numberToBytesBE(number, width), i * width);
  return bytes;
}

function readElement(F: PrimeField, bytes: Uint8Array, offset: number, width: number, path: Path): bigint {
  const value = bytesToNumberBE(bytes.subarray(offset, offset + width));
  if (value < F.modulus) return value;
  const reason = `expected a big-endian number below the modulus of ${F.name}, found one that is not`;
  throw new SerializationError("InvalidData", reason, { path, offset });
}

function exactly(size: number, what: string, input: BytesLike | string): Uint8Array {
  const bytes = bytesOrHex(input);
  if (bytes.length === size) return bytes;
  const reason = `expected ${size} bytes of ${what} in the EVM's layout, found ${bytes.length}`;
  const code = bytes.length < size ? "UnexpectedEnd" : "TrailingBytes";
  throw new SerializationError(code, reason, { offset: Math.min(size, bytes.length) });
}

function readPoint<F>(
  batch: Validation,
  G: Group<F>,
  bytes: Uint8Array,
  offset: number,
  path: Path,
): Point<F> {
  const { width, size, reorder } = layoutOf(G);
  const numbers = Array.from({ length: size / width }, (_, i) =>
    readElement(G.baseField.basePrimeField, bytes, offset + i * width, width, path),
  );
  if (numbers.every((number) => number === 0n)) return G.identity;
  const half = numbers.length / 2;
  const point = pointFrom(G, reorder(numbers.slice(0, half)), reorder(numbers.slice(half)));
  return submit(batch, G, [point], { path, offset }).at(0);
}

const numbersOf = <F>(point: Point<F>): bigint[] =>
  coefficientsOf(point).flatMap(layoutOf(point.group).reorder);

/** A point of G1 or G2 of BN254 or BLS12-381, as the precompiles take it. */
export function toEvmPoint<F>(point: Point<F>): Bytes {
  const { width } = layoutOf(point?.group);
  return writeNumbers(numbersOf(point), width);
}

/** The inverse of {@link toEvmPoint}, validated. A string is hex. */
export function fromEvmPoint<F>(group: Group<F>, bytes: BytesLike | string): Point<F> {
  const batch = new Validation();
  const point = readPoint(batch, group, exactly(layoutOf(group).size, group.name, bytes), 0, []);
  batch.settle();
  return point;
}

/** A, B and C in a row. On BN254 these are the eight words that snarkjs' Solidity verifier takes. */
export function toEvmProof(proof: Proof): Bytes {
  const { width } = layoutOf(assertInstance(Proof, proof).G1);
  return writeNumbers([...numbersOf(proof.a), ...numbersOf(proof.b), ...numbersOf(proof.c)], width);
}

/** The inverse of {@link toEvmProof}, validated. A string is hex. */
export function fromEvmProof(curve: PairingCurve, input: BytesLike | string): Proof {
  requirePairingCurve(curve);
  const { G1, G2 } = curve;
  const [g1Size, g2Size] = [layoutOf(G1).size, layoutOf(G2).size];
  const bytes = exactly(2 * g1Size + g2Size, "a proof", input);
  const batch = new Validation();
  const proof = Proof.of(curve).from({
    a: readPoint(batch, G1, bytes, 0, ["a"]),
    b: readPoint(batch, G2, bytes, g1Size, ["b"]),
    c: readPoint(batch, G1, bytes, g1Size + g2Size, ["c"]),
  });
  batch.settle();
  return proof;
}

/** Public inputs as one big-endian word each, with no count. */
export function toEvmInputs(curve: PairingCurve, publicInputs: Vector<bigint>): Bytes {
  requirePairingCurve(curve);
  return writeNumbers(runSync(scalarsOf(curve.Fr, publicInputs, "the public inputs")), WORD);
}

/** The inverse of {@link toEvmInputs}. A string is hex. A word beyond the modulus is refused, not reduced. */
export function fromEvmInputs(curve: PairingCurve, input: BytesLike | string): bigint[] {
  requirePairingCurve(curve);
  const bytes = bytesOrHex(input);
  const length = countItems(bytes, WORD, "");
  return Array.from({ length }, (_, i) => readElement(curve.Fr, bytes, i * WORD, WORD, [i]));
}
