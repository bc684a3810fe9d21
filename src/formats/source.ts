import { requireBytes } from "../../codecs/core/arguments.js";
import { describe, SerializationError } from "../../codecs/core/errors.js";

/** Bytes that can be read at any place, such as an open file or a server that takes range requests. */
export interface RandomAccessSource {
  readonly size: number;
  /** Exactly `length` bytes, which are never asked for beyond `size`. They may be overwritten by the next read. */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>;
}

/**
 * @internal A parser that yields the range it wants and is resumed with its bytes, so that the same code
 * serves bytes in memory and an asynchronous source.
 */
export type Parser<T> = Generator<{ offset: number; length: number }, T, Uint8Array>;

/** @internal A source that answers at once. */
export interface SyncSource extends RandomAccessSource {
  read(offset: number, length: number): Uint8Array;
}

/** @internal Runs a parser to its end. */
export function parseSync<T>(source: Pick<SyncSource, "read">, parser: Parser<T>): T {
  let step = parser.next();
  while (!step.done) step = parser.next(source.read(step.value.offset, step.value.length));
  return step.value;
}

/** @internal Runs the parser for a file of some size on bytes in memory. */
export function parseBytes<T>(bytes: Uint8Array, start: (size: number) => Parser<T>): T {
  requireBytes("the file's bytes", bytes);
  return parseSync(
    { read: (offset, length) => bytes.subarray(offset, offset + length) },
    start(bytes.length),
  );
}

function sourceOf(input: RandomAccessSource | Blob): RandomAccessSource {
  if (input instanceof Blob) {
    return {
      size: input.size,
      read: async (offset, length) =>
        new Uint8Array(await input.slice(offset, offset + length).arrayBuffer()),
    };
  }
  if (Number.isSafeInteger(input?.size) && typeof input.read === "function") return input;
  throw new TypeError(`expected a Blob or an object with size and read, found ${describe(input)}`);
}

/** @internal The same on a source. What the source throws passes through. */
export async function parseSource<T>(
  input: RandomAccessSource | Blob,
  start: (size: number) => Parser<T>,
): Promise<T> {
  const source = sourceOf(input);
  const parser = start(source.size);
  let step = parser.next();
  while (!step.done) {
    const { offset, length } = step.value;
    const bytes = await source.read(offset, length);
    if (bytes?.length !== length) {
      const reason = `asked the source for ${length} bytes, and got ${bytes?.length}. The file may have changed`;
      throw new SerializationError("UnexpectedEnd", reason, { offset });
    }
    step = parser.next(bytes);
  }
  return step.value;
}
