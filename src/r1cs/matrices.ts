/** A constraint system as plain data, which is all that a prover needs of a circuit. */

import type { PrimeField } from "../algebra/fields/field.js";

/** A sparse row: its non-zero entries, in the order of their columns. */
export type MatrixRow = readonly (readonly [coefficient: bigint, column: number])[];

/**
 * The matrices of the system (A·z)∘(B·z) = C·z. As in arkworks, z is the constant one, then the public
 * inputs, then the witnesses, each in the order of allocation.
 */
export interface ConstraintMatrices {
  /** The public inputs and the constant one. */
  readonly numInstanceVariables: number;
  readonly numWitnessVariables: number;
  readonly numConstraints: number;
  readonly a: readonly MatrixRow[];
  readonly b: readonly MatrixRow[];
  readonly c: readonly MatrixRow[];
}

/** @internal The sizes of a system, and its rows a range at a time, so that they need not all be held at once. */
export interface Constraints extends Omit<ConstraintMatrices, "a" | "b" | "c"> {
  rows(matrix: "a" | "b" | "c", start: number, end: number): readonly MatrixRow[];
  constraintName(row: number): string;
}

/** The product of a row and the full assignment z. */
export function evaluateRow(field: PrimeField, row: MatrixRow, z: readonly bigint[]): bigint {
  let sum = 0n;
  for (const entry of row) sum += entry[0] === 1n ? z[entry[1]] : entry[0] * z[entry[1]];
  return sum < field.modulus ? sum : sum % field.modulus;
}

/** The index of the first constraint that the full assignment z breaks, or -1. */
export function firstUnsatisfied(
  field: PrimeField,
  matrices: ConstraintMatrices,
  z: readonly bigint[],
): number {
  const { a, b, c } = matrices;
  const evaluate = (row: MatrixRow) => evaluateRow(field, row, z);
  return a.findIndex((_, i) => field.mul(evaluate(a[i]), evaluate(b[i])) !== evaluate(c[i]));
}
