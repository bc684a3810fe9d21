/** `@canonical`, `@canonicalEnum` and `@variant`. */
import type { Codec } from "../codecs/core/codec.js";
import { CORE, coreOf } from "../codecs/core/core.js";
import { newTag } from "../codecs/core/sum.js";
import { classCoreOf, dependsOnArgument } from "./class-core.js";
import { type Class, claimFields, type DeclaredEnum, declarationOf, declare } from "./declarations.js";
import { notAMethod, RULE } from "./invariants.js";

/** A class decorator for both dialects. Only standard decorators have the second argument. */
export type CanonicalClassDecorator = (
  type: { readonly prototype: object },
  context?: { readonly kind: "class" },
) => void;

/** What standard decorators are told about their class. */
type Context = { readonly name?: string; readonly metadata?: object } | undefined;

/** What the dialect of 2018, which Next.js emits by default, passes in place of the class. */
interface ClassDescriptor {
  readonly elements?: readonly { readonly kind: string; readonly key: unknown }[];
  finisher?(owner: Class): void;
}

/** A decorator for every dialect, which calls `apply` once the class exists. */
function classDecorator(apply: (owner: Class, context?: Context) => void): CanonicalClassDecorator {
  return (target: unknown, context) => {
    if (typeof target === "function") return apply(target, context as Context);
    const elements = (target as ClassDescriptor | undefined)?.elements;
    if (!elements) throw new TypeError("write @canonical on a class, with no parentheses");
    (target as ClassDescriptor).finisher = (owner) => {
      // This dialect takes fields out of the class's text.
      if (elements.some(({ kind, key }) => kind === "field" && key === RULE)) throw notAMethod(owner);
      // It also makes `declare static of` a field, which would hide the inherited method.
      if (!Reflect.get(owner, "of")) Reflect.deleteProperty(owner, "of");
      apply(owner);
    };
  };
}

function decorate(owner: Class, context: Context, ownEnum?: DeclaredEnum): void {
  const own = claimFields(owner, context?.metadata);
  const inherited = declarationOf(Object.getPrototypeOf(owner));
  if (ownEnum && inherited?.enum) throw new TypeError(`${owner.name} is part of an enum already`);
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
export const canonical: CanonicalClassDecorator = /* @__PURE__ */ classDecorator(decorate);

/** Makes a class an enum whose variants are its subclasses with `@variant`. `tag` is an integer, such as `u8`. */
export function canonicalEnum(tag: Codec<number> | Codec<bigint>): CanonicalClassDecorator {
  if (typeof tag === "function")
    throw new TypeError("@canonicalEnum takes the tag's codec: @canonicalEnum(u8)");
  return classDecorator((owner, context) =>
    decorate(owner, context, { tag: coreOf<number | bigint>(tag), variants: [] }),
  );
}

/** In place of `@canonical` on a subclass of a `@canonicalEnum` class. Its bytes are the tag, then its fields. */
export function variant(tag: number | bigint): CanonicalClassDecorator {
  if (typeof tag === "function") throw new TypeError("@variant takes a tag: @variant(0)");
  return classDecorator((owner, context) => {
    const name = context?.name ?? owner.name;
    const declared = declarationOf(Object.getPrototypeOf(owner))?.enum;
    if (!declared) throw new TypeError(`${name} has @variant, so it must extend a class with @canonicalEnum`);
    const value = newTag(declared.tag, name, tag, declared.variants);
    decorate(owner, context);
    declared.variants.push({ name, tag: value, owner });
  });
}
