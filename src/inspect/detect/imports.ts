/** Other people's formats, each shown as the bytes of the type that it holds. */
import { coreOf } from "../../../codecs/core/core.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import { serialize } from "../../../codecs/core/operations.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { made } from "../../formats/bytes.js";
import type { ForeignFormat, ForeignSystem } from "../../formats/descriptor.js";
import { FORMATS, findFormat, listed, type Question, wordsOf } from "../../formats/list.js";
import type { Sample } from "../../formats/sample.js";
import type { Document } from "../document.js";
import { InspectError, usageError } from "../messages.js";
import type { Curve } from "../types/curves.js";
import { resolveType } from "../types/resolve.js";

function chooseCurve({ name, curves }: ForeignSystem, given: Curve | undefined, what: string): PairingCurve {
  const curve = curves.find((each) => each === given);
  if (curve) return curve;
  const names = curves.map((each) => each.name);
  if (given) throw usageError(`${name} has only ${listed(names, "and")}, not ${given.name}`);
  const flags = names.map((each) => `--curve ${each}`);
  throw new InspectError("Undecided", `the ${what} names no known curve; pass ${listed(flags, "or")}`);
}

/** What the user has said that bears on an import. */
export interface ImportOptions {
  readonly curve?: Curve | undefined;
  /** The `option` of the one system whose formats are to be tried. */
  readonly from?: string | undefined;
  /** Which of a file's several values to take. */
  readonly index?: number | undefined;
  readonly degree?: number | undefined;
  /** The most workers that an import may use. */
  readonly workers?: number;
}

async function documentOf(format: ForeignFormat, file: Sample, options: ImportOptions): Promise<Document> {
  const { curve: given, index, degree, workers } = options;
  const refusal = await format.refusalOf?.(file);
  if (refusal) throw refusal;
  const wanted = format.system.curves.find((each) => each === given);
  const curve =
    (await format.curveOf?.(file, wanted)) ?? chooseCurve(format.system, given, file.text ? "JSON" : "file");
  const codec = format.typeOn?.(curve);
  const [type] = codec
    ? [{ name: format.holds, core: coreOf(codec), curve }]
    : resolveType(format.holds, curve);
  const bytes = format.streaming
    ? await format.streaming.open(file, curve)
    : made(serialize(type.core, await format.read(file, curve, { workers, index, degree }), Compress.No));
  return { importedFrom: format, type, bytes, compress: Compress.No, format: "0.4", encoding: "binary" };
}

/** The first of the files as a document, for which one of the other formats answers the question with yes. */
export async function importFile(
  files: readonly Sample[],
  question: Question,
  options: ImportOptions,
): Promise<Document | undefined> {
  const formats = FORMATS.filter(({ system }) => (options.from ?? system.option) === system.option);
  if (formats.length === 0) {
    const known = wordsOf(({ system }) => system.option);
    throw usageError(`--from takes ${listed(known, "or")}, found "${options.from}"`);
  }
  for (const file of files) {
    const format = await findFormat(file, question, formats);
    if (format) return documentOf(format, file, options);
  }
  return undefined;
}

/** JSON that no format has recognized. It cannot be arkworks' bytes. */
export async function importJson(file: Sample, options: ImportOptions): Promise<Document> {
  const document = await importFile([file], "resembles", options);
  if (document) return document;
  const known = wordsOf(({ system }) => system.json).join(", or ");
  throw new SerializationError("InvalidData", `expected ${known}, found other JSON`);
}
