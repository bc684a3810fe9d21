/** All that is known of a custom value is what it writes. So it is written again, to compare it or to test `strict`. */
import type { Core } from "../core/core.js";
import type { Mode } from "../core/modes.js";
import type { Reader } from "../core/reader.js";
import { spendWork } from "../core/work.js";
import { Writer } from "../core/writer.js";

/** It is not kept in the writer, because a custom codec may serialize its parts with writers of their own. */
let current: { readonly reader: Reader | undefined } | undefined;

/**
 * @internal The rewrite in progress, and the read that it serves. A hash set inside one must not compare its keys,
 * which its own read or write does: that would rewrite them too, and each level of nesting would double the work.
 */
export const currentRewrite = (): typeof current => current;

/** @internal The bytes of a value. The work counts against the limit of `reader`. */
export function rewrite<T>(core: Core<T>, value: T, mode: Mode, reader: Reader | undefined): Uint8Array {
  const outer = current;
  const writer = new Writer();
  current = { reader };
  try {
    writer.run(core, value, mode.compress, { format: mode.format, maxDepth: Infinity });
  } finally {
    current = outer;
  }
  if (reader) spendWork(reader, writer.position, "writing nested custom values again, to compare them,");
  return writer.toBytes();
}
