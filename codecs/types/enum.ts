import { type Codec, codecFrom } from "../core/codec.js";
import { type CodecLike, coreOf, type Infer, type Variant } from "../core/core.js";
import { warnOfTypos } from "../core/options.js";
import { newTag, sumCore } from "../core/sum.js";
import { u8 } from "./integers.js";
import { namedCores } from "./struct.js";

/** The values of `Enum(variants)`: `{ kind, value }`, or only `{ kind }` for a variant of `unit`. */
export type EnumValue<Variants> = {
  [Kind in keyof Variants]: [Infer<Variants[Kind]>] extends [null]
    ? { kind: Kind }
    : { kind: Kind; value: Infer<Variants[Kind]> };
}[keyof Variants];

/** Options of {@link Enum}. */
export interface EnumOptions<Kind extends PropertyKey> {
  /** The type's name in messages. */
  name?: string;
  /** The integer codec of the tag. The default is `u8`. */
  tag?: Codec<number> | Codec<bigint>;
  /** Tags for some variants. As in Rust, any other has the tag before it plus one, and the first has 0. */
  tags?: { [K in Kind]?: number | bigint };
}

type Tagged = { kind?: unknown; value?: unknown };

/** A Rust enum with a hand-written layout: a tag, then that variant's value. */
export function Enum<Variants extends Record<string, CodecLike<unknown>>>(
  codecs: Variants,
  options: EnumOptions<NoInfer<keyof Variants>> = {},
): Codec<EnumValue<Variants>> {
  warnOfTypos(options, ["name", "tag", "tags"]);
  const tag = coreOf<number | bigint>(options.tag ?? u8);
  const given = new Map(Object.entries(options.tags ?? {}) as [string, number | bigint][]);
  const variants: Variant[] = [];
  for (const { key: name, core } of namedCores(codecs)) {
    const wanted = given.get(name) ?? BigInt(variants.at(-1)?.tag ?? -1) + 1n;
    variants.push({ name, core, tag: newTag(tag, name, wanted, variants) });
    given.delete(name);
  }
  for (const name of given.keys()) throw new TypeError(`there is a tag for ${name}, which is no variant`);
  const isBare = (variant: Variant): boolean => variant.core.shape.kind === "unit";
  return codecFrom(
    sumCore(options.name ?? "the enum", {
      kind: "enum",
      tag,
      variants,
      payloadKey: "value",
      variantOf: (value) => variants.find(({ name }) => name === (value as Tagged | null)?.kind),
      payloadOf: (value, variant) =>
        isBare(variant) ? ((value as Tagged).value ?? null) : (value as Tagged).value,
      build: (variant, value) => (isBare(variant) ? { kind: variant.name } : { kind: variant.name, value }),
    }),
  );
}
