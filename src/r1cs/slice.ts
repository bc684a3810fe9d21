/** Equality of arrays of variables, which Rust has on slices. */

import type { ConstraintSystem } from "./constraint-system.js";
import { recipes } from "./recipes/index.js";
import { flatten, type Nested } from "./recipes/lists.js";
import { BooleanVar, bitOf, EqGadget, type FpVar, toConstant, type UInt8 } from "./variables.js";

/** Variables and plain constants, or arrays of them to any depth. */
type Items = readonly (EqGadget<never> | bigint | boolean | number | Items)[] | Uint8Array;

/** What an item, or an array of items, can be compared with. */
type Comparable<T> =
  T extends EqGadget<infer Other>
    ? Other
    : T extends ArrayLike<infer Item>
      ? ArrayLike<Comparable<Item>>
      : T extends bigint
        ? FpVar | bigint
        : T extends boolean
          ? BooleanVar | boolean
          : UInt8 | number;

/** The equality gadget on an array of variables, nested ones too. Arrays of another shape are a RangeError. */
export class SliceVar<T extends Items> extends EqGadget<Readonly<T> | Comparable<T>> {
  readonly #items: T;

  private constructor(cs: ConstraintSystem, items: T) {
    super(cs);
    this.#items = items;
  }

  /** Wraps an array for comparison with another: `SliceVar.from(cs, left).enforceEqual(right)`. */
  static from<T extends Items>(cs: ConstraintSystem, items: T): SliceVar<T> {
    if (!isList(items)) throw new TypeError(`expected an array, found ${typeof items}`);
    return new SliceVar(cs, items);
  }

  isEq(other: Readonly<T> | Comparable<T>): BooleanVar {
    const { cs } = this;
    const pairs = pairUp(cs, this.#items, other);
    return new BooleanVar(
      cs,
      recipes(cs).list.every<Pair>(cs, pairs, ({ left, right }) => bitOf(cs, left.isEq(right))),
    );
  }

  override conditionalEnforceEqual(
    other: Readonly<T> | Comparable<T>,
    condition: BooleanVar | boolean,
  ): void {
    for (const { left, right } of flatten<Pair>(pairUp(this.cs, this.#items, other)))
      left.conditionalEnforceEqual(right, condition);
  }

  override conditionalEnforceNotEqual(
    other: Readonly<T> | Comparable<T>,
    condition: BooleanVar | boolean,
  ): void {
    const { cs } = this;
    recipes(cs).list.enforceNotEqual(cs, this.isEq(other).lc, bitOf(cs, condition));
  }
}

/** A variable, and what is in its place in the other array. */
interface Pair {
  readonly left: EqGadget<unknown>;
  readonly right: unknown;
}

const isList = (value: unknown): value is Items => Array.isArray(value) || value instanceof Uint8Array;

/** The variables in matching places. Each checks its partner's kind when it is compared. */
function pairUp(cs: ConstraintSystem, left: Items, right: unknown): Nested<Pair> {
  if (!isList(right) || right.length !== left.length) {
    const found = isList(right) ? `one of ${right.length}` : "something that is no array";
    throw new RangeError(`cannot compare an array of ${left.length} items with ${found}`);
  }
  return [...left].map((item, i) =>
    isList(item)
      ? pairUp(cs, item, right[i])
      : { left: item instanceof EqGadget ? item : toConstant(cs, item), right: right[i] },
  );
}
