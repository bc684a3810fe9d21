/** The codec of packed vectors. */
import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, type Core, coreOf } from "../core/core.js";
import type { PackedVector } from "../elements/packed-vector.js";

/** The codec of a {@link PackedVector}. */
export interface PackedCodec<T> extends Codec<PackedVector<T>> {
  /** Packs points or field elements. It refuses values of another type, but does not validate points. */
  from(values: Iterable<T>): PackedVector<T>;
}

/** The bytes of `Vec(item)` for a field or a group, held in one typed array instead of one object an item. */
export function Packed<T>(item: CodecLike<T>): PackedCodec<T> {
  const { name, shape } = coreOf(item);
  if (shape.kind !== "element")
    throw new TypeError(`Packed holds field elements or points; use Vec for ${name}`);
  const core = shape.packed() as Core<PackedVector<T>> & { shape: Pick<PackedCodec<T>, "from"> };
  return { ...codecFrom(core), from: core.shape.from };
}
