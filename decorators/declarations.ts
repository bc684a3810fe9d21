/** What the decorators record about each class, and how a field finds its class in every dialect. */
import { CORE, type CodecLike, type Core } from "../codecs/core/core.js";
import { OTHER_COPY } from "../codecs/core/errors.js";

/** @internal Any class, even an abstract one or one with a private constructor. */
export interface Class {
  readonly name: string;
  readonly length: number;
  readonly prototype: object;
}

/** @internal What `@field` was given: a codec, or how to make one from the class's type argument. */
export type FieldType = CodecLike<unknown> | ((argument: unknown) => CodecLike<unknown>);

/** @internal */
export interface DeclaredField {
  readonly key: string;
  readonly type: FieldType;
  /** Whether the codec came from `@field()`, or the field has `@optional`. */
  readonly origin?: "inferred" | "optional" | undefined;
  /** Where decorators have no metadata: the class that took the field for its own, which is yet to be shown. */
  claimant?: Class;
}

/** @internal The alternatives of a class with `@canonicalEnum`, which its subclasses add as they are defined. */
export interface DeclaredEnum {
  readonly tag: Core<number | bigint>;
  readonly variants: { readonly name: string; readonly tag: number | bigint; readonly owner: Class }[];
}

/** @internal What a class decorator recorded. */
export interface Declaration {
  readonly owner: Class;
  /** Inherited fields first. */
  readonly fields: readonly DeclaredField[];
  readonly enum: DeclaredEnum | undefined;
}

/** @internal Marks our own base classes, whose instances hold nothing. */
export const STATELESS: unique symbol = Symbol("stateless");

// Without this symbol, tsc gives standard decorators no metadata. Other compilers fall back on the same key.
const METADATA = Symbol.metadata ?? Symbol.for("Symbol.metadata");
// It fails quietly where `Symbol` is frozen.
Reflect.set(Symbol, "metadata", METADATA);

/** The key of a list on the class or on its metadata. Registered, so that another copy's `@field` counts too. */
const FIELDS = Symbol.for("arkwire.fields");
const declarations = new WeakMap<Class, Declaration>();
/** Fields that came with no metadata. A class's decorator runs right after those of its fields, and takes them. */
const unclaimed: DeclaredField[] = [];

const own = (holder: object | undefined, key: symbol) =>
  Object.getOwnPropertyDescriptor(holder ?? {}, key)?.value;

/** @internal `holder` is the class, its metadata or nothing, as the dialect allows. */
export function addField(holder: object | undefined, field: DeclaredField): void {
  if (!holder) unclaimed.push(field);
  else Object.defineProperty(holder, FIELDS, { value: [...ownFieldsOf(holder), field], configurable: true });
}

const ownFieldsOf = (holder: object): readonly DeclaredField[] =>
  own(holder, FIELDS) ?? own(own(holder, METADATA), FIELDS) ?? [];

/** @internal The fields that a class which is being decorated itself declares. */
export function claimFields(type: Class, metadata: object | undefined): readonly DeclaredField[] {
  const claimed = unclaimed.splice(0);
  for (const field of claimed) field.claimant = type;
  return [...(metadata ? [] : claimed), ...ownFieldsOf(metadata ?? type)];
}

/** @internal The error for a field whose class was never decorated. */
export const undeclared = (key: string): TypeError =>
  new TypeError(`the class that declares ${key} has fields, but no @canonical or @variant`);

/** @internal The class and its ancestors, nearest first. */
export function lineageOf(type: Class): Class[] {
  const isClass = typeof type === "function" && type !== (Function.prototype as unknown);
  return isClass ? [type, ...lineageOf(Object.getPrototypeOf(type))] : [];
}

/** @internal The declaration of the class, or else of its nearest decorated ancestor. */
export function declarationOf(type: Class): Declaration | undefined {
  for (const each of lineageOf(type)) {
    const declaration = declarations.get(each);
    if (declaration) return declaration;
    // Its fields would be lost.
    if (Object.hasOwn(each, CORE) && !own(each, STATELESS))
      throw new TypeError(`${each.name} is ${OTHER_COPY}`);
    if (ownFieldsOf(each).length > 0)
      throw new TypeError(`${each.name} has fields, but no @canonical or @variant`);
  }
  return undefined;
}

/** @internal */
export function declare(declaration: Declaration): void {
  const { owner, fields } = declaration;
  if (declarations.has(owner)) {
    throw new TypeError(`${owner.name} needs only one of @canonical, @canonicalEnum and @variant`);
  }
  const repeated = fields.find(({ key }, i) => fields.findIndex((other) => other.key === key) < i);
  if (repeated) throw new TypeError(`${owner.name} has the field ${repeated.key} twice`);
  declarations.set(owner, declaration);
}
