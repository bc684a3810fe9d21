/** What both sets of gadgets do alike with the coordinates of a point on a twisted Edwards curve. */

import type { Group, Point } from "../algebra/groups/group.js";
import { type AllocationMode, allocateElement, hasValue } from "./allocation.js";
import { choose, isConstantly, mulAdd } from "./arithmetic.js";
import type { ConstraintSystem } from "./constraint-system.js";
import type { LinearCombination } from "./linear-combination.js";

/** A point in a circuit. Affine coordinates are the cheapest, since a division costs one constraint. */
export interface Coordinates {
  readonly x: LinearCombination;
  readonly y: LinearCombination;
}

/** The a and d of a·x² + y² = 1 + d·x²·y². */
export function coefficients({ name, equation }: Group): { a: bigint; d: bigint } {
  if (equation.model !== "edwards") throw new TypeError(`${name} is not a twisted Edwards curve`);
  return equation;
}

/** Throws unless `group` is a twisted Edwards curve over the system's field. */
export function checkCurve(cs: ConstraintSystem, group: Group): void {
  coefficients(group);
  if (group.baseField.basePrimeField.modulus !== cs.field.modulus) {
    throw new TypeError(`the coordinates of ${group.name} are not in the constraint system's field`);
  }
}

/** Throws unless `point` is in the group's subgroup of prime order. */
export function checkMember(group: Group, point: Point): void {
  if (!point.isInSubgroup())
    throw new RangeError(`the point is not in the prime-order subgroup of ${group.name}`);
}

export function constantPoint(cs: ConstraintSystem, { x, y }: Point): Coordinates {
  return { x: cs.zero.add(x), y: cs.zero.add(y) };
}

export function isConstantIdentity({ x, y }: Coordinates): boolean {
  return isConstantly(x, 0n) && isConstantly(y, 1n);
}

export function choosePoint(
  cs: ConstraintSystem,
  bit: LinearCombination,
  ifOne: Coordinates,
  ifZero: Coordinates,
): Coordinates {
  return { x: choose(cs, bit, ifOne.x, ifZero.x), y: choose(cs, bit, ifOne.y, ifZero.y) };
}

/** Allocates x and y, and constrains them to the curve in three rows. */
export function allocateOnCurve(
  cs: ConstraintSystem,
  group: Group,
  value: () => Point,
  mode: AllocationMode,
): Coordinates {
  const { a, d } = coefficients(group);
  const point = hasValue(cs, mode) ? value() : group.identity;
  const x = allocateElement(cs, () => point.x, mode);
  const y = allocateElement(cs, () => point.y, mode);
  const [xx, yy] = [mulAdd(cs, x, x), mulAdd(cs, y, y)];
  cs.enforceConstraint(xx.scale(d).sub(1n), yy, xx.scale(a).sub(1n));
  return { x, y };
}

/** The witness P/divisor for a P of the subgroup, constrained to the curve. */
export function allocateFraction(
  cs: ConstraintSystem,
  group: Group,
  value: () => Point,
  divisor: bigint,
): Coordinates {
  const { scalarField } = group;
  const fraction = () => {
    checkMember(group, value());
    return value().mul(scalarField.inverse(scalarField.from(divisor)));
  };
  return allocateOnCurve(cs, group, fraction, "witness");
}
