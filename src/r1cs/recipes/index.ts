/**
 * The constraints on which the sets of gadgets differ. Each file has an interface, then arkwire's recipes for
 * it, then those of ark-r1cs-std 0.5. What both sets do alike is in ../arithmetic.ts and ../bits.ts.
 *
 * Keys depend on every row, so no recipe may change: not the order of its witnesses, nor a sign, nor which
 * factor comes first.
 */

import type { ConstraintSystem } from "../constraint-system.js";
import type { GadgetSet } from "../gadget-set.js";
import { arkworksBits, type BitRecipes, defaultBits } from "./bits.js";
import { arkworksBytes, type ByteRecipes, defaultBytes } from "./bytes.js";
import { arkworksElements, defaultElements, type ElementRecipes } from "./elements.js";
import { arkworksLists, defaultLists, type ListRecipes } from "./lists.js";
import { arkworksPoints, defaultPoints, type PointRecipes } from "./points.js";
import { arkworksRanges, defaultRanges, type RangeRecipes } from "./ranges.js";

interface Recipes {
  readonly element: ElementRecipes;
  readonly bit: BitRecipes;
  readonly range: RangeRecipes;
  readonly byte: ByteRecipes;
  readonly list: ListRecipes;
  readonly point: PointRecipes;
}

const SETS: Record<GadgetSet, Recipes> = {
  default: {
    element: defaultElements,
    bit: defaultBits,
    range: defaultRanges,
    byte: defaultBytes,
    list: defaultLists,
    point: defaultPoints,
  },
  "arkworks-0.5": {
    element: arkworksElements,
    bit: arkworksBits,
    range: arkworksRanges,
    byte: arkworksBytes,
    list: arkworksLists,
    point: arkworksPoints,
  },
};

/** The recipes that a system was created with. */
export function recipes(cs: ConstraintSystem): Recipes {
  return SETS[cs.gadgets];
}
