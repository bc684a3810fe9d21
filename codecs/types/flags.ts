/** A field element with flags in its spare bits. */
import { requireInteger } from "../core/arguments.js";
import { type Codec, codecFrom } from "../core/codec.js";
import { describe } from "../core/errors.js";
import { type Packing, viewOf } from "../core/packing.js";
import { type FieldElements, FieldLayout, fieldPacking } from "../elements/field-layout.js";
import { elementCore } from "../elements/runs.js";

/** A field element and the flags that travel in its last byte. */
export interface Flagged<T> {
  /** The element. */
  value: T;
  /** The top bits of the byte, shifted down: of two flags, the byte's `0x80` is 2 and its `0x40` is 1. */
  flags: number;
}

/** A record starts with the flags, in a word of their own, so that values order by their element first. */
const FLAG_BYTES = 8;

function flaggedPacking<T>(field: FieldElements<T>, flagBits: number): Packing<Flagged<T>> {
  const layout = new FieldLayout(field);
  const elements = fieldPacking(field);
  const stride = FLAG_BYTES + layout.stride;
  const size = layout.wireSize(flagBits);
  const shift = 8 - flagBits;
  const hasByteBeyondLimbs = size > layout.wireSize(0) && layout.wireSize(0) === layout.stride;
  return {
    name: `${field.name} with ${flagBits} flags`,
    stride,
    wireSize: () => size,
    reject(item) {
      const { value, flags } = (item ?? {}) as Partial<Flagged<T>>;
      if (typeof flags === "number" && Number.isInteger(flags) && flags >= 0 && flags < 2 ** flagBits) {
        return elements.reject(value);
      }
      return `expected { value, flags } with flags from 0 to ${2 ** flagBits - 1}, found the flags ${describe(flags)}`;
    },
    get: (records, index) => ({
      value: layout.get(records, index * stride + FLAG_BYTES),
      flags: records.getUint8(index * stride),
    }),
    set(records, index, { value, flags }) {
      records.setUint8(index * stride, flags);
      layout.set(records, index * stride + FLAG_BYTES, value);
    },
    decode(wire, records, { strict }) {
      const from = viewOf(wire);
      const to = viewOf(records);
      for (let index = 0, at = 0; at < records.length; index++, at += stride) {
        const flags = layout.read(from, index * size, to, at + FLAG_BYTES, flagBits);
        records[at] = flags >> shift;
        if (!layout.isReduced(to, at + FLAG_BYTES)) return { index, ...layout.notReduced("an element") };
        if (strict && hasByteBeyondLimbs && wire[(index + 1) * size - 1] !== flags) {
          return {
            index,
            code: "NonCanonical",
            reason: "expected only flags in the last byte, found other bits",
          };
        }
      }
      return undefined;
    },
    encode(records, wire) {
      const from = viewOf(records);
      const to = viewOf(wire);
      for (let index = 0, at = 0; at < records.length; index++, at += stride) {
        layout.write(from, at + FLAG_BYTES, to, index * size, flagBits, records[at] << shift);
      }
    },
    sample: (draw) => ({ value: elements.sample(draw), flags: Number(draw(1n << BigInt(flagBits))) }),
  };
}

/**
 * Rust's `serialize_with_flags`: an element of `field` with up to 8 flags in the top bits of its last byte.
 * It takes one more byte if they do not fit above the modulus.
 */
export function WithFlags<T>(field: FieldElements<T>, flagBits: number): Codec<Flagged<T>> {
  if (typeof field?.characteristic !== "bigint")
    throw new TypeError(`expected a field, found ${describe(field)}`);
  requireInteger("flagBits", flagBits, 0, 8);
  return codecFrom(elementCore(flaggedPacking(field, flagBits)));
}
