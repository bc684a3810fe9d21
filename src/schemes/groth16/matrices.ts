/** Checks constraint matrices from a file or a caller, before the prover indexes by their numbers. */

import { describe } from "../../../codecs/core/errors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { ConstraintMatrices, Constraints } from "../../r1cs/matrices.js";

const NAMES = ["a", "b", "c"] as const;

/** Why the matrices do not have the numbers of rows that they declare. `c` may have none. */
function findShapeFault(matrices: ConstraintMatrices): string | undefined {
  for (const name of ["numInstanceVariables", "numWitnessVariables", "numConstraints"] as const) {
    const least = name === "numInstanceVariables" ? 1 : 0;
    if (!Number.isInteger(matrices?.[name]) || matrices[name] < least) {
      return `expected ${name} to be an integer of at least ${least}, found ${describe(matrices?.[name])}`;
    }
  }
  for (const name of NAMES) {
    const rows = matrices[name];
    if (rows?.length !== matrices.numConstraints && !(name === "c" && rows?.length === 0)) {
      return `expected ${matrices.numConstraints} rows in ${name}, found ${describe(rows)}`;
    }
  }
  return undefined;
}

function findEntryFault(
  Fr: PrimeField,
  matrices: ConstraintMatrices,
  name: "a" | "b" | "c",
  start = 0,
  end = Infinity,
): string | undefined {
  const [rows, variables] = [matrices[name], matrices.numInstanceVariables + matrices.numWitnessVariables];
  for (let i = start; i < Math.min(end, rows.length); i++) {
    for (const { 0: coefficient, 1: column } of rows[i]) {
      if (!Fr.isElement(coefficient)) return `${name}[${i}] has a coefficient that is not in ${Fr.name}`;
      if (!Number.isInteger(column) || column < 0 || column >= variables) {
        return `${name}[${i}] names column ${describe(column)}, but there are ${variables} variables`;
      }
    }
  }
  return undefined;
}

/** Why matrices from a file or a caller do not have the shape that they declare. */
export function findMatricesFault(Fr: PrimeField, matrices: ConstraintMatrices): string | undefined {
  return findShapeFault(matrices) ?? NAMES.map((name) => findEntryFault(Fr, matrices, name)).find(Boolean);
}

/** The constraints of such matrices. Each range of rows is checked as it is taken. */
export function checkedConstraints(Fr: PrimeField, matrices: ConstraintMatrices): Constraints {
  const refuse = (fault: string | undefined): void => {
    if (fault !== undefined) throw new RangeError(`invalid matrices: ${fault}`);
  };
  refuse(findShapeFault(matrices));
  const { numInstanceVariables, numWitnessVariables, numConstraints } = matrices;
  return {
    ...{ numInstanceVariables, numWitnessVariables, numConstraints },
    rows(name, start, end) {
      refuse(findEntryFault(Fr, matrices, name, start, end));
      return matrices[name].slice(start, end);
    },
    constraintName: (row) => `constraint ${row}`,
  };
}
