/** What each flag bit of a point says. */
import type { Core } from "../../codecs/core/core.js";
import type { Mode } from "../../codecs/core/modes.js";
import { packingOf } from "../../codecs/elements/runs.js";
import type { ByteView } from "../formats/bytes.js";

/** The byte of a point that carries its flags. Its other bits belong to a coordinate. */
export interface FlagByte {
  readonly offset: number;
  readonly byte: number;
  /** From the highest bit down. */
  readonly bits: readonly { readonly name: string; readonly isSet: boolean; readonly meaning: string }[];
}

/** The flags of each layout, from the highest bit down, by their mask: Zcash's, Weierstrass' and Edwards'. */
const NAMES: Record<number, readonly ("compression" | "infinity" | "sign")[]> = {
  224: ["compression", "infinity", "sign"],
  192: ["sign", "infinity"],
  128: ["sign"],
};

/** Undefined unless a whole point with flags starts at `start`. */
export async function flagByteOf(
  bytes: ByteView,
  start: number,
  core: Core<unknown>,
  mode: Mode,
): Promise<FlagByte | undefined> {
  const layout = packingOf(core)?.layoutFor?.(mode);
  const names = layout && NAMES[layout.flags.mask];
  if (!names || start + layout.flags.index >= bytes.size) return undefined;
  const offset = start + layout.flags.index;
  const [byte] = await bytes.read(offset, 1);
  const has = (name: (typeof names)[number]): boolean =>
    names.includes(name) && (byte & (0x80 >> names.indexOf(name))) !== 0;
  const { omits } = layout;
  const hasZcashLayout = names.includes("compression");

  function sign(): string {
    if (has("infinity")) return "must be 0 at infinity";
    if (omits) return `${omits} is the ${has("sign") ? "larger" : "smaller"} of ${omits} and −${omits}`;
    return hasZcashLayout ? "must be 0, since y is stored" : "ignored, since y is stored";
  }
  const meanings = {
    compression: has("compression") ? "only x is stored" : "x and y are stored",
    infinity: has("infinity") ? "the point at infinity" : "not the point at infinity",
    sign: sign(),
  };
  return { offset, byte, bits: names.map((name) => ({ name, isSet: has(name), meaning: meanings[name] })) };
}
