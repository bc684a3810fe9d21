/** Where every asynchronous read starts and is cleaned up. */

import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { Executor } from "../../parallel/executor.js";
import type { StreamReadOptions } from "../options.js";
import { STREAM_READ_OPTIONS } from "../options.js";
import { Walker } from "../walker/walker.js";
import { Loader, type Observer } from "./loader.js";
import { type ByteSource, type Input, openInput } from "./source.js";

/** @internal A value, with what the read learned about its input. */
export interface Reading<T> {
  readonly value: T;
  /** For each path of `take`, how many items the input has there. */
  readonly counts: ReadonlyMap<string, number>;
}

/** @internal Every asynchronous read. It lets go of the source and the workers, whatever happens. */
export async function readInput<T>(
  type: CodecLike<T>,
  input: Input,
  options: StreamReadOptions,
  observer?: Observer,
): Promise<Reading<T>> {
  warnOfTypos(options, STREAM_READ_OPTIONS);
  let executor: Executor | undefined;
  try {
    executor = new Executor(options);
    const loader = new Loader(
      new Walker(coreOf(type), input, executor, options),
      executor,
      options,
      observer,
    );
    return { value: (await loader.load()) as T, counts: loader.selection.counts };
  } finally {
    executor?.stop();
    await input.close?.();
  }
}

/**
 * Reads one value from a stream, a request, a response, a Blob or bytes, which must end where the value does. It
 * accepts what `deserializeWithMode` does, but workers decompress and validate the points.
 */
export async function readStream<T>(
  type: CodecLike<T>,
  source: ByteSource,
  options: StreamReadOptions = {},
): Promise<T> {
  return (await readInput(type, await openInput(source), options)).value;
}
