/**
 * Types for an argument of `of` that takes the place of the declared one, but whose values have other types, as a curve
 * does whose G2 lies over another field. The class is written once, and its members' types are translated.
 */

import type { PackedVector } from "../codecs/elements/packed-vector.js";
import type { Canonical } from "./canonical.js";

declare const REPLACES: unique symbol;

/** Marks a type that `of` takes for an `Argument`. Each of the `Pairs` is a declared type and what replaces it. */
export interface Substitute<Argument = unknown, Pairs extends [unknown, unknown] = [unknown, unknown]> {
  /** Only the compiler sees it. */
  readonly [REPLACES]: { argument: Argument; pairs: Pairs };
}

/** `S`, unless it is `any`, which must go on to the signature for the declared argument. */
export type NotAny<S> = 0 extends 1 & S ? never : S;

type PairsOf<S extends Substitute> = S[typeof REPLACES]["pairs"] | [S[typeof REPLACES]["argument"], S];
type Replacement<T, Pair> = Pair extends [infer From, infer To] ? (T extends From ? To : never) : never;
type Dependent<S extends Substitute> = PairsOf<S>[0] | { readonly typeArgument: PairsOf<S>[0] };
type Data<T> = Exclude<T[keyof T], (...parameters: never) => unknown>;
type Holder<T> = T | Iterable<T> | { readonly prototype: unknown };

/** The members of `T`, each translated. Those named in `Kept` stay as they are. */
export type MembersWith<T, S extends Substitute, Kept = never> = {
  [K in keyof T]: K extends Kept ? T[K] : With<T[K], S>;
};

/** `T` as it is with the substitute `S`. An object is translated only if a property of its own depends on the argument. */
export type With<T, S extends Substitute> = T extends PairsOf<S>[0]
  ? Replacement<T, PairsOf<S>>
  : T extends readonly unknown[]
    ? MembersWith<T, S>
    : T extends PackedVector<infer Item>
      ? PackedVector<With<Item, S>>
      : T extends Map<infer Key, infer Item>
        ? Map<Key, With<Item, S>>
        : T extends Promise<infer Result>
          ? Promise<With<Result, S>>
          : T extends (...parameters: infer Parameters) => infer Result
            ? (...parameters: MembersWith<Parameters, S>) => With<Result, S>
            : T extends { readonly prototype: infer Instance }
              ? { readonly prototype: With<Instance, S> }
              : [Extract<Data<T>, Holder<Dependent<S>>>] extends [never]
                ? T
                : T extends Canonical
                  ? Canonical & MembersWith<Omit<T, keyof Canonical>, S>
                  : MembersWith<T, S>;
