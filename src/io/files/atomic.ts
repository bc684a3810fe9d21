import { randomBytes } from "node:crypto";
import {
  access,
  constants,
  type FileHandle,
  open,
  readlink,
  realpath,
  rename,
  rm,
  stat,
} from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { bytesToHex } from "@noble/hashes/utils.js";
import { Operation } from "../../parallel/operation.js";
import { createSha256 } from "../../parallel/platform.js";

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

/** The path behind any symbolic links, which a rename would replace. The file itself need not exist. */
async function destinationOf(path: string): Promise<string> {
  const real = await realpath(path).catch(undefinedIfMissing);
  if (real) return real;
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? join(folder, basename(path)) : destinationOf(resolve(folder, link));
}

async function pour(produce: Produce, file: FileHandle, operation: Operation): Promise<SavedFile> {
  const digest = createSha256();
  let size = 0;
  await produce(async (chunk) => {
    // A disk that is nearly full takes part of a chunk and reports no error.
    for (let done = 0; done < chunk.length; )
      done += (await operation.wait(file.write(chunk, done))).bytesWritten;
    digest.update(chunk);
    size += chunk.length;
  });
  return { size, sha256: bytesToHex(digest.digest()) };
}

async function withFile<T>(opening: Promise<FileHandle>, use: (file: FileHandle) => Promise<T>): Promise<T> {
  const file = await opening;
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

/**
 * @internal Writes a temporary file beside `path`, flushes it to the disk and renames it, so that `path` has all its old
 * bytes or all the new ones at every moment. A pipe or a device cannot be replaced, and is written directly.
 */
export async function writeAtomically(
  path: string | URL,
  produce: Produce,
  { signal }: { signal?: AbortSignal | undefined } = {},
): Promise<SavedFile> {
  const operation = new Operation().follow(signal);
  let temporary: string | undefined;
  try {
    operation.throwIfStopped();
    const old = await stat(path).catch(undefinedIfMissing);
    if (old && !old.isFile())
      return await withFile(open(path, "w"), (file) => pour(produce, file, operation));
    // A rename needs no permission on the file, and would replace one that its owner made read-only.
    if (old) await access(path, constants.W_OK);

    const destination = await destinationOf(typeof path === "string" ? path : fileURLToPath(path));
    const folder = dirname(destination);
    const name = join(folder, `.${basename(destination).slice(0, 50)}.${randomBytes(6).toString("hex")}.tmp`);
    const saved = await withFile(open(name, "wx", old && old.mode & 0o777), async (file) => {
      temporary = name;
      if (old) {
        // Not every user may give a file away, and not every file system has owners or modes.
        await file.chown(old.uid, old.gid).catch(() => {});
        await file.chmod(old.mode & 0o777).catch(() => {});
      }
      const written = await pour(produce, file, operation);
      await file.sync();
      return written;
    });
    operation.throwIfStopped();
    await rename(name, destination);
    temporary = undefined;
    // This makes the rename itself last. Windows and some file systems cannot do it, and the save is complete.
    await withFile(open(folder, "r"), (handle) => handle.sync()).catch(() => {});
    return saved;
  } finally {
    operation.stop();
    if (temporary) await rm(temporary, { force: true }).catch(() => {});
  }
}
