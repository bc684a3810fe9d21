/** The disk, as the generator reads it. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Files } from "../../generate/crates/crate.js";

const MAX_FILE_BYTES = 1 << 25;

/** A path as the generator takes it. */
export const absolute = (path: string): string => resolve(path).replaceAll("\\", "/");

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Source can name any path as a module, so only regular files of a sane size are read. */
export const disk: Files = {
  read: (path) =>
    orNothing(() => {
      const stats = statSync(path);
      return stats.isFile() && stats.size <= MAX_FILE_BYTES ? readFileSync(path, "utf8") : undefined;
    }),
  list: (folder) => orNothing(() => readdirSync(folder)) ?? [],
};
