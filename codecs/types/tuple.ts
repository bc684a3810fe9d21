import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, coreOf, type Infer } from "../core/core.js";
import { productCore } from "../core/product.js";

/** A Rust tuple of any length, as an array: the members in order. */
export function Tuple<Members extends readonly CodecLike<unknown>[]>(
  ...codecs: Members
): Codec<{ -readonly [I in keyof Members]: Infer<Members[I]> }> {
  const members = codecs.map((codec, key) => ({ key, core: coreOf(codec) }));
  const name = `(${members.map(({ core }) => core.name).join(", ")})`;
  return codecFrom(
    productCore({
      name,
      isTuple: true,
      members: () => members,
      create: () => new Array(members.length),
      admit(writer, value) {
        if (!Array.isArray(value) || value.length !== members.length) {
          writer.refuse(`an array of ${members.length} for ${name}`, value);
        }
      },
    }),
  );
}
