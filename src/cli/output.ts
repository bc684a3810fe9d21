/** Where the result of a conversion goes. */
import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { createInterface } from "node:readline";
import { isatty } from "node:tty";
import { usageError } from "../inspect/messages.js";
import { printable } from "../inspect/printable.js";
import { type Produce, writeAtomically } from "../io/files/atomic.js";
import { destinationOf } from "../io/files/destination.js";
import { blameFile, concerning } from "./errors.js";
import { type Streams, send, tell, warning } from "./terminal.js";

/** What a conversion is about to do. */
export interface Intent {
  readonly input: string;
  /** The input's second file, for a format that comes as two. */
  readonly companion?: string | undefined;
  readonly output: string;
  /** Whether the output is binary only because no option says otherwise. */
  readonly isBinaryByDefault: boolean;
  /** Whether the output lacks something that the input has, or `maybe` if that is not known. */
  readonly losesData: boolean | "maybe";
}

const TEXT_NAME = /\.(hex|b64|base64|txt|text|asc|pem|csv|md|log|toml|ya?ml)$/i;

async function agrees({ stdin, stderr }: Streams, question: string): Promise<boolean> {
  stderr.write(`arkwire: ${printable(question)} [y/N] `);
  const lines = createInterface({ input: stdin });
  const { value = "" } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return /^y(es)?$/i.test(value.trim());
}

/** Warns of a likely mistake, or on a terminal asks, before anything is written. Call it outside `interruptibly`. */
export function confirmOutput(streams: Streams, { input, output, ...intent }: Intent): Promise<void> {
  return concerning(output, async () => {
    if (output === "-") return;
    const warn = (text: string): void => tell(streams, [warning(text)]);
    const old = statSync(output, { bigint: true, throwIfNoEntry: false });
    const { isHeld, descriptor = -1 } = old ? await destinationOf(output) : { isHeld: false };
    if (intent.isBinaryByDefault && isatty(descriptor))
      throw usageError("binary data is not written to a terminal", "Pass --to-encoding hex.");
    if (intent.isBinaryByDefault && TEXT_NAME.test(output))
      warn(
        `${output} gets binary data, which its name does not suggest. For text, pass --to-encoding hex or base64`,
      );
    if (!old?.isFile() || isHeld) return;
    if (old.nlink > 1) warn(`${output} has other hard links, which keep the old content`);

    const { fd } = streams.stdin;
    const source =
      input !== "-"
        ? statSync(input, { bigint: true })
        : fd === undefined
          ? fd
          : fstatSync(fd, { bigint: true });
    const isOutput = (file?: BigIntStats) => file?.dev === old.dev && file.ino === old.ino;
    const isCompanion =
      intent.companion !== undefined && isOutput(statSync(intent.companion, { bigint: true }));
    if (!isCompanion && !(intent.losesData && isOutput(source))) return;
    const loss = isCompanion
      ? `${output} is the input's second file, and will hold something else`
      : `${output} is the input, and ${intent.losesData === "maybe" ? "may" : "will"} hold less than it does now`;
    if (!streams.stdin.isTTY || !streams.stderr.isTTY) warn(loss);
    else if (!(await agrees(streams, `${loss}. Replace it?`))) throw usageError(`${output} is unchanged`);
  });
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Lets `work` clean up after a signal to stop, and then dies of that signal, as a shell expects. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of STOP_SIGNALS) process.once(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  }
}

/** Writes to standard output for `-`, and else replaces a file in one step. Returns the number of bytes. */
export async function writeOutput(
  streams: Streams,
  path: string,
  produce: Produce,
  signal?: AbortSignal,
): Promise<number> {
  if (path === "-") {
    let size = 0;
    await produce(async (chunk) => {
      await send(streams, chunk);
      size += chunk.length;
    });
    return size;
  }
  try {
    return (await writeAtomically(path, produce, { signal })).size;
  } catch (error) {
    if (!(error instanceof Error && "errno" in error)) throw error;
    if ("finished" in error) tell(streams, [warning(`the new content is whole in ${error.finished}`)]);
    throw blameFile(path, error);
  }
}
