/** The error that bad bytes and values cause, and the words that messages share. */

/** The kind of a {@link SerializationError}. */
export type ErrorCode =
  /** The input ends before the value does, or a count promises more than is left. */
  | "UnexpectedEnd"
  /** Bytes are left after the value. */
  | "TrailingBytes"
  /** The bytes are no encoding of the type: a bad tag, bad UTF-8, a number beyond the modulus. */
  | "InvalidData"
  /** The flag bits of a point or field element are impossible, or belong to the other mode. */
  | "UnexpectedFlags"
  | "NotOnCurve"
  | "NotInSubgroup"
  /** An invariant of a class or a custom codec does not hold. */
  | "InvariantViolated"
  /** With `strict`: Rust accepts these bytes, but would write the value differently. */
  | "NonCanonical"
  /** A limit that options can raise. */
  | "LimitExceeded"
  /** A value that cannot be written: out of range, of the wrong type or from another curve. */
  | "InvalidValue"
  /** The input does not have the digest that the caller pinned. */
  | "ChecksumMismatch";

/** Field names and indices from the outermost value to an inner one. */
export type Path = readonly (string | number)[];

/** What is wrong with a value, before anyone knows where it is. */
export interface Problem {
  readonly code: ErrorCode;
  readonly reason: string;
}

/** A problem with one item of a run. */
export interface Failure extends Problem {
  readonly index: number;
}

/** @internal Writes a path as JavaScript would: `vkey.a[17]`. */
export function formatPath(path: Path): string {
  const step = (key: string | number): string =>
    typeof key === "string" && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key)
      ? `.${key}`
      : `[${JSON.stringify(key)}]`;
  return path.map(step).join("").replace(/^\./, "");
}

/** The one error that bad bytes and unwritable values cause. */
export class SerializationError extends Error {
  override readonly name = "SerializationError";
  readonly code: ErrorCode;
  /** The message without the place. */
  readonly reason: string;
  /** Where in the value, such as `vkey.a[17]`. Empty for the value itself. */
  readonly path: string;
  /** Where in the bytes the offending item starts. Undefined if there are no bytes, as in `check`. */
  readonly offset: number | undefined;

  constructor(
    code: ErrorCode,
    reason: string,
    where: { path?: Path | string; offset?: number | undefined; cause?: unknown } = {},
  ) {
    const path = typeof where.path === "string" ? where.path : formatPath(where.path ?? []);
    const shown = path.length > 160 ? `${path.slice(0, 80)}…${path.slice(-60)}` : path;
    const place = [shown, where.offset === undefined ? "" : `byte ${where.offset}`]
      .filter(Boolean)
      .join(", ");
    super(place ? `${reason} (at ${place})` : reason, "cause" in where ? { cause: where.cause } : undefined);
    this.code = code;
    this.reason = reason;
    this.path = path;
    this.offset = where.offset;
  }
}

/** On the prototypes of our classes. Every installed copy of arkwire knows the key, and has a value of its own. */
const COPY = Symbol.for("arkwire.copy");

/** @internal Lets {@link describe} tell instances of `type` from those of its twin in another copy. */
export function brand(type: { readonly prototype: object }): void {
  Object.defineProperty(type.prototype, COPY, { value: brand });
}

/** @internal */
export const OTHER_COPY = "from another copy of arkwire (two copies are installed; try npm dedupe)";

/** @internal */
export const LOST_CLASS =
  "a plain object (structuredClone, a spread and JSON drop the class; use clone or fromJSON)";

/** @internal A short description of any value, for the "found" half of a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return BigInt.asIntN(1024, value) === value ? `${value}n` : "a huge bigint";
  if (typeof value === "function") return value.name ? `the function or class ${value.name}` : "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (((value as { [COPY]?: unknown })[COPY] ?? brand) !== brand)
    return `an instance of ${name} ${OTHER_COPY}`;
  if (name && name !== "Object") return `an instance of ${name}`;
  // What is left of a point, a packed vector and a `Some`.
  return "isIdentity" in value || "records" in value || "some" in value ? LOST_CLASS : "an object";
}

/** @internal Whether the engine ran out of stack. Firefox has a class of its own for it. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
}

/** @internal What a user's function threw, as a problem. `code` is for errors that bring none. */
export function problemFrom(cause: unknown, code: ErrorCode, what: string): Problem & { cause: unknown } {
  return {
    code: cause instanceof SerializationError ? cause.code : isStackOverflow(cause) ? "LimitExceeded" : code,
    reason: `invalid ${what}: ${cause instanceof Error ? cause.message : describe(cause)}`,
    cause,
  };
}
