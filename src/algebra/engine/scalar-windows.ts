/** Cuts scalars into signed digits: many straight from their packed bytes, or one into as few as can be. */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";

/** How many signed windows of `width` bits a scalar of `bits` bits needs. */
export const windowCount = (bits: number, width: number): number => Math.ceil((bits + 1) / width);

/**
 * Digit `window` of every scalar in Booth's signed form, from -2^(width-1) to 2^(width-1): the window's
 * bits as a signed number, plus the bit below them. No carry passes between windows. `width` is at most 16.
 */
export function signedDigits(scalars: PackedVector<bigint>, window: number, width: number): Int32Array {
  const { view, length } = scalars;
  const { stride } = scalars.packing;
  const digits = new Int32Array(length);
  const low = window * width - 1;
  if (low >= 8 * stride) return digits;
  // One load of 32 bits holds the width + 1 that are needed, even when it is kept inside the record.
  const byte = Math.max(0, Math.min(low >> 3, stride - 4));
  const shift = low - 8 * byte;
  for (let i = 0; i < length; i++) {
    const word = view.getUint32(i * stride + byte, true);
    const bits = shift < 0 ? word << 1 : word >>> shift;
    digits[i] = ((bits << (31 - width)) >> (32 - width)) + (bits & 1);
  }
  return digits;
}

/** The term digit·2^power of a scalar. */
export interface SparseDigit {
  readonly digit: number;
  readonly power: number;
}

/**
 * The width-w non-adjacent form of any integer, lowest power first. The digits are odd and below 2^(width-1)
 * in size, and their powers are at least `width` apart.
 */
export function sparseDigits(scalar: bigint, width: number): SparseDigit[] {
  const sign = scalar < 0n ? -1 : 1;
  const text = (scalar < 0n ? -scalar : scalar).toString(2);
  const bit = (power: number): number =>
    power < text.length ? text.charCodeAt(text.length - 1 - power) & 1 : 0;
  const digits: SparseDigit[] = [];
  for (let power = 0, carry = 0; power <= text.length; power++) {
    if (bit(power) === carry) continue;
    let window = carry;
    for (let i = 0; i < width; i++) window += bit(power + i) << i;
    carry = window >> (width - 1);
    digits.push({ digit: sign * (window - (carry << width)), power });
    power += width - 1;
  }
  return digits;
}

/** The bits of an integer's magnitude, rounded up to a multiple of four. */
export const bitLength = (scalar: bigint): number => 4 * (scalar < 0n ? -scalar : scalar).toString(16).length;

/** The bit length of the scalar at `index`. */
export function bitLengthAt({ view, packing: { stride } }: PackedVector<bigint>, index: number): number {
  for (let byte = stride - 4; byte >= 0; byte -= 4) {
    const word = view.getInt32(index * stride + byte, true);
    if (word !== 0) return 8 * byte + 32 - Math.clz32(word);
  }
  return 0;
}

/** The bit length of the largest scalar. */
export function maxBitLength(scalars: PackedVector<bigint>): number {
  const { view, length } = scalars;
  const { stride } = scalars.packing;
  for (let byte = stride - 4; byte >= 0; byte -= 4) {
    let union = 0;
    for (let i = 0; i < length; i++) union |= view.getInt32(i * stride + byte, true);
    if (union !== 0) return 8 * byte + 32 - Math.clz32(union);
  }
  return 0;
}
