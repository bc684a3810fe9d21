/** The codec of packed vectors. */
import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, coreOf } from "../core/core.js";
import { describe } from "../core/errors.js";
import { PackedVector, pack } from "../elements/packed-vector.js";
import { packingOf, readRun, writeRun } from "../elements/runs.js";

/** The codec of a {@link PackedVector}. */
export interface PackedCodec<T> extends Codec<PackedVector<T>> {
  /** Packs points or field elements. It refuses values of another type, but does not validate points. */
  from(values: Iterable<T>): PackedVector<T>;
}

/** The bytes of `Vec(item)` for a field or a group, held in one typed array instead of one object an item. */
export function Packed<T>(item: CodecLike<T>): PackedCodec<T> {
  const core = coreOf(item);
  const packing = packingOf(core);
  if (!packing) throw new TypeError(`Packed holds field elements or points; use Vec for ${core.name}`);
  const codec = codecFrom<PackedVector<T>>({
    name: `Vec<${core.name}>`,
    shape: { kind: "packed", packing },
    read: (reader) => readRun(reader, packing, reader.readCount(packing.wireSize(reader)), 0),
    write(writer, value) {
      if (!(value instanceof PackedVector) || value.packing !== packing) {
        const found =
          value instanceof PackedVector
            ? `one of ${value.packing.name}`
            : `${describe(value)}. Packed(item).from(values) or fromJSON makes one`;
        writer.fail("InvalidValue", `expected a packed vector of ${packing.name}, found ${found}`);
      }
      writer.writeCount(value.length);
      writeRun(writer, packing, value.records, 0);
    },
    size: (value, mode) => 8 + value.length * packing.wireSize(mode),
    minSize: () => 8,
  });
  return { ...codec, from: (values) => pack(packing, values) };
}
