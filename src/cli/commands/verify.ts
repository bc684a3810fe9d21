/** `arkwire verify`: of one file, of a proof with its key, or of a circuit with a witness. */
import type { Json } from "../../../codecs/views/json.js";
import type { Pass, PassOptions } from "../../inspect/checks/check.js";
import { reportJson, reportOn } from "../../inspect/checks/report.js";
import { findWitnessFault } from "../../inspect/checks/witness.js";
import { readingJson, titleOf } from "../../inspect/document.js";
import { counted, InspectError, usageError } from "../../inspect/messages.js";
import type { ByteOrder } from "../../inspect/proof/inputs.js";
import { checkProof, type Verdict, verdictJson } from "../../inspect/proof/verdict.js";
import { concerning, Exit } from "../errors.js";
import { nameOf } from "../files.js";
import { print, printJson, tell, warning, withProgress } from "../terminal.js";
import { type Context, expectationOf, type InputOptions, openDocument, openFile } from "./context.js";

/** The options of `arkwire verify`. */
export interface VerifyOptions extends InputOptions, PassOptions {
  readonly powers: boolean;
  readonly key?: string;
  readonly inputs?: string;
  readonly byteOrder?: ByteOrder;
  readonly vkRoot?: bigint;
  readonly witness?: string;
  readonly json?: boolean;
}

/** The end of a check, in both of its forms. */
interface Outcome {
  readonly exit: Exit;
  readonly heading: string;
  readonly lines: readonly string[];
  readonly json: Record<string, Json>;
}

type Check = (context: Context, path: string, options: VerifyOptions, warn: Pass["warn"]) => Promise<Outcome>;

const SHOWN_INPUTS = 8;

const checkFile: Check = async (context, path, options, warn) => {
  const [name, document] = [nameOf(path), await openDocument(context, path, options, warn)];
  const found = await concerning(name, () =>
    withProgress(context.streams, "verifying", document.bytes.size, (report) =>
      reportOn(document, { ...options, checksPowers: options.powers, report, warn }),
    ),
  );
  return {
    exit: found.powers?.obstacle ? Exit.Undecided : Exit.Ok,
    heading: `${found.verdict} ${titleOf(document)}`,
    lines: found.lines,
    json: reportJson(name, document, found),
  };
};

function linesOf({ mistake, fault, proof, key, inputs: { name, title, values } }: Verdict): string[] {
  const which =
    key.index !== undefined ? `, --index ${key.index}` : key.tried > 1 ? `, all ${key.tried} of them` : "";
  const more = values.length - SHOWN_INPUTS;
  return [
    ...(fault ? [fault] : []),
    ...(mistake ? [`it would pass with ${mistake}`] : []),
    `proof:  ${titleOf(proof.document)}`,
    `key:    ${titleOf(key.document)} (${key.name}${which})`,
    `inputs: ${title}${name === undefined || name === proof.name ? "" : ` (${name})`}`,
    ...values.slice(0, SHOWN_INPUTS).map((value, i) => `  [${i}] ${value}`),
    ...(more > 0 ? [`  … ${counted(more, "more input")}`] : []),
  ];
}

const checkWithKey: Check = async (context, path, options, warn) => {
  const expectation = await expectationOf(options);
  const files = {
    proof: await openFile(context, path),
    key: await openFile(context, options.key as string),
    inputs: options.inputs === undefined ? undefined : await openFile(context, options.inputs),
  };
  const verdict = await checkProof(files, expectation, warn);
  return {
    exit: verdict.isTrue ? Exit.Ok : Exit.Different,
    heading: `the proof is ${verdict.isTrue}`,
    lines: linesOf(verdict),
    json: verdictJson(verdict),
  };
};

const checkWithWitness: Check = async (context, path, options, warn) => {
  const [name, document] = [nameOf(path), await openDocument(context, path, options, warn)];
  const witness = await openFile(context, options.witness as string);
  const pass = { ...options, checksPowers: false, report() {}, warn };
  const fault = await findWitnessFault({ name, document }, witness, pass);
  return {
    exit: fault ? Exit.Different : Exit.Ok,
    heading: `${witness.name} ${fault ? "does not satisfy" : "satisfies"} the constraints`,
    lines: fault ? [fault] : [],
    json: {
      file: name,
      valid: !fault,
      verdict: String(!fault),
      ...readingJson(document),
      fault: fault ?? null,
    },
  };
};

function checkFor({ key, inputs, byteOrder, vkRoot, witness }: VerifyOptions): Check {
  if (key === undefined && inputs !== undefined)
    throw usageError("--inputs needs --key, to check the proof against");
  if (key === undefined && vkRoot !== undefined)
    throw usageError("--vk-root needs --key, to check the proof against");
  if (inputs === undefined && byteOrder) throw usageError("--byte-order is about the file of --inputs");
  if (key !== undefined && witness !== undefined)
    throw usageError(
      "--witness is for a circuit, and --key for a proof",
      "--inputs takes a proof's inputs from a witness.",
    );
  return key !== undefined ? checkWithKey : witness !== undefined ? checkWithWitness : checkFile;
}

/** Runs the check that the options ask for, and says what it covered. */
export async function verify(context: Context, path: string, options: VerifyOptions): Promise<Exit> {
  const { streams } = context;
  const [file, warnings] = [nameOf(path), new Set<string>()];
  const warn = (text: string) => void warnings.add(text);
  const outcome = await checkFor(options)(context, path, options, warn)
    .catch(async (error) => {
      if (!options.json || !(error instanceof InspectError) || error.kind === "Usage") throw error;
      const { kind, message, details } = error;
      const valid = kind === "Invalid" ? false : null;
      await printJson(streams, {
        file,
        valid,
        verdict: kind.toLowerCase(),
        error: message,
        details,
        warnings: [...warnings],
      });
      throw error;
    })
    .finally(() => tell(streams, [...warnings].map(warning)));
  if (options.json) await printJson(streams, { ...outcome.json, warnings: [...warnings] });
  else await print(streams, [`${file}: ${outcome.heading}`, ...outcome.lines.map((line) => `  ${line}`)]);
  return outcome.exit;
}
