/**
 * Generates doubling and mixed addition in Jacobian coordinates (Hankerson, Menezes and Vanstone, "Guide to
 * Elliptic Curve Cryptography", section 3.2.2). Holding W = 2Y in the place of Y saves five of a doubling's
 * twelve sums. Chains of these are most of a product or of a single subgroup test, so the products are paired.
 */

import { type Code, i32, type Local, type Routine, repeat, when } from "./emitter.js";
import type { ModuleBuilder } from "./module.js";
import type { PointField } from "./prime-routines.js";

/** `doubleJacobian(point, a, times, out)` and `addJacobian(point, term, a)`: see `Machine`. Here `a` is 0 if the coefficient is zero. */
export function jacobianRoutines(
  module: ModuleBuilder,
  field: PointField,
): Record<"doubleJacobian" | "addJacobian", Routine> {
  const { add, sub, mul, square, copy, isZero, paired, size } = field;
  const [rise, run, s, t, u] = Array.from({ length: 5 }, () => module.reserve(size));
  const rest = (X: Local): Code[] => [i32.add(X, size), i32.add(X, 2 * size)];

  const double = module.routine((_, X, a) => {
    const [W, Z] = rest(X);
    return [
      [paired.square(t, X, u, W), add(rise, t, t), add(rise, rise, t)],
      when(a, [square(t, Z), square(t, t), mul(t, t, a), add(rise, rise, t)]),
      paired.mul(s, X, u, Z, W, Z),
      [paired.square(X, rise, u, u), sub(X, X, s), sub(X, X, s)],
      [sub(t, s, X), mul(W, rise, t), add(W, W, W), sub(W, W, u)],
    ];
  });

  const doubleJacobian = module.routine((_, point, a, times, out) => [
    when(
      i32.ne(out, point),
      [0, size, 2 * size].map((at) => copy(i32.add(out, at), i32.add(point, at))),
    ),
    repeat(times, double(out, a)),
  ]);

  const addJacobian = module.routine((_, X, term, a) => {
    const [W, Z] = rest(X);
    const [x, isNegated] = [i32.and(term, -2), i32.and(term, 1)];
    const y = i32.add(x, size);
    const start = [
      copy(X, x),
      add(W, y, y),
      when(isNegated, [sub(t, y, y), sub(W, t, W)]),
      copy(Z, field.one),
    ];
    // `rise` is twice the difference of the y, and has the term's sign. For opposite points `run` is zero, and so the new Z is.
    const chord = [
      [add(t, run, run), mul(Z, Z, t), paired.square(t, t, u, rise), paired.mul(run, run, t, s, X, t)],
      [sub(X, u, run), sub(X, X, s), sub(X, X, s), when(isNegated, sub(t, X, s), sub(t, s, X))],
      [paired.mul(t, t, rise, W, W, run), sub(W, t, W), add(W, W, W)],
    ];
    return when(isZero(Z), start, [
      [paired.squareAndMul(t, Z, u, y, Z), paired.mul(run, x, t, rise, u, t)],
      [sub(run, run, X), add(rise, rise, rise), when(isNegated, add(rise, rise, W), sub(rise, rise, W))],
      when(i32.and(isZero(run), isZero(rise)), double(X, a), chord),
    ]);
  });
  return { doubleJacobian, addJacobian };
}
