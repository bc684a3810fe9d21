/** `CanonicalGeneric`, the base of classes whose fields depend on a type argument. */
import { bind, requireArgument, tupleOf } from "./binding.js";
import { Canonical } from "./canonical.js";
import { type Class, STATELESS } from "./declarations.js";
import type { MembersWith, NotAny, Substitute, With } from "./substitute.js";

type GenericClass = { readonly prototype: { readonly typeArgument: unknown } };

/**
 * The class `C` with instances of type `T`. A class that is generic in TypeScript too needs it to keep its
 * parameter: `declare static of: <F>(group: Group<F>) => Bound<typeof Gens, Gens<F>>`.
 */
export type Bound<C, T> = Omit<C, "prototype"> & { readonly prototype: T; new (): T };

/** The base class of a `@canonical` class whose fields depend on a type argument, such as a curve. */
export abstract class CanonicalGeneric<Argument> extends Canonical {
  /** @internal */
  static override readonly [STATELESS]: boolean = true;

  /** Never chosen. With a second signature, the compiler lets a subclass declare an `of` that returns `Bound`. */
  static of(this: never, argument: never, ...more: never[]): unknown;
  /** The class for an argument that takes the place of the declared one, as BW6-761 does for a `PairingCurve`. */
  static of<C extends GenericClass, S extends Substitute<C["prototype"]["typeArgument"]>>(
    this: C,
    argument: NotAny<S>,
    ...more: never[]
  ): Bound<MembersWith<C, S, keyof typeof Canonical | "of">, With<C["prototype"], S>>;
  /**
   * The class for one type argument, as Rust's `Name<Argument>`. The same argument gives the same class. A class that
   * declares an `of` with several gets them as a tuple.
   */
  static of<C extends GenericClass>(this: C, argument: C["prototype"]["typeArgument"], ...more: never[]): C;
  static of(this: unknown, ...args: unknown[]): unknown {
    // As a callback of `map` it also gets an index and the array, which are no type arguments.
    const isOne = args.length < 2 || Array.isArray(args[2]);
    return bind(this as Class, isOne ? args[0] : tupleOf(this as Class, args));
  }

  /** What `of` was given. */
  get typeArgument(): Argument {
    return requireArgument(this.constructor) as Argument;
  }
}

/** What `of` was given, for static methods: `typeArgumentOf(this)`. A class without an argument is an error. */
export function typeArgumentOf<Argument>(type: {
  readonly prototype: { readonly typeArgument: Argument };
}): Argument {
  return requireArgument(type as unknown as Class) as Argument;
}
