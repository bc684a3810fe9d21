/** Equality of lists, from that of their items. */

import { enforceProduct } from "../arithmetic.js";
import { not } from "../bits.js";
import type { ConstraintSystem } from "../constraint-system.js";
import type { LinearCombination as Lc } from "../linear-combination.js";
import { arkworksBits, defaultBits } from "./bits.js";

/** Items, and lists of them to any depth. */
export type Nested<T> = (T | Nested<T>)[];

export interface ListRecipes {
  /** Whether `test` gives one for every item, which is no array. */
  every<T>(cs: ConstraintSystem, items: Nested<T>, test: (item: T) => Lc): Lc;
  /**
   * Enforces that two lists differ where `condition` is one, given the bit that says whether they are equal.
   */
  enforceNotEqual(cs: ConstraintSystem, isEq: Lc, condition: Lc): void;
}

/** The items in order. */
export function flatten<T>(items: Nested<T>): T[] {
  return items.flatMap((item) => (Array.isArray(item) ? flatten(item) : [item]));
}

export const defaultLists: ListRecipes = {
  every: (cs, items, test) => defaultBits.all(cs, flatten(items).map(test)),

  enforceNotEqual: (cs, isEq, condition) => defaultBits.enforceEqual(cs, isEq, cs.zero, condition),
};

export const arkworksLists: ListRecipes = {
  every(cs, items, test) {
    const verdicts = items.map((item) =>
      Array.isArray(item) ? arkworksLists.every(cs, item, test) : test(item),
    );
    return arkworksBits.all(cs, verdicts);
  },

  enforceNotEqual: (cs, isEq, condition) => enforceProduct(cs, not(cs, isEq), condition, condition),
};
