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
import { InspectError, isDataError, messageOf, usageError } from "../messages.js";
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

/** A file has several values, and nothing says which to take. */
export class SeveralValuesError extends InspectError {
  constructor(
    message: string,
    readonly count: number,
  ) {
    super("Undecided", message);
  }
}

/** The value of a format that is read whole. A wrong or missing index is no fault of the file. */
async function wholeValue(format: ForeignFormat, file: Sample, curve: PairingCurve, options: ImportOptions) {
  const { index, degree, workers } = options;
  try {
    return await format.read(file, curve, { workers, index, degree });
  } catch (error) {
    if (!isDataError(error) || !format.countOf) throw error;
    const count = (await format.countOf(file)) ?? 1;
    if (index !== undefined && index >= count)
      throw usageError(`--index counts from 0, and the file has ${count}, so there is no ${index}`);
    if (index === undefined && error.reason.includes("index"))
      throw new SeveralValuesError(messageOf(error), count);
    throw error;
  }
}

/** For an error in reading a file whole, the document that it would have been, with no bytes. */
export const refusedFiles = /* @__PURE__ */ new WeakMap<Error, Document>();

/** The file as a document, taken to be in this format. */
export async function documentOf(
  format: ForeignFormat,
  file: Sample,
  options: ImportOptions,
): Promise<Document> {
  const { curve: given } = options;
  const refusal = await format.refusalOf?.(file);
  if (refusal) throw refusal;
  const wanted = format.system.curves.find((each) => each === given);
  const curve =
    (await format.curveOf?.(file, wanted)) ?? chooseCurve(format.system, given, file.text ? "JSON" : "file");
  const codec = format.typeOn?.(curve);
  const [type] = codec
    ? [{ name: format.holds, core: coreOf(codec), curve }]
    : resolveType(format.holds, curve);
  const origin = { importedFrom: format, original: file, isAnyCurve: format.role === "inputs" && !wanted };
  const reading = { ...origin, type, compress: Compress.No, format: "0.4", encoding: "binary" } as const;
  if (format.streaming) return { ...reading, bytes: await format.streaming.open(file, curve) };
  try {
    return {
      ...reading,
      bytes: made(serialize(type.core, await wholeValue(format, file, curve, options), Compress.No)),
    };
  } catch (error) {
    if (isDataError(error)) refusedFiles.set(error, { ...reading, bytes: made(new Uint8Array()) });
    throw error;
  }
}

/** The formats to try: all, or those of the system that the user has named. */
function formatsFor({ from }: ImportOptions): readonly ForeignFormat[] {
  const formats = FORMATS.filter(({ system }) => from === undefined || system.option === from.toLowerCase());
  if (formats.length > 0) return formats;
  throw usageError(
    `--from takes ${listed(
      wordsOf(({ system }) => system.option),
      "or",
    )}, found "${from}"`,
  );
}

/** The first of the files as a document, for which one of the other formats answers the question with yes. */
export async function importFile(
  files: readonly Sample[],
  question: Question,
  options: ImportOptions,
  isWanted: (format: ForeignFormat) => boolean = () => true,
): Promise<Document | undefined> {
  const formats = formatsFor(options).filter(isWanted);
  for (const file of files) {
    const format = await findFormat(file, question, formats);
    if (format) return documentOf(format, file, options);
  }
  return undefined;
}

/**
 * A file in one of the named system's formats that nothing tells from other bytes: the first that reads it. Most
 * damaged proofs would read as inputs, so one is refused unless the user `wantsInputs`.
 */
export async function importBare(
  file: Sample,
  options: ImportOptions,
  wantsInputs: boolean,
): Promise<Document | undefined> {
  for (const format of formatsFor(options).filter(({ role }) => !wantsInputs || role === "inputs")) {
    for (const curve of format.system.curves.filter((each) => each === (options.curve ?? each))) {
      const isMeant = await format.hasRemains?.(file, curve);
      if (!isMeant && (format.recognize || format.resembles)) continue;
      try {
        const document = await documentOf(format, file, { ...options, curve });
        return { ...document, isAnyCurve: format.role === "inputs" && !options.curve };
      } catch (error) {
        if (isMeant || !isDataError(error)) throw error;
      }
    }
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
