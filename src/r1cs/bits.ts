/** The constraints on bits that both sets of gadgets share. A bit here is a combination that is 0 or 1. */

import { type AllocationMode, allocateElement } from "./allocation.js";
import { enforceProduct, isConstantly, mulAdd } from "./arithmetic.js";
import type { ConstraintSystem } from "./constraint-system.js";
import type { LinearCombination } from "./linear-combination.js";

/** Allocates an element, and confines it to 0 and 1. */
export function allocateBit(
  cs: ConstraintSystem,
  value: () => bigint,
  mode: AllocationMode,
): LinearCombination {
  const bit = allocateElement(cs, value, mode);
  enforceProduct(cs, cs.one.sub(bit), bit, cs.zero);
  return bit;
}

/** 1 - bit. */
export function not(cs: ConstraintSystem, bit: LinearCombination): LinearCombination {
  return cs.one.sub(bit);
}

/** a·b. One constraint, or none with a constant. */
export function and(cs: ConstraintSystem, a: LinearCombination, b: LinearCombination): LinearCombination {
  return isConstantly(a, 0n) || isConstantly(b, 0n) ? cs.zero : mulAdd(cs, a, b);
}

/** How many of the bits are one, modulo the field's order. */
export function sumOf(cs: ConstraintSystem, bits: readonly LinearCombination[]): LinearCombination {
  return bits.reduce((total, bit) => total.add(bit), cs.zero);
}

/** Σ 2^i·bits[i], modulo the field's order. */
export function packBits(cs: ConstraintSystem, bits: readonly LinearCombination[]): LinearCombination {
  return bits.reduce((sum, bit, i) => sum.addScaled(1n << BigInt(i), bit), cs.zero);
}

/** The low `count` bits of an element's value, least significant first. Nothing ties them to it yet. */
export function allocateBits(
  cs: ConstraintSystem,
  element: LinearCombination,
  count: number,
): LinearCombination[] {
  const mode = element.isConstant ? "constant" : "witness";
  return Array.from({ length: count }, (_, i) =>
    allocateBit(cs, () => (element.value() >> BigInt(i)) & 1n, mode),
  );
}

/** `count` bits, least significant first, that sum to `element` in the field. Costs count + 1. */
export function decompose(
  cs: ConstraintSystem,
  element: LinearCombination,
  count: number,
): LinearCombination[] {
  const bits = allocateBits(cs, element, count);
  enforceProduct(cs, packBits(cs, bits).sub(element), cs.one, cs.zero);
  return bits;
}

/** Consecutive pieces of `size` items. The last may be shorter. */
export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}
