/** Writes a value to a web or Node stream, or makes a web stream of it. */
import type { Bytes } from "../../../codecs/core/arguments.js";
import type { CodecLike } from "../../../codecs/core/core.js";
import { describe } from "../../../codecs/core/errors.js";
import { inBackground, Operation } from "../../parallel/operation.js";
import type { StreamWriteOptions } from "../options.js";
import { encodeChunks } from "./encode.js";

/** The part of a Node `Writable` that a write uses. */
export interface NodeWritable {
  readonly writableFinished?: boolean;
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  end(callback: (error?: Error | null) => void): unknown;
  destroy(): unknown;
  on(event: "error" | "close", listener: (error?: Error) => void): unknown;
}

/** Where bytes can go: a web stream or a Node stream. */
export type ByteSink = WritableStream<Uint8Array> | NodeWritable;

type Output = Pick<WritableStreamDefaultWriter<Uint8Array>, "write" | "close" | "abort"> & {
  /** Lets go of the sink, after success and failure alike. */
  releaseLock(): unknown;
};

/** What Node's own streams have besides. */
interface NodeState {
  readonly destroyed?: boolean;
  readonly closed?: boolean;
  readonly _writableState?: { readonly emitClose?: boolean };
  removeListener?(event: string, listener: (error?: Error) => void): unknown;
}

function nodeOutput(node: NodeWritable & NodeState, operation: Operation): Output {
  // Like Node's `pipe`, it leaves these two open.
  const isShared = node === globalThis.process?.stdout || node === globalThis.process?.stderr;
  // Until a stream has closed, it can still emit an error, which would end the process if nothing listened.
  const isClosing = () => node.destroyed && node.closed === false && node._writableState?.emitClose;
  let afterClose = (): void => {};
  // A stream that fails or is destroyed need not call back.
  const onError = (error?: Error): void => operation.stop(error);
  function onClose(): void {
    if (!node.writableFinished)
      operation.stop(new Error("the stream was closed before the value was written"));
    afterClose();
  }
  function stopListening(): void {
    node.removeListener?.("error", onError);
    node.removeListener?.("close", onClose);
  }
  node.on("error", onError);
  node.on("close", onClose);
  const call = (start: (callback: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
  return {
    write: (chunk) => call((callback) => node.write(chunk as Uint8Array, callback)),
    async close() {
      if (!isShared) await call((callback) => node.end(callback));
      if (isClosing()) await call((callback) => (afterClose = callback));
    },
    abort: async () => void (isShared || node.destroy()),
    async releaseLock() {
      // Node emits an error a tick after it has passed it to a callback.
      await call((callback) => (globalThis.process?.nextTick ?? queueMicrotask)(callback));
      if (isClosing()) afterClose = stopListening;
      else stopListening();
    },
  };
}

function outputOf(sink: ByteSink, operation: Operation): Output {
  if ("getWriter" in Object(sink)) return (sink as WritableStream<Uint8Array>).getWriter();
  const node = sink as NodeWritable;
  if (typeof node?.write === "function" && typeof node.on === "function") return nodeOutput(node, operation);
  throw new TypeError(`expected a web or Node stream to write to, found ${describe(sink)}`);
}

/**
 * Writes the bytes of `serializeWithMode` as fast as the stream takes them, and closes it. On any failure it
 * aborts the stream instead. `process.stdout` and `process.stderr` stay open. The value
 * must not change meanwhile. Returns the number of bytes.
 */
export async function writeStream<T>(
  type: CodecLike<T>,
  value: NoInfer<T>,
  sink: ByteSink,
  options: StreamWriteOptions = {},
): Promise<number> {
  const operation = new Operation();
  const output = outputOf(sink, operation);
  try {
    let size = 0;
    for await (const chunk of encodeChunks(type, value, operation.follow(options.signal), options)) {
      size += chunk.length;
      await operation.wait(output.write(chunk));
    }
    await operation.wait(output.close());
    return size;
  } catch (error) {
    // A stalled stream may never answer.
    inBackground(output.abort(error));
    throw error;
  } finally {
    operation.stop();
    await output.releaseLock();
  }
}

/** The bytes of `serializeWithMode` as a web stream, such as the body of a response, made as they are read. */
export function toReadableStream<T>(
  type: CodecLike<T>,
  value: NoInfer<T>,
  options: StreamWriteOptions = {},
): ReadableStream<Bytes> {
  const operation = new Operation().follow(options.signal);
  const chunks = encodeChunks(type, value, operation, options);
  return new ReadableStream<Bytes>({
    async pull(controller) {
      let chunk: Uint8Array | undefined;
      try {
        chunk = (await chunks.next()).value;
      } finally {
        if (!chunk) operation.stop();
      }
      if (chunk) controller.enqueue(chunk as Bytes);
      else controller.close();
    },
    cancel: (reason) => operation.stop(reason),
  });
}
