/** Puts bytes at a path so that a failure loses nothing, and everyone who could use the old file can use the new. */
import { randomBytes } from "node:crypto";
import { createReadStream, type Stats, write as writeToDescriptor } from "node:fs";
import { access, constants, type FileHandle, open, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { bytesToHex } from "@noble/hashes/utils.js";
import { Operation } from "../../parallel/operation.js";
import { createSha256 } from "../sha256.js";
import { destinationOf } from "./destination.js";

/** What a save has written. */
export interface SavedFile {
  /** The number of bytes. */
  readonly size: number;
  /** Their digest in hex, for a load to pin. */
  readonly sha256: string;
}

/** @internal Takes the next chunk, which its caller may use again once the promise has settled. */
export type Write = (chunk: Uint8Array) => Promise<void>;

/** @internal Makes an output, and awaits each write. */
export type Produce = (write: Write) => Promise<void>;

function undefinedIfMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
  return undefined;
}

/**
 * Repeats a system call for as long as it fails with `busy`. A call that blocked instead would hold a thread,
 * which no signal can free and which keeps the process alive.
 */
async function whenReady<T>(operation: Operation, busy: string, call: () => Promise<T>): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await call();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== busy) throw error;
    }
    // A reader that keeps up has made room before any timer could fire.
    await operation.wait(tries < 8 ? undefined : setTimeout(Math.min(tries - 7, 50)));
  }
}

async function pour(produce: Produce, file: FileHandle | number, operation: Operation): Promise<SavedFile> {
  const digest = createSha256();
  let size = 0;
  const writeFrom = (chunk: Uint8Array, start: number): Promise<{ bytesWritten: number }> =>
    typeof file === "number" ? promisify(writeToDescriptor)(file, chunk, start) : file.write(chunk, start);
  await produce(async (chunk) => {
    // A pipe, or a disk that is nearly full, takes part of a chunk and reports no error.
    for (let done = 0; done < chunk.length; )
      done += (await whenReady(operation, "EAGAIN", () => operation.wait(writeFrom(chunk, done))))
        .bytesWritten;
    digest.update(chunk);
    size += chunk.length;
  });
  return { size, sha256: bytesToHex(digest.digest()) };
}

async function withFile<T>(
  opening: FileHandle | Promise<FileHandle>,
  use: (file: FileHandle) => Promise<T>,
): Promise<T> {
  const file = await opening;
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

/** Gives a new file the old one's owner, group and mode as far as we may. False if its group would lose by it. */
async function inheritAccess(file: FileHandle, { uid, gid, mode }: Stats): Promise<boolean> {
  // Only root may give a file away, and not every file system has owners or modes.
  await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(() => {}));
  const groupMatters = ((mode >> 3) & 7) !== (mode & 7);
  if (groupMatters && (await file.stat()).gid !== gid) return false;
  await file.chmod(mode & 0o777).catch(() => {});
  return true;
}

/** Copies a finished file into one that cannot be replaced. If that fails, the finished one stays. */
async function copyInto(path: string, finished: string): Promise<void> {
  await withFile(open(path, "r+"), async (file) => {
    await writeFile(file, createReadStream(finished));
    await file.truncate((await stat(finished)).size);
    await file.sync();
  }).catch((error) => {
    throw Object.assign(error, {
      finished,
      message: `${error.message}. The new content is whole in ${finished}`,
    });
  });
  await rm(finished);
}

async function replace(
  path: string,
  old: Stats | undefined,
  produce: Produce,
  operation: Operation,
): Promise<SavedFile> {
  // A rename needs no permission on the file, and would replace one that its owner made read-only.
  if (old) await access(path, constants.W_OK);
  const folder = dirname(path);
  const temporary = join(folder, `.${basename(path).slice(0, 50)}.${randomBytes(6).toString("hex")}.tmp`);
  const created = await open(temporary, "wx", old && 0o600);
  let mayRename = true;
  let saved: SavedFile;
  try {
    saved = await withFile(created, async (file) => {
      if (old) mayRename = await inheritAccess(file, old);
      const written = await pour(produce, file, operation);
      await file.sync();
      return written;
    });
    operation.throwIfStopped();
    if (mayRename) await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
  if (!mayRename) await copyInto(path, temporary);
  // This makes the rename itself last. Windows and some file systems cannot do it, and the save is complete.
  await withFile(open(folder, "r"), (handle) => handle.sync()).catch(() => {});
  return saved;
}

/**
 * @internal Writes a temporary file beside `path`, flushes it to the disk and renames it, so that `path` has all
 * its old bytes or all the new ones at every moment. A pipe, a device or an open descriptor is written directly.
 */
export async function writeAtomically(
  path: string | URL,
  produce: Produce,
  { signal }: { signal?: AbortSignal | undefined } = {},
): Promise<SavedFile> {
  const operation = new Operation().follow(signal);
  try {
    operation.throwIfStopped();
    const old = await stat(path).catch(undefinedIfMissing);
    const destination = await destinationOf(path).catch((error) => {
      // A device on Windows is in no folder.
      if (!old || old.isFile()) throw error;
    });
    if (destination?.descriptor !== undefined) return await pour(produce, destination.descriptor, operation);
    if (destination && !destination.isHeld && (!old || old.isFile()))
      return await replace(destination.path, old, produce, operation);
    const flags = constants.O_WRONLY | constants.O_NONBLOCK | (old?.isFile() ? constants.O_APPEND : 0);
    // A named pipe refuses to open until it has a reader.
    const opening = old?.isFIFO()
      ? whenReady(operation, "ENXIO", () => open(path, flags))
      : open(path, flags);
    return await withFile(opening, (file) => pour(produce, file, operation));
  } finally {
    operation.stop();
  }
}
