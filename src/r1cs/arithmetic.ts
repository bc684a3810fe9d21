/**
 * The few constraint patterns that both sets of gadgets are built from. Each folds constants, so that a gadget
 * needs no case for each mix of constants and variables.
 */

import type { ConstraintSystem } from "./constraint-system.js";
import { SynthesisError } from "./errors.js";
import type { LinearCombination } from "./linear-combination.js";

/** Whether `a` is the constant `value`. */
export function isConstantly(a: LinearCombination, value: bigint): boolean {
  return a.isConstant && a.value() === value;
}

/** Enforces a·b = c. Between constants it is decided at once, and is an error if it is false. */
export function enforceProduct(
  cs: ConstraintSystem,
  a: LinearCombination,
  b: LinearCombination,
  c: LinearCombination,
): void {
  const gap = linearProduct(a, b)?.sub(c);
  if (!gap?.isConstant) cs.enforceConstraint(a, b, c);
  else if (gap.value() !== 0n) {
    const where = cs.path === "" ? "" : ` in ${cs.path.slice(0, -1)}`;
    throw new SynthesisError("Unsatisfiable", `a constraint between constants is false${where}`);
  }
}

/** a·b, if a factor is constant. */
function linearProduct(a: LinearCombination, b: LinearCombination): LinearCombination | undefined {
  if (a.isConstant) return b.scale(a.value());
  return b.isConstant ? a.scale(b.value()) : undefined;
}

/** a·b + addend. One constraint, or none if a factor is constant. */
export function mulAdd(
  cs: ConstraintSystem,
  a: LinearCombination,
  b: LinearCombination,
  addend: LinearCombination = cs.zero,
): LinearCombination {
  const linear = linearProduct(a, b);
  if (linear !== undefined) return linear.add(addend);
  const { field } = cs;
  const result = cs.newWitnessVariable(() => field.add(field.mul(a.value(), b.value()), addend.value()));
  cs.enforceConstraint(a, b, result.sub(addend));
  return result;
}

/** `ifOne` or `ifZero`, as a bit says. One constraint, or none if the bit or both choices are constant. */
export function choose(
  cs: ConstraintSystem,
  bit: LinearCombination,
  ifOne: LinearCombination,
  ifZero: LinearCombination,
): LinearCombination {
  if (bit.isConstant) return bit.value() === 1n ? ifOne : ifZero;
  return mulAdd(cs, bit, ifOne.sub(ifZero), ifZero);
}

/**
 * A q with denominator·q = numerator, in at most one constraint. A zero denominator is unsatisfiable
 * unless the numerator is zero too, and then q is free: callers must rule that out or not use q.
 */
export function quotient(
  cs: ConstraintSystem,
  numerator: LinearCombination,
  denominator: LinearCombination,
): LinearCombination {
  if (denominator.isConstant) {
    const result = numerator.scale(inverseOrZero(cs, denominator));
    if (denominator.value() === 0n) enforceProduct(cs, numerator, cs.one, cs.zero);
    return result;
  }
  const result = cs.newWitnessVariable(() => cs.field.mul(numerator.value(), inverseOrZero(cs, denominator)));
  cs.enforceConstraint(denominator, result, numerator);
  return result;
}

/** The inverse of `a`'s value, or zero for zero. */
export function inverseOrZero(cs: ConstraintSystem, a: LinearCombination): bigint {
  return a.value() === 0n ? 0n : cs.field.inverse(a.value());
}
