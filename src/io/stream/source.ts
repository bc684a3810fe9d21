/** Every kind of stream, response and buffer that a read accepts, behind one interface. */
import { asBytes } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { hasWrongSize, inBlob, inMemory } from "../../formats/bytes.js";

type Chunk = ArrayBufferView | ArrayBufferLike;

/** Where bytes can come from. A Node stream is an async iterable. */
export type ByteSource =
  | ReadableStream<Uint8Array>
  | ReadableStream<Chunk>
  | Response
  | Request
  | Blob
  | AsyncIterable<Chunk>
  | Iterable<Chunk>
  | Chunk;

/** @internal Any source, behind one interface. `Bytes` have it too. */
export interface Input {
  /** The length of a source that can be read at any offset. Memory is allocated on its word. */
  readonly size?: number;
  /** The length that a server announced. It is good only for a progress bar. */
  readonly announcedSize?: number;
  /** Some bytes, valid until the next call. A stream gives its next chunk instead, or undefined at its end. */
  read(offset: number, length: number): Uint8Array | undefined | Promise<Uint8Array | undefined>;
  /** Lets go of the source, whether or not it has ended. It never throws or waits for a pending read. */
  close?(): Promise<void>;
}

const bytesIn = (chunk: unknown): Uint8Array | undefined =>
  ArrayBuffer.isView(chunk)
    ? new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
    : asBytes(chunk);

type Step = { done?: boolean | undefined; value?: unknown };

/** @internal A source that is read once, from start to end. */
export function sequentialInput(next: () => Step | Promise<Step>, cancel: () => unknown): Input {
  async function read(): Promise<Uint8Array | undefined> {
    const { done, value } = await next();
    const bytes = done ? undefined : bytesIn(value);
    if (done || bytes) return bytes;
    const hint = typeof value === "string" ? ". Was the stream opened with a text encoding?" : "";
    throw new TypeError(`expected chunks of bytes, found ${describe(value)}${hint}`);
  }
  // A stalled source may never answer, and a failed one answers with its old error.
  return { read, close: async () => void (async () => cancel())().catch(() => {}) };
}

function webInput(stream: ReadableStream<unknown>, cancels = true): Input {
  const reader = stream.getReader();
  function release(): Promise<void> | false {
    const cancelling = cancels && reader.cancel();
    reader.releaseLock();
    return cancelling;
  }
  return sequentialInput(() => reader.read(), release);
}

function bodyInput(message: Response | Request): Input {
  const isResponse = "ok" in message;
  if (isResponse && !message.ok) {
    const from = message.url ? ` from ${message.url}` : "";
    message.body?.cancel().catch(() => {});
    throw new Error(`expected a successful response${from}, found status ${message.status}`);
  }
  if (message.bodyUsed)
    throw new TypeError(`the ${isResponse ? "response" : "request"}'s body has been read already`);
  const { body, headers } = message;
  // Some servers drop the connection when a request's body is cancelled, and then cannot answer.
  const input = body && "getReader" in body ? webInput(body, isResponse) : inputOf(body ?? []);
  const length = Number(headers.get("content-length"));
  return length > 0 && !headers.has("content-encoding") ? { ...input, announcedSize: length } : input;
}

interface NodeStream {
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
  resume(): unknown;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  /** A server's request has the first two, in http and http2. The stream under the latter has the third. */
  readonly httpVersion: string;
  readonly method: string | null;
  readonly respond: unknown;
}

function iterableInput(
  items: Partial<AsyncIterable<unknown> & Iterable<unknown> & NodeStream>,
): Input | undefined {
  const awaitsAnswer = (items.httpVersion && items.method) || items.respond;
  const lent = awaitsAnswer ? items.iterator?.({ destroyOnReturn: false }) : undefined;
  const iterator = lent ?? items[Symbol.asyncIterator]?.() ?? items[Symbol.iterator]?.();
  if (!iterator) return undefined;
  // The iterator reports the error. Until its first step nothing would listen, which ends the process.
  items.on?.("error", () => {});
  function release(): unknown {
    // The rest is discarded, as Node does with a body that nobody reads. A client may not listen before it has sent all.
    if (lent) return lent.return?.().then(() => items.resume?.());
    // A Node stream's iterator would not return before its pending read does.
    return items.destroy ? items.destroy() : iterator?.return?.();
  }
  return sequentialInput(() => iterator.next(), release);
}

/** @internal {@link inputOf} for a caller's source. A Blob that is longer than it says is read as a stream. */
export async function openInput(source: ByteSource): Promise<Input> {
  return inputOf(source instanceof Blob && (await hasWrongSize(source)) ? source.stream() : source);
}

/** @internal Sources are known by their members, since those of other realms and libraries fail `instanceof`. */
export function inputOf(source: ByteSource): Input {
  const bytes = bytesIn(source);
  if (bytes) return inMemory(bytes);
  if (typeof source === "object" && source !== null) {
    if ("bodyUsed" in source) return bodyInput(source);
    if ("arrayBuffer" in source) return inBlob(source);
    const input = "getReader" in source ? webInput(source) : iterableInput(source as Iterable<unknown>);
    if (input) return input;
  }
  const hint =
    typeof source === "string"
      ? ". Fetch a URL first; for a path, use arkwire/files"
      : "then" in Object(source)
        ? ". Await it first"
        : "";
  throw new TypeError(`expected a stream, a response, a Blob or bytes, found ${describe(source)}${hint}`);
}
