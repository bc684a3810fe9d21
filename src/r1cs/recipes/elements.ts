/** Arithmetic and equality of field elements. */

import { choose, enforceProduct, inverseOrZero, isConstantly, mulAdd, quotient } from "../arithmetic.js";
import type { ConstraintSystem } from "../constraint-system.js";
import type { LinearCombination as Lc } from "../linear-combination.js";
import type { Equality } from "./equality.js";

export interface ElementRecipes extends Equality<Lc> {
  /** a/b, which a zero b cannot satisfy. */
  divide(cs: ConstraintSystem, a: Lc, b: Lc): Lc;
  /** Enforces a·b = c. */
  mulEquals(cs: ConstraintSystem, a: Lc, b: Lc, c: Lc): void;
  /** Enforces a² = c. */
  squareEquals(cs: ConstraintSystem, a: Lc, c: Lc): void;
  /** `base` to the power that little-endian bits spell. */
  pow(cs: ConstraintSystem, base: Lc, bits: readonly Lc[]): Lc;
  /** Looks constants up by two bits: entry low + 2·high of any table of four. */
  lookup(cs: ConstraintSystem, low: Lc, high: Lc): (table: readonly bigint[]) => Lc;
}

export const defaultElements: ElementRecipes = {
  isEq: (cs, a, b) => isZero(cs, a.sub(b)),

  enforceEqual: (cs, a, b, condition) => enforceProduct(cs, a.sub(b), condition, cs.zero),

  enforceNotEqual(cs, a, b, condition) {
    const gap = a.sub(b);
    if (!isConstantly(condition, 0n)) quotient(cs, condition, gap);
  },

  divide: (cs, a, b) => mulAdd(cs, a, quotient(cs, cs.one, b)),

  mulEquals: enforceProduct,

  squareEquals: (cs, a, c) => enforceProduct(cs, a, a, c),

  pow(cs, base, bits) {
    let [result, power] = [cs.one, base];
    for (const [i, bit] of bits.entries()) {
      if (i > 0) power = mulAdd(cs, power, power);
      result = mulAdd(cs, result, choose(cs, bit, power, cs.one));
    }
    return result;
  },

  // The product of the bits is the only constraint, and all tables share it.
  lookup(cs, low, high) {
    const both = mulAdd(cs, low, high);
    return ([t0, t1, t2, t3]) =>
      cs.zero
        .add(t0)
        .addScaled(t1 - t0, low)
        .addScaled(t2 - t0, high)
        .addScaled(t3 - t2 - t1 + t0, both);
  },
};

/**
 * One if `a` is zero, and zero otherwise: a·q = 1 - result decides the first case, and a·result = 0 the
 * second.
 */
export function isZero(cs: ConstraintSystem, a: Lc): Lc {
  if (a.isConstant) return a.value() === 0n ? cs.one : cs.zero;
  const result = cs.newWitnessVariable(() => (a.value() === 0n ? 1n : 0n));
  quotient(cs, cs.one.sub(result), a);
  cs.enforceConstraint(a, result, cs.zero);
  return result;
}

/** Here a claim about constants alone adds no row and is no error, even if it is false. */
export const arkworksElements: ElementRecipes = {
  isEq(cs, a, b) {
    const gap = constantFirst(a, b);
    if (gap.isConstant) return isZero(cs, gap);
    const differ = cs.newWitnessVariable(() => (gap.value() === 0n ? 0n : 1n));
    const inverse = cs.newWitnessVariable(() => inverseOrZero(cs, gap) || 1n);
    const agree = cs.one.sub(differ);
    cs.enforceConstraint(gap, inverse, differ);
    cs.enforceConstraint(gap, agree, cs.zero);
    return agree;
  },

  enforceEqual(cs, a, b, condition) {
    const gap = constantFirst(a, b);
    if (!gap.isConstant) cs.enforceConstraint(gap, condition, cs.zero);
  },

  enforceNotEqual(cs, a, b, condition) {
    const gap = constantFirst(a, b);
    if (!gap.isConstant) quotient(cs, condition, gap);
  },

  divide(cs, a, b) {
    arkworksElements.enforceNotEqual(cs, b, cs.zero, cs.one);
    return arkworksQuotient(cs, a, b);
  },

  mulEquals(cs, a, b, c) {
    if (a.isConstant || b.isConstant) arkworksElements.enforceEqual(cs, c, mulAdd(cs, a, b), cs.one);
    else cs.enforceConstraint(a, b, c);
  },

  // A constant side becomes a witness that nothing ties to the constant.
  squareEquals(cs, a, c) {
    if (a.isConstant && c.isConstant) return;
    const [root, square] = [a, c].map((side) =>
      side.isConstant ? cs.newWitnessVariable(() => side.value()) : side,
    );
    cs.enforceConstraint(root, root, square);
  },

  pow(cs, base, bits) {
    let [result, power] = [cs.one, base];
    for (const bit of bits) {
      result = choose(cs, bit, mulAdd(cs, result, power), result);
      power = mulAdd(cs, power, power);
    }
    return result;
  },

  lookup:
    (cs, low, high) =>
    ([t0, t1, t2, t3]) => {
      const start = high.scale(t2 - t0).add(t0);
      const step = high.scale(t3 - t2 - t1 + t0).add(t1 - t0);
      if (low.isConstant && high.isConstant) return mulAdd(cs, step, low, start);
      const entry = cs.newWitnessVariable(() => start.addScaled(low.value(), step).value());
      cs.enforceConstraint(step, low, entry.sub(start));
      return entry;
    },
};

/** a - b, or b - a if b is a constant. */
function constantFirst(a: Lc, b: Lc): Lc {
  return b.isConstant ? b.sub(a) : a.sub(b);
}

/**
 * `mul_by_inverse_unchecked`: a q with q·b = a, which is a witness even if b is a constant. 0/0 leaves it
 * free.
 */
export function arkworksQuotient(cs: ConstraintSystem, a: Lc, b: Lc): Lc {
  if (a.isConstant && b.isConstant) return defaultElements.divide(cs, a, b);
  const result = cs.newWitnessVariable(() => cs.field.mul(a.value(), inverseOrZero(cs, b)));
  arkworksElements.mulEquals(cs, result, b, a);
  return result;
}
