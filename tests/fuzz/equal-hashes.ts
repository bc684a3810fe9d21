// Integers that V8 puts into one bucket, made by running its hash functions backwards.
import { invert } from "@noble/curves/abstract/modular.js";

/** Undoes steps on words of `bits` bits: a bigint is a factor, and a number the shift in `x ^= x >> shift`. */
function undo(bits: number, hash: bigint, steps: (bigint | number)[]): bigint {
  const modulus = 1n << BigInt(bits);
  let word = hash;
  for (const step of steps) {
    if (typeof step === "bigint") word = (word * invert(step, modulus)) % modulus;
    else for (let shift = step; shift < bits; shift *= 2) word ^= word >> BigInt(shift);
  }
  return word;
}

/** The first step of both functions is x * (2^shift - 1) - 1. */
const undoFirst = (bits: number, word: bigint, shift: bigint) => undo(bits, word + 1n, [(1n << shift) - 1n]);

/** Up to 2^32 bigints below 2^64 with the hash 0. */
export const collidingU64 = (i: number): bigint =>
  undoFirst(64, undo(64, BigInt(i) << 32n, [22, 65n, 11, 21n, 31]), 18n);

/** Up to 2^16 numbers of 32 bits whose hashes end in 16 zeros. */
export const collidingI32 = (i: number): number =>
  Number(undoFirst(32, undo(32, BigInt(i) << 16n, [16, 2057n, 4, 5n, 12]), 15n)) | 0;
