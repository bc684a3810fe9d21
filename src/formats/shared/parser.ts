/** Parsers of binary files are generators, so that one text serves bytes in memory and an asynchronous source. */
import { type BytesLike, requireBytes } from "../../../codecs/core/arguments.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { withRunner } from "../../parallel/run-async.js";
import { perform, runSync, type Work } from "../../parallel/work.js";
import { type ByteView, bytesOf, inMemory, type RandomAccessSource } from "../bytes.js";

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

/** @internal A parser as work. With bytes that are not in memory, only an asynchronous run can do it. */
export function* reading<T>(bytes: ByteView, parser: Parser<T>): Work<T> {
  let state = parser.next();
  while (!state.done) {
    const { offset, length } = state.value;
    const read = () => bytes.read(offset, length) as Uint8Array;
    state = parser.next(yield* perform({ now: read, later: read }));
  }
  return state.value;
}

/** @internal Runs the work for a file on a caller's bytes. */
export function parseBytes<T>(input: BytesLike, start: (file: ByteView) => Work<T>): T {
  return runSync(start(inMemory(requireBytes("the file's bytes", input))));
}

/** @internal The same on a caller's source, and on all cores. What the source throws passes through. */
export function parseSource<T>(
  source: RandomAccessSource | Blob,
  options: AsyncOptions | undefined,
  start: (file: ByteView) => Work<T>,
): Promise<T> {
  return withRunner(options, async (run) => run(start(await bytesOf(source))));
}
