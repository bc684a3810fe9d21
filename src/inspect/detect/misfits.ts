/** Says why a file fits no reading: it is on another curve, cut short, or close to some type and damaged. */
import { fixedSize } from "../../../codecs/views/shapes.js";
import { type Document, flagsOf } from "../document.js";
import { messageOf } from "../messages.js";
import { descendants, type Field, type Outline, outline } from "../outline.js";
import { hasWholeStructure, SAMPLE, structureOf } from "./candidates.js";

/** Less than this is no more than random bytes achieve. */
export const MIN_CLOSE_SCORE = 4;
const MAX_LISTED = 6;
const COUNT_BYTES = 8;
const START_BYTES = 1024;
/** One random point has twice as many. */
const MIN_DIFFERENT_BYTES = 16;

/** A reading that does not fit, and why. */
export interface Miss {
  readonly candidate: Document;
  readonly outline: Outline;
  /** A valid point counts one, or three over an extension field; a whole structure two; bytes after a value one. */
  readonly score: number;
}

const weightOf = ({ value }: Field): number =>
  value?.isPoint ? (Array.isArray((value.json as { x: unknown }).x) ? 3 : 1) : 0;

const scoreOf = ({ root }: Outline): number =>
  descendants(root).reduce((sum, field) => sum + weightOf(field), 0);

/** Whether a file starts with bytes that vary as those of points do. Zeros and other filler need no arithmetic. */
export async function mayHavePoints({ bytes }: Document): Promise<boolean> {
  return new Set(await bytes.read(0, Math.min(bytes.size, START_BYTES))).size >= MIN_DIFFERENT_BYTES;
}

/** Whether the counts of a broken structure are such as a file of this type could have. It takes no arithmetic. */
export async function startsPlausibly(candidate: Document): Promise<boolean> {
  const { bytes } = candidate;
  const { root, errors } = await structureOf(candidate);
  const fields = descendants(root);
  if (errors.length === 0 || fields.some(({ length }) => length)) return true;
  const { code, offset = 0 } = errors[0];
  if (code === "TrailingBytes") return bytes.size <= 2 * offset;
  if (code !== "UnexpectedEnd") return false;
  const isAtCount = fixedSize((fields.at(-1) as Field).core, candidate) === undefined;
  if (!isAtCount || offset + COUNT_BYTES > bytes.size) return true;
  return (await bytes.read(offset, COUNT_BYTES)).filter((byte) => byte === 0).length >= COUNT_BYTES / 2;
}

/** Of the candidates that pass `isLikely` or have a whole structure, those that come closest to fitting. */
export async function findClosest(
  candidates: readonly Document[],
  isLikely: (candidate: Document) => boolean | Promise<boolean>,
): Promise<Miss[]> {
  const misses: Miss[] = [];
  for (const candidate of candidates) {
    const isWhole = await hasWholeStructure(candidate);
    if (!isWhole && !(await isLikely(candidate))) continue;
    const found = await outline(candidate, { items: SAMPLE });
    if (found.errors.length === 0) continue;
    const isShort = found.errors.at(-1)?.code === "UnexpectedEnd";
    const start = isShort ? await outline(candidate, { items: SAMPLE, believesCounts: true }) : found;
    const bonus = found.isWhole && isWhole ? 2 : Number(found.errors[0].code === "TrailingBytes");
    misses.push({ candidate, outline: found, score: Math.max(scoreOf(found), scoreOf(start)) + bonus });
  }
  const best = Math.max(...misses.map(({ score }) => score));
  const closest = misses.filter(({ score }) => score === best);
  const current = closest.filter(({ candidate }) => candidate.format === "0.4");
  return current.length > 0 ? current : closest;
}

/** The readings, and below those that fail alike, their error. */
export function listMisses(misses: readonly Miss[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { candidate, outline } of misses.slice(0, MAX_LISTED)) {
    const message = messageOf(outline.errors[0]);
    groups.set(message, [...(groups.get(message) ?? []), `  ${flagsOf(candidate)}`]);
  }
  const lines = [...groups].flatMap(([message, readings]) => [...readings, `    ${message}`]);
  const more = misses.length - MAX_LISTED;
  return more > 0 ? [...lines, `  and ${more} more`] : lines;
}

/** If the only fault of the closest readings is that the file ends too soon: one of them, and where that shows. */
export function describeCut(misses: readonly Miss[]): string[] | undefined {
  const cut = misses.filter(({ outline }) => outline.errors[0].code === "UnexpectedEnd");
  // If as good a reading ends too early, the file may as well be too long.
  const whole = misses.filter(({ outline }) => outline.errors[0].code === "TrailingBytes");
  if (cut.length === 0 || whole.length > 0) return undefined;
  // Of the types that start with a point in G1 and some in G2, these are by far the commonest.
  const { candidate, outline } =
    cut.find((each) => each.candidate.type.name.startsWith("groth16.")) ?? cut[0];
  const others = cut.length > 1 ? ", among others" : "";
  return [`It starts like ${flagsOf(candidate)}${others}:`, `  ${messageOf(outline.errors[0])}`];
}
