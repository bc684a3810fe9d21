import { extname } from "node:path";
import { wordsOf } from "../../formats/list.js";
import type { PassOptions } from "../../inspect/checks/check.js";
import { type ConversionOptions, planConversion, targetOf } from "../../inspect/convert/plan.js";
import { titleOf } from "../../inspect/document.js";
import { counted, usageError } from "../../inspect/messages.js";
import type { Write } from "../../io/files/atomic.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { asText, confirmOutput, interruptibly, writeOutput } from "../output.js";
import { tell, warning, withProgress } from "../terminal.js";
import { type Context, type InputOptions, openDocument } from "./context.js";

type ConvertOptions = InputOptions & PassOptions & ConversionOptions;

/** Refuses what is surely a mistake before any input is read. */
function checkOptions({ streams }: Context, output: string, options: ConvertOptions): void {
  const [foreign] = targetOf(options.to).formats;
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
  const extension = extname(output).slice(1).toLowerCase();
  if (!options.toEncoding && wordsOf((each) => each.extension).includes(extension)) {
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
  const { streams, files } = context;
  const { toEncoding = "binary" } = options;
  checkOptions(context, output, options);
  const document = await openDocument(context, input, options);
  const warnings: string[] = [];
  const warn = (text: string) => warnings.push(warning(text));
  return concerning(nameOf(input), async () => {
    const plan = await planConversion(document, options, warn);
    const isBytes = targetOf(options.to).formats.length === 0;
    // A foreign file holds more than its class does, such as a ceremony's contributions.
    const losesData =
      plan.source.bytes.size < document.bytes.size ||
      warnings.length > 0 ||
      (isBytes && Boolean(document.importedFrom));
    await confirmOutput(streams, {
      input,
      output,
      losesData,
      isBinaryByDefault: isBytes && !options.toEncoding,
    });
    // A format that is read whole has run the check already.
    const checksPowers = document.importedFrom?.streaming !== undefined && !options.unchecked;
    // A bar would be drawn in the middle of output on the same terminal.
    const total = output === "-" && streams.stdout.isTTY ? 0 : plan.source.bytes.size;
    async function produce(write: Write, signal?: AbortSignal): Promise<void> {
      const text = toEncoding === "binary" ? undefined : asText(write, toEncoding);
      await withProgress(streams, "converting", total, (report) =>
        plan.run({ ...options, checksPowers, report, warn, signal }, text ?? write),
      );
      await text?.end();
      // The output may replace the input, which Windows refuses while that is open.
      files.close();
    }
    const save = (signal?: AbortSignal) =>
      writeOutput(streams, output, (write) => produce(write, signal), signal);
    const size = await (output === "-" ? save() : interruptibly(save));
    const summary = [
      `${nameOf(input)}: ${titleOf(document)}`,
      `${output}: ${plan.title}, ${counted(size, "byte")}`,
    ];
    tell(streams, output === "-" ? warnings : [...warnings, ...summary]);
    return Exit.Ok;
  });
}
