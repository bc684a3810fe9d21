/** Equality of arrays of variables, which Rust has on slices. */

import type { ConstraintSystem } from "./constraint-system.js";
import { BooleanVar, EqGadget, type FpVar, toConstant, type UInt8 } from "./variables.js";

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
    const verdicts = pairUp(this.cs, this.#items, other).map(([a, b]) => a.isEq(b));
    return BooleanVar.karyAnd([BooleanVar.newConstant(this.cs, true), ...verdicts]);
  }

  override conditionalEnforceEqual(
    other: Readonly<T> | Comparable<T>,
    condition: BooleanVar | boolean,
  ): void {
    for (const [a, b] of pairUp(this.cs, this.#items, other)) a.conditionalEnforceEqual(b, condition);
  }
}

const isList = (value: unknown): value is Items => Array.isArray(value) || value instanceof Uint8Array;

/** The variables in matching places. Each checks its partner's kind when it is compared. */
function pairUp(cs: ConstraintSystem, left: Items, right: unknown): [EqGadget<unknown>, unknown][] {
  if (!isList(right) || right.length !== left.length) {
    const found = isList(right) ? `one of ${right.length}` : "something that is no array";
    throw new RangeError(`cannot compare an array of ${left.length} items with ${found}`);
  }
  return [...left].flatMap((item, i) =>
    isList(item)
      ? pairUp(cs, item, right[i])
      : [[item instanceof EqGadget ? item : toConstant(cs, item), right[i]]],
  );
}
