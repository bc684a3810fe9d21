import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, type Core, coreOf, type Infer } from "../core/core.js";
import type { Format } from "../core/modes.js";
import { warnOfTypos } from "../core/options.js";
import { productCore } from "../core/product.js";
import { requireFunction } from "../core/user-functions.js";

/** The values of `Struct(fields)`. */
export type StructValue<Fields> = { -readonly [Name in keyof Fields]: Infer<Fields[Name]> };

/** Options of {@link Struct}. */
export interface StructOptions<T> {
  /** The type's name in messages. */
  name?: string;
  /** The format of its reads and writes, if their options name none. Inside another type it has that one's. */
  defaultFormat?: Format;
  /** Throws, or returns false, if the fields disagree. It runs under `Validate.Yes` and `check`, after the fields have passed. */
  checkInvariants?(value: T): void;
}

/** @internal The cores in an object of codecs, in the order in which they were written down. */
export function namedCores(
  codecs: Record<string, CodecLike<unknown>>,
): { key: string; core: Core<unknown> }[] {
  return Object.entries(codecs).map(([key, codec]) => {
    if (/^(0|[1-9]\d*)$/.test(key)) {
      throw new TypeError(`${key} cannot be a name, because JavaScript reorders numeric keys`);
    }
    return { key, core: coreOf(codec) };
  });
}

/** A Rust struct as a plain object: the fields in the order given. It needs no decorators. */
export function Struct<Fields extends Record<string, CodecLike<unknown>>>(
  fields: Fields,
  options: StructOptions<StructValue<Fields>> = {},
): Codec<StructValue<Fields>> {
  warnOfTypos(options, ["name", "defaultFormat", "checkInvariants"]);
  if (options.checkInvariants != null) requireFunction("checkInvariants", options.checkInvariants);
  const members = namedCores(fields);
  const name = options.name ?? `{ ${members.map(({ key }) => key).join(", ")} }`;
  return codecFrom(
    productCore<StructValue<Fields>>({
      name,
      isTuple: false,
      defaultFormat: options.defaultFormat,
      members: () => members,
      create: () => ({}),
      admit(writer, value) {
        if (typeof value !== "object" || value === null) writer.refuse(`an object for ${name}`, value);
      },
      invariant: options.checkInvariants,
    }),
  );
}
