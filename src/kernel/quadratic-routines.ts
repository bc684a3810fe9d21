/** Generates the arithmetic of a quadratic extension from that of its prime field. */

import { type Code, i32 } from "./emitter.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";
import type { FieldRoutines, PrimeRoutines } from "./prime-routines.js";

/** Up to here, multiplying by -k is quicker by additions than by a constant. */
export const SMALL = 16n;

/** The routines of Fp[u] / (u² - nonResidue). An element is c0, then c1. */
export function quadraticRoutines(
  module: ModuleBuilder,
  limbs: Limbs,
  base: PrimeRoutines,
  nonResidue: bigint,
): FieldRoutines {
  const { add, sub, mulTwo, squareTwo, dotTwo, copy } = base;
  const [zero, s, t, twice] = [0, 1, 2, 3].map(() => module.reserve(limbs.size));
  const c1 = (element: Code): Code => i32.add(element, limbs.size);
  const negated = limbs.modulus - nonResidue;

  /** t = nonResidue·a. */
  function scale(a: Code): Code {
    if (negated > SMALL) return base.mul(t, a, module.constant(limbs.montgomery(nonResidue)));
    const lowerBits = [...negated.toString(2).slice(1)];
    return [sub(t, zero, a), lowerBits.map((bit) => [add(t, t, t), bit === "1" ? sub(t, t, a) : []])];
  }

  // Two fused sums take as many limb products as Karatsuba's three multiplications, and run side by side.
  const mul = module.routine((_, out, a, b) => [
    scale(c1(b)),
    dotTwo(out, a, b, c1(a), t, c1(out), a, c1(b), c1(a), b),
  ]);
  const square = module.routine((_, out, a) =>
    negated === 1n
      ? [add(s, a, c1(a)), sub(t, a, c1(a)), add(twice, a, a), mulTwo(out, s, t, c1(out), twice, c1(a))]
      : mul(out, a, a),
  );

  return {
    add: module.routine((_, out, a, b) => [add(out, a, b), add(c1(out), c1(a), c1(b))]),
    sub: module.routine((_, out, a, b) => [sub(out, a, b), sub(c1(out), c1(a), c1(b))]),
    copy: module.routine((_, out, a) => [copy(out, a), copy(c1(out), c1(a))]),
    isZero: module.routine((_, a) => i32.and(base.isZero(a), base.isZero(c1(a))), "i32"),
    mul,
    square,
    // The conjugate over the norm.
    inverse: module.routine((_, out, a) => [
      [squareTwo(s, a, twice, c1(a)), scale(twice), sub(s, s, t), base.inverse(s, s)],
      [sub(t, zero, s), mulTwo(out, a, s, c1(out), c1(a), t)],
    ]),
    paired: {
      mul: (out, a, b, ...second) => [mul(out, a, b), mul(...second)],
      square: (out, a, ...second) => [square(out, a), square(...second)],
      squareAndMul: (out, a, ...second) => [square(out, a), mul(...second)],
    },
  };
}
