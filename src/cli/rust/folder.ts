/** Brings the generated folder up to date. It changes and removes only files that carry the generator's marker. */

import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, relative } from "node:path";
import { type Output, sourceOf } from "../../generate/print/marker.js";
import { usageError } from "../../inspect/messages.js";
import { concerning } from "../errors.js";
import { disk } from "./disk.js";

/** What differs between the disk and the plan. */
export interface Changes {
  readonly write: readonly Output[];
  readonly remove: readonly string[];
  /** These stay even if they become empty. */
  readonly folders: readonly string[];
}

/** A path as messages show it. */
export const shown = (path: string): string => relative(".", path) || ".";

const entriesOf = (folder: string) =>
  disk.list(folder).length > 0 ? readdirSync(folder, { withFileTypes: true }) : [];

/** The files in a folder and below it. A folder with an index of its own is another run's, and links are not followed. */
function filesIn(folder: string, skipped: string | undefined): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return entry.isFile() && /\.(?:ts|js|json|rs)$/.test(path) ? path : [];
    const hasIndex = disk.list(path).some((name) => /^index\.[jt]s$/.test(name));
    return path === skipped || hasIndex || /^\.|^(?:node_modules|target)$/.test(entry.name)
      ? []
      : filesIn(path, skipped);
  });
}

/** Compares the plan with `folders`, where files of earlier runs may be left, but not in `skipped`. */
export async function changesTo(
  outputs: readonly Output[],
  folders: readonly string[],
  skipped: string | undefined,
): Promise<Changes> {
  const write: Output[] = [];
  for (const output of outputs) {
    const { path } = output;
    const stats = await concerning(shown(path), () => lstatSync(path, { throwIfNoEntry: false }));
    const text = stats?.isFile() ? disk.read(path) : undefined;
    if (stats && (text === undefined || sourceOf({ path, text }) === undefined))
      throw usageError(
        `${shown(path)} is in the way, and arkwire did not write it`,
        "Move it, or choose another folder with --out.",
      );
    // Git may have changed the ends of lines.
    if (text?.replaceAll("\r\n", "\n") !== output.text) write.push(output);
  }
  // A link, or a file system that ignores case, can give a planned file a second path.
  const planned = new Set(outputs.flatMap(({ path }) => (existsSync(path) ? realpathSync.native(path) : [])));
  // A run with no tests leaves those of an earlier one, wherever they are.
  const isKept = (path: string) => skipped !== undefined && /\.(?:rs|json)$/.test(path);
  const isLeftOver = (path: string) =>
    !isKept(path) &&
    !planned.has(realpathSync.native(path)) &&
    sourceOf({ path, text: disk.read(path) ?? "" }) !== undefined;
  return {
    folders,
    write,
    remove: [...new Set(folders.flatMap((folder) => filesIn(folder, skipped)))].filter(isLeftOver).sort(),
  };
}

/** Makes the changes. Nothing is removed until all is written. */
export async function apply({ write, remove, folders }: Changes): Promise<void> {
  for (const { path, text } of write) {
    await concerning(shown(path), () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    });
  }
  for (const path of remove) {
    await concerning(shown(path), () => {
      rmSync(path);
      if (!folders.includes(dirname(path)) && readdirSync(dirname(path)).length === 0)
        rmdirSync(dirname(path));
    });
  }
}
