import type { CodecLike, Infer } from "../codecs/core/codec-like.js";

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

/** Nothing has this type. It is there to make the compiler's message name both sides. */
interface TypeMismatch<Field, Codec> {
  readonly fieldIsDeclaredAs: Field;
  readonly butTheCodecHolds: Codec;
}

/** The field must hold whatever a read gives, and the codec must write whatever the field holds. */
type Agreement<Field, T> = unknown extends T
  ? unknown
  : [T] extends [Field]
    ? [Field] extends [T]
      ? unknown
      : [Field] extends [ReadonlyView<T>]
        ? unknown
        : TypeMismatch<Field, T>
    : TypeMismatch<Field, T>;

/** A field decorator for both dialects, which compiles only on a field of type `T`. */
export type FieldDecorator<T> = <Target, Context extends string | { readonly kind: "field" }>(
  target: Target,
  context: Context & NoInfer<Agreement<Declared<Target, Context, T>, T>>,
) => void;
