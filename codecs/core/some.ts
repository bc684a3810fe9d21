/** The values of an `Option`, where `null` alone cannot tell `None` from `Some(None)`. */

/** Holds an `Option`'s value where it would look like no value: Rust's `Some(None)` is `new Some(null)`. */
export class Some<T> {
  /** `null`, or another `Some`. */
  readonly some: T;

  constructor(some: T) {
    this.some = some;
  }
}

const looksEmpty = (value: unknown): boolean => value === null || value instanceof Some;

/** @internal The value of an `Option` that holds `item`. */
export function wrapSome(item: unknown): unknown {
  return looksEmpty(item) ? new Some(item) : item;
}

/** @internal The item in the value of an `Option` that is not `null`. */
export function unwrapSome(value: unknown): unknown {
  return value instanceof Some ? value.some : value;
}
