/** Questions about a type that its shape answers. */

import type { Core } from "../core/core.js";
import type { Mode } from "../core/modes.js";
import { oncePer } from "../core/once.js";

function partsOf({ shape }: Core<unknown>): readonly Core<unknown>[] {
  if (shape.kind === "struct") return shape.members.map(({ core }) => core);
  if (shape.kind === "enum") return shape.variants.map(({ core }) => core);
  return "inner" in shape ? [shape.inner] : "item" in shape ? [shape.item] : [];
}

/** Makes a test of whether a type is, or contains at any depth, one that passes `test`. */
export function containing(test: (core: Core<unknown>) => boolean): (core: Core<unknown>) => boolean {
  return oncePer((root) => {
    const found = new Set([root]);
    for (const core of found) {
      // A `Lazy` that makes a new codec at each level never comes round.
      if (test(core) || found.size > 1000) return true;
      for (const part of partsOf(core)) found.add(part);
    }
    return false;
  });
}

/** The size of every encoding of the type, or undefined if it can vary. */
export function fixedSize(core: Core<unknown>, mode: Mode): number | undefined {
  const { shape } = core;
  if (shape.kind === "mode") return fixedSize(shape.inner, { compress: shape.compress, format: mode.format });
  const isFixed =
    "length" in shape
      ? shape.length !== undefined
      : ["element", "unit", "bool", "integer", "struct", "lazy", "mapped"].includes(shape.kind);
  return isFixed && partsOf(core).every((part) => fixedSize(part, mode) !== undefined)
    ? core.minSize(mode)
    : undefined;
}
