import type { SerializationError } from "../../../codecs/core/errors.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { errorInRuns, type Run, Validation } from "../../../codecs/core/validation.js";
import { copyRange } from "../../../codecs/elements/records.js";
import { type Executor, evenRanges } from "../../parallel/executor.js";
import { inBackground } from "../../parallel/operation.js";
import type { Tuning } from "../options.js";
import type { StandIns } from "./stand-ins.js";
import type { WindowReader } from "./window-reader.js";

/** A lone point or an invariant takes some hundred bytes while it waits, so their number is bounded too. */
const MAX_ENTRIES = 1 << 15;

/** What a streaming read has submitted for validation since points were last sent off. */
class Batch extends Validation {
  wireBytes = 0;
  runCount = 0;
  readonly #standIns: StandIns | undefined;

  constructor(standIns: StandIns | undefined) {
    super();
    this.#standIns = standIns;
  }

  override addRun(packing: Packing<unknown>, run: Run): void {
    this.wireBytes += (run.records.length / packing.stride) * run.step;
    this.runCount++;
    super.addRun(packing, run);
  }

  protected override runCheck(name: string, test: () => void): void {
    if (this.#standIns) this.#standIns.testInvariant(name, test);
    else test();
  }
}

/**
 * Validation for a streaming read. Points from all fields gather in the reader's batch until there are enough
 * for every worker, and are then tested while the read goes on. The verdict is the one a single batch would give.
 */
export class Checks {
  readonly #reader: WindowReader;
  readonly #executor: Executor;
  readonly #tuning: Tuning;
  readonly #standIns: StandIns | undefined;
  readonly #batch: Batch;
  /** Tests in progress, oldest first. */
  readonly #jobs: { wireBytes: number; error: Promise<SerializationError | undefined> }[] = [];
  /** The invalid point that comes first in the bytes, of those found so far. */
  #first: SerializationError | undefined;
  #withdrawnFrom = Infinity;

  /** With `standIns` it serves a walk, which must let go of what it has tested, and ends at the first fault. */
  constructor(reader: WindowReader, executor: Executor, tuning: Tuning, standIns: StandIns | undefined) {
    this.#reader = reader;
    this.#executor = executor;
    this.#tuning = tuning;
    this.#standIns = standIns;
    this.#batch = this.#install();
  }

  /** Wire bytes of the points that have no verdict yet. */
  get pendingBytes(): number {
    return this.#jobs.reduce((total, job) => total + job.wireBytes, this.#batch.wireBytes);
  }

  /** Sends the points off if there are enough. It waits for the ones before, which bounds the memory in use. */
  async keepUp(): Promise<void> {
    const { recordBytes, runCount, size } = this.#batch;
    const mustRelease = this.#standIns !== undefined && size >= MAX_ENTRIES;
    const isFull = recordBytes >= this.#executor.width * this.#tuning.batchBytes || runCount >= MAX_ENTRIES;
    if (!isFull && !mustRelease) return;
    const earlier = this.#jobs.length;
    this.#send();
    if (mustRelease) {
      await this.settle();
    } else await this.#collect(earlier);
    if (this.#standIns && this.#first) throw this.#first;
  }

  /** `Validation.settle` for everything so far. */
  async settle(onProgress?: () => void): Promise<void> {
    this.#send();
    while (this.#jobs.length > 0) {
      await this.#collect(1);
      onProgress?.();
    }
    if (this.#first && (this.#first.offset ?? 0) < this.#withdrawnFrom) throw this.#first;
    this.#batch.settle();
  }

  /** Lets the checks that wait for points that were sent off run now. A fault is reported at the end. */
  async catchUp(): Promise<void> {
    this.#send();
    await this.#collect(this.#jobs.length);
    try {
      if (!this.#first) this.#batch.settle(false);
    } catch {
      // The last `settle` throws it again.
    }
  }

  /** Runs a part of the read. If it fails, what it has submitted no longer counts, as in `Reader.inMode`. */
  async withdrawnOnFailure<T>(read: () => Promise<T>): Promise<T> {
    const [batch, mark, offset] = [this.#batch, this.#batch.mark(), this.#reader.offset];
    try {
      return await read();
    } catch (error) {
      batch.rollBack(mark);
      this.#withdrawnFrom = offset;
      throw error;
    }
  }

  #install(): Batch {
    const reader = this.#reader;
    const batch = new Batch(this.#standIns);
    reader.batch = batch;
    reader.validation &&= batch;
    return batch;
  }

  #send(): void {
    const batch = this.#batch;
    batch.wireBytes = batch.runCount = 0;
    for (const [packing, runs] of batch.takeRuns()) {
      // Points that follow a bad one cannot change the verdict.
      if (runs.length === 0 || this.#first) continue;
      const { stride } = packing;
      const records = runs.map((run) => run.records);
      const count = records.reduce((total, run) => total + run.length, 0) / stride;
      const worthwhile = Math.floor(count / this.#tuning.workerPoints);
      // A custom codec can submit any number at once.
      const bounded = Math.floor((count * stride) / (2 * this.#tuning.batchBytes));
      const parts = Math.min(count, Math.max(1, Math.min(worthwhile, this.#executor.width), bounded));
      for (const [start, end] of evenRanges(count, parts)) {
        const copy = (): Uint8Array => copyRange(records, start * stride, end * stride);
        const error = this.#executor
          .findInvalid(packing, copy, worthwhile > 0)
          .then(
            (failure) => failure && errorInRuns(runs, stride, { ...failure, index: start + failure.index }),
          );
        this.#jobs.push({ wireBytes: (end - start) * runs[0].step, error: inBackground(error) });
      }
    }
  }

  async #collect(count: number): Promise<void> {
    for (let i = 0; i < count; i++) {
      const error = await this.#executor.wait(this.#jobs[0].error);
      this.#jobs.shift();
      if (error && (error.offset ?? 0) < (this.#first?.offset ?? Infinity)) this.#first = error;
    }
  }
}
