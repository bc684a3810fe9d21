/** What the compiler checks about a decorated field. */
import type { Bytes } from "../codecs/core/arguments.js";
import type { CodecLike, Infer } from "../codecs/core/codec-like.js";
import type { Some } from "../codecs/core/some.js";

/** A codec or a decorated class, or in a generic class a function from the type argument to one. */
export type FieldCodec = CodecLike<unknown> | ((argument: never) => CodecLike<unknown>);

/** The values of a {@link FieldCodec}. */
export type FieldValue<C> = C extends (argument: never) => infer Made ? Infer<Made> : Infer<C>;

/** The declared type of the field that a decorator's arguments name. A legacy private field hides it. */
type Declared<Target, Context, Hidden> =
  Context extends ClassFieldDecoratorContext<never, infer Value>
    ? Value
    : Context extends keyof Target
      ? Target[Context]
      : Hidden;

/** A write does not change its value, so a field may be declared read-only at any level. */
type ReadonlyView<T> = T extends readonly unknown[]
  ? T extends readonly (infer Item)[]
    ? Item[] extends T
      ? readonly ReadonlyView<Item>[]
      : { readonly [I in keyof T]: ReadonlyView<T[I]> }
    : never
  : T extends Map<infer K, infer V>
    ? ReadonlyMap<K, ReadonlyView<V>>
    : T extends Set<infer Item>
      ? ReadonlySet<Item>
      : T;

/** A read copies bytes, so a field may be declared as `Bytes`, which `= new Uint8Array()` does. */
type Copied<T> = T extends Uint8Array
  ? Uint8Array extends T
    ? Bytes
    : T
  : T extends Uint8Array[]
    ? { [I in keyof T]: Copied<T[I]> }
    : T;

/** Without `strictNullChecks`, an `Option` of an `Option` has no `Some` in its type. An array's `some` is no such. */
type WithoutSome<Field> = Field extends { readonly length: number } ? Field : Exclude<Field, Some<unknown>>;

/** Nothing has this type. It is there to make the compiler's message name both sides. */
interface TypeMismatch<Field, Codec> {
  readonly fieldIsDeclaredAs: Field;
  readonly butTheCodecHolds: Codec;
}

/** The codec must write whatever the field holds. */
type Written<Field, T> = [Field] extends [T]
  ? unknown
  : [WithoutSome<Field>] extends [T | ReadonlyView<T>]
    ? unknown
    : TypeMismatch<Field, T>;

/** The field must also hold whatever a read gives. */
type Agreement<Field, T> = unknown extends T
  ? unknown
  : [T] extends [Field]
    ? Written<Field, T>
    : [Copied<T>] extends [Field]
      ? Written<Field, T>
      : TypeMismatch<Field, T>;

/** A field decorator for both dialects, which compiles only on a field of type `T`. */
export type FieldDecorator<T> = <Target, Context extends string | { readonly kind: "field" }>(
  target: Target,
  context: Context & Agreement<Declared<Target, Context, T>, T>,
) => void;

/** Nothing has this type. It is there to put advice in the compiler's message. */
interface CannotInferAnOption {
  readonly write: "@optional(codec) for `field?: T`, or @field(Option(codec)) for `T | null`";
}

/** Compilers report `field?: T` and often `T | null` as plain `T`, which would lose the `Option`'s tag. */
type Inferable<Target, Context, Field = Declared<Target, Context, never>> = Context extends keyof Target
  ? Record<never, never> extends Pick<Target, Context>
    ? CannotInferAnOption
    : [Field] extends [NonNullable<Field>]
      ? unknown
      : CannotInferAnOption
  : unknown;

/** The decorator that `@field()` gives. It compiles only on a field that always has a value. */
export interface InferringDecorator {
  /** Never chosen. With a second signature, this type is still a `FieldDecorator<unknown>`. */
  (target: never, context: never): void;
  <Target, Context extends string | { readonly kind: "field" }>(
    target: Target,
    context: Context & Inferable<Target, Context>,
  ): void;
}
