import type { Codec } from "../codecs/core/codec.js";
import { CORE, coreOf } from "../codecs/core/core.js";
import { newTag } from "../codecs/core/sum.js";
import { classCoreOf, dependsOnArgument } from "./class-core.js";
import { type Class, type DeclaredEnum, declarationOf, declare, ownFieldsOf } from "./declarations.js";

/** A class decorator for both dialects. Only standard decorators have the second argument. */
export type CanonicalClassDecorator = (
  type: { readonly prototype: object },
  context?: { readonly kind: "class" },
) => void;

function decorate(target: unknown, context: unknown, ownEnum: DeclaredEnum | undefined): void {
  if (typeof target !== "function") throw new TypeError("write @canonical on a class, with no parentheses");
  const owner: Class = target;
  const inherited = declarationOf(Object.getPrototypeOf(owner));
  if (ownEnum && inherited?.enum) throw new TypeError(`${owner.name} is part of an enum already`);
  const own = ownFieldsOf(owner, (context as { metadata?: object } | undefined)?.metadata);
  const generic = own.find(({ type }) => dependsOnArgument(type));
  if (generic && !("typeArgument" in owner.prototype)) {
    const advice =
      "give a codec, such as Vec(u8) or string. Else extend CanonicalGeneric, or write Lazy(() => Class) for a class that is defined later";
    throw new TypeError(`${owner.name}.${generic.key} is given a function: ${advice}`);
  }
  declare({ owner, fields: [...(inherited?.fields ?? []), ...own], enum: ownEnum ?? inherited?.enum });
  // A getter, so that each subclass gets a core of its own.
  Object.defineProperty(owner, CORE, {
    get(this: Class) {
      return classCoreOf(this);
    },
  });
}

/**
 * Makes a class a codec, like `#[derive(CanonicalSerialize, CanonicalDeserialize)]`. Its bytes are the
 * fields with `@field` or `@vec`, in order, those of its parents first.
 */
export const canonical: CanonicalClassDecorator = (type, context) => decorate(type, context, undefined);

/** Makes a class an enum whose variants are its subclasses with `@variant`. `tag` is an integer, such as `u8`. */
export function canonicalEnum(tag: Codec<number> | Codec<bigint>): CanonicalClassDecorator {
  if (typeof tag === "function")
    throw new TypeError("@canonicalEnum takes the tag's codec: @canonicalEnum(u8)");
  return (type, context) => decorate(type, context, { tag: coreOf<number | bigint>(tag), variants: [] });
}

/** In place of `@canonical` on a subclass of a `@canonicalEnum` class. Its bytes are the tag, then its fields. */
export function variant(tag: number | bigint): CanonicalClassDecorator {
  if (typeof tag === "function") throw new TypeError("@variant takes a tag: @variant(0)");
  return (type, context) => {
    const owner = type as Class;
    const name = (context as { name?: string } | undefined)?.name ?? owner.name;
    const declared = declarationOf(Object.getPrototypeOf(owner))?.enum;
    if (!declared) throw new TypeError(`${name} has @variant, so it must extend a class with @canonicalEnum`);
    const value = newTag(declared.tag, name, tag, declared.variants);
    decorate(type, context, undefined);
    declared.variants.push({ name, tag: value, owner });
  };
}
