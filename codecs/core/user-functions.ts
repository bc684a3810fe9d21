/** What arkwire demands of the functions that users give it. One that is not understood must never count as a pass. */
import { describe } from "./errors.js";

/** @internal Throws unless `value` is a function that is neither async nor a generator. */
export function requireFunction(name: string, value: unknown): void {
  const kind = (value as Record<symbol, unknown> | undefined)?.[Symbol.toStringTag];
  if (typeof value === "function" && !kind) return;
  throw new TypeError(`${name} must be a synchronous function, found ${kind ?? describe(value)}`);
}

/** @internal */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** @internal Nobody will await it, and its rejection must not end the process. */
export function abandon(promise: PromiseLike<unknown>): void {
  Promise.resolve(promise).catch(() => {});
}

/** @internal What the user's function `name` returned, unless that is a promise. */
export function synchronous<T>(name: string, result: T): T {
  if (!isPromise(result)) return result;
  abandon(result);
  throw new TypeError(`${name} must be a synchronous function, but it returned a promise`);
}

/** @internal Throws unless what a check returned means that the value has passed. */
export function requirePass(result: unknown): void {
  if (result === undefined) return;
  if (synchronous("its check", result) === false) throw new Error("its check returned false");
  if (result instanceof Error) throw result;
  if (/Generator/.test(Object.prototype.toString.call(result)))
    throw new TypeError("its check is a generator");
}

/** @internal A user's order, which must give numbers: `a > b`, say, would make unequal keys equal. */
export function checkedOrder<T>(owner: {
  compare?(a: T, b: T): number;
}): ((a: T, b: T) => number) | undefined {
  const { compare } = owner;
  if (compare == null) return undefined;
  requireFunction("compare", compare);
  return (a, b) => {
    const order: unknown = synchronous("compare", compare.call(owner, a, b));
    if (typeof order === "bigint" || (typeof order === "number" && !Number.isNaN(order)))
      return Number(order);
    throw new TypeError(`compare must return a negative, zero or positive number, found ${describe(order)}`);
  };
}
