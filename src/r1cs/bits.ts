/** Constraints on bits, and between bits and field elements. A bit here is a combination that is 0 or 1. */

import { type AllocationMode, allocateElement } from "./allocation.js";
import { enforceProduct, isZero, mulAdd } from "./arithmetic.js";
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

/** Whether all the bits are one. At most two constraints. */
export function allOf(cs: ConstraintSystem, bits: readonly LinearCombination[]): LinearCombination {
  if (bits.some((bit) => bit.isConstant && bit.value() !== 1n)) return cs.zero;
  const variables = bits.filter((bit) => !bit.isConstant);
  const count = BigInt(variables.length);
  // Counting the true bits is cheaper from four on, but a count could wrap around a tiny field.
  if (count <= 3n || count >= cs.field.modulus)
    return variables.reduce((all, bit) => mulAdd(cs, all, bit), cs.one);
  return isZero(cs, sumOf(cs, variables).sub(count));
}

function sumOf(cs: ConstraintSystem, bits: readonly LinearCombination[]): LinearCombination {
  return bits.reduce((total, bit) => total.add(bit), cs.zero);
}

/** Σ 2^i·bits[i], modulo the field's order. */
export function packBits(cs: ConstraintSystem, bits: readonly LinearCombination[]): LinearCombination {
  return bits.reduce((sum, bit, i) => sum.addScaled(1n << BigInt(i), bit), cs.zero);
}

/** `count` bits, least significant first, that sum to `element` in the field. Costs count + 1. */
export function decompose(
  cs: ConstraintSystem,
  element: LinearCombination,
  count: number,
): LinearCombination[] {
  const mode = element.isConstant ? "constant" : "witness";
  const bits = Array.from({ length: count }, (_, i) =>
    allocateBit(cs, () => (element.value() >> BigInt(i)) & 1n, mode),
  );
  enforceProduct(cs, packBits(cs, bits).sub(element), cs.one, cs.zero);
  return bits;
}

/**
 * Enforces that little-endian bits spell a number below the modulus. From the top down: while the number
 * has matched every one of p - 1, it must have zeros wherever p - 1 has. ark-r1cs-std's
 * `enforce_in_field_le` walks the bits in the same way.
 */
export function enforceInField(cs: ConstraintSystem, bits: readonly LinearCombination[]): void {
  const { modulus, modulusBitSize } = cs.field;
  if (bits.length < modulusBitSize) return;
  const largest = (modulus - 1n).toString(2).padStart(bits.length, "0");
  const fromTop = [...bits].reverse();
  let matchesSoFar = cs.one;
  // A run of zeros is tested through its sum, so runs are cut short enough for that not to wrap.
  for (const { 0: digits, index } of largest.matchAll(new RegExp(`1+|0{1,${modulusBitSize}}`, "g"))) {
    const run = fromTop.slice(index, index + digits.length);
    if (digits[0] === "1") matchesSoFar = allOf(cs, [matchesSoFar, ...run]);
    else enforceProduct(cs, matchesSoFar, sumOf(cs, run), cs.zero);
  }
}

/** Consecutive pieces of `size` items. The last may be shorter. */
export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}
