/** Matrices as a circuit, which gives a constraint system those same matrices. */
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Circuit } from "../../r1cs/constraint-system.js";
import { assignmentMissing } from "../../r1cs/errors.js";
import type { LinearCombination } from "../../r1cs/linear-combination.js";
import type { ConstraintMatrices, MatrixRow } from "../../r1cs/matrices.js";

/** Without an assignment, the circuit serves only for a setup. */
export function circuitOf(
  F: PrimeField,
  matrices: ConstraintMatrices,
  assignment?: readonly bigint[],
): Circuit {
  const { numInstanceVariables, numWitnessVariables, a, b, c } = matrices;
  const count = numInstanceVariables + numWitnessVariables;
  if (assignment && (assignment.length !== count || assignment[0] !== 1n)) {
    throw new RangeError(
      `expected an assignment of ${count} values that starts with 1, found ${assignment.length} values`,
    );
  }
  const valueAt = (index: number) => (): bigint => {
    if (!assignment) throw assignmentMissing();
    return assignment[index];
  };
  return {
    generateConstraints(cs) {
      if (cs.field.modulus !== F.modulus)
        throw new TypeError(`the circuit is over ${F.name}, not ${cs.field.name}`);
      const variables = [cs.one];
      for (let i = 1; i < count; i++) {
        variables.push(
          i < numInstanceVariables ? cs.newInputVariable(valueAt(i)) : cs.newWitnessVariable(valueAt(i)),
        );
      }
      // By halves, since each addition copies its terms.
      function sum(row: MatrixRow, start = 0, end = row.length): LinearCombination {
        if (end - start < 2) return start === end ? cs.zero : variables[row[start][1]].scale(row[start][0]);
        const middle = (start + end) >>> 1;
        return sum(row, start, middle).add(sum(row, middle, end));
      }
      for (let i = 0; i < a.length; i++) cs.enforceConstraint(sum(a[i]), sum(b[i]), sum(c[i]));
    },
  };
}
