import { extname } from "node:path";
import { Compress, type Format } from "../../../codecs/core/modes.js";
import type { ForeignFormat } from "../../formats/descriptor.js";
import { FORMATS, listed, wordsOf } from "../../formats/list.js";
import { checkedWalk, drain, type Pass, type PassOptions } from "../../inspect/checks/checked-walk.js";
import { holdsVerifyingKey } from "../../inspect/checks/groth16-keys.js";
import type { InputOptions } from "../../inspect/detect/identify.js";
import { type Document, titleOf } from "../../inspect/document.js";
import { retype, trim } from "../../inspect/reshape.js";
import { findBuiltIn, resolveType } from "../../inspect/types/resolve.js";
import type { Write } from "../../io/files/atomic.js";
import { reencode } from "../../io/stream/reencode.js";
import { VerifyingKey } from "../../schemes/groth16/index.js";
import { concerning, Exit, usageError } from "../errors.js";
import { nameOf } from "../files.js";
import { asText, interruptibly, writeOutput } from "../output.js";
import { counted, tell, warning, withProgress } from "../terminal.js";
import { type Context, openDocument } from "./context.js";

/** The options of `arkwire convert`. */
export interface ConvertOptions extends InputOptions, PassOptions {
  readonly to?: string;
  readonly toMode?: Compress;
  readonly toFormat?: Format;
  readonly toEncoding?: "binary" | "hex" | "base64";
  readonly degree?: number;
  readonly g2Degree?: number;
}

/** What is to be read, and how its events become the output. */
interface Plan {
  readonly source: Document;
  readonly title: string;
  produce(pass: Pass, write: Write): Promise<void>;
}

/** The formats that `--to` names with this word. */
const formatsFor = (to: string | undefined) => FORMATS.filter(({ writer }) => to && writer?.option === to);

function planForeign(document: Document, formats: ForeignFormat[], warn: (text: string) => void): Plan {
  const { name, curves, json } = formats[0].system;
  const curve = curves.find((each) => each === document.type.curve);
  if (!curve) {
    const names = curves.map((each) => each.name);
    throw usageError(`${name} has only ${listed(names, "and")}, and this is ${titleOf(document)}`);
  }
  const source = holdsVerifyingKey(document.type) ? retype(document, VerifyingKey, warn) : document;
  const writer = formats.find(
    ({ holds }) => resolveType(holds, curve)[0].core.name === source.type.core.name,
  )?.writer;
  if (!writer) {
    const types = listed(
      formats.flatMap((each) => each.writer?.takes ?? []),
      "and",
    );
    throw usageError(
      `${name} has ${json ? "JSON" : "a layout"} for ${types}, but not for ${document.type.name}`,
    );
  }
  return {
    source,
    title: writer.gives,
    async produce(pass, write) {
      const { value } = await drain(checkedWalk(source, { ...pass, keepsValue: true }));
      await write(writer.write(value, curve));
    },
  };
}

function planBytes(
  source: Document,
  { toMode, toFormat = "0.4", toEncoding = "binary" }: ConvertOptions,
): Plan {
  const compress = toMode ?? (source.importedFrom ? Compress.Yes : source.compress);
  const { bytes, type, isEitherMode = false } = source;
  return {
    source,
    title: titleOf({ bytes, type, isEitherMode, compress, format: toFormat, encoding: toEncoding }),
    async produce(pass, write) {
      const chunks = reencode(checkedWalk(source, pass), compress, { format: toFormat });
      const text = toEncoding === "binary" ? undefined : asText(write, toEncoding);
      for await (const chunk of chunks) await (text ?? write)(chunk);
      await text?.end();
    },
  };
}

/** Refuses what is surely a mistake before any input is read. */
function checkOptions({ streams }: Context, output: string, options: ConvertOptions): void {
  const [foreign] = formatsFor(options.to);
  if (foreign && (options.toMode || options.toFormat || options.toEncoding)) {
    throw usageError(`${foreign.help ?? foreign.name} has no --to-mode, --to-format or --to-encoding`);
  }
  if (foreign) return;
  if (output === "-" && streams.stdout.isTTY && (options.toEncoding ?? "binary") === "binary") {
    throw usageError(
      "binary data is not written to a terminal",
      "Name an output file, or pass --to-encoding hex.",
    );
  }
  if (
    !options.toEncoding &&
    wordsOf((each) => each.extension).includes(extname(output).slice(1).toLowerCase())
  ) {
    const advice = "Pass --to snarkjs for JSON, or --to-encoding binary if you mean it.";
    throw usageError(`${output} would hold arkworks' bytes, which its name does not suggest`, advice);
  }
}

/** Writes a file in another mode, format or layout. */
export async function convert(
  context: Context,
  input: string,
  output: string,
  options: ConvertOptions,
): Promise<Exit> {
  const { streams } = context;
  const { to, degree, g2Degree } = options;
  const foreign = formatsFor(to);
  const target = to === undefined || foreign.length > 0 ? undefined : findBuiltIn(to.split(/::|\./));
  if (to !== undefined && foreign.length === 0 && !target) {
    throw usageError(
      `--to takes ${listed([...wordsOf((each) => each.writer?.option), "a built-in class"], "or")}, found "${to}"`,
      "For a mode or a format, use --to-mode or --to-format.",
    );
  }
  checkOptions(context, output, options);

  const document = await openDocument(context, input, options);
  const warnings: string[] = [];
  const warn = (text: string) => warnings.push(warning(text));
  return concerning(nameOf(input), async () => {
    const trimmed = (degree ?? g2Degree) === undefined ? document : trim(document, degree, g2Degree);
    const plan =
      foreign.length > 0
        ? planForeign(trimmed, foreign, warn)
        : planBytes(target ? retype(trimmed, target.type, warn) : trimmed, options);
    // A format that is read whole has run the check already.
    const checksPowers = document.importedFrom?.streaming !== undefined && !options.unchecked;
    // A bar would be drawn in the middle of output on the same terminal.
    const total = output === "-" && streams.stdout.isTTY ? 0 : plan.source.bytes.size;
    const write = (signal?: AbortSignal) =>
      withProgress(streams, "converting", total, (report) =>
        writeOutput(
          streams,
          output,
          (write) =>
            plan.produce({ ...options, checksPowers, report, warn, ...(signal && { signal }) }, write),
          signal,
        ),
      );
    const size = await (output === "-" ? write() : interruptibly(write));
    const summary = [
      `${nameOf(input)}: ${titleOf(document)}`,
      `${output}: ${plan.title}, ${counted(size, "byte")}`,
    ];
    tell(streams, output === "-" ? warnings : [...warnings, ...summary]);
    return Exit.Ok;
  });
}
