/** A path as the input of a read. */
import { type BigIntStats, constants, openSync } from "node:fs";
import { open, stat } from "node:fs/promises";
import { type Input, inputOf, sequentialInput } from "../stream/source.js";

/** How much is read at a time from a file of unknown size. */
const CHUNK_BYTES = 1 << 16;

/** Text that changes when a file is replaced or written to. */
function versionOf({ dev, ino, size, mtimeNs }: BigIntStats): string {
  return [dev, ino, size, mtimeNs].join();
}

/** Opens a file for one read, which closes it. A pipe or a device is read from start to end. */
export async function fileSource(path: string | URL): Promise<Input & { readonly version: string }> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  if (found?.isFIFO()) {
    const { Socket } = await import("node:net");
    // The event loop waits for the writer. A thread that waited could not be freed by a signal.
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return Object.assign(inputOf(new Socket({ fd, writable: false })), { version: versionOf(found) });
  }
  const file = await open(path, "r");
  const close = (): Promise<void> => file.close().catch(() => {});
  try {
    const stats = await file.stat({ bigint: true });
    if (stats.isDirectory()) {
      throw Object.assign(new Error(`expected a file, found the directory ${path}`), {
        code: "EISDIR",
        path,
      });
    }
    let buffer = new Uint8Array(0);
    const read = async (position: number | null, length: number): Promise<Uint8Array> => {
      if (buffer.length < length) buffer = new Uint8Array(length);
      return buffer.subarray(0, (await file.read(buffer, 0, length, position)).bytesRead);
    };
    const next = async () => {
      const value = await read(null, CHUNK_BYTES);
      return { done: value.length === 0, value };
    };
    // Some file systems give the size 0 to files that they make up as they are read.
    const hasSize = stats.isFile() && stats.size > 0n;
    const input = hasSize ? { size: Number(stats.size), read, close } : sequentialInput(next, close);
    return { ...input, version: versionOf(stats) };
  } catch (error) {
    await close();
    throw error;
  }
}
