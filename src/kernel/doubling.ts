/** Generates the doubling of a point in Jacobian coordinates. */

import { i32, type ModuleBuilder, type Routine, when } from "./emitter.js";
import type { LoopField } from "./loops.js";

/**
 * `doubleJacobian(point, a)`: see `Machine.doubleJacobian`; here `a` is 0 if the coefficient is zero.
 * Chains of these are most of a single subgroup test, so the products are paired.
 */
export function doubleJacobian(module: ModuleBuilder, field: LoopField): Routine {
  const { add, sub, mul, square, paired, size } = field;
  const [slope, yy2, s, t] = [0, 1, 2, 3].map(() => module.reserve(size));
  return module.routine((_, X, a) => {
    const [Y, Z] = [i32.add(X, size), i32.add(X, 2 * size)];
    return [
      [paired.square(t, X, yy2, Y), add(slope, t, t), add(slope, slope, t), add(yy2, yy2, yy2)],
      when(a, [square(t, Z), square(t, t), mul(t, t, a), add(slope, slope, t)]),
      [paired.mul(s, X, yy2, Z, Y, Z), add(s, s, s), add(Z, Z, Z)],
      [paired.square(X, slope, yy2, yy2), sub(X, X, s), sub(X, X, s)],
      [sub(t, s, X), mul(Y, slope, t), sub(Y, Y, yy2), sub(Y, Y, yy2)],
    ];
  });
}
