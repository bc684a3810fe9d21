/** Checks of arguments that every layer needs. They throw for misuse, never for bad bytes. */
import { isBytes } from "./cursor.js";
import { describe } from "./errors.js";

/** @internal Throws unless `value` is a whole number from `min` to `max`. */
export function requireInteger(name: string, value: number, min = 0, max = Number.MAX_SAFE_INTEGER): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be a whole number ${range}, found ${describe(value)}`);
}

/** @internal Throws unless `value` is a bigint. Anything else would be coerced or compared wrongly. */
export function requireBigint(name: string, value: bigint): void {
  if (typeof value !== "bigint")
    throw new TypeError(`expected ${name} as a bigint, found ${describe(value)}`);
}

/** @internal Throws unless `value` is a Uint8Array. */
export function requireBytes(name: string, value: Uint8Array): void {
  if (!isBytes(value)) throw new TypeError(`expected ${name} as a Uint8Array, found ${describe(value)}`);
}
