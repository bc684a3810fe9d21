/** Logic and equality of bits. */

import { choose, enforceProduct, isConstantly, mulAdd } from "../arithmetic.js";
import { and, not, sumOf } from "../bits.js";
import type { ConstraintSystem } from "../constraint-system.js";
import type { LinearCombination as Lc } from "../linear-combination.js";
import { arkworksElements, isZero } from "./elements.js";
import type { Equality } from "./equality.js";

export interface BitRecipes extends Omit<Equality<Lc>, "isEq"> {
  or(cs: ConstraintSystem, a: Lc, b: Lc): Lc;
  xor(cs: ConstraintSystem, a: Lc, b: Lc): Lc;
  select(cs: ConstraintSystem, condition: Lc, ifOne: Lc, ifZero: Lc): Lc;
  /** Whether every bit is one. */
  all(cs: ConstraintSystem, bits: readonly Lc[]): Lc;
  /** Whether some bit is one. */
  any(cs: ConstraintSystem, bits: readonly Lc[]): Lc;
}

export const defaultBits: BitRecipes = {
  or: (cs, a, b) => not(cs, and(cs, not(cs, a), not(cs, b))),

  xor: (cs, a, b) => mulAdd(cs, a.scale(-2n), b, a.add(b)),

  select: choose,

  all(cs, bits) {
    if (bits.some((bit) => isConstantly(bit, 0n))) return cs.zero;
    const variables = bits.filter((bit) => !bit.isConstant);
    const count = BigInt(variables.length);
    // Counting the true bits is cheaper from four on, but a count could wrap around a tiny field.
    if (count <= 3n || count >= cs.field.modulus)
      return variables.reduce((all, bit) => and(cs, all, bit), cs.one);
    return isZero(cs, sumOf(cs, variables).sub(count));
  },

  any(cs, bits) {
    const flipped = bits.map((bit) => not(cs, bit));
    return not(cs, defaultBits.all(cs, flipped));
  },

  enforceEqual: (cs, a, b, condition) => enforceProduct(cs, a.sub(b), condition, cs.zero),

  enforceNotEqual: (cs, a, b, condition) => defaultBits.enforceEqual(cs, not(cs, a), b, condition),
};

/** Here a false claim about two constants is an error under any condition. */
export const arkworksBits: BitRecipes = {
  or(cs, a, b) {
    if (a.isConstant || b.isConstant) return defaultBits.or(cs, a, b);
    const result = cs.newWitnessVariable(() => a.value() | b.value());
    cs.enforceConstraint(not(cs, a), not(cs, b), not(cs, result));
    return result;
  },

  xor(cs, a, b) {
    if (a.isConstant || b.isConstant) return defaultBits.xor(cs, a, b);
    const result = cs.newWitnessVariable(() => a.value() ^ b.value());
    cs.enforceConstraint(a.scale(2n), b, a.add(b).sub(result));
    return result;
  },

  select(cs, condition, ifOne, ifZero) {
    if (!condition.isConstant) {
      if (isConstantly(ifZero, 0n)) return and(cs, condition, ifOne);
      if (isConstantly(ifOne, 0n)) return and(cs, not(cs, condition), ifZero);
      if (isConstantly(ifOne, 1n)) return arkworksBits.or(cs, condition, ifZero);
      if (isConstantly(ifZero, 1n)) return arkworksBits.or(cs, not(cs, condition), ifOne);
    }
    return choose(cs, condition, ifOne, ifZero);
  },

  all(cs, bits) {
    if (bits.length <= 3) return bits.reduce((all, bit) => and(cs, all, bit), cs.one);
    return arkworksElements.isEq(cs, sumOf(cs, bits), cs.one.scale(BigInt(bits.length)));
  },

  any(cs, bits) {
    if (bits.length <= 3) return bits.reduce((any, bit) => arkworksBits.or(cs, any, bit), cs.zero);
    return not(cs, arkworksElements.isEq(cs, sumOf(cs, bits), cs.zero));
  },

  enforceEqual(cs, a, b, condition) {
    const gap = isConstantly(a, 1n) || isConstantly(b, 0n) ? a.sub(b) : b.sub(a);
    if (gap.isConstant) enforceProduct(cs, gap, cs.one, cs.zero);
    else if (!isConstantly(condition, 0n)) cs.enforceConstraint(gap, condition, cs.zero);
  },

  // Nothing satisfies this row where a variable condition is false.
  enforceNotEqual(cs, a, b, condition) {
    const sum = a.add(b);
    if (sum.isConstant) enforceProduct(cs, sum, cs.one, cs.one);
    else if (!isConstantly(condition, 0n)) cs.enforceConstraint(sum, condition, cs.one);
  },
};
