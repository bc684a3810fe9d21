/**
 * The arguments of the command, and how each end of it is reported. Each command's code is imported when it runs, so
 * that none pays for another's, and `--help` for none.
 */

import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { Compress } from "../../codecs/core/modes.js";
import { ENCODINGS, formatOf, VERSIONS, type Version } from "../inspect/encoding.js";
import { InspectError } from "../inspect/messages.js";
import type { Context } from "./commands/context.js";
import { CommandError, Exit } from "./errors.js";
import { EPILOGUES } from "./help.js";
import { print, type Streams, tell } from "./terminal.js";

const wholeNumber =
  (least: number) =>
  (text: string): number => {
    const power = /^2(?:\^|\*\*)(\d+)$/.exec(text);
    const value = power
      ? 2 ** Number(power[1])
      : /^\d[\d_]*$/.test(text)
        ? Number(text.replaceAll("_", ""))
        : Number.NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Expected a whole number of at least ${least}, such as 1024 or 2^10.`);
  };

function word(text: string): bigint {
  if (/^(0x)?[\da-f]{1,64}$/i.test(text)) return BigInt(text.replace(/^(0x)?/i, "0x"));
  throw new InvalidArgumentError("Expected up to 64 hex digits.");
}

function version(text: string): Version {
  const found = VERSIONS.find((each) => each === text);
  if (found) return found;
  throw new InvalidArgumentError(`Allowed choices are ${VERSIONS.join(", ")}.`);
}

const format = (text: string) => formatOf(version(text));
const itemsOption = (description: string, count: number) =>
  new Option("-n, --items <count>", description)
    .argParser((text) => (text === "all" ? Infinity : wholeNumber(0)(text)))
    .default(count);

const modeOption = (flags: string, description: string) =>
  new Option(flags, description).choices(["compressed", "uncompressed"] satisfies Compress[]);

/** Cargo takes features with commas or spaces between them, and the option more than once. */
const features = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(/[\s,]+/).filter(Boolean),
];

function withSourceOptions(command: Command): Command {
  return command
    .option("-F, --features <features>", "Cargo features to turn on", features)
    .option("--all-features", "turn on all features")
    .option("--no-default-features", "leave the default features off")
    .option("-p, --package <name>", "only this member of the workspace, or this dependency")
    .option("--config <file>", "the bytes of hand-written impls (default: arkwire.toml)");
}

function withInputOptions(command: Command): Command {
  command
    .optionsGroup("Input (what is left out is detected):")
    .option("-t, --type <type>", 'a name from `arkwire types`, or Rust, such as "(Vec<G1>, u32)"')
    .option("-c, --curve <curve>", "such as bls12_381 or bn254")
    .option("--module <file>", "run this JavaScript module, and let --type name its exports")
    .addOption(modeOption("-m, --mode <mode>", "how points are stored"))
    .option("--format <version>", "the version of arkworks that wrote it, from 0.2 to 0.6", format)
    .addOption(new Option("--encoding <encoding>", "how the bytes are saved").choices(ENCODINGS))
    .option("--from <system>", "the other system that wrote it, such as gnark")
    .option(
      "--index <index>",
      "which one to take of a file's several keys or ceremonies, from 0",
      wholeNumber(0),
    )
    .optionsGroup("Types from Rust source:")
    .option("--rust <source>", "a crate, a workspace or a .rs file, whose types --type can then name");
  return withSourceOptions(command).optionsGroup("Options:");
}

function withPassOptions(command: Command): Command {
  return command
    .option("--strict", "accept only bytes that are exactly as arkworks writes them")
    .option(
      "--workers <count>",
      "the most worker threads to use (default: one a core, up to 3)",
      wholeNumber(0),
    );
}

/** Runs a command, and keeps its exit code. */
type Start = (command: (context: Context) => Promise<Exit>) => Promise<void>;

/** What the formats add to the help of `convert`. No other command shows it, so no other loads them for it. */
async function formatsHelp(args: readonly string[]): Promise<{ inputs?: string; outputs?: string }> {
  if (!args.includes("convert")) return {};
  const { listed, wordsOf } = await import("../formats/list.js");
  return {
    inputs: listed(["arkworks' bytes", ...wordsOf((each) => each.help)], "or"),
    outputs: wordsOf((each) => each.writer && each.system.option).join(", "),
  };
}

async function defineCommands(program: Command, args: readonly string[], start: Start): Promise<void> {
  const formats = await formatsHelp(args);
  const command = (name: Exclude<keyof typeof EPILOGUES, "arkwire">, description: string): Command =>
    withInputOptions(program.command(name).description(description).addHelpText("after", EPILOGUES[name]));

  command("inspect", "show a file's fields, or the types that it could be")
    .argument("[file]", "the file, or - for standard input", "-")
    .addOption(itemsOption("how many items of each list to show before its last, or all", 2))
    .option("--json", "print JSON, with whole values")
    .action(async (file, options) => {
      const { inspect } = await import("./commands/inspect.js");
      await start((context) => inspect(context, file, options));
    });

  withPassOptions(command("verify", "check a file's points and invariants, or a proof against its key"))
    .argument("[file]", "the file, or - for standard input", "-")
    .option("--no-powers", "leave out the powers check of an SRS")
    .option("--json", "print the result as JSON")
    .option("--witness <file>", "check that this witness satisfies the constraints in the file")
    .optionsGroup("A Groth16 proof:")
    .option("-k, --key <file>", "check the proof against this verifying key or proving key")
    .option("-i, --inputs <file>", "the public inputs or a witness (default: those in the proof's file)")
    .addOption(
      new Option("--byte-order <order>", "of inputs that are bare bytes with no count").choices([
        "big",
        "little",
      ]),
    )
    .option("--vk-root <hex>", "for a proof of SP1 6: the VK_ROOT() of SP1's verifier", word)
    .action(async (file, options) => {
      const { verify } = await import("./commands/verify.js");
      await start((context) => verify(context, file, options));
    });

  withPassOptions(command("convert", "write a file in another mode, format or layout"))
    .argument("<input>", formats.inputs)
    .argument("<output>", "the file to write or replace, or - for standard output")
    .option("--unchecked", "do not validate the input, which you trust")
    .optionsGroup("Output:")
    .option(
      "--to <target>",
      `${formats.outputs}, or a class such as groth16.VerifyingKey or kzg.CommitterKey`,
    )
    .addOption(modeOption("--to-mode <mode>", "by default that of the input, or the target's usual one"))
    .option("--to-format <version>", "the version of arkworks to write for (default: 0.4 or later)", version)
    .addOption(
      new Option("--to-encoding <encoding>", "binary by default").choices(["binary", "hex", "base64"]),
    )
    .option("--degree <degree>", "keep an SRS's powers up to this one", wholeNumber(1))
    .option("--g2-degree <degree>", "the same in G2 (default: at most --degree)", wholeNumber(1))
    .action(async (input, output, options) => {
      const { convert } = await import("./commands/convert.js");
      await start((context) => convert(context, input, output, options));
    });

  command("diff", "show the first field in which two files differ")
    .argument("<first>", "a file, or - for standard input")
    .argument("<second>", "another, in any mode or format")
    .action(async (first, second, options) => {
      const { diff } = await import("./commands/diff.js");
      await start((context) => diff(context, [first, second], options));
    });

  command("view", "show files in the browser: their fields, bytes and faults")
    .argument("[files...]", "the files, or - for standard input; more can be dropped on the page")
    .option("--key <file>", "a key to check the proof with")
    .option("--inputs <file>", "the proof's public inputs")
    .addOption(itemsOption("how many items of each list to show at first", 4))
    .option("--port <port>", "the port on 127.0.0.1 (default: a free one)", wholeNumber(0))
    .option("--no-open", "only print the address")
    .option("--json", "print the address as JSON")
    .action(async (files, options) => {
      const { view } = await import("./commands/view.js");
      await start((context) => view(context, files, options));
    });

  const generator = program
    .command("generate")
    .description("write TypeScript classes for the structs of Rust source")
    .addHelpText("after", EPILOGUES.generate)
    .argument("<source>", "a crate, a workspace or a .rs file")
    .requiredOption("-o, --out <folder>", "where to write them")
    .option(
      "-t, --type <type>",
      "only this struct and what it needs; it can be repeated",
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .addOption(
      new Option("--style <style>", "struct is plain JavaScript, with no decorators")
        .choices(["class", "struct"])
        .default("class"),
    )
    .option("--check", "write nothing, and fail if the folder is out of date")
    .option("--json", "print what is generated and what is refused as JSON")
    .option("--tests [folder]", "also write a Rust test and its vectors (default: tests/ in --out)")
    .option("-c, --curve <curve>", "the curve of the tests (default: one that the crate uses)")
    .option("--format <version>", "the version of arkworks, if no Cargo.toml tells it", format);
  withSourceOptions(generator).action(async (source, options) => {
    const { generate } = await import("./commands/generate.js");
    await start((context) => generate(context, source, options));
  });

  program
    .command("types")
    .description("list the built-in types and curves")
    .action(async () => {
      const { types } = await import("./commands/types.js");
      await start(types);
    });
}

async function dispatch(args: readonly string[], streams: Streams): Promise<Exit> {
  const linesOf = (text: string): string[] => text.trimEnd().split("\n");
  let exit: Exit = Exit.Ok;
  let help = "";
  const program = new Command("arkwire")
    .description(
      "Inspect, verify, convert and compare the files of arkworks and of other proving systems, and generate classes from Rust.",
    )
    .version(createRequire(import.meta.url)("arkwire/package.json").version)
    .addHelpText("after", EPILOGUES.arkwire)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => {
        help += text;
      },
      writeErr: (text) => tell(streams, linesOf(text)),
      // Any other line break is from the user's argument.
      outputError: (text) =>
        tell(
          streams,
          text
            .trimEnd()
            .replace(/^error:/, "arkwire:")
            .split(/\n(?=\(Did you mean)/),
        ),
      getOutHelpWidth: () => streams.stdout.columns || 80,
    });
  await defineCommands(program, args, async (command) => {
    const { Files } = await import("./files.js");
    const files = new Files(streams);
    try {
      exit = await command({ streams, files });
    } finally {
      files.close();
    }
  });
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) return Exit.Usage;
    await print(streams, linesOf(help));
  }
  return exit;
}

/** Runs the command with these arguments, and returns its exit code. It never throws. */
export async function run(args: readonly string[], streams: Streams): Promise<Exit> {
  // A failed write reports to its own callback. The event, if nothing listened, would end the process.
  for (const stream of [streams.stdout, streams.stderr]) stream.on("error", () => {});
  try {
    return await dispatch(args, streams);
  } catch (error) {
    if (error instanceof InspectError) {
      tell(streams, [`arkwire: ${error.message}`, ...error.details]);
      return Exit[error.kind];
    }
    if (error instanceof CommandError) {
      if (error.exit !== Exit.ClosedPipe) tell(streams, [`arkwire: ${error.message}`]);
      return error.exit;
    }
    const trace = (error instanceof Error && error.stack) || String(error);
    tell(streams, [
      "arkwire: internal error; this is a bug in arkwire or in your --module",
      ...trace.split("\n"),
    ]);
    return Exit.Internal;
  }
}
