/** Parsers of binary files are generators, so that one text serves bytes in memory and an asynchronous source. */
import { type BytesLike, requireBytes } from "../../../codecs/core/arguments.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { withRunner } from "../../parallel/run-async.js";
import { perform, runSync, type Work } from "../../parallel/work.js";
import { type ByteView, bytesOf, inMemory, type RandomAccessSource } from "../bytes.js";
import { decodeHex, hintFor } from "../text.js";

/** @internal It yields the range that it wants, and is resumed with its bytes. */
export type Parser<T> = Generator<{ offset: number; length: number }, T, Uint8Array>;

/** @internal Runs a parser to its end. The result is a promise only if a read was one. */
export function parse<T>(bytes: ByteView, parser: Parser<T>): T | Promise<T> {
  const next = (data?: Uint8Array) => parser.next(data as Uint8Array);
  async function finish(pending: Promise<Uint8Array>): Promise<T> {
    let step = next(await pending);
    while (!step.done) step = next(await bytes.read(step.value.offset, step.value.length));
    return step.value;
  }
  let step = next();
  while (!step.done) {
    const data = bytes.read(step.value.offset, step.value.length);
    if ("then" in data) return finish(data);
    step = next(data);
  }
  return step.value;
}

/** @internal A read as work. With bytes that are not in memory, only an asynchronous run can do it. */
export function readRange(bytes: ByteView, offset: number, length: number): Work<Uint8Array> {
  const read = () => bytes.read(offset, length) as Uint8Array;
  return perform({ now: read, later: read });
}

/** @internal Runs little work on this thread, and waits for its reads. They must not be inside another step. */
export async function runHere<T>(work: Work<T>): Promise<T> {
  let state = work.next();
  while (!state.done) state = work.next(await state.value.now());
  return state.value;
}

/** @internal A parser as work. */
export function* reading<T>(bytes: ByteView, parser: Parser<T>): Work<T> {
  let state = parser.next();
  while (!state.done) state = parser.next(yield* readRange(bytes, state.value.offset, state.value.length));
  return state.value;
}

/** @internal Runs the work for a file on a caller's bytes. */
export function parseBytes<T>(input: BytesLike, start: (file: ByteView) => Work<T>): T {
  return runSync(start(inMemory(requireBytes("the file's bytes", input))));
}

/** @internal The same for a format with no magic number. A string is hex, and an error says what else the bytes look like. */
export function parseBinary<T>(input: BytesLike | string, start: (file: ByteView) => Work<T>): T {
  const bytes = typeof input === "string" ? decodeHex(input) : requireBytes("the file's bytes", input);
  try {
    return parseBytes(bytes, start);
  } catch (error) {
    const hint = error instanceof SerializationError && hintFor(bytes);
    throw hint ? new SerializationError(error.code, error.reason + hint, error) : error;
  }
}

/** @internal Runs the work for a file on a caller's source, and on all cores. What the source throws passes through. */
export function parseSource<T>(
  source: RandomAccessSource | Blob,
  options: AsyncOptions | undefined,
  start: (file: ByteView) => Work<T>,
): Promise<T> {
  return withRunner(options, async (run) => run(start(await bytesOf(source))));
}
