/** Finds the readings that fit a file: every count and tag makes sense, and the points looked at are valid. */

import { Compress, type Format, Validate } from "../../../codecs/core/modes.js";
import { oncePer } from "../../../codecs/core/once.js";
import { deserialize } from "../../../codecs/core/operations.js";
import { fixedSize, layoutOf } from "../../../codecs/views/shapes.js";
import type { ByteView } from "../../formats/bytes.js";
import type { Document } from "../document.js";
import { isDataError } from "../messages.js";
import { descendants, type Outline, outline, treeJson } from "../outline.js";
import { argumentFrom, type BoundType, BUILT_INS, bindClass } from "../types/built-in.js";
import { type Curve, DETECTED_CURVES, isTriedLast } from "../types/curves.js";
import { resolveType } from "../types/resolve.js";
import type { Decoded } from "./encodings.js";

/** Items to decode at the start of each list. The last is decoded too. */
export const SAMPLE = 4;
/** A file up to this size is read whole, if that can tell types with one layout apart. */
const SMALL_FILE = 2 ** 14;

/** What tells two types of one layout apart in a file of any size: the lengths of their lists. */
const LENGTH_RULES: Record<string, (lengths: number[]) => boolean> = {
  "kzg.VerifierKey": ([inG1, inG2]) => inG2 === inG1 + 1,
  "snarkpack.WKey": ([a, b]) => a === b,
};

/** Every known layout on the curve, or on all. */
export function knownTypes(only: Curve | undefined): BoundType[] {
  const curves = only ? [only] : DETECTED_CURVES;
  const classes = BUILT_INS.flatMap((each) =>
    curves.filter((curve) => argumentFrom(curve, each)).map((curve) => bindClass(each.type, curve)),
  );
  const elements = (["G1", "G2", "GT", "G", "SW", "Fr"] as const).flatMap((name) =>
    curves.filter((curve) => curve[name]).flatMap((curve) => resolveType(name, curve)),
  );
  return [...classes, ...elements];
}

/** Every combination. */
export function candidatesOf(
  decoded: readonly Decoded[],
  types: readonly BoundType[],
  modes: readonly Compress[],
  formats: readonly Format[],
): Document[] {
  return decoded.flatMap((input) =>
    types.flatMap((type) =>
      formats.flatMap((format) => modes.map((compress) => ({ ...input, type, format, compress }))),
    ),
  );
}

const structuresIn = /* @__PURE__ */ oncePer((_bytes: ByteView) => new Map<string, Promise<Outline>>());

/** The counts and tags of a file. Many candidates share a layout, so the names in it may be another's. */
export function structureOf(candidate: Document): Promise<Outline> {
  const [known, layout] = [structuresIn(candidate.bytes), layoutOf(candidate.type.core, candidate)];
  if (!known.has(layout)) known.set(layout, outline(candidate));
  return known.get(layout) as Promise<Outline>;
}

/** Whether the counts and tags alone fit, which rules out nearly all candidates with no arithmetic. */
export const hasWholeStructure = /* @__PURE__ */ oncePer(async (candidate: Document): Promise<boolean> => {
  const { bytes, type } = candidate;
  const size = fixedSize(type.core, candidate) ?? Math.max(type.core.minSize(candidate), bytes.size);
  if (size !== bytes.size) return false;
  const { isWhole, root } = await structureOf(candidate);
  return isWhole && (LENGTH_RULES[type.name]?.(root.children.map((field) => field.length ?? 0)) ?? true);
});

async function passesWhole({ bytes, type, compress, format }: Document): Promise<boolean> {
  try {
    deserialize(type.core, await bytes.read(0, bytes.size), compress, Validate.Yes, { format });
    return true;
  } catch (error) {
    if (isDataError(error)) return false;
    throw error;
  }
}

/** The candidates that fit. Modes and formats that give one type the same values count as one. */
export async function findFits(candidates: readonly Document[]): Promise<Document[]> {
  const fits = new Map<string, Document>();
  for (const candidate of candidates) {
    if (!(await hasWholeStructure(candidate))) continue;
    const { root, errors } = await outline(candidate, { items: SAMPLE, stopsAtError: true });
    if (errors.length > 0) continue;
    const { type, encoding, compress, format } = candidate;
    const key = JSON.stringify([type.name, type.curve?.name, encoding, treeJson(root)]);
    const twin = fits.get(key);
    if (!twin) fits.set(key, candidate);
    else if (twin.compress !== compress && twin.format === format)
      fits.set(key, { ...twin, isEitherMode: true });
  }
  const valid: Document[] = [];
  for (const fit of fits.values())
    if (fits.size === 1 || fit.bytes.size > SMALL_FILE || (await passesWhole(fit))) valid.push(fit);
  return valid.length > 0 ? valid : [...fits.values()];
}

/**
 * `findFits`, which comes to the curves that are tried last only if nothing else fits. BW6's scalars have the size of
 * other curves' points, so a guessed type must hold a point, or a damaged point would pass for a scalar.
 */
export async function findFitsInTurn(
  candidates: readonly Document[],
  isGuessed: boolean,
): Promise<Document[]> {
  const fits = await findFits(candidates.filter(({ type }) => !isTriedLast(type.curve)));
  if (fits.length > 0) return fits;
  for (const fit of await findFits(candidates.filter(({ type }) => isTriedLast(type.curve)))) {
    if (!isGuessed || (await outline(fit, { items: 1 })).points > 0) fits.push(fit);
  }
  return fits;
}

/** A compressed point of a 256-bit curve, with a byte for flags that some need. */
const SHORT_LEAF = 33;

/** Whether other data could fit this reading by chance: it has no count, and a good share of all bytes are each leaf. */
export async function fitsByChance(fit: Document): Promise<boolean> {
  return descendants((await outline(fit)).root).every(
    ({ length, size = 0, children }) => length === undefined && (children.length > 0 || size <= SHORT_LEAF),
  );
}

/** Half of all points have the sign flag, so a list with none among this many was written without. */
const FLAG_SAMPLE = 16;

/**
 * The document in format 0.3, if only that version writes its bytes. Uncompressed points mean the same in both, but
 * later versions add a sign flag and have another identity.
 */
export async function inWrittenFormat(document: Document): Promise<Document> {
  const { compress, format, isEitherMode, type } = document;
  if (compress === Compress.Yes || format === "0.3" || isEitherMode || !type.curve) return document;
  const look = (each: Document, strict: boolean) =>
    outline(each, { items: FLAG_SAMPLE, strict, stopsAtError: true });
  const { errors } = await look(document, true);
  if (errors[0]?.code !== "NonCanonical") return document;
  const old: Document = { ...document, format: "0.3" };
  const both = [await look(document, false), await look(old, true)];
  const [now, then] = both.map(({ root }) => JSON.stringify(treeJson(root)));
  return both.every(({ isWhole }) => isWhole) && now === then ? old : document;
}
