/**
 * Equality of bytes, and bytes as public inputs. A byte is compared as one field element, or in pieces if
 * the field is too small to hold it.
 */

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
  /** Allocates a public input for each piece, and returns the low `size` bits of one after the other. */
  inputBits(cs: ConstraintSystem, pieces: readonly { size: number; value(): bigint }[]): Lc[];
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
    const bits = pieces.map(({ size, value }) =>
      Array.from({ length: size }, (_, i) => allocateBit(cs, () => (value() >> BigInt(i)) & 1n, "witness")),
    );
    for (const [i, { value }] of pieces.entries()) {
      cs.enforceConstraint(packBits(cs, bits[i]), cs.one, cs.newInputVariable(value));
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
    pieces.flatMap(({ size, value }) =>
      uniqueBits(arkworksRanges, cs, cs.newInputVariable(value)).slice(0, size),
    ),
};

function pairsOf(cs: ConstraintSystem, a: Byte, b: Byte): [Lc, Lc][] {
  const right = packPieces(cs, b);
  return packPieces(cs, a).map((left, i) => [left, right[i]]);
}
