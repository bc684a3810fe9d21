/** How `from`, reads and copies make instances of a user's class. */
import { once } from "../codecs/core/once.js";
import { type Class, type Declaration, lineageOf, STATELESS, undeclared } from "./declarations.js";

/**
 * @internal An instance to store fields in. The constructor runs, and with it initializers and #private
 * members, unless it takes parameters, which nobody could supply.
 */
export function instantiate(type: Class): object {
  return creatorOf(type)();
}

/** @internal Whether {@link instantiate} runs the constructor. */
export const isConstructible = (type: Class): boolean => lineageOf(type).every((each) => each.length === 0);

function creatorOf(type: Class): () => object {
  return isConstructible(type)
    ? () => new (type as unknown as new () => object)()
    : () => Object.create(type.prototype);
}

/** @internal Refuses a field whose codec rests on a guess that a new instance shows to be wrong. */
export function confirmFields(type: Class, { fields }: Declaration): void {
  const sample = once(() => instantiate(type) as Record<string, unknown>);
  for (const { key, origin, claimant } of fields) {
    if (origin === "inferred" && sample()[key] === null) {
      throw new TypeError(
        `@field() cannot infer the codec of ${key}, which starts as null: write @field(Option(codec))`,
      );
    }
    if (claimant && !isConstructible(type)) {
      throw new TypeError(
        `${type.name}'s constructor takes parameters, so it needs decorator metadata or experimentalDecorators`,
      );
    }
    if (claimant && !Object.hasOwn(sample(), key)) throw undeclared(key);
  }
}

const hasMethods = (type: Class): boolean =>
  Reflect.ownKeys(type.prototype).length > 1 ||
  Object.values(Object.getOwnPropertyDescriptors(type)).some(
    ({ value, get }) => get || typeof value === "function",
  );

/**
 * @internal `instantiate` for reads. Some compilers make a decorated class's constructor cost as much as the rest
 * of a read, so it is skipped where that cannot show: it sets only fields that the read replaces, and no method
 * could look at a #private member. Where it is not skipped, `vet` sees each new instance.
 */
export function readCreatorOf(
  type: Class,
  { fields }: Declaration,
  vet: (value: object) => void,
): () => object {
  const choose = once(() => {
    const isData =
      lineageOf(type).every((each) => Object.hasOwn(each, STATELESS) || !hasMethods(each)) &&
      Reflect.ownKeys(instantiate(type)).every((name) => fields.some(({ key }) => key === name));
    const create = creatorOf(type);
    return isData
      ? () => Object.create(type.prototype)
      : () => {
          const value = create();
          vet(value);
          return value;
        };
  });
  return () => choose()();
}
