/**
 * A process's first small files are read in one go. Loading and warming up the reader of streams would take a good
 * part of their time, and no worker could start soon enough to win that back.
 */

import { readFile, stat } from "node:fs/promises";
import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { Compress, READ_OPTIONS, Validate } from "../../../codecs/core/modes.js";
import { deserialize } from "../../../codecs/core/operations.js";
import type { StreamReadOptions } from "../options.js";

/** The bytes that may still be read in this way, which holds the thread. They are some 2,000 compressed points. */
let allowance = 100_000;

/** The value, unless the file is too large, an option needs the other reader, or there is an error for that to report. */
export async function loadIfFirst<T>(
  type: CodecLike<T>,
  path: string | URL,
  options: StreamReadOptions,
): Promise<{ value: T } | undefined> {
  const { compress = Compress.Yes, validate = Validate.Yes } = options;
  const plain = ["compress", "validate", ...READ_OPTIONS];
  if (typeof WebAssembly === "undefined") return undefined;
  for (const key in options) if (!plain.includes(key)) return undefined;
  try {
    const stats = await stat(path);
    // Some file systems give the size 0 to files of any length.
    if (!stats.isFile() || stats.size === 0 || stats.size > allowance) return undefined;
    allowance -= stats.size;
    return { value: deserialize(coreOf(type), await readFile(path), compress, validate, options) };
  } catch {
    return undefined;
  }
}
