/**
 * Derives the rest of a `Field`, such as division and the codec, from the operations that each kind supplies.
 */

import { requireBigint } from "../../../codecs/core/arguments.js";
import { type Codec, codecFrom } from "../../../codecs/core/codec.js";
import { fieldPacking } from "../../../codecs/elements/field-layout.js";
import { elementCore } from "../../../codecs/elements/runs.js";
import type { Arithmetic, Field } from "./field.js";

type Derived = "div" | "pow" | "powWithTable" | "sumOfProducts" | "batchInverse" | "fromRandomBytes";

/** What each kind of field must supply. */
export type FieldCore<T> = Omit<Field<T>, Derived | keyof Codec<T> | "basePrimeField">;

/** Montgomery's trick: one inversion, and three multiplications a value. */
function batchInverse<T>(F: Arithmetic<T>, values: readonly T[]): T[] {
  let product = F.one;
  const results = Array.from(values, (value) => {
    if (F.isZero(value)) return F.zero;
    const before = product;
    product = F.mul(product, value);
    return before;
  });
  let inverse = F.inverse(product);
  for (let i = results.length - 1; i >= 0; i--) {
    if (F.isZero(results[i])) continue;
    results[i] = F.mul(results[i], inverse);
    inverse = F.mul(inverse, values[i]);
  }
  return results;
}

/** Adds the operations that are the same in every field, and the codec. */
export function completeField<T>(
  core: FieldCore<T>,
  power: (base: T, exponent: bigint) => T,
): Omit<Field<T>, "basePrimeField"> {
  return {
    ...core,
    ...codecFrom(elementCore(fieldPacking(core))),
    div: (a, b) => core.mul(a, core.inverse(b)),
    pow(base, exponent) {
      requireBigint("the exponent", exponent);
      return exponent < 0n ? power(core.inverse(base), -exponent) : power(base, exponent);
    },
    powWithTable(powersOfTwo, exponent) {
      requireBigint("the exponent", exponent);
      if (exponent < 0n) throw new RangeError(`expected an exponent that is not negative, found ${exponent}`);
      let result = core.one;
      for (let i = 0, rest = exponent; rest > 0n; i++, rest >>= 1n) {
        if (i >= powersOfTwo.length) return null;
        if (rest & 1n) result = core.mul(result, powersOfTwo[i]);
      }
      return result;
    },
    sumOfProducts(a, b) {
      if (a.length !== b.length) {
        throw new RangeError(`expected two lists of one length, found ${a.length} and ${b.length} elements`);
      }
      return a.reduce((sum, value, i) => core.add(sum, core.mul(value, b[i])), core.zero);
    },
    batchInverse: (values) => batchInverse(core, values),
    fromRandomBytes: (bytes) => core.fromRandomBytesWithFlags(bytes, 0)?.value ?? null,
  };
}
