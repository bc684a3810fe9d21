import type { Core, Variant } from "../../../codecs/core/core.js";
import type { Path } from "../../../codecs/core/errors.js";
import type { Compress } from "../../../codecs/core/modes.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";

/** A value at a place in the input. */
export interface Part {
  readonly path: Path;
  readonly offset: number;
  /** The type as it was declared, such as `BTreeMap<usize, G1>`. */
  readonly name: string;
  /** The type under any wrappers, such as the sequence of a map's entries. */
  readonly core: Core<unknown>;
  /** The mode that a wrapper forces on this part, if one does. */
  readonly forced: Compress | undefined;
}

/** What the bytes before a container's contents say. */
export interface Head {
  /** Of a vector: how many items will be handed out. Under `take`, the input may have more. */
  readonly count?: number;
  /** Of an option. */
  readonly isSome?: boolean;
  /** Of an enum. */
  readonly variant?: Variant;
}

/**
 * A step of a walk. Structs, tuples, options, enums and vectors open and close, with their contents between.
 * Which events come depends only on the value, except for where chunks of `items` are cut.
 */
export type WalkEvent =
  | (Part & Head & { readonly kind: "open" })
  | (Part & { readonly kind: "close"; readonly size: number })
  /** What has no parts, or none that can be seen: a number, a string, a point, a custom codec's value. */
  | (Part & { readonly kind: "value"; readonly size: number; readonly value: unknown })
  /** Points or field elements of the open vector, from its index `start` on. `offset` and `size` are theirs. */
  | (Part & {
      readonly kind: "items";
      readonly size: number;
      readonly start: number;
      readonly items: PackedVector<unknown>;
    });
