/** Decides how to read a file, from the options and from the file itself. */

import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress, type Format } from "../../../codecs/core/modes.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import type { ByteView } from "../../formats/bytes.js";
import type { Question } from "../../formats/list.js";
import { type Sample, sampleOf } from "../../formats/sample.js";
import { type Document, type Encoding, flagsOf, titleOf } from "../document.js";
import { counted, InspectError, inFile, usageError } from "../messages.js";
import { descendants, outline } from "../outline.js";
import type { BoundType } from "../types/built-in.js";
import { DETECTED_CURVES, hasPairing, isTriedLast } from "../types/curves.js";
import { resolveType } from "../types/resolve.js";
import {
  candidatesOf,
  findFits,
  findFitsInTurn,
  fitsByChance,
  inWrittenFormat,
  knownTypes,
} from "./candidates.js";
import { type Decoded, decodings, guessFor } from "./encodings.js";
import { type ImportOptions, importBare, importFile, importJson, SeveralValuesError } from "./imports.js";
import {
  describeCut,
  findClosest,
  listMisses,
  MIN_CLOSE_SCORE,
  mayHavePoints,
  startsPlausibly,
} from "./misfits.js";

/** What the user says a file is. What is undefined is left to detection. */
export interface Expectation extends ImportOptions {
  readonly types?: readonly BoundType[] | undefined;
  /** Without `types`: which of the known types to try on arkworks' bytes. Other formats may still hold any. */
  readonly among?: (type: BoundType) => boolean;
  readonly mode?: Compress;
  readonly format?: Format;
  readonly encoding?: Encoding;
  /** Opens a file beside this one, for a format that comes as two. */
  readonly companion?: Sample["companion"] | undefined;
}

/** No reading fits, or several do. */
export class UndecidedError extends InspectError {
  constructor(
    message: string,
    details: readonly string[],
    readonly fits: readonly Document[],
    /** If none fits, those that come close. */
    readonly closest: readonly Document[] = [],
  ) {
    super("Undecided", message, details);
  }
}

/** The file is not of the type that was named, and several readings come equally close. */
export class DamagedError extends InspectError {
  constructor(
    message: string,
    details: readonly string[],
    readonly closest: readonly Document[],
  ) {
    super("Invalid", message, details);
  }
}

const BOTH_MODES = [Compress.Yes, Compress.No];
/** With one candidate, a larger file is not looked at before the command reads it. */
const MAX_PROBED_BYTES = 2 ** 24;

function confirm(name: string, document: Document, { types, curve }: Expectation): Document {
  const { core, curve: found } = document.type;
  if (curve && curve !== found)
    throw new InspectError("Invalid", `${name} is on ${found?.name}, not on ${curve.name}`);
  if (types?.some((type) => type.core === core || type.core.name === core.name) ?? true) return document;
  const advice = "Leave out --type. It describes the input, and `convert --to` the output.";
  throw usageError(`${name} is ${titleOf(document)}, not ${types?.[0].name}`, advice);
}

function notesOn(file: Sample, [{ encoding, bytes }]: readonly Decoded[]): string[] {
  if (encoding === "binary") return guessFor(file);
  return [
    `It was read as ${encoding}, which gave ${counted(bytes.size, "byte")}. --encoding overrides that.`,
  ];
}

const guessedTypes = ({ curve, among }: Expectation): BoundType[] =>
  knownTypes(curve).filter(among ?? Boolean);

/** A type on every curve that it has, unless it names its own or needs the user's module. */
function onAnyCurve({ name }: BoundType): BoundType[] {
  try {
    return resolveType(name);
  } catch (error) {
    if (error instanceof InspectError) return [];
    throw error;
  }
}

/** Refuses a file that fits on another curve with a pairing. Valid points of those are no chance. */
async function requireCurve(
  name: string,
  decoded: readonly Decoded[],
  expectation: Expectation,
): Promise<void> {
  const { types, curve } = expectation;
  if (!curve) return;
  const others = (types ? onAnyCurve(types[0]) : guessedTypes({ ...expectation, curve: undefined })).filter(
    (type) => type.curve !== curve && hasPairing(type.curve) && DETECTED_CURVES.includes(type.curve),
  );
  for (const fit of await findFits(candidatesOf(decoded, others, BOTH_MODES, ["0.4", "0.3"]))) {
    if ((await fitsByChance(fit)) || (await outline(fit, { items: 1 })).points === 0) continue;
    const message = `${name} is on ${fit.type.curve?.name}, not on ${curve.name}`;
    const details = [`It can be read with ${flagsOf(fit)}`];
    throw types ? new InspectError("Invalid", message, details) : new UndecidedError(message, details, []);
  }
}

/** The error for a file that fits none of the known types. */
async function unknown(
  name: string,
  candidates: readonly Document[],
  notes: readonly string[],
  expectation: Expectation,
): Promise<UndecidedError> {
  const { curve, mode, format, encoding, among } = expectation;
  // Junk would otherwise compile the arithmetic of every curve, to no purpose.
  const last = candidates.at(-1);
  const misses = await findClosest(
    last && (await mayHavePoints(last)) ? candidates : [],
    (candidate) =>
      (Boolean(curve) || (!isTriedLast(candidate.type.curve) && hasPairing(candidate.type.curve))) &&
      startsPlausibly(candidate),
  );
  const close = misses.filter(({ score }) => score >= MIN_CLOSE_SCORE);
  const closest = close.map(({ candidate }) => candidate);
  const cut = describeCut(close);
  if (cut) return new UndecidedError(`${name} is cut short`, [...cut, ...notes], [], closest);
  const given = Object.entries({ curve, mode, format, encoding }).filter(([, value]) => value);
  const retry = given.map(([option]) => `--${option}`).join(" and ");
  const details = [
    ...notes,
    ...(close.length > 0 ? ["It comes closest to:", ...listMisses(close)] : []),
    ...(among ? [] : [`Name its type with --type${retry && `, or try without ${retry}`}.`]),
  ];
  return new UndecidedError(`${name} fits no known layout`, details, [], closest);
}

/** The best reading of a file that does not fit the type that was named. */
async function damaged(
  name: string,
  candidates: readonly Document[],
  notes: readonly string[],
  { curve }: Expectation,
): Promise<Document> {
  const closest = await findClosest(candidates, ({ type }) => Boolean(curve) || !isTriedLast(type.curve));
  // With the type known, the command itself can show the damage best.
  const isPlain = closest.length === 1 && (notes.length === 0 || closest[0].outline.isWhole);
  if (isPlain || closest.length === 0) return closest[0]?.candidate ?? candidates[0];
  const cut = closest[0].score >= MIN_CLOSE_SCORE && describeCut(closest);
  const message = cut ? `${name} is cut short` : `${name} is no valid ${candidates[0].type.name}:`;
  throw new DamagedError(
    message,
    [...(cut || listMisses(closest)), ...notes],
    closest.map(({ candidate }) => candidate),
  );
}

async function choose(name: string, file: Sample, expectation: Expectation): Promise<Document> {
  const { types, curve, mode, format, encoding, from } = expectation;
  if (file.bytes.size === 0 && !types) throw new SerializationError("UnexpectedEnd", "the input is empty");
  const decoded = await decodings(file, encoding);
  // Other formats come in hex too. Asking for binary data is the way past them all.
  const samples = await Promise.all(
    decoded.flatMap((each) =>
      encoding === "binary" && !from ? [] : each.encoding === "binary" ? file : sampleOf(each.bytes),
    ),
  );
  const ask = (question: Question) => importFile(samples, question, expectation);
  const recognized = await ask("recognize");
  if (recognized) return confirm(name, recognized, expectation);
  if (from) {
    const document =
      (await ask("isMistakable")) ??
      (await ask("resembles")) ??
      (await importBare(samples.at(-1) as Sample, expectation, types?.[0].name === "Vec<Fr>"));
    if (document) return confirm(name, document, expectation);
    throw new InspectError("Invalid", `${name} is in none of the formats of --from ${from}`);
  }
  // The library never guesses a format, so a type that is named gets the values that it would read.
  const formats: Format[] = format ? [format] : types ? ["0.4"] : ["0.4", "0.3"];
  const candidates = candidatesOf(
    decoded,
    types ?? guessedTypes(expectation),
    mode ? [mode] : BOTH_MODES,
    formats,
  );
  const notes = encoding ? [] : notesOn(file, decoded);
  const rival = await ask("isMistakable");
  async function settle(found: Document): Promise<Document> {
    const document = format ? found : await inWrittenFormat(found);
    if (!rival || !types || document.type.curve !== rival.type.curve) return document;
    const { root, errors } = await outline(document, { items: 1 });
    if (!descendants(root).some(({ core }) => packingOf(core)?.findInvalid)) return document;
    const caution = `${name} is ${errors.length > 0 ? "" : "also "}valid as ${titleOf(rival)}, which gives other values. For those, pass ${flagsOf(rival)} in place of --type`;
    return { ...document, caution };
  }
  const isSettled = candidates.length === 1 && notes.length === 0;
  if (isSettled && !curve) return settle(candidates[0]);
  if (isSettled && !candidates[0].type.builtIn && file.bytes.size > MAX_PROBED_BYTES)
    return settle(candidates[0]);

  const fits = await (curve ? findFits(candidates) : findFitsInTurn(candidates, !types));
  const isRivalled = rival && !types && fits.length > 0 && rival.type.curve === (curve ?? rival.type.curve);
  if (isRivalled && (await fitsByChance(fits[0]))) fits.unshift(rival);
  if (fits.length === 1) return settle(fits[0]);
  if (fits.length > 1) {
    const choices = fits.map((fit) => `  ${flagsOf(fit)}${fit.importedFrom ? `  # ${titleOf(fit)}` : ""}`);
    throw new UndecidedError(`${name} can be read in ${fits.length} ways. Choose one:`, choices, fits);
  }
  await requireCurve(name, decoded, expectation);
  if (types) return settle(isSettled ? candidates[0] : await damaged(name, candidates, notes, expectation));
  const resembled = await ask("resembles");
  if (resembled) return confirm(name, resembled, expectation);
  const sized = `${name} (${counted(file.bytes.size, "byte")})`;
  // What is known to be something else comes close to no type.
  if (decoded[0].encoding === "binary" && notes.length > 0)
    throw new UndecidedError(`${sized} fits no known layout`, notes, []);
  throw await unknown(sized, candidates, notes, expectation);
}

/** The one way to read a file. If there are several or none, the error lists what it can. */
export async function identify(name: string, bytes: ByteView, expectation: Expectation): Promise<Document> {
  try {
    const file = await sampleOf(bytes, expectation.companion);
    const imported = expectation.encoding
      ? undefined
      : ((await importFile([file], "recognize", expectation)) ??
        ((await file.json()) && (await importJson(file, expectation))));
    return imported ? confirm(name, imported, expectation) : await choose(name, file, expectation);
  } catch (error) {
    if (error instanceof SeveralValuesError)
      throw new SeveralValuesError(`${name}: ${error.message}`, error.count);
    throw inFile(name, error);
  }
}
