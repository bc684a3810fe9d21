/** The fields and groups of a pairing, which is all that its formulas depend on. */

import type { Cubic, PrimeField, Quadratic, QuadraticField } from "../fields/field.js";
import type { Group } from "../groups/group.js";
import type { Primitives } from "./evaluator.js";
import type { TwistRing } from "./rings.js";

/** An element of the target field, over the field of `F`. */
export type Sextic<F> = Quadratic<Cubic<F>>;

/** G2 lies over a field of `F`. The target field adjoins v and w to that, where v³ = ξ and w² = v. */
export interface Tower<F = unknown> {
  readonly name: string;
  readonly Fq: PrimeField;
  readonly G1: Group<bigint>;
  readonly G2: Group<F>;
  readonly xi: F;
  readonly TargetField: QuadraticField<Cubic<F>>;
  /** G2's coefficient is G1's multiplied (M) or divided (D) by ξ. */
  readonly twist: "M" | "D";
  /** A short λ for which r is the greatest common divisor of p - λ and the cyclotomic subgroup's order. */
  readonly eigenvalue: bigint;
  /** Whether arkworks' doubling halves, which leaves a quarter of the coordinates that it would have otherwise. */
  readonly halves: boolean;
  /** The arithmetic of G2's field on any representation of Fq. */
  twistRing<T>(Fq: Primitives<T>): TwistRing<unknown, T, F>;
}
