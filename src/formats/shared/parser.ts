/** Parsers of binary files are generators, so that one text serves bytes in memory and an asynchronous source. */
import { type BytesLike, requireBytes } from "../../../codecs/core/arguments.js";
import { type Bytes, bytesOf, inMemory, type RandomAccessSource } from "../bytes.js";

/** @internal It yields the range that it wants, and is resumed with its bytes. */
export type Parser<T> = Generator<{ offset: number; length: number }, T, Uint8Array>;

/** @internal Runs a parser to its end. The result is a promise only if a read was one. */
export function parse<T>(bytes: Bytes, parser: Parser<T>): T | Promise<T> {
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

/** @internal Runs the parser for a file of some size on a caller's bytes. */
export function parseBytes<T>(input: BytesLike, start: (size: number) => Parser<T>): T {
  const bytes = requireBytes("the file's bytes", input);
  return parse(inMemory(bytes), start(bytes.length)) as T;
}

/** @internal The same on a caller's source. What the source throws passes through. */
export async function parseSource<T>(
  source: RandomAccessSource | Blob,
  start: (size: number) => Parser<T>,
): Promise<T> {
  const bytes = await bytesOf(source);
  return parse(bytes, start(bytes.size));
}
