/** Turns what the user wants of a file into a conversion, which then runs as one validating pass. */
import { Compress, type Format } from "../../../codecs/core/modes.js";
import { serialize } from "../../../codecs/core/operations.js";
import { Writer } from "../../../codecs/core/writer.js";
import { writeRun } from "../../../codecs/elements/runs.js";
import { Packed } from "../../../codecs/types/packed.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { made } from "../../formats/bytes.js";
import type { Companion } from "../../formats/descriptor.js";
import { FORMATS, listed } from "../../formats/list.js";
import { CHUNK_BYTES } from "../../io/stream/encode.js";
import { PreparedVerifyingKey, VerifyingKey } from "../../schemes/groth16/index.js";
import { prepareVerifyingKey } from "../../schemes/groth16/verifier.js";
import { checkDocument, type Pass, valueIn } from "../checks/check.js";
import { holdsVerifyingKey } from "../checks/groth16-keys.js";
import { type Document, type Encoding, titleOf } from "../document.js";
import { formatOf, type Version } from "../encoding.js";
import { type InspectError, usageError } from "../messages.js";
import { namesVkRoot } from "../proof/inputs.js";
import { type BuiltIn, bindClass } from "../types/built-in.js";
import { resolveType } from "../types/resolve.js";
import { requireUsableSrs, retype, trim, typesWithin } from "./reshape.js";
import { canHold, exportedType, INPUTS, offersOf, targetOf, type WritableFormat } from "./targets.js";

type Write = (chunk: Uint8Array) => Promise<void>;

/** What to make of a file. */
export interface ConversionOptions {
  /** The `to` of one of the file's offers. */
  readonly to?: string;
  readonly toMode?: Compress;
  readonly toFormat?: Version;
  /** It is only named in the title. Whoever takes the bytes encodes them. */
  readonly toEncoding?: Exclude<Encoding, "decimal">;
  readonly degree?: number;
  readonly g2Degree?: number;
}

/** What is to be read, and how it becomes the output. */
export interface Plan {
  readonly source: Document;
  readonly title: string;
  /** The other format that is written, if any. */
  readonly format?: WritableFormat;
  /** The second file that this format needs. */
  readonly companion?: Companion | undefined;
  /** The last chunk comes only when the pass has ended well. The result is the second file, if there is one. */
  run(pass: Omit<Pass, "checksPowers">, write: Write): Promise<Uint8Array | undefined>;
}

/** A ceremony that is read whole has had its powers checked already. */
const passOver = ({ importedFrom }: Document, pass: Omit<Pass, "checksPowers">): Pass => ({
  ...pass,
  checksPowers: importedFrom?.streaming !== undefined && !pass.unchecked,
});

/** Refuses the options for arkworks' bytes that mean nothing in any of these formats. */
export function requireOptions(formats: readonly WritableFormat[], options: ConversionOptions): void {
  if (formats.length === 0) return;
  const name = formats.length === 1 ? formats[0].writer.gives : `--to ${formats[0].system.option}`;
  for (const [flag, isGiven, isTaken] of [
    ["--to-mode", options.toMode, formats.some(({ writer }) => writer.modes)],
    ["--to-format", options.toFormat, false],
    ["--to-encoding", options.toEncoding, formats.some(({ writer }) => !writer.isText)],
  ] as const) {
    if (isGiven && !isTaken) throw usageError(`${name} has no ${flag}`);
  }
}

/** The error for a conversion that the file does not offer, with those that it does. */
async function refusal(document: Document, message: string): Promise<InspectError> {
  const { importedFrom } = document;
  const within = (await typesWithin(document)).map(({ name }) => name);
  const others = (await offersOf(document)).map(({ to }) => to).filter((to) => !within.includes(to));
  const details = [
    within.length > 0 && `It can become ${within.join(" or ")}.`,
    others.length > 0 &&
      `For this file --to ${within.length > 0 ? "also " : ""}takes ${listed(others, "or")}.`,
  ];
  if (importedFrom?.role === "points") {
    const companion = FORMATS.find(
      (each) => each.system === importedFrom.system && each.companion,
    )?.companion;
    const where = companion
      ? ` ${companion.nameFor("g1.dat")} beside g1.dat has ${companion.description}.`
      : "";
    details.push(`An SRS has powers in both groups, and this file has points of one.${where}`);
  }
  return usageError(message, ...details.filter((line) => line !== false));
}

async function planForeign(
  document: Document,
  formats: readonly WritableFormat[],
  options: ConversionOptions,
  warn: Pass["warn"],
): Promise<Plan> {
  const { name, curves } = formats[0].system;
  const curve = curves.find((each) => each === document.type.curve);
  if (!curve) {
    const names = curves.map((each) => each.name);
    throw usageError(`${name} has only ${listed(names, "and")}, and this is ${titleOf(document)}`);
  }
  const format = formats.find((each) => canHold(each, document.type));
  if (!format) {
    const takes = listed(
      formats.map(({ writer }) => writer.takes),
      "and",
    );
    throw await refusal(document, `${name} has a layout for ${takes}, but not for ${document.type.name}`);
  }
  requireOptions([format], options);
  const { writer, companion } = format;
  if (document.importedFrom?.role === "witness")
    warn("the output has all of the witness, with the constant 1 and the private values");
  const generic = exportedType(document.type).builtIn?.type;
  const source = generic ? await retype(document, generic, warn) : document;
  if (format.role === "SRS") await requireUsableSrs(source, writer.gives);
  const compress = options.toMode ?? writer.modes?.[0];
  const run: Plan["run"] = async (pass, write) => {
    const { workers, signal } = pass;
    const value = await valueIn(source, passOver(source, pass));
    await write(await writer.write(value, curve, { compress, warn: pass.warn, workers, signal }));
    return writer.writeCompanion?.(value, curve);
  };
  const encoding = options.toEncoding !== "binary" && options.toEncoding;
  const title = [writer.gives, compress, encoding && `in ${encoding}`].filter(Boolean).join(", ");
  return { source, title, format, companion, run };
}

/** The output as a document, but for its bytes. */
function outputOf(source: Document, options: ConversionOptions): Document {
  const { toFormat = source.type.core.defaultFormat ?? "0.4", toEncoding: encoding = "binary" } = options;
  const compress = options.toMode ?? (source.importedFrom ? Compress.Yes : source.compress);
  const format: Format = formatOf(toFormat);
  return { ...source, importedFrom: undefined, compress, format, encoding };
}

/** arkworks' bytes in any mode and format. The entries of maps and sets stay in the order of the input. */
function planBytes(source: Document, options: ConversionOptions): Plan {
  const output = outputOf(source, options);
  const { compress, format } = output;
  const run: Plan["run"] = async (pass, write) => {
    const writer = new Writer();
    const flush = (): Promise<void> =>
      write(writer.buffer.slice(0, writer.position)).then(() => writer.flush());
    const see: Pass["see"] = (event) => {
      writer.setMode(event.part.forced ?? compress, format);
      writer.path.length = 0;
      writer.depth = writer.path.push(...event.path);
      if (event.kind === "head") writer.writeBytes(event.bytes);
      else if (event.kind === "items") writeRun(writer, event.items.packing, event.items.records, 0);
      else writer.run(event.part.core, event.value, writer.compress, { format });
      return writer.position >= CHUNK_BYTES ? flush() : undefined;
    };
    await checkDocument(source, { ...passOver(source, pass), see });
    await flush();
    return undefined;
  };
  return { source, title: titleOf(output), run };
}

/** A verifying key with its pairing and its prepared points, which differ between versions of arkworks. */
function planPrepared(source: Document, options: ConversionOptions): Plan {
  const type = bindClass(PreparedVerifyingKey, source.type.curve as PairingCurve);
  const output = { ...outputOf(source, options), type };
  const { toFormat = "0.6" } = options;
  const version = toFormat === "0.2" || toFormat === "0.3" ? "0.4" : toFormat;
  const run: Plan["run"] = async (pass, write) => {
    const key = prepareVerifyingKey(await valueIn(source, passOver(source, pass)), { version });
    await write(serialize(type.core, key, output.compress, { format: output.format }));
    return undefined;
  };
  return { source, title: titleOf(output), run };
}

async function planClass(
  document: Document,
  { name, type }: BuiltIn,
  options: ConversionOptions,
  warn: Pass["warn"],
): Promise<Plan> {
  const isOwn = document.type.builtIn?.type === type;
  if (type === PreparedVerifyingKey && holdsVerifyingKey(document.type) && (!isOwn || options.toFormat))
    return planPrepared(await retype(document, VerifyingKey, warn), options);
  if (isOwn || (await typesWithin(document)).some(({ builtIn }) => builtIn?.type === type))
    return planBytes(await retype(document, type, warn), options);
  throw await refusal(document, `${document.type.name} cannot become ${name}`);
}

/** The public inputs that a proof's file has, as a document of their own. */
async function inputsIn(document: Document): Promise<Document | undefined> {
  const [{ importedFrom, original }, curve] = [document, document.type.curve as PairingCurve];
  const inputs = original && (await importedFrom?.inputsOf?.(original, curve));
  if (!inputs) return undefined;
  const [type] = resolveType(INPUTS, curve);
  return { ...document, type, bytes: made(serialize(type.core, Packed(curve.Fr).from(inputs), Compress.No)) };
}

/** The conversion that the options ask for. `warn` is told of what the output will lack. */
export async function planConversion(
  document: Document,
  options: ConversionOptions,
  warn: Pass["warn"],
): Promise<Plan> {
  const { to, degree, g2Degree } = options;
  const { formats, builtIn } = targetOf(to);
  const source = (degree ?? g2Degree) === undefined ? document : await trim(document, degree, g2Degree);
  if (to === INPUTS) {
    const inputs = source.type.name === INPUTS ? source : await inputsIn(source);
    if (await namesVkRoot(source))
      warn("SP1's exit code and vk_root are the prover's word. Check them with verify --vk-root");
    if (inputs) return planBytes(inputs, options);
    throw await refusal(source, `${titleOf(source)} has no public inputs`);
  }
  if (await inputsIn(source).catch(() => undefined))
    warn(`the output has the proof without its public inputs. --to '${INPUTS}' writes those`);
  if (formats.length > 0) return planForeign(source, formats, options, warn);
  return builtIn ? planClass(source, builtIn, options, warn) : planBytes(source, options);
}
