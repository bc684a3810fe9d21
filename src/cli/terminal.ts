/** All output passes through here, so that nothing from a file or an argument can steer the terminal. */
import type { Readable, Writable } from "node:stream";
import { printable } from "../inspect/printable.js";
import { blameFile } from "./errors.js";

/** The standard streams, as `process` has them. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stdout: Writable & { readonly isTTY?: boolean; readonly columns?: number };
  readonly stderr: Writable & { readonly isTTY?: boolean; readonly columns?: number };
}

const textOf = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join("");

/** Writes to standard output, and waits until the stream has taken it. */
export function send({ stdout }: Streams, data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stdout.write(data, (error) => (error ? reject(blameFile("standard output", error)) : resolve()));
  });
}

/** Prints a result. A line break inside a line is escaped like any other control character. */
export async function print(streams: Streams, lines: readonly string[]): Promise<void> {
  const BATCH = 4096;
  for (let at = 0; at < lines.length; at += BATCH) await send(streams, textOf(lines.slice(at, at + BATCH)));
}

/** Prints a result as JSON. */
export function printJson(streams: Streams, value: unknown): Promise<void> {
  return print(streams, JSON.stringify(value, null, 2).split("\n"));
}

/** Prints to standard error. If that fails there is nowhere left to say so. */
export function tell({ stderr }: Streams, lines: readonly string[]): void {
  stderr.write(textOf(lines));
}

/** The line for a warning. */
export const warning = (text: string): string => `arkwire: warning: ${text}`;

/** Rows as lines with aligned columns. */
export function table(rows: readonly (readonly string[])[], rightAligned = 0): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells)
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  const pad = (cell: string, i: number): string =>
    i < rightAligned ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** Runs `work` under a progress bar, if standard error is a terminal. The bar leaves nothing behind. */
export async function withProgress<T>(
  { stderr }: Streams,
  label: string,
  total: number,
  work: (report: (done: number) => void) => T | Promise<T>,
): Promise<T> {
  if (!stderr.isTTY || total === 0 || process.env.TERM === "dumb") return work(() => {});
  const { SingleBar } = await import("cli-progress");
  // The cursor and line wrapping stay as they are, so that a kill cannot leave the terminal changed.
  const bar = new SingleBar({
    stream: stderr,
    format: `${label} [{bar}] {percentage}%  {duration_formatted}`,
    barsize: 30,
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(total, 0);
  try {
    return await work((done) => bar.update(done));
  } finally {
    bar.stop();
  }
}
