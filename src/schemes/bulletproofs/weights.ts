/**
 * Turns all linear constraints into one, by the powers of a challenge z:
 * ⟨wL, aL⟩ + ⟨wR, aR⟩ + ⟨wO, aO⟩ = ⟨wV, v⟩ + wc.
 */

import type { PrimeField } from "../../algebra/fields/field.js";
import { generate } from "../../parallel/steps.js";
import { inRanges, type Work } from "../../parallel/work.js";
import { type LinearCombination, ONE } from "../../r1cs/linear-combination.js";
import type { Scalars } from "./vectors.js";

const WIRES = { left: 1, right: 2, output: 3, committed: 4 } as const;

/** @internal A side of a multiplier, or a committed value. */
export type Wire = keyof typeof WIRES;

/** @internal The four kinds take turns, after the constant one. */
export function variableNumber(wire: Wire, index: number): number {
  return 4 * index + WIRES[wire];
}

/** @internal For `n` multipliers and `m` commitments. Constraint q, counted from 0, has the weight z^(q + 1). */
export function* flatten(
  Fr: PrimeField,
  constraints: readonly LinearCombination[],
  z: bigint,
  n: number,
  m: number,
): Work<{ wL: Scalars; wR: Scalars; wO: Scalars; wV: Scalars; wc: bigint }> {
  const sums = new Array<bigint>(variableNumber("left", Math.max(n, m))).fill(0n);
  let power = 1n;
  yield* inRanges(constraints.length, (start, end) => {
    for (const constraint of constraints.slice(start, end)) {
      power = Fr.mul(power, z);
      for (const [coefficient, variable] of constraint.terms()) sums[variable] += coefficient * power;
    }
  });
  const weights = (wire: Wire, length: number, sign = 1n) =>
    generate(Fr, length, (start, end) =>
      Array.from({ length: end - start }, (_, i) => Fr.from(sign * sums[variableNumber(wire, start + i)])),
    );
  return {
    wL: yield* weights("left", n),
    wR: yield* weights("right", n),
    wO: yield* weights("output", n),
    wV: yield* weights("committed", m, -1n),
    wc: Fr.from(-sums[ONE]),
  };
}
