/** The command's inputs as bytes that can be read at any place, even those that come from a pipe. */
import {
  closeSync,
  createReadStream,
  existsSync,
  fstatSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { type ByteView, inMemory } from "../formats/bytes.js";
import { usageError } from "../inspect/messages.js";
import { blameFile, CommandError, concerning, Exit } from "./errors.js";
import type { Streams } from "./terminal.js";

/** More than this from a pipe goes to a temporary file. */
const PIPE_MEMORY = 2 ** 24;

/** What messages call an input. */
export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

function fileBytes(name: string, descriptor: number, size: number): ByteView {
  function read(offset: number, length: number): Uint8Array {
    const data = new Uint8Array(length);
    try {
      for (let done = 0; done < length; ) {
        const count = readSync(descriptor, data, done, Math.min(length - done, 2 ** 30), offset + done);
        if (count === 0) throw new CommandError(Exit.System, `${name}: the file shrank while it was read`);
        done += count;
      }
    } catch (error) {
      throw blameFile(name, error);
    }
    return data;
  }
  return { size, read, origin: (offset) => offset };
}

/** The inputs of one run of the command. */
export class Files {
  readonly #streams: Streams;
  readonly #descriptors: number[] = [];
  #hasReadStdin = false;

  constructor(streams: Streams) {
    this.#streams = streams;
  }

  /** Opens a path, or standard input for `-`. */
  async open(path: string): Promise<ByteView> {
    if (path === "-") return this.#stdin();
    const descriptor = openSync(path, "r");
    this.#descriptors.push(descriptor);
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) throw new CommandError(Exit.System, `${path}: is a directory`);
    if (stats.isFile() && stats.size > 0) return fileBytes(path, descriptor, stats.size);
    return this.#collect(path, createReadStream("", { fd: descriptor, autoClose: false }));
  }

  /** Opens the file in the folder of `path` whose name follows from that file's, if there is one. */
  async openBeside(path: string, nameFor: (name: string) => string): Promise<ByteView | undefined> {
    const other = join(dirname(path), nameFor(basename(path)));
    return path !== "-" && existsSync(other) ? concerning(other, () => this.open(other)) : undefined;
  }

  /** Closes all that was opened. */
  close(): void {
    for (const descriptor of this.#descriptors.splice(0)) closeSync(descriptor);
  }

  #stdin(): Promise<ByteView> {
    if (this.#hasReadStdin) throw usageError("only one file can be standard input");
    if (this.#streams.stdin.isTTY) throw usageError("name a file, or pipe one to standard input");
    this.#hasReadStdin = true;
    return this.#collect(nameOf("-"), this.#streams.stdin);
  }

  /** Detection reads an input many times and out of order, which a pipe does not allow. */
  async #collect(name: string, pipe: AsyncIterable<Uint8Array>): Promise<ByteView> {
    const held: Uint8Array[] = [];
    let size = 0;
    let spool: number | undefined;
    for await (const chunk of pipe) {
      held.push(chunk);
      size += chunk.length;
      if (size <= PIPE_MEMORY) continue;
      await concerning(`a temporary file in ${tmpdir()}`, () => {
        spool ??= this.#temporary();
        for (const each of held.splice(0)) writeFileSync(spool, each);
      });
    }
    return spool === undefined ? inMemory(Buffer.concat(held)) : fileBytes(name, spool, size);
  }

  /** A file that has lost its name already, so that not even a kill leaves it behind. */
  #temporary(): number {
    const folder = mkdtempSync(join(tmpdir(), "arkwire-"));
    try {
      const descriptor = openSync(join(folder, "input"), "wx+");
      this.#descriptors.push(descriptor);
      return descriptor;
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}
