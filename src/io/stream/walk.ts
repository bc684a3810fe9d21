import type { CodecLike } from "../../../codecs/core/core.js";
import { inBackground, type Operation } from "../../parallel/operation.js";
import { coreCount } from "../../parallel/platform.js";
import type { StreamReadOptions } from "../options.js";
import type { WalkEvent } from "./events.js";
import { readInput } from "./read.js";
import type { ByteSource, Input } from "./source.js";
import { StandIns } from "./stand-ins.js";

/** How many small events the read may be ahead of its consumer. */
const MAX_QUEUED = 256;

/** A walk is for little memory, and each worker adds some 60 MB. */
const MAX_DEFAULT_WORKERS = 3;

/** What a walk returns when the whole input has passed. */
export interface WalkSummary {
  /** The value, with stand-ins for its long vectors that know their length and first items, and else throw. */
  readonly value: unknown;
  readonly size: number;
  /** The types whose invariants or mappings could not be run, because they need the items of a long vector. */
  readonly untested: readonly string[];
}

/**
 * Hands out the parts of a value of any size in the order of the bytes, and keeps no long vector. Validation
 * runs behind the events: a part is known to be valid only when the walk has ended without an error. Of
 * several faults, it may report another than `readStream` would.
 */
export async function* walk(
  type: CodecLike<unknown>,
  source: ByteSource | Input,
  options: StreamReadOptions = {},
): AsyncGenerator<WalkEvent, WalkSummary> {
  const { workers = Math.min(coreCount(), MAX_DEFAULT_WORKERS) } = options;
  const standIns = new StandIns();
  const queue: WalkEvent[] = [];
  let operation: Operation | undefined;
  let isOver = false;
  let wakeConsumer = (): void => {};
  let wakeReader = (): void => {};

  const reading = inBackground(
    readInput(type, source, { maxHeapBytes: Infinity, ...options, workers }, (executor) => {
      operation = executor;
      const see = (event: WalkEvent): Promise<void> | undefined => {
        if (queue.push(event) < MAX_QUEUED && event.kind !== "items") return undefined;
        wakeConsumer();
        return executor.wait(new Promise((resolve) => (wakeReader = resolve)));
      };
      return { standIns, see };
    }).finally(() => {
      isOver = true;
      wakeConsumer();
    }),
  );

  try {
    while (!isOver || queue.length > 0) {
      if (!isOver && queue.length === 0) await new Promise<void>((resolve) => (wakeConsumer = resolve));
      const events = queue.splice(0);
      // The reader gets the next events ready while these are in use.
      wakeReader();
      yield* events;
    }
    const { value, size } = await reading;
    return { value, size, untested: [...standIns.untested] };
  } finally {
    operation?.stop();
    await reading.catch(() => {});
  }
}
