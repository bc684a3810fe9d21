/** Loading and saving one value by its path. What they need is imported on first use, for a quick first load. */

import { open, stat } from "node:fs/promises";
import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { describe, SerializationError } from "../../../codecs/core/errors.js";
import { Operation } from "../../parallel/operation.js";
import type { StreamReadOptions, StreamWriteOptions } from "../options.js";
import type { Produce, SavedFile } from "./atomic.js";
import { loadIfFirst } from "./first-loads.js";

function requireArguments(usage: string, type: CodecLike<unknown>, path: unknown): void {
  if (typeof path !== "string" && !(path instanceof URL)) {
    throw new TypeError(`the call is ${usage}, but the path is ${describe(path)}`);
  }
  coreOf(type);
}

/** Names the format of a file that holds no arkworks bytes at all, such as hex, JSON or a Git LFS pointer. */
async function hintAbout(path: string | URL): Promise<string> {
  // Opening a pipe again would wait for another writer.
  if (!(await stat(path)).isFile()) return "";
  // The list loads every format, which a load that succeeds has no use for.
  const { looksLike } = await import("../../formats/list.js");
  const file = await open(path);
  try {
    const read = async (offset: number, length: number) =>
      (await file.read(new Uint8Array(length), 0, length, offset)).buffer;
    const kind = await looksLike({ size: (await file.stat()).size, read, origin: (offset) => offset });
    return kind ? `. The input looks like ${kind}` : "";
  } finally {
    await file.close();
  }
}

/** Reads a file of any size that holds one value, as `readStream` does. It seeks past what `take` leaves out. */
export async function loadFile<T>(
  type: CodecLike<T>,
  path: string | URL,
  options: StreamReadOptions = {},
): Promise<T> {
  requireArguments("loadFile(type, path)", type, path);
  const small = await loadIfFirst(type, path, options);
  if (small) return small.value;
  const [{ fileSource }, { readInput }] = await Promise.all([
    import("./source.js"),
    import("../stream/read.js"),
  ]);
  try {
    return (await readInput(type, await fileSource(path), options)).value;
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    const hint = await hintAbout(path).catch(() => "");
    throw hint ? new SerializationError(error.code, error.reason + hint, error) : error;
  }
}

/** Writes exactly the bytes of `serializeWithMode`. If anything fails, a file that was at `path` stays whole. */
export async function saveFile<T>(
  type: CodecLike<T>,
  value: NoInfer<T>,
  path: string | URL,
  options: StreamWriteOptions = {},
): Promise<SavedFile> {
  requireArguments("saveFile(type, value, path)", type, path);
  const operation = new Operation().follow(options.signal);
  try {
    const { encodeChunks } = await import("../stream/encode.js");
    const { writeAtomically } = await import("./atomic.js");
    const chunks = encodeChunks(type, value, operation, options);
    const produce: Produce = async (write) => {
      for await (const chunk of chunks) await write(chunk);
    };
    return await writeAtomically(path, produce, options);
  } finally {
    operation.stop();
  }
}
