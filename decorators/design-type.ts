/** How `@field()` learns a field's type from `emitDecoratorMetadata`, with or without reflect-metadata. */

/** The part of reflect-metadata that compilers and we use. */
interface MetadataApi {
  metadata?(key: string, value: unknown): (...target: unknown[]) => void;
  getOwnMetadata?(key: string, prototype: object, property: string): unknown;
}

const DESIGN_TYPE = "design:type";
const api = Reflect as MetadataApi;

/** The field that was last given a type. A compiler applies that metadata just before the field's decorators. */
let last: { prototype?: unknown; property?: unknown; type?: unknown } = {};
let restore: (() => void) | undefined;

/**
 * @internal Call it while a decorator expression is evaluated, and `designTypeOf` when the decorator is applied.
 *
 * Between those two moments, compiled code hands types to `Reflect.metadata`, if there is one: tsc that of one
 * field, and Babel those of a whole class. Where the program has not loaded reflect-metadata, we stand in for it
 * that long: loading it ourselves would change a global for good and add a quarter to every bundle.
 */
export function listenForDesignTypes(): void {
  if (api.getOwnMetadata || restore) return;
  const original = api.metadata;
  // These two fail quietly where `Reflect` is frozen.
  Reflect.set(api, "metadata", (key: string, type: unknown) => (...target: unknown[]) => {
    if (key === DESIGN_TYPE) last = { prototype: target[0], property: target[1], type };
    original?.(key, type)(...target);
  });
  restore = () =>
    original ? Reflect.set(api, "metadata", original) : Reflect.deleteProperty(api, "metadata");
}

/** @internal The declared type of a field, or undefined if the compiler gave none. */
export function designTypeOf(prototype: object, property: string): unknown {
  restore?.();
  restore = undefined;
  if (api.getOwnMetadata) return api.getOwnMetadata(DESIGN_TYPE, prototype, property);
  return last.prototype === prototype && last.property === property ? last.type : undefined;
}
