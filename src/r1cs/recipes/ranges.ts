/** Field elements as integers: their bits, least significant first, and their order. */

import { enforceProduct } from "../arithmetic.js";
import { allocateBits, and, decompose, not, packBits, sumOf } from "../bits.js";
import type { ConstraintSystem } from "../constraint-system.js";
import type { LinearCombination as Lc } from "../linear-combination.js";
import { arkworksBits, defaultBits } from "./bits.js";

export interface RangeRecipes {
  /** As many bits as the modulus has, which sum to the element in the field. */
  toBits(cs: ConstraintSystem, element: Lc): Lc[];
  /** Enforces that bits spell a number below the modulus. */
  enforceInField(cs: ConstraintSystem, bits: readonly Lc[]): void;
  /** Whether a < b, or a ≤ b. Both are enforced to be at most (p - 1)/2. */
  isLess(cs: ConstraintSystem, a: Lc, b: Lc, orEqual: boolean): Lc;
}

/** The bits of an element that spell a number below the modulus. */
export function uniqueBits(range: RangeRecipes, cs: ConstraintSystem, element: Lc): Lc[] {
  const bits = range.toBits(cs, element);
  range.enforceInField(cs, bits);
  return bits;
}

/** For a and b up to (p - 1)/2, twice a - b wraps around the odd modulus, and so is odd, just if a < b. */
function isBelow(range: RangeRecipes, cs: ConstraintSystem, a: Lc, b: Lc): Lc {
  return uniqueBits(range, cs, a.sub(b).scale(2n))[0];
}

export const defaultRanges: RangeRecipes = {
  toBits: (cs, element) => decompose(cs, element, cs.field.modulusBitSize),

  enforceInField(cs, bits) {
    if (bits.length >= cs.field.modulusBitSize) enforceAtMost(cs, bits, cs.field.modulus - 1n);
  },

  isLess(cs, a, b, orEqual) {
    const { modulus, modulusBitSize } = cs.field;
    for (const operand of [a, b]) enforceAtMost(cs, decompose(cs, operand, modulusBitSize - 1), modulus / 2n);
    return orEqual ? not(cs, isBelow(defaultRanges, cs, b, a)) : isBelow(defaultRanges, cs, a, b);
  },
};

/**
 * From the top down: while the bits have matched every one of the bound, they must have zeros where it has.
 */
function enforceAtMost(cs: ConstraintSystem, bits: readonly Lc[], bound: bigint): void {
  const largest = bound.toString(2).padStart(bits.length, "0");
  const fromTop = [...bits].reverse();
  let matchesSoFar = cs.one;
  // A run of zeros is tested through its sum, so runs are cut short enough for that not to wrap.
  for (const { 0: digits, index } of largest.matchAll(
    new RegExp(`1+|0{1,${cs.field.modulusBitSize}}`, "g"),
  )) {
    const run = fromTop.slice(index, index + digits.length);
    if (digits[0] === "1") matchesSoFar = defaultBits.all(cs, [matchesSoFar, ...run]);
    else enforceProduct(cs, matchesSoFar, sumOf(cs, run), cs.zero);
  }
}

export const arkworksRanges: RangeRecipes = {
  toBits(cs, element) {
    const bits = allocateBits(cs, element, cs.field.modulusBitSize);
    if (!element.isConstant) cs.enforceConstraint(cs.zero, cs.zero, packBits(cs, bits).sub(element));
    return bits;
  },

  // Constant bits may spell any number.
  enforceInField(cs, bits) {
    if (bits.length < cs.field.modulusBitSize || bits.every((bit) => bit.isConstant)) return;
    arkworksEnforceAtMost(cs, bits, cs.field.modulus - 1n);
  },

  // It is b + 1 that is bounded, which shuts out (p - 1)/2 and lets p - 1 in.
  isLess(cs, a, b, orEqual) {
    const limit = orEqual ? b.add(1n) : b;
    for (const operand of [a, limit]) {
      arkworksEnforceAtMost(cs, arkworksRanges.toBits(cs, operand), cs.field.modulus / 2n);
    }
    return isBelow(arkworksRanges, cs, a, limit);
  },
};

/**
 * The same walk, but each bit that must be zero is tested on its own, and ones at the very end are not
 * tested.
 */
function arkworksEnforceAtMost(cs: ConstraintSystem, bits: readonly Lc[], bound: bigint): void {
  const enforceZero = (bit: Lc) => arkworksBits.enforceEqual(cs, bit, cs.zero, cs.one);
  const largest = bound.toString(2);
  enforceZero(bits.slice(largest.length).reduce((any, bit) => arkworksBits.or(cs, any, bit), cs.zero));
  const fromTop = bits.slice(0, largest.length).reverse();
  let matchesSoFar = cs.one;
  for (const { 0: digits, 1: ones, index } of largest.matchAll(/(1+)0+/g)) {
    const run = fromTop.slice(index, index + digits.length);
    matchesSoFar = arkworksBits.all(cs, [...run.slice(0, ones.length), matchesSoFar]);
    for (const bit of run.slice(ones.length)) enforceZero(and(cs, matchesSoFar, bit));
  }
}
