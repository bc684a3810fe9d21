/**
 * Checks of what callers pass to Groth16: the class and curve of keys and proofs, and the range of scalars.
 */

import { describe } from "../../../codecs/core/errors.js";
import { PackedVector, type Vector } from "../../../codecs/elements/packed-vector.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { inRanges, type Work } from "../../parallel/work.js";

type OnCurve = { readonly typeArgument: PairingCurve };

/** Refuses a value of another class or, if one is given, of another curve. Returns the value's curve. */
export function assertInstance(
  type: abstract new () => OnCurve,
  value: unknown,
  curve?: PairingCurve,
): PairingCurve {
  if (!(value instanceof type))
    throw new TypeError(`expected a Groth16 ${type.name}, found ${describe(value)}`);
  if (curve && value.typeArgument !== curve) {
    throw new TypeError(`expected a ${type.name} on ${curve.name}, found one on ${value.typeArgument.name}`);
  }
  return value.typeArgument;
}

/** Reduced field elements as an array. If x + r stood for x, one proof would hold for many inputs. */
export function* scalarsOf(Fr: PrimeField, values: Vector<bigint>, what: string): Work<readonly bigint[]> {
  if (!(values instanceof PackedVector || Array.isArray(values))) {
    throw new TypeError(`expected ${what} as an array, found ${describe(values)}`);
  }
  const scalars: bigint[] = [];
  yield* inRanges(values.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const value = values.at(i) as bigint;
      // The message leaves the value out, because it may be a secret.
      if (typeof value !== "bigint") {
        throw new TypeError(`item ${i} of ${what} must be a bigint, but its type is ${typeof value}`);
      }
      if (!Fr.isElement(value)) {
        throw new RangeError(`item ${i} of ${what} must be at least 0 and below the modulus of ${Fr.name}`);
      }
      scalars.push(value);
    }
  });
  return scalars;
}
