/** What a file can be converted to. */
import type { Compress } from "../../../codecs/core/modes.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { ForeignFormat, FormatWriter } from "../../formats/descriptor.js";
import { FORMATS, listed, wordsOf } from "../../formats/list.js";
import { PreparedVerifyingKey, VerifyingKey } from "../../schemes/groth16/index.js";
import { CommitterKey } from "../../schemes/kzg/index.js";
import { holdsVerifyingKey } from "../checks/groth16-keys.js";
import type { Document } from "../document.js";
import { usageError } from "../messages.js";
import { type BoundType, type BuiltIn, bindClass } from "../types/built-in.js";
import { findBuiltIn, resolveType } from "../types/resolve.js";
import { isSrs, typesWithin } from "./reshape.js";

/** The word for the public inputs in a proof's file. */
export const INPUTS = "Vec<Fr>";

/** A format that can be written. */
export type WritableFormat = ForeignFormat & { readonly writer: FormatWriter<unknown> };

const WRITABLE = FORMATS.filter((format): format is WritableFormat => format.writer !== undefined);

/** What the option `to` names: the formats that share that word, a built-in class, or a proof's inputs. */
export function targetOf(to: string | undefined): { formats: WritableFormat[]; builtIn?: BuiltIn } {
  const isNamed = ({ system }: ForeignFormat) => system.option === to?.toLowerCase();
  const formats = WRITABLE.filter(isNamed);
  if (to === undefined || to === INPUTS || formats.length > 0) return { formats };
  const builtIn = findBuiltIn(to.split(/::|\./));
  if (builtIn) return { formats, builtIn };
  const choices = listed([...wordsOf((each) => each.writer && each.system.option), "a built-in class"], "or");
  const readable = FORMATS.find(isNamed)?.system.name;
  if (readable)
    throw usageError(`the files of ${readable} can be read, but not written`, `--to takes ${choices}.`);
  throw usageError(
    `--to takes ${choices}, found "${to}"`,
    "For a mode or a format, use --to-mode or --to-format.",
  );
}

/**
 * An undecided file as public inputs, if `to` has a format for those. `Vec<Fr>` is never detected, since it has the bytes
 * of a polynomial, on every curve with room for its numbers.
 */
export function asInputs(fits: readonly Document[], to: string | undefined): Document | undefined {
  const curves: readonly unknown[] =
    targetOf(to).formats.find(({ role }) => role === "inputs")?.system.curves ?? [];
  const fit = fits.find(({ type }) => type.name === "poly.DensePolynomial" && curves.includes(type.curve));
  return fit && { ...fit, type: resolveType(INPUTS, fit.type.curve)[0], isAnyCurve: true };
}

/** The type as other systems know it: any Groth16 key is a verifying key, and any SRS a list of powers in each group. */
export function exportedType(type: BoundType): BoundType {
  const generic = holdsVerifyingKey(type) ? VerifyingKey : isSrs(type) ? CommitterKey : undefined;
  return generic && type.curve ? bindClass(generic, type.curve) : type;
}

/** Whether a format has a place for this type, on its curve. */
export function canHold({ system, holds }: ForeignFormat, type: BoundType): boolean {
  const curve = system.curves.find((each) => each === type.curve);
  return curve !== undefined && resolveType(holds, curve)[0].core.name === exportedType(type).core.name;
}

/** One thing that a file can become. */
export interface Offer {
  /** The value of the option `to`. */
  readonly to: string;
  /** What is written. */
  readonly title: string;
  /** The format, unless it is arkworks' bytes, which come in both modes. */
  readonly format?: WritableFormat;
  /** For a format whose points can be compressed or not: both modes, with the default first. */
  readonly modes?: readonly Compress[] | undefined;
}

/** All that a file can become, besides its own type as arkworks' bytes. */
export async function offersOf(document: Document): Promise<Offer[]> {
  const { type, importedFrom, original } = document;
  const names = (await typesWithin(document)).map(({ name }) => name);
  if (holdsVerifyingKey(type) && type.curve && type.builtIn?.type !== PreparedVerifyingKey)
    names.push(bindClass(PreparedVerifyingKey, type.curve).name);
  if (original && (await importedFrom?.inputsOf?.(original, type.curve as PairingCurve))) names.push(INPUTS);
  const foreign = WRITABLE.filter((format) => canHold(format, type)).map((format) => ({
    to: format.system.option,
    title: format.writer.gives,
    format,
    modes: format.writer.modes,
  }));
  return [...names.map((name) => ({ to: name, title: name })), ...foreign];
}
