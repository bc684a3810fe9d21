import { asBytes } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import type { Bytes } from "../../formats/bytes.js";

/** Where bytes can come from. A Node stream is an async iterable. */
export type ByteSource =
  | ReadableStream<Uint8Array>
  | Response
  | Blob
  | AsyncIterable<Uint8Array>
  | Iterable<Uint8Array>
  | Uint8Array
  | ArrayBufferLike;

/** How much is asked for at a time from a source that can seek. */
const READ_BYTES = 1 << 20;

/** @internal Any source, behind one interface. */
export abstract class Input {
  /** The length, where it is a fact. Memory is allocated on its word. */
  size: number | undefined;
  /** The length that a server announced. It is good only for a progress bar. */
  announcedSize: number | undefined;
  /** Moves to an offset. Undefined if the source cannot. */
  seek: ((offset: number) => void) | undefined;
  /** The next chunk, which is valid until the next call, or undefined at the end. */
  abstract read(): Promise<Uint8Array | undefined>;
  /** Lets go of the source, whether or not it has ended. It never throws or waits for a pending read. */
  abstract close(): Promise<void>;
}

/** @internal A source of known size that is read at any offset. */
export class RandomAccessInput extends Input {
  readonly #readAt: (offset: number, length: number) => Promise<Uint8Array>;
  readonly close: () => Promise<void>;
  declare size: number;
  #offset = 0;
  /** It starts small after a seek, so that little is read of what the next seek will skip. */
  #length = READ_BYTES / 16;

  constructor(
    size: number,
    readAt: (offset: number, length: number) => Promise<Uint8Array>,
    close = async (): Promise<void> => {},
  ) {
    super();
    this.size = size;
    this.#readAt = readAt;
    this.close = close;
    this.seek = (offset) => {
      this.#offset = offset;
      this.#length = READ_BYTES / 16;
    };
  }

  async read(): Promise<Uint8Array | undefined> {
    const length = Math.min(this.#length, this.size - this.#offset);
    if (length <= 0) return undefined;
    const chunk = await this.#readAt(this.#offset, length);
    if (chunk.length === 0)
      throw new Error(`the input shrank below its ${this.size} bytes while it was read`);
    this.#offset += chunk.length;
    this.#length = Math.min(2 * this.#length, READ_BYTES);
    return chunk;
  }
}

interface NodeStream {
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
}

type Step = { done?: boolean | undefined; value?: unknown };

/** @internal A source that is read once, from start to end. */
export class SequentialInput extends Input {
  readonly #next: () => Step | Promise<Step>;
  readonly #cancel: () => unknown;

  constructor(next: () => Step | Promise<Step>, cancel: () => unknown) {
    super();
    this.#next = next;
    this.#cancel = cancel;
  }

  async read(): Promise<Uint8Array | undefined> {
    const { done, value } = await this.#next();
    if (done) return undefined;
    const bytes = asBytes(value);
    if (bytes) return bytes;
    const hint = typeof value === "string" ? ". Was the stream opened with a text encoding?" : "";
    throw new TypeError(`expected chunks of bytes, found ${describe(value)}${hint}`);
  }

  async close(): Promise<void> {
    // A stalled source may never answer, and a failed one answers with its old error.
    (async () => this.#cancel())().catch(() => {});
  }
}

function responseInput(response: Response): Input {
  if (!response.ok) {
    const from = response.url ? ` from ${response.url}` : "";
    response.body?.cancel().catch(() => {});
    throw new Error(`expected a successful response${from}, found status ${response.status}`);
  }
  if (response.bodyUsed) throw new TypeError("the response's body has been read already");
  const input = inputOf(response.body ?? []);
  const length = Number(response.headers.get("content-length"));
  if (length > 0 && !response.headers.has("content-encoding")) input.announcedSize = length;
  return input;
}

/** @internal Sources are known by their members, since those of other realms and libraries fail `instanceof`. */
export function inputOf(source: ByteSource | Bytes | Input): Input {
  if (source instanceof Input) return source;
  const bytes = asBytes(source);
  if (bytes)
    return new RandomAccessInput(bytes.length, async (at, length) => bytes.subarray(at, at + length));
  if (typeof source === "object" && source !== null) {
    if ("origin" in source)
      return new RandomAccessInput(source.size, async (at, length) => source.read(at, length));
    if ("bodyUsed" in source) return responseInput(source);
    if ("arrayBuffer" in source) {
      const readAt = async (at: number, length: number) =>
        new Uint8Array(await source.slice(at, at + length).arrayBuffer());
      return new RandomAccessInput(source.size, readAt);
    }
    if ("getReader" in source) {
      const reader = source.getReader();
      return new SequentialInput(
        () => reader.read(),
        () => reader.cancel(),
      );
    }
    const items = source as Partial<AsyncIterable<unknown> & Iterable<unknown> & NodeStream>;
    const iterator = items[Symbol.asyncIterator]?.() ?? items[Symbol.iterator]?.();
    if (iterator) {
      // The iterator reports the error. Until its first step nothing would listen, which ends the process.
      items.on?.("error", () => {});
      // A Node stream's iterator would not return before its pending read does.
      const cancel = () => (items.destroy ? items.destroy() : iterator.return?.());
      return new SequentialInput(() => iterator.next(), cancel);
    }
  }
  const hint =
    typeof source === "string"
      ? ". Fetch a URL first; for a path, use arkwire/files"
      : "then" in Object(source)
        ? ". Await it first"
        : "";
  throw new TypeError(`expected a stream, a response, a Blob or bytes, found ${describe(source)}${hint}`);
}
