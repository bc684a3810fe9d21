/** Checks of arguments that every layer needs. They throw for misuse, never for bad bytes. */
import { isBytes } from "./cursor.js";
import { describe } from "./errors.js";

/**
 * Bytes over an `ArrayBuffer` that is not shared, which `fetch`, `Blob` and `crypto.subtle` demand. It is
 * `Uint8Array<ArrayBuffer>`, spelt so that TypeScript before 5.7 reads it too.
 */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** Bytes to read: a `Uint8Array`, such as Node's `Buffer`, or a whole `ArrayBuffer` or `SharedArrayBuffer`. */
export type BytesLike = Uint8Array | ArrayBufferLike;

/** @internal A {@link BytesLike} of any realm as a `Uint8Array`, with no copy. Undefined for anything else. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  const isBuffer = /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value));
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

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

/** @internal `asBytes` for an argument that can be nothing else. */
export function requireBytes(name: string, value: BytesLike): Uint8Array {
  const bytes = asBytes(value);
  if (bytes) return bytes;
  throw new TypeError(`expected ${name} as a Uint8Array, found ${describe(value)}`);
}
