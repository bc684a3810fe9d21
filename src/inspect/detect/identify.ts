/** Decides how to read a file, from the options and from the file itself. */

import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress, type Format } from "../../../codecs/core/modes.js";
import type { ByteView } from "../../formats/bytes.js";
import type { Question } from "../../formats/list.js";
import { type Sample, sampleOf } from "../../formats/sample.js";
import { type Document, type Encoding, flagsOf, titleOf } from "../document.js";
import { counted, InspectError, inFile, messageOf, usageError } from "../messages.js";
import type { BoundType } from "../types/built-in.js";
import { hasPairing, isTriedLast } from "../types/curves.js";
import { candidatesOf, findClosest, findFits, findFitsInTurn, knownTypes, type Miss } from "./candidates.js";
import { type Decoded, decodings, guessFor } from "./encodings.js";
import { type ImportOptions, importFile, importJson } from "./imports.js";

/** What the user says a file is. What is undefined is left to detection. */
export interface Expectation extends ImportOptions {
  readonly types?: readonly BoundType[] | undefined;
  readonly mode?: Compress;
  readonly format?: Format;
  readonly encoding?: Encoding;
  /** Opens a file beside this one, for a format that comes as two. */
  readonly companion?: Sample["companion"];
}

/** Less than this is no more than random bytes achieve. */
const MIN_CLOSE_SCORE = 4;
const MAX_LISTED_MISSES = 6;

/** Whether other bytes often fit as well: a few compressed points of which none is in G2, or a few scalars. */
const mayBeChance = ({ bytes, type, compress }: Document): boolean =>
  bytes.size < 128 && compress === Compress.Yes && type.name !== "G2";

/** No reading fits, or several do. */
export class UndecidedError extends InspectError {
  constructor(
    message: string,
    details: readonly string[],
    readonly fits: readonly Document[],
  ) {
    super("Undecided", message, details);
  }
}

function confirm(name: string, document: Document, { types, curve }: Expectation): Document {
  const { core, curve: found } = document.type;
  const isExpected = types?.some((type) => type.core === core || type.core.name === core.name) ?? true;
  if (!isExpected) {
    const advice = "Leave out --type. It describes the input, and `convert --to` the output.";
    throw usageError(`${name} is ${titleOf(document)}, not ${types?.[0].name}`, advice);
  }
  if (curve && curve !== found)
    throw new InspectError("Invalid", `${name} is on ${found?.name}, not on ${curve.name}`);
  return document;
}

/** The readings, and below those that fail alike, their error. */
function listMisses(misses: readonly Miss[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { candidate, outline } of misses.slice(0, MAX_LISTED_MISSES)) {
    const message = messageOf(outline.errors[0]);
    groups.set(message, [...(groups.get(message) ?? []), `  ${flagsOf(candidate)}`]);
  }
  const lines = [...groups].flatMap(([message, readings]) => [...readings, `    ${message}`]);
  const more = misses.length - MAX_LISTED_MISSES;
  return more > 0 ? [...lines, `  and ${more} more`] : lines;
}

function notesOn(file: Sample, [{ encoding, bytes }]: readonly Decoded[]): string[] {
  if (encoding === "binary") return guessFor(file);
  return [
    `It was read as ${encoding}, which gave ${counted(bytes.size, "byte")}. --encoding overrides that.`,
  ];
}

async function choose(name: string, file: Sample, expectation: Expectation): Promise<Document> {
  const { types, curve, mode, format, encoding } = expectation;
  if (file.bytes.size === 0 && !types) throw new SerializationError("UnexpectedEnd", "the input is empty");
  const decoded = await decodings(file, encoding);
  // Other formats come in hex too. Asking for binary data is the way past them all.
  const samples = await Promise.all(
    decoded.flatMap((each) =>
      encoding === "binary" ? [] : each.encoding === "binary" ? file : sampleOf(each.bytes),
    ),
  );
  const ask = async (question: Question, files = samples) => {
    const document = await importFile(files, question, expectation);
    return document && confirm(name, document, expectation);
  };
  const recognized = await ask(
    "recognize",
    samples.filter((each) => each !== file),
  );
  if (recognized) return recognized;
  if (expectation.from) {
    const document = (await ask("isMistakable")) ?? (await ask("resembles"));
    if (document) return document;
    throw new InspectError("Invalid", `${name} is in none of the formats of --from ${expectation.from}`);
  }
  // The library never guesses a format, so a type that is named is read as it would read it.
  const formats: Format[] = format ? [format] : types ? ["0.4"] : ["0.4", "0.3"];
  const candidates = candidatesOf(
    decoded,
    types ?? knownTypes(curve),
    mode ? [mode] : [Compress.Yes, Compress.No],
    formats,
  );
  const notes = encoding ? [] : notesOn(file, decoded);
  const rival = await importFile(samples, "isMistakable", expectation);
  const cautioned = (document: Document): Document =>
    rival && document.type.curve === rival.type.curve
      ? {
          ...document,
          caution: `${name} is also valid as ${titleOf(rival)}, with other values. For those, pass ${flagsOf(rival)}`,
        }
      : document;
  if (candidates.length === 1 && notes.length === 0) return cautioned(candidates[0]);

  const fits = await (curve ? findFits(candidates) : findFitsInTurn(candidates, !types));
  if (rival && !types && fits.length > 0 && fits.every(mayBeChance)) fits.push(rival);
  if (fits.length === 1) return types ? cautioned(fits[0]) : fits[0];
  if (fits.length > 1) {
    const message = `${name} can be read in ${fits.length} ways. Choose one:`;
    throw new UndecidedError(
      message,
      fits.map((fit) => `  ${flagsOf(fit)}`),
      fits,
    );
  }
  const resembled = types ? undefined : await ask("resembles");
  if (resembled) return resembled;
  // Junk would otherwise compile the arithmetic of every curve, to no purpose.
  const closest = await findClosest(
    candidates,
    ({ type }) => Boolean(curve) || (!isTriedLast(type.curve) && (Boolean(types) || hasPairing(type.curve))),
  );
  if (!types) {
    const close =
      closest[0]?.score >= MIN_CLOSE_SCORE ? ["It comes closest to:", ...listMisses(closest)] : [];
    const given = Object.entries({ curve, mode, format, encoding }).filter(([, value]) => value);
    const retry = given.map(([option]) => `--${option}`).join(" and ");
    const details = [...notes, ...close, `Name its type with --type${retry && `, or try without ${retry}`}.`];
    throw new UndecidedError(
      `${name} (${counted(file.bytes.size, "byte")}) fits no known layout`,
      details,
      [],
    );
  }
  // With the type known, the command itself can show the damage best.
  const isPlain = closest.length === 1 && (notes.length === 0 || closest[0].outline.isWhole);
  if (isPlain || closest.length === 0) return closest[0]?.candidate ?? candidates[0];
  throw new InspectError("Invalid", `${name} is no valid ${types[0].name}:`, [
    ...listMisses(closest),
    ...notes,
  ]);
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
    throw inFile(name, error);
  }
}
