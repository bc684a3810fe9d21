/** What each kind of variable has recipes for, beside its own. */

import type { ConstraintSystem } from "../constraint-system.js";
import type { LinearCombination as Lc } from "../linear-combination.js";

export interface Equality<T> {
  /** The bit that says whether a = b. */
  isEq(cs: ConstraintSystem, a: T, b: T): Lc;
  /** Enforces a = b where the bit `condition` is one. */
  enforceEqual(cs: ConstraintSystem, a: T, b: T, condition: Lc): void;
  /** Enforces a ≠ b where the bit `condition` is one. */
  enforceNotEqual(cs: ConstraintSystem, a: T, b: T, condition: Lc): void;
}
