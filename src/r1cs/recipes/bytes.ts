/**
 * Equality of bytes, and bytes as public inputs. A byte is compared as one field element, or in pieces if
 * the field is too small to hold it.
 */

import { bytesToNumberLE } from "@noble/curves/utils.js";
import { enforceProduct } from "../arithmetic.js";
import { allocateBit, chunks, packBits } from "../bits.js";
import type { ConstraintSystem } from "../constraint-system.js";
import type { LinearCombination as Lc } from "../linear-combination.js";
import { arkworksBits, defaultBits } from "./bits.js";
import { arkworksElements, defaultElements, isZero } from "./elements.js";
import type { Equality } from "./equality.js";
import { arkworksRanges, uniqueBits } from "./ranges.js";

/** Eight bits, least significant first. */
type Byte = readonly Lc[];

export interface ByteRecipes extends Equality<Byte> {
  /**
   * Allocates a public input for each piece of little-endian bytes, and returns the bits of all the bytes.
   */
  inputBits(cs: ConstraintSystem, pieces: readonly (readonly (() => number)[])[]): Lc[];
}

function packPieces(cs: ConstraintSystem, bits: readonly Lc[]): Lc[] {
  return chunks(bits, cs.field.modulusBitSize - 1).map((piece) => packBits(cs, piece));
}

export const defaultBytes: ByteRecipes = {
  isEq(cs, a, b) {
    const verdicts = gapsBetween(cs, a, b).map((gap) => isZero(cs, gap));
    return defaultBits.all(cs, verdicts);
  },

  enforceEqual(cs, a, b, condition) {
    for (const gap of gapsBetween(cs, a, b)) enforceProduct(cs, gap, condition, cs.zero);
  },

  enforceNotEqual(cs, a, b, condition) {
    const gaps = gapsBetween(cs, a, b);
    if (gaps.length === 1) defaultElements.enforceNotEqual(cs, gaps[0], cs.zero, condition);
    else defaultBits.enforceEqual(cs, defaultBytes.isEq(cs, a, b), cs.zero, condition);
  },

  inputBits(cs, pieces) {
    const allocateByte = (byte: () => number) =>
      Array.from({ length: 8 }, (_, i) => allocateBit(cs, () => BigInt((byte() >> i) & 1), "witness"));
    const bits = pieces.map((piece) => piece.flatMap(allocateByte));
    for (const piece of bits) {
      const packed = packBits(cs, piece);
      const input = cs.newInputVariable(() => packed.value());
      cs.enforceConstraint(packed, cs.one, input);
    }
    return bits.flat();
  },
};

/** All zero just if the bytes are equal. */
function gapsBetween(cs: ConstraintSystem, a: Byte, b: Byte): Lc[] {
  const gaps = a.map((bit, i) => bit.sub(b[i]));
  return packPieces(cs, gaps);
}

export const arkworksBytes: ByteRecipes = {
  isEq(cs, a, b) {
    const verdicts = pairsOf(cs, a, b).map(([left, right]) => arkworksElements.isEq(cs, left, right));
    return arkworksBits.all(cs, verdicts);
  },

  enforceEqual(cs, a, b, condition) {
    for (const [left, right] of pairsOf(cs, a, b)) arkworksElements.enforceEqual(cs, left, right, condition);
  },

  // Every piece must differ.
  enforceNotEqual(cs, a, b, condition) {
    for (const [left, right] of pairsOf(cs, a, b))
      arkworksElements.enforceNotEqual(cs, left, right, condition);
  },

  // An input's higher bits may be anything.
  inputBits: (cs, pieces) =>
    pieces.flatMap((piece) => {
      const input = cs.newInputVariable(() => bytesToNumberLE(Uint8Array.from(piece, (byte) => byte())));
      return uniqueBits(arkworksRanges, cs, input).slice(0, 8 * piece.length);
    }),
};

function pairsOf(cs: ConstraintSystem, a: Byte, b: Byte): [Lc, Lc][] {
  const right = packPieces(cs, b);
  return packPieces(cs, a).map((left, i) => [left, right[i]]);
}
