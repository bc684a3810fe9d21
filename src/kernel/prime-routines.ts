/** Gathers a prime field's routines, and generates conversion from records. */

import { addition } from "./addition.js";
import { advance, type Code, i64, type Routine, repeat, when } from "./emitter.js";
import { inversion } from "./inversion.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";
import { multiplication } from "./multiplication.js";

/**
 * What the generated loops need of a field. The result's address comes first, and may be an operand's.
 * In the paired operations, the first result must not be an operand of the second.
 */
export type FieldRoutines = Record<
  "add" | "sub" | "copy" | "isZero" | "mul" | "square" | "inverse",
  Routine
> & {
  readonly paired: {
    mul(out: Code, a: Code, b: Code, out2: Code, a2: Code, b2: Code): Code;
    square(out: Code, a: Code, out2: Code, a2: Code): Code;
    squareAndMul(out: Code, a: Code, out2: Code, a2: Code, b2: Code): Code;
  };
};

/** What the routines on points need: a field's routines, the bytes of its elements, and the address of 1. */
export type PointField = FieldRoutines & { readonly size: number; readonly one: number };

/** The routines of a prime field. */
export type PrimeRoutines = FieldRoutines & Record<"mulTwo" | "squareTwo" | "dotTwo" | "canonical", Routine>;

export function primeRoutines(module: ModuleBuilder, limbs: Limbs): PrimeRoutines {
  const routines = { ...addition(module, limbs), ...multiplication(module, limbs) };
  const { mulTwo, squareTwo } = routines;
  return {
    ...routines,
    inverse: inversion(module, limbs, routines),
    paired: {
      mul: mulTwo,
      square: squareTwo,
      squareAndMul: (out, a, ...second) => mulTwo(out, a, a, ...second),
    },
  };
}

/**
 * `load(out, records, count, factor)` and `store(records, from, count, factor)` convert `count` numbers
 * between 64-bit words and limbs, and multiply each by the element at `factor` unless that is 0.
 */
export function conversion(
  module: ModuleBuilder,
  limbs: Limbs,
  { mul, canonical }: PrimeRoutines,
): Record<"load" | "store", Routine> {
  const { width, mask, size, recordSize } = limbs;
  const words = Array.from({ length: recordSize / 8 }, (_, i) => i);
  const temporary = module.reserve(size);

  /** The `length` bits from `start` on, out of `pieces` of `pieceWidth` bits each. */
  function gather(pieces: Code[], pieceWidth: number, start: number, length: number): Code {
    const parts = pieces.flatMap((piece, i) => {
      const shift = i * pieceWidth - start;
      if (shift >= length || shift <= -pieceWidth) return [];
      return [shift >= 0 ? i64.shl(piece, shift) : i64.shr(piece, -shift)];
    });
    return parts.length > 0 ? parts.reduce((a, b) => i64.or(a, b)) : i64.const(0);
  }

  return {
    load: module.routine((_, out, records, count, factor) => {
      const pieces = words.map((i) => i64.load(records, 8 * i));
      return repeat(count, [
        limbs.map((i) => i64.store32(out, 4 * i, i64.and(gather(pieces, 64, i * width, width), mask))),
        when(factor, mul(out, out, factor)),
        [advance(out, size), advance(records, recordSize)],
      ]);
    }),
    store: module.routine((_, records, from, count, factor) => {
      const pieces = limbs.map((i) => i64.load32(temporary, 4 * i));
      return repeat(count, [
        when(
          factor,
          [mul(temporary, from, factor), canonical(temporary, temporary)],
          canonical(temporary, from),
        ),
        words.map((i) => i64.store(records, 8 * i, gather(pieces, width, 64 * i, 64))),
        [advance(from, size), advance(records, recordSize)],
      ]);
    }),
  };
}
