/** Generates addition, subtraction and comparison modulo p. */

import { type Code, i32, i64, type Local, type Routine, returns, set, when } from "./emitter.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";

type Name = "add" | "sub" | "copy" | "isZero" | "canonical";

/**
 * `add(out, a, b)`, `sub(out, a, b)`, `copy(out, a)`, `isZero(a)` and `canonical(out, a)`, which leaves
 * the value below p.
 *
 * Adding and subtracting take one pass. The top limbs alone say whether to correct by 2p, except when
 * they are too close to call. Then the guess is the one that can only err below zero, and a branch that
 * is almost never taken puts it right.
 */
export function addition(module: ModuleBuilder, limbs: Limbs): Record<Name, Routine> {
  const { width, mask } = limbs;
  const top = limbs.count - 1;
  const modulus = limbs.split(limbs.modulus);
  const twiceModulus = limbs.split(2n * limbs.modulus);
  const limb = (address: Local, i: number): Code => i64.load32(address, 4 * i);

  /** Stores Σ term(i)·2^(i·width) modulo R. `carry` ends negative exactly when that sum is. */
  const propagate = (out: Local, carry: Local, term: (i: number) => Code): Code =>
    limbs.map((i) => [
      set(carry, i === 0 ? term(i) : i64.add(term(i), i64.shrSigned(carry, width))),
      i64.store32(out, 4 * i, i64.and(carry, mask)),
    ]);

  const addBack = (multiple: number[]): Routine =>
    module.routine((locals, out) => propagate(out, locals.i64(), (i) => i64.add(limb(out, i), multiple[i])));
  const addModulus = addBack(modulus);
  const addTwiceModulus = addBack(twiceModulus);

  return {
    add: module.routine((locals, out, a, b) => {
      const [carry, correct] = [locals.i64(), locals.i64()];
      const both = (i: number): Code => i64.add(limb(a, i), limb(b, i));
      return [
        // Left uncorrected, the top limbs sum to at most top(2p) - 2, so a + b < 2p.
        set(correct, i64.shrSigned(i64.sub(twiceModulus[top] - 2, both(top)), 63)),
        propagate(out, carry, (i) => i64.sub(both(i), i64.and(correct, twiceModulus[i]))),
        when(i64.lt(carry, 0), addTwiceModulus(out)),
      ];
    }),
    sub: module.routine((locals, out, a, b) => {
      const [carry, correct] = [locals.i64(), locals.i64()];
      const difference = (i: number): Code => i64.sub(limb(a, i), limb(b, i));
      return [
        // Corrected only if a's top limb is the smaller, so a - b + 2p < 2p.
        set(correct, i64.shrSigned(difference(top), 63)),
        propagate(out, carry, (i) => i64.add(difference(i), i64.and(correct, twiceModulus[i]))),
        when(i64.lt(carry, 0), addTwiceModulus(out)),
      ];
    }),
    canonical: module.routine((locals, out, a) => {
      const carry = locals.i64();
      return [
        propagate(out, carry, (i) => i64.sub(limb(a, i), modulus[i])),
        when(i64.lt(carry, 0), addModulus(out)),
      ];
    }),
    copy: module.routine((_, out, a) =>
      limbs.map((i) => {
        if (i % 2 === 1) return [];
        return i === top ? i64.store32(out, 4 * i, limb(a, i)) : i64.store(out, 4 * i, i64.load(a, 4 * i));
      }),
    ),
    // Zero is held as 0 or as p. Nearly every other value is told apart by its lowest limb.
    isZero: module.routine((_, a) => {
      const returnIfEqual = (value: number[]): Code =>
        when(
          i64.eq(limb(a, 0), value[0]),
          when(
            i64.eqz(limbs.map((i) => i64.xor(limb(a, i), value[i])).reduce((x, y) => i64.or(x, y))),
            returns(1),
          ),
        );
      return [returnIfEqual(limbs.split(0n)), returnIfEqual(modulus), i32.const(0)];
    }, "i32"),
  };
}
