/** Checks constraint matrices from a file or a caller, before the prover indexes by their numbers. */

import { describe } from "../../../codecs/core/errors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { ConstraintMatrices } from "../../r1cs/matrices.js";

/** Why matrices from a file or a caller do not have the shape that they declare. `c` may have no rows. */
export function findMatricesFault(Fr: PrimeField, matrices: ConstraintMatrices): string | undefined {
  for (const name of ["numInstanceVariables", "numWitnessVariables", "numConstraints"] as const) {
    const least = name === "numInstanceVariables" ? 1 : 0;
    if (!Number.isInteger(matrices?.[name]) || matrices[name] < least) {
      return `expected ${name} to be an integer of at least ${least}, found ${describe(matrices?.[name])}`;
    }
  }
  const variables = matrices.numInstanceVariables + matrices.numWitnessVariables;
  for (const name of ["a", "b", "c"] as const) {
    const rows = matrices[name];
    if (rows?.length !== matrices.numConstraints && !(name === "c" && rows?.length === 0)) {
      return `expected ${matrices.numConstraints} rows in ${name}, found ${describe(rows)}`;
    }
    for (const [i, row] of rows.entries()) {
      for (const [coefficient, column] of row) {
        if (!Fr.isElement(coefficient)) return `${name}[${i}] has a coefficient that is not in ${Fr.name}`;
        if (!Number.isInteger(column) || column < 0 || column >= variables) {
          return `${name}[${i}] names column ${describe(column)}, but there are ${variables} variables`;
        }
      }
    }
  }
  return undefined;
}
