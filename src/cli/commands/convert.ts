/** `arkwire convert`. */
import { basename, dirname, extname, join } from "node:path";
import type { Companion } from "../../formats/descriptor.js";
import { wordsOf } from "../../formats/list.js";
import type { PassOptions } from "../../inspect/checks/check.js";
import {
  type ConversionOptions,
  type Plan,
  planConversion,
  requireOptions,
} from "../../inspect/convert/plan.js";
import { asInputs, targetOf, type WritableFormat } from "../../inspect/convert/targets.js";
import { asText } from "../../inspect/convert/text.js";
import { UndecidedError } from "../../inspect/detect/identify.js";
import { titleOf } from "../../inspect/document.js";
import { counted, usageError } from "../../inspect/messages.js";
import type { Write } from "../../io/files/atomic.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { confirmOutput, interruptibly, writeOutput } from "../output.js";
import { tell, warning, withProgress } from "../terminal.js";
import { type Context, type InputOptions, openDocument } from "./context.js";

type ConvertOptions = InputOptions & PassOptions & ConversionOptions;

/** Refuses what is surely a mistake, whichever of these formats is written. With none, it is arkworks' bytes. */
function checkOutput(
  { streams }: Context,
  output: string,
  formats: readonly WritableFormat[],
  options: ConvertOptions,
): void {
  requireOptions(formats, options);
  if (formats.some(({ writer }) => writer.isText)) return;
  if (output === "-" && streams.stdout.isTTY && (options.toEncoding ?? "binary") === "binary") {
    throw usageError(
      "binary data is not written to a terminal",
      "Name an output file, or pass --to-encoding hex.",
    );
  }
  const extension = extname(output).slice(1).toLowerCase();
  const promises = wordsOf((each) => each.extension).includes(extension);
  if (!options.toEncoding && promises && !formats.some((each) => each.extension === extension)) {
    const advice = "Pass --to snarkjs for JSON, or --to-encoding binary if you mean it.";
    const what = formats.length > 0 ? "binary data" : "arkworks' bytes";
    throw usageError(`${output} would hold ${what}, which its name does not suggest`, advice);
  }
}

const beside = (path: string, { nameFor }: Companion): string => join(dirname(path), nameFor(basename(path)));

/** Where the second file goes, for a format that has one. */
function companionPath({ companion, title }: Plan, output: string, { toEncoding }: ConvertOptions) {
  if (!companion) return undefined;
  if (output === "-" || output.startsWith("/dev/") || (toEncoding ?? "binary") !== "binary")
    throw usageError(
      `${title} needs a second file for ${companion.description}`,
      "Name an output file, for binary data.",
    );
  return beside(output, companion);
}

/** Writes a file in another mode, format or layout. */
export async function convert(
  context: Context,
  input: string,
  output: string,
  options: ConvertOptions,
): Promise<Exit> {
  const { streams, files } = context;
  const { toEncoding = "binary" } = options;
  checkOutput(context, output, targetOf(options.to).formats, options);
  const document = await openDocument(context, input, options).catch(
    (error) => (error instanceof UndecidedError && asInputs(error.fits, options.to)) || Promise.reject(error),
  );
  const warnings: string[] = [];
  const warn = (text: string) => warnings.push(warning(text));
  return concerning(nameOf(input), async () => {
    const plan = await planConversion(document, options, warn);
    const { format, source } = plan;
    if (format) checkOutput(context, output, [format], options);
    const second = companionPath(plan, output, options);
    const { importedFrom } = document;
    // A foreign file holds more than its class does, such as a ceremony's contributions. Even its own format is
    // written from the class alone, with none of a key's parameters, a witness's secrets or the code around a constant.
    const holdsLess =
      source.bytes.size < document.bytes.size ||
      warnings.length > 0 ||
      (importedFrom !== undefined && importedFrom !== format) ||
      format?.role === "SRS";
    const isBinaryByDefault = !format?.writer.isText && !options.toEncoding;
    const losesData = holdsLess || (importedFrom !== undefined && "maybe");
    const companion = importedFrom?.companion && beside(input, importedFrom.companion);
    await confirmOutput(streams, { input, companion, output, losesData, isBinaryByDefault });
    if (second)
      await confirmOutput(streams, { input, output: second, losesData: true, isBinaryByDefault: false });
    if (
      document.format === "0.3" &&
      !format &&
      !options.format &&
      !options.toFormat &&
      !document.type.core.defaultFormat
    )
      warn(
        "the input is in format 0.3, and the output in that of 0.4 and later. --to-format 0.3 keeps the format",
      );
    // A bar would be drawn in the middle of output on the same terminal.
    const total = output === "-" && streams.stdout.isTTY ? 0 : source.bytes.size;
    const summary = [`${nameOf(input)}: ${titleOf(document)}`];
    async function produce(write: Write, signal?: AbortSignal): Promise<void> {
      const text = toEncoding === "binary" ? undefined : asText(write, toEncoding);
      const rest = await withProgress(streams, "converting", total, (report) =>
        plan.run({ ...options, report, warn, signal }, text ?? write),
      );
      await text?.end();
      // The output may replace the input, which Windows refuses while that is open.
      files.close();
      if (!second || !rest) return;
      // Before the first file takes its place, so that a failure here leaves the old pair.
      const size = await writeOutput(streams, second, (put) => put(rest), signal);
      summary.push(`${second}: ${plan.companion?.description}, ${counted(size, "byte")}`);
    }
    const save = (signal?: AbortSignal) =>
      writeOutput(streams, output, (write) => produce(write, signal), signal);
    const size = await (output === "-" ? save() : interruptibly(save));
    summary.splice(1, 0, `${output}: ${plan.title}, ${counted(size, "byte")}`);
    tell(streams, output === "-" ? warnings : [...warnings, ...summary]);
    return Exit.Ok;
  });
}
