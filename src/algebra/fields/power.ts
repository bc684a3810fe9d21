/** Exponentiation for anything that can multiply and square. */

import type { Arithmetic } from "./field.js";

/** What exponentiation needs. */
export type Monoid<T> = Pick<Arithmetic<T>, "one" | "mul" | "square">;

/** base^exponent by squaring and multiplying, for an exponent that is not negative. */
export function power<T>(monoid: Monoid<T>, base: T, exponent: bigint): T {
  if (exponent === 0n) return monoid.one;
  let result = base;
  for (const bit of exponent.toString(2).slice(1)) {
    result = monoid.square(result);
    if (bit === "1") result = monoid.mul(result, base);
  }
  return result;
}
