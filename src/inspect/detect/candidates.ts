/** Finds the readings that fit a file: every count and tag makes sense, and the points looked at are valid. */

import { type Compress, type Format, Validate } from "../../../codecs/core/modes.js";
import { oncePer } from "../../../codecs/core/once.js";
import { deserialize } from "../../../codecs/core/operations.js";
import { fixedSize } from "../../../codecs/views/shapes.js";
import type { Document } from "../document.js";
import { isDataError } from "../messages.js";
import { type Outline, outline, treeJson } from "../outline.js";
import { argumentFrom, type BoundType, BUILT_INS, bindClass } from "../types/built-in.js";
import { type Curve, DETECTED_CURVES, isTriedLast } from "../types/curves.js";
import { resolveType } from "../types/resolve.js";
import type { Decoded } from "./encodings.js";

/** Items to decode at the start of each list. The last is decoded too. */
const SAMPLE = 4;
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

/** Whether the counts and tags alone fit, which rules out nearly all candidates with no arithmetic. */
const hasWholeStructure = /* @__PURE__ */ oncePer(async (candidate: Document): Promise<boolean> => {
  const { bytes, type } = candidate;
  const size = fixedSize(type.core, candidate) ?? Math.max(type.core.minSize(candidate), bytes.size);
  if (size !== bytes.size) return false;
  const { isWhole, root } = await outline(candidate);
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
    const { root, errors } = await outline(candidate, { items: SAMPLE });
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

/** A reading that does not fit, and why. */
export interface Miss {
  readonly candidate: Document;
  readonly outline: Outline;
  /** A valid point counts one, a whole structure two, and a valid value with bytes after it one. */
  readonly score: number;
}

/** Of the candidates that pass `isLikely` or have a whole structure, those that come closest to fitting. */
export async function findClosest(
  candidates: readonly Document[],
  isLikely: (candidate: Document) => boolean,
): Promise<Miss[]> {
  const misses: Miss[] = [];
  for (const candidate of candidates) {
    const isWhole = await hasWholeStructure(candidate);
    if (!isWhole && !isLikely(candidate)) continue;
    const found = await outline(candidate, { items: SAMPLE });
    if (found.errors.length === 0) continue;
    const start = found.isWhole ? found : await outline(candidate, { items: SAMPLE, believesCounts: true });
    const bonus = found.isWhole && isWhole ? 2 : Number(found.errors[0].code === "TrailingBytes");
    misses.push({ candidate, outline: found, score: Math.max(found.points, start.points) + bonus });
  }
  const best = Math.max(...misses.map(({ score }) => score));
  const closest = misses.filter(({ score }) => score === best);
  const current = closest.filter(({ candidate }) => candidate.format === "0.4");
  return current.length > 0 ? current : closest;
}
