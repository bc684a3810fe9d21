/** The one implementation of enums, plain or made of classes. */
import type { Core, EnumShape, Variant } from "./core.js";
import { describe } from "./errors.js";
import type { Reader } from "./reader.js";
import type { Writer } from "./writer.js";

/** @internal `tag` as a value of the codec of tags. It must fit, and none of `taken` may have it. */
export function newTag(
  core: Core<unknown>,
  name: string,
  tag: number | bigint,
  taken: readonly Pick<Variant, "name" | "tag">[],
): number | bigint {
  const { shape } = core;
  if (shape.kind !== "integer")
    throw new TypeError(`a tag must be an integer, such as u8, found ${core.name}`);
  if (!(typeof tag === "bigint" || Number.isSafeInteger(tag)) || tag < shape.min || tag > shape.max) {
    throw new RangeError(`the tag of ${name} must fit ${core.name}, found ${describe(tag)}`);
  }
  const value = typeof shape.max === "bigint" ? BigInt(tag) : Number(tag);
  const other = taken.find((variant) => variant.tag === value);
  if (other) throw new RangeError(`${other.name} and ${name} both have the tag ${tag}`);
  return value;
}

/** @internal Reads a tag of the enum `name`, and returns the variant that has it. */
export function readVariant(reader: Reader, name: string, { tag, variants }: EnumShape): Variant {
  const { offset } = reader;
  const found = tag.read(reader);
  const variant = variants.find((each) => each.tag === found);
  if (variant) return variant;
  const choices = variants.map((each) => `${each.tag} for ${each.name}`).join(", ");
  return reader.fail("InvalidData", `expected a tag of ${name} (${choices}), found ${found}`, offset);
}

/** @internal A tag, then the payload of the variant that has it. */
export function sumCore<T>(name: string, shape: EnumShape): Core<T> {
  const { tag, payloadKey, variantOf, payloadOf, build } = shape;
  return {
    name,
    shape,
    read(reader: Reader) {
      const { depth } = reader;
      const variant = readVariant(reader, name, shape);
      if (payloadKey) {
        reader.spendHeap(64);
        reader.path[reader.enter()] = payloadKey;
      }
      const payload = variant.core.read(reader);
      reader.depth = depth;
      return build(variant, payload) as T;
    },
    write(writer: Writer, value) {
      const { depth } = writer;
      const variant = variantOf(value);
      if (!variant) {
        writer.refuse(`a variant of ${name} (${shape.variants.map((each) => each.name).join(", ")})`, value);
      }
      tag.write(writer, variant.tag);
      if (payloadKey) writer.path[writer.enter()] = payloadKey;
      variant.core.write(writer, payloadOf(value, variant));
      writer.depth = depth;
    },
    size(value, mode) {
      const variant = variantOf(value) as Variant;
      return tag.minSize(mode) + variant.core.size(payloadOf(value, variant), mode);
    },
    minSize: tag.minSize,
  };
}
