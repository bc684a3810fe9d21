/** Where the result of a conversion goes, and in which encoding. */
import { type Produce, type Write, writeAtomically } from "../io/files/atomic.js";
import { blameFile } from "./errors.js";
import { type Streams, send } from "./terminal.js";

/** A `write` that turns bytes into one line of text. Call its `end` after the last chunk. */
export function asText(write: Write, encoding: "hex" | "base64"): Write & { end(): Promise<void> } {
  let rest = Buffer.alloc(0);
  function writeText(chunk: Uint8Array): Promise<void> {
    const bytes = Buffer.concat([rest, chunk]);
    // base64 takes three bytes at a time.
    const end = bytes.length - (bytes.length % 3);
    rest = bytes.subarray(end);
    return write(Buffer.from(bytes.toString(encoding, 0, end)));
  }
  return Object.assign(writeText, { end: () => write(Buffer.from(`${rest.toString(encoding)}\n`)) });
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
    throw error instanceof Error && "errno" in error ? blameFile(path, error) : error;
  }
}
