/** A crate as the generator sees it, and the files that it is read from. */

import type { Format } from "../../../codecs/core/modes.js";
import type { Refusal } from "../refusal.js";

/** Read access to files. Paths are absolute, with `/` between their parts. */
export interface Files {
  /** Undefined if there is no such file. */
  read(path: string): string | undefined;
  /** The names in a folder, or none. */
  list(folder: string): string[];
}

/** A crate, with the features that are on. */
export interface Crate {
  /** As source code spells it. */
  readonly name: string;
  /** The folder that messages name its files from. */
  readonly folder: string;
  readonly rootFile: string;
  readonly features: ReadonlySet<string>;
  readonly format: Format;
  /** By the name that the source uses. */
  readonly dependencies: ReadonlyMap<string, Dependency>;
}

/** A crate that another one uses. */
export interface Dependency {
  /** The name of its package, with `_` for `-`. */
  readonly package: string;
  /** Whether it is found by its path, with no help from Cargo. */
  readonly isLocal: boolean;
  load(): Crate | Refusal;
}

/** `path` as seen from `folder`, without `.` and `..`. */
export function resolvePath(folder: string, path: string): string {
  const parts: string[] = [];
  for (const part of (/^(?:[a-z]:)?[/\\]/i.test(path) ? path : `${folder}/${path}`).split(/[/\\]/)) {
    if (part === "..") parts.splice(Math.max(1, parts.length - 1));
    else if (part !== "." && (part !== "" || parts.length === 0)) parts.push(part);
  }
  return parts.join("/");
}

/** The folder that holds a path. That of the root is the root. */
export const folderOf = (path: string): string => resolvePath(path, "..");

/** The way from a folder to a path, as `import` takes it. */
export function relativePath(folder: string, path: string): string {
  const [from, to] = [folder.split("/"), path.split("/")];
  while (from.length > 0 && from[0] === to[0]) {
    from.shift();
    to.shift();
  }
  return [...(from.length > 0 ? from.map(() => "..") : ["."]), ...to].join("/");
}
