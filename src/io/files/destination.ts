/** What a path to be written leads to: a name in a folder, or a descriptor that some process holds open. */
import { readlink, realpath } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** Linux has the first form, to which its `/dev/fd` and `/dev/stdout` are links. macOS and BSD have the second. */
const DESCRIPTORS = /^(?:(\/proc\/\d+)(?:\/task\/\d+)?|\/dev)\/fd$/;

/** @internal The end of a path's symbolic links. Nothing need exist there. */
export interface Destination {
  readonly path: string;
  /** Whether it stands for an open descriptor, whose file is not ours to replace or truncate. */
  readonly isHeld: boolean;
  /** Its number, if this process is the one that holds it. */
  readonly descriptor?: number | undefined;
}

/** @internal Follows links one at a time, since a descriptor looks like a link to its file. There must be no loop. */
export async function destinationOf(given: string | URL): Promise<Destination> {
  const name = typeof given === "string" ? given : fileURLToPath(given);
  const folder = await realpath(dirname(name));
  const path = join(folder, basename(name));
  const held = /^\d+$/.test(basename(name)) && DESCRIPTORS.exec(folder);
  if (held) {
    const isOurs = !held[1] || held[1] === (await realpath("/proc/self"));
    return { path, isHeld: true, descriptor: isOurs ? Number(basename(name)) : undefined };
  }
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return { path, isHeld: false };
  // `join` would cancel a `..` against a folder that is itself a link.
  return destinationOf(isAbsolute(link) ? link : folder + sep + link);
}
