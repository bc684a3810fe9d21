import { Compress, type Format } from "../../../codecs/core/modes.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { SNARKJS_CURVES } from "../../formats/snarkjs/curves.js";
import {
  toSnarkjsProof,
  toSnarkjsPublicSignals,
  toSnarkjsVerificationKey,
} from "../../formats/snarkjs/json.js";
import { checkedWalk, drain, type Pass, type PassOptions } from "../../inspect/checks/checked-walk.js";
import { holdsVerifyingKey } from "../../inspect/checks/groth16-keys.js";
import type { InputOptions } from "../../inspect/detect/identify.js";
import { type Document, titleOf } from "../../inspect/document.js";
import { retype, trim } from "../../inspect/reshape.js";
import { findBuiltIn } from "../../inspect/types/resolve.js";
import type { Write } from "../../io/files/atomic.js";
import { reencode } from "../../io/stream/reencode.js";
import { Proof, VerifyingKey } from "../../schemes/groth16/index.js";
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

function planSnarkjs(document: Document, warn: (text: string) => void): Plan {
  const { builtIn, core, name } = document.type;
  const curve = SNARKJS_CURVES.find((each) => each.curve === document.type.curve)?.curve;
  const plan = <T>(source: Document, title: string, toJson: (value: T) => unknown): Plan => ({
    source,
    title: `snarkjs' ${title}`,
    async produce(pass, write) {
      const { value } = await drain(checkedWalk(source, { ...pass, keepsValue: true }));
      await write(Buffer.from(`${JSON.stringify(toJson(value as T), null, 1)}\n`));
    },
  });
  if (!curve) throw usageError(`snarkjs has only bn254 and bls12_381, and this is ${titleOf(document)}`);
  if (builtIn?.type === Proof) return plan(document, "proof", toSnarkjsProof);
  if (holdsVerifyingKey(document.type))
    return plan(retype(document, VerifyingKey, warn), "verification key", toSnarkjsVerificationKey);
  if (core.name === `Vec<${curve.Fr.name}>`) {
    return plan(document, "public signals", (inputs: Vector<bigint>) =>
      toSnarkjsPublicSignals(curve, inputs),
    );
  }
  throw usageError(`snarkjs has JSON for a Groth16 proof, a verifying key and Vec<Fr>, but not for ${name}`);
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
  const isJson = options.to === "snarkjs";
  if (isJson && (options.toMode || options.toFormat || options.toEncoding)) {
    throw usageError("snarkjs' JSON has no --to-mode, --to-format or --to-encoding");
  }
  if (isJson) return;
  if (output === "-" && streams.stdout.isTTY && (options.toEncoding ?? "binary") === "binary") {
    throw usageError(
      "binary data is not written to a terminal",
      "Name an output file, or pass --to-encoding hex.",
    );
  }
  if (!options.toEncoding && /\.(json|ptau|zkey)$/i.test(output)) {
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
  const target = to === undefined || to === "snarkjs" ? undefined : findBuiltIn(to.split(/::|\./));
  if (to !== undefined && to !== "snarkjs" && !target) {
    throw usageError(
      `--to takes snarkjs or a built-in class, found "${to}"`,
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
      to === "snarkjs"
        ? planSnarkjs(trimmed, warn)
        : planBytes(target ? retype(trimmed, target.type, warn) : trimmed, options);
    // The other ceremony's reader has run the check already.
    const checksPowers = document.importedFrom === "ptau" && !options.unchecked;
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
