/** Questions about a type that its shape answers. */

import type { Core } from "../core/core.js";
import { Compress, type Mode } from "../core/modes.js";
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

/** For each mode, with `null` for a size that varies. */
const sizesOf = /* @__PURE__ */ oncePer((_core: Core<unknown>): (number | null)[] => []);

function findFixedSize(core: Core<unknown>, mode: Mode): number | undefined {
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

/** The size of every encoding of the type, or undefined if it can vary. */
export function fixedSize(core: Core<unknown>, mode: Mode): number | undefined {
  const sizes = sizesOf(core);
  const slot = (mode.compress === Compress.Yes ? 0 : 1) + (mode.format === "0.4" ? 0 : 2);
  if (sizes[slot] === undefined) sizes[slot] = findFixedSize(core, mode) ?? null;
  return sizes[slot] ?? undefined;
}

/** Text that is the same for types whose counts and tags lie at the same places, such as one class on two curves. */
export function layoutOf(core: Core<unknown>, mode: Mode, depth = 0): string {
  const { shape } = core;
  const size = fixedSize(core, mode);
  if (size !== undefined) return String(size);
  if (shape.kind === "packed") return `packed ${shape.packing.wireSize(mode)}`;
  if (shape.kind === "opaque" && shape.layout) return layoutOf(shape.layout, mode, depth);
  // Types may be cyclic.
  if (depth > 4 || shape.kind === "opaque" || shape.kind === "enum")
    return `${core.name} ${mode.compress} ${mode.format}`;
  const inner = shape.kind === "mode" ? { ...mode, compress: shape.compress } : mode;
  const parts = partsOf(core).map((part) => layoutOf(part, inner, depth + 1));
  return `${shape.kind} ${"length" in shape && shape.length} (${parts})`;
}
