/** What a walker hands out. A part carries its own mode and depth, so nothing has to be put back after it. */
import type { Core } from "../../../codecs/core/core.js";
import { type Compress, Validate } from "../../../codecs/core/modes.js";
import type { Packing } from "../../../codecs/core/packing.js";

/** A value in the input that is yet to be read. */
export interface Part {
  readonly core: Core<unknown>;
  /** The last step of its path. The payload of an `Option` adds none. */
  readonly key: string | number | undefined;
  readonly depth: number;
  readonly compress: Compress;
  /** The mode that a wrapper forces on this part, if one does. */
  readonly forced: Compress | undefined;
  readonly validates: boolean;
  /** See `Reader.checksAll`. */
  readonly checksAll: boolean;
}

/** A part with parts of its own, whose count or tag has been read. */
export interface Branch {
  readonly kind: "list" | "struct" | "variant";
  readonly part: Part;
  readonly count: number;
  child(index: number): Part;
  /** The value that has these children. A list's is the array. */
  build(children: readonly unknown[]): unknown;
  /** The name of the variant. */
  readonly variant?: string;
  /** Where a list's first item starts. */
  readonly offset?: number;
  /** The size of each item of a list, if all have the same. */
  readonly itemSize?: number | undefined;
  /** Of a list of points or field elements. */
  readonly packing?: Packing<unknown> | undefined;
}

export function childOf(parent: Part, core: Core<unknown>, key: Part["key"]): Part {
  const { depth, compress, forced, validates, checksAll } = parent;
  return { core, key, depth: key === undefined ? depth : depth + 1, compress, forced, validates, checksAll };
}

/** What a wrapper holds, or undefined if the part is none. Wrappers have no bytes of their own. */
export function innerOf(part: Part): Part | undefined {
  const { shape } = part.core;
  if (!("inner" in shape)) return undefined;
  const inner = { ...part, core: shape.inner };
  if (shape.kind !== "mode") return inner;
  const validates = part.checksAll || shape.validate === Validate.Yes;
  return { ...inner, compress: shape.compress, forced: shape.compress, validates };
}

/** The part with all its wrappers taken off. */
export function unwrapped(part: Part): Part {
  const inner = innerOf(part);
  return inner ? unwrapped(inner) : part;
}

/** The part as a type that is no wrapper and has the same counts and tags, which is all that skipping needs. */
export function laidOut(wrapped: Part): Part {
  const part = unwrapped(wrapped);
  const { shape } = part.core;
  return shape.kind === "opaque" && shape.layout ? { ...part, core: shape.layout } : part;
}
