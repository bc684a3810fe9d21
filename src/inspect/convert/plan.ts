/** Turns what the user wants of a file into a conversion, which then runs as one validating pass. */
import { Compress, type Format } from "../../../codecs/core/modes.js";
import { Writer } from "../../../codecs/core/writer.js";
import { writeRun } from "../../../codecs/elements/runs.js";
import type { ForeignFormat } from "../../formats/descriptor.js";
import { FORMATS, listed, wordsOf } from "../../formats/list.js";
import { CHUNK_BYTES } from "../../io/stream/encode.js";
import { VerifyingKey } from "../../schemes/groth16/index.js";
import { checkDocument, type Pass } from "../checks/check.js";
import { holdsVerifyingKey } from "../checks/groth16-keys.js";
import { type Document, type Encoding, titleOf } from "../document.js";
import { usageError } from "../messages.js";
import type { BuiltIn } from "../types/built-in.js";
import { findBuiltIn, resolveType } from "../types/resolve.js";
import { retype, trim } from "./reshape.js";

type Write = (chunk: Uint8Array) => Promise<void>;

/** What to make of a file. */
export interface ConversionOptions {
  readonly to?: string;
  readonly toMode?: Compress;
  readonly toFormat?: Format;
  /** It is only named in the title. Whoever takes the bytes encodes them. */
  readonly toEncoding?: Exclude<Encoding, "decimal">;
  readonly degree?: number;
  readonly g2Degree?: number;
}

/** What is to be read, and how it becomes the output. */
export interface Plan {
  readonly source: Document;
  readonly title: string;
  /** The last chunk comes only when the pass has ended well. */
  run(pass: Pass, write: Write): Promise<void>;
}

/** What the option `to` names: the formats that share that word, or else a built-in class. */
export function targetOf(to: string | undefined): { formats: ForeignFormat[]; builtIn?: BuiltIn } {
  const formats = FORMATS.filter(({ writer, system }) => writer && system.option === to);
  if (to === undefined || formats.length > 0) return { formats };
  const builtIn = findBuiltIn(to.split(/::|\./));
  if (builtIn) return { formats, builtIn };
  throw usageError(
    `--to takes ${listed([...wordsOf((each) => each.writer && each.system.option), "a built-in class"], "or")}, found "${to}"`,
    "For a mode or a format, use --to-mode or --to-format.",
  );
}

async function planForeign(document: Document, formats: ForeignFormat[], warn: Pass["warn"]): Promise<Plan> {
  const { name, curves, json } = formats[0].system;
  const curve = curves.find((each) => each === document.type.curve);
  if (!curve) {
    const names = curves.map((each) => each.name);
    throw usageError(`${name} has only ${listed(names, "and")}, and this is ${titleOf(document)}`);
  }
  const source = holdsVerifyingKey(document.type) ? await retype(document, VerifyingKey, warn) : document;
  const fits = ({ holds }: ForeignFormat) => resolveType(holds, curve)[0].core.name === source.type.core.name;
  const writer = formats.find(fits)?.writer;
  if (!writer) {
    const types = formats.flatMap((each) => each.writer?.takes ?? []);
    const what = `${json ? "JSON" : "a layout"} for ${listed(types, "and")}`;
    throw usageError(`${name} has ${what}, but not for ${document.type.name}`);
  }
  const run: Plan["run"] = async (pass, write) =>
    write(await writer.write((await checkDocument(source, { ...pass, keepsValue: true })).value, curve));
  return { source, title: writer.gives, run };
}

/** arkworks' bytes in any mode and format. The entries of maps and sets stay in the order of the input. */
function planBytes(source: Document, options: ConversionOptions): Plan {
  const { toFormat: format = source.type.core.defaultFormat ?? "0.4", toEncoding: encoding = "binary" } =
    options;
  const compress = options.toMode ?? (source.importedFrom ? Compress.Yes : source.compress);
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
    await checkDocument(source, { ...pass, see });
    await flush();
  };
  return { source, title: titleOf({ ...source, importedFrom: undefined, compress, format, encoding }), run };
}

export async function planConversion(
  document: Document,
  options: ConversionOptions,
  warn: Pass["warn"],
): Promise<Plan> {
  const { to, degree, g2Degree } = options;
  const { formats, builtIn } = targetOf(to);
  const trimmed = (degree ?? g2Degree) === undefined ? document : await trim(document, degree, g2Degree);
  if (formats.length > 0) return planForeign(trimmed, formats, warn);
  return planBytes(builtIn ? await retype(trimmed, builtIn.type, warn) : trimmed, options);
}
