/** The values of an `Option`, where `null` alone cannot tell `None` from `Some(None)`. */

/** Registered, so that the `Some` of another installed copy counts as well. */
const SOME = Symbol.for("arkwire.some");

/** Holds an `Option`'s value where it would look like no value: Rust's `Some(None)` is `new Some(null)`. */
export class Some<T> {
  /** `null`, or another `Some`. */
  readonly some: T;

  constructor(some: T) {
    this.some = some;
  }

  /** @internal */
  get [SOME](): boolean {
    return true;
  }
}

const isSome = (value: unknown): value is Some<unknown> =>
  typeof value === "object" && value !== null && SOME in value;

/** @internal The value of an `Option` that holds `item`. */
export function wrapSome(item: unknown): unknown {
  return item === null || isSome(item) ? new Some(item) : item;
}

/** @internal The item in the value of an `Option` that is not `null`. */
export function unwrapSome(value: unknown): unknown {
  return isSome(value) ? value.some : value;
}
