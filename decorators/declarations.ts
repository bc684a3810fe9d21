import type { CodecLike, Core } from "../codecs/core/core.js";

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

// Without this symbol, tsc gives standard decorators no metadata. esbuild and swc fall back on the same key.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata");

/** Keyed by the class under legacy decorators, and by its metadata object under standard ones. */
const ownFields = new WeakMap<object, DeclaredField[]>();
const declarations = new WeakMap<Class, Declaration>();

/** @internal */
export function addField(holder: object, field: DeclaredField): void {
  ownFields.set(holder, [...(ownFields.get(holder) ?? []), field]);
}

/** @internal The fields that the class itself declares. `metadata` is for a class that is still being defined. */
export function ownFieldsOf(type: Class, metadata?: object): readonly DeclaredField[] {
  const standard = metadata ?? Object.getOwnPropertyDescriptor(type, Symbol.metadata)?.value;
  return ownFields.get(type) ?? ownFields.get(standard) ?? [];
}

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
