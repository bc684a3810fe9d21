/** Scalars as the EVM and gnark have them: 32 big-endian bytes each. */
import { bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import type { Bytes } from "../../../codecs/core/arguments.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import { runSync } from "../../parallel/work.js";
import { scalarsOf } from "../../schemes/groth16/arguments.js";
import { countItems } from "./items.js";

/** Bytes of a `uint256`. */
export const WORD = 32;

/** The scalars that fill `bytes`, which are at `base` in their file. None is reduced. */
export function readWords(F: PrimeField, bytes: Uint8Array, base = 0): bigint[] {
  return Array.from({ length: countItems(bytes, WORD, "") }, (_, i) => {
    const value = bytesToNumberBE(bytes.subarray(i * WORD, (i + 1) * WORD));
    if (value < F.modulus) return value;
    const reason = `expected a big-endian number below the modulus of ${F.name}, found one that is not`;
    throw new SerializationError("InvalidData", reason, { path: [i], offset: base + i * WORD });
  });
}

/** The words of a caller's public inputs. */
export function writeWords(F: PrimeField, publicInputs: Vector<bigint>): Bytes {
  const numbers = runSync(scalarsOf(F, publicInputs, "the public inputs"));
  const bytes = new Uint8Array(numbers.length * WORD);
  for (const [i, number] of numbers.entries()) bytes.set(numberToBytesBE(number, WORD), i * WORD);
  return bytes;
}
