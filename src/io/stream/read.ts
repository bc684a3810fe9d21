import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { Executor } from "../../parallel/executor.js";
import type { StreamReadOptions } from "../options.js";
import { Descent, type Observer } from "./descent.js";
import { Selection } from "./selection.js";
import { Session } from "./session.js";
import { type ByteSource, type Input, inputOf, openInput } from "./source.js";

/** @internal A value, with what the read learned about its input. */
export interface Reading<T> {
  readonly value: T;
  readonly size: number;
  /** For each path of `take`, how many items the input has there. */
  readonly counts: ReadonlyMap<string, number>;
}

/** @internal Every asynchronous read. It lets go of the source and the workers, whatever happens. */
export async function readInput<T>(
  type: CodecLike<T>,
  source: ByteSource | Input,
  options: StreamReadOptions,
  observe?: (executor: Executor) => Observer,
): Promise<Reading<T>> {
  const input = inputOf(source);
  let executor: Executor | undefined;
  try {
    const core = coreOf<unknown>(type);
    const selection = new Selection(options.take);
    executor = new Executor(options);
    const observer = observe?.(executor);
    const session = new Session(input, executor, options, observer?.standIns);
    const value = await session.run(core, async () => {
      const found = await new Descent(session, selection, observer).read(core);
      selection.requireAllMet(core.name);
      return found as T;
    });
    return { value, size: session.reader.offset, counts: selection.counts };
  } finally {
    executor?.stop();
    await input.close();
  }
}

/**
 * Reads one value from a stream, a response, a Blob or bytes, which must end where the value does. The value
 * and the errors are those of `deserializeWithMode`, but workers decompress and validate the points.
 */
export async function readStream<T>(
  type: CodecLike<T>,
  source: ByteSource,
  options: StreamReadOptions = {},
): Promise<T> {
  return (await readInput(type, await openInput(source), options)).value;
}
