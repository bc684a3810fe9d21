import { once } from "../codecs/core/once.js";
import { type Class, type Declaration, lineageOf } from "./declarations.js";

/** @internal Marks our own base classes, whose instances hold nothing. */
export const STATELESS: unique symbol = Symbol("stateless");

/**
 * @internal An instance to store fields in. The constructor runs, and with it initializers and #private
 * members, unless it takes parameters, which nobody could supply.
 */
export function instantiate(type: Class): object {
  return creatorOf(type)();
}

function creatorOf(type: Class): () => object {
  return lineageOf(type).every((each) => each.length === 0)
    ? () => new (type as unknown as new () => object)()
    : () => Object.create(type.prototype);
}

const hasMethods = (type: Class): boolean =>
  Reflect.ownKeys(type.prototype).length > 1 ||
  Object.values(Object.getOwnPropertyDescriptors(type)).some(
    ({ value, get }) => get || typeof value === "function",
  );

/**
 * @internal `instantiate` for reads. Some compilers make a decorated class's constructor cost as much as the rest
 * of a read, so it is skipped where that cannot show: it sets only fields that the read replaces, and no method
 * could look at a #private member.
 */
export function readCreatorOf(type: Class, { fields }: Declaration): () => object {
  const choose = once(() => {
    const isData =
      lineageOf(type).every((each) => Object.hasOwn(each, STATELESS) || !hasMethods(each)) &&
      Reflect.ownKeys(instantiate(type)).every((name) => fields.some(({ key }) => key === name));
    return isData ? () => Object.create(type.prototype) : creatorOf(type);
  });
  return () => choose()();
}
