import type { Core } from "../../../codecs/core/core.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Compress, type ReadMode, Validate } from "../../../codecs/core/modes.js";
import { viewOf } from "../../../codecs/core/packing.js";
import type { Reader } from "../../../codecs/core/reader.js";
import { type Executor, evenRanges } from "../../parallel/executor.js";
import { type StreamReadOptions, TUNING, type Tuning } from "../options.js";
import { Checks } from "./checks.js";
import { Claims, Witness } from "./claims.js";
import { Feed } from "./feed.js";
import type { Input } from "./source.js";
import type { StandIns } from "./stand-ins.js";
import { INTERRUPTED, type Need, type Stretch, WindowReader } from "./window-reader.js";

const sizeOf = (stretches: readonly Stretch[]): number =>
  stretches.reduce((total, { wire }) => total + wire.length, 0);

/** The state of one streaming read, and the steps of it that do not depend on a type's shape. */
export class Session {
  readonly executor: Executor;
  readonly tuning: Tuning;
  readonly reader: WindowReader;
  readonly feed: Feed;
  readonly checks: Checks;
  /** Whether chunks go to someone who may keep them. */
  readonly isObserved: boolean;
  readonly #input: Input;
  readonly #claims: Claims;
  readonly #options: StreamReadOptions;
  #reported = 0;

  constructor(input: Input, executor: Executor, options: StreamReadOptions, standIns?: StandIns) {
    this.#input = input;
    this.#options = options;
    this.executor = executor;
    this.isObserved = standIns !== undefined;
    this.tuning = { ...TUNING, ...options.tuning };
    this.feed = new Feed(input, executor, options);
    this.reader = new WindowReader(this.feed);
    this.#claims = new Claims(this.feed);
    this.checks = new Checks(this.reader, executor, this.tuning, standIns);
    this.reader.begin(options.compress ?? Compress.Yes, options.validate ?? Validate.Yes, options);
  }

  /** The mode at the reader's place. */
  get mode(): ReadMode {
    const { compress, format, strict } = this.reader;
    return { compress, format, strict };
  }

  /** Runs `read` for a value of the type `core`, and everything that must hold before the value is handed out. */
  async run<T>(core: Core<unknown>, read: () => Promise<T>): Promise<T> {
    const { reader, feed } = this;
    let value: T;
    try {
      value = await read();
      await this.#requireEnd(core.name);
    } catch (error) {
      // These errors would have come first had all the bytes been at hand.
      if (error instanceof SerializationError && !this.executor.isStopped) {
        await feed.confirmDigest();
        await this.#claims.settle();
        // A user's function may have choked on an invalid part, which is the better answer.
        if ("cause" in error) await this.checks.settle();
      }
      throw error;
    }
    await feed.confirmDigest();
    await this.#claims.settle();
    await this.checks.settle(() => this.#report(reader.offset));
    this.executor.throwIfStopped();
    this.#options.onProgress?.({
      bytes: reader.offset,
      total: reader.offset,
      workers: this.executor.workers,
    });
    return value;
  }

  /** Runs a synchronous read to its end, buffering as much as that takes. */
  async whole<T>(read: (reader: WindowReader) => T): Promise<T> {
    for (;;) {
      const value = this.reader.attempt(read);
      if (value !== INTERRUPTED) return value;
      await this.#supply();
    }
  }

  /** Gets what the last attempt lacked. */
  async #supply(): Promise<void> {
    const { reader } = this;
    const need = reader.need as Need;
    if (need.kind === "points") await this.#decode([need.stretch]);
    // Doubling keeps the time of all attempts together in proportion to the last one's.
    else await reader.slide(Math.max(need.end - reader.offset, 2 * reader.buffered, this.tuning.windowBytes));
  }

  /** `Reader.readCount`, or the start of a fixed `length` of items, without waiting for the items. */
  async readCount(itemSize: number, fixed?: { length: number; name: string }): Promise<number> {
    const { reader } = this;
    if (fixed) {
      const size = fixed.length * itemSize;
      this.#claims.add(reader, 0, size, (witness) => witness.advance(size, fixed.name));
      return fixed.length;
    }
    const read = (from: Reader): number => from.readCount(itemSize);
    if (reader.buffered < 8) await reader.slide(8);
    if (reader.buffered < 8 || itemSize === 0) return this.whole(read);
    const count = Number(viewOf(reader.input).getBigUint64(reader.position, true));
    this.#claims.add(reader, 8, count * itemSize, read);
    reader.position += 8;
    return count;
  }

  /** Skips `skipped` bytes and buffers `length`, all of which a count has promised. */
  async demand(length: number, skipped = 0): Promise<void> {
    const { reader } = this;
    const end = reader.offset + skipped + length;
    if (skipped + length <= reader.buffered) reader.position += skipped;
    else await reader.slide(length, skipped);
    // The count's own error replaces this one.
    if (reader.offset + reader.buffered < end) reader.fail("UnexpectedEnd", "the input ends among the items");
  }

  /** Between two pieces of work: keeps validation going, reports that `done` bytes are decoded, and pauses. */
  async breathe(done: number = this.reader.offset): Promise<void> {
    await this.checks.keepUp();
    this.#report(done);
    await this.executor.pause();
  }

  /** Decodes runs of one group for the reader to find later, if they are enough to be worth a worker. */
  async decodeAhead(stretches: readonly Stretch[]): Promise<void> {
    const [{ packing, mode }] = stretches;
    if (sizeOf(stretches) >= this.tuning.workerPoints * packing.wireSize(mode)) await this.#decode(stretches);
  }

  async #decode(stretches: readonly Stretch[]): Promise<void> {
    const [{ packing, mode }] = stretches;
    const [step, { stride }] = [packing.wireSize(mode), packing];
    const all = new Uint8Array(sizeOf(stretches));
    let filled = 0;
    for (const { wire } of stretches) {
      all.set(wire, filled);
      filled += wire.length;
    }
    const count = all.length / step;
    const isLarge = count >= this.tuning.workerPoints;
    const parts = Math.max(isLarge ? this.executor.width : 1, Math.ceil(all.length / this.tuning.chunkBytes));
    const records = new Uint8Array(count * stride);
    const jobs = evenRanges(count, Math.min(parts, count)).map(async ([start, end]) => {
      const outcome = await this.executor.decode(
        packing,
        all.subarray(start * step, end * step),
        mode,
        isLarge,
      );
      records.set(outcome.records, start * stride);
      return outcome.failure && { ...outcome.failure, index: start + outcome.failure.index };
    });
    const failure = (await this.executor.wait(Promise.all(jobs))).find(Boolean);
    let start = 0;
    for (const stretch of stretches) {
      const end = start + stretch.wire.length / step;
      const own = failure && failure.index < end ? { ...failure, index: failure.index - start } : undefined;
      this.reader.remember(stretch, {
        records: records.subarray(start * stride, end * stride),
        failure: own,
      });
      if (own) return;
      start = end;
    }
  }

  async #requireEnd(name: string): Promise<void> {
    const { reader, feed } = this;
    await feed.survey(Infinity);
    if (feed.proven === reader.offset) return;
    if (feed.total !== undefined) {
      const witness = Object.assign(new Witness(reader, 0), { total: feed.total });
      witness.run({ name, read() {} }, reader.compress, Validate.No, undefined, true);
    }
    reader.fail("TrailingBytes", `expected the input to end after ${name}, found that it goes on and on`);
  }

  #report(decoded: number): void {
    const bytes = Math.floor(decoded - this.checks.pendingBytes / 2);
    const total = this.feed.total ?? this.#input.announcedSize;
    // The last report must wait for the verdict.
    if (bytes <= this.#reported || bytes === total) return;
    this.#reported = bytes;
    const believed = total !== undefined && total >= this.feed.proven ? total : undefined;
    this.#options.onProgress?.({ bytes, total: believed, workers: this.executor.workers });
  }
}
