/** The paper's notation for vectors of scalars. */

import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { addEach, distributePowers, mulEach, powers, subEach } from "../../algebra/bulk/scalars.js";
import { resize } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";

/** @internal */
export type Scalars = PackedVector<bigint>;

/** @internal Operations on vectors over `Fr`. */
export function vectorsOver(Fr: PrimeField) {
  return {
    /** a + b + … */
    add: (a: Scalars, ...others: Scalars[]): Scalars => others.reduce((sum, b) => addEach(Fr, sum, b), a),
    /** a − b */
    sub: (a: Scalars, b: Scalars): Scalars => subEach(Fr, a, b),
    /** c·a */
    scale: (c: bigint, a: Vector<bigint>): Scalars => distributePowers(Fr, a, 1n, c),
    /** a ∘ b */
    hadamard: (a: Scalars, b: Scalars): Scalars => mulEach(Fr, a, b),
    /** ⟨a, b⟩ */
    inner(a: Vector<bigint>, b: Vector<bigint>): bigint {
      let sum = 0n;
      for (const product of mulEach(Fr, a, b)) sum += product;
      return Fr.from(sum);
    },
    /** (1, y, y², …) */
    powers: (y: bigint, length: number): Scalars => powers(Fr, y, length),
    /** (c, c, c, …) */
    repeat: (c: bigint, length: number): Scalars => powers(Fr, 1n, length, c),
    /** a, followed by zeros. */
    pad: (a: Vector<bigint>, length: number): Scalars => resize(Fr, a, length),
  };
}
