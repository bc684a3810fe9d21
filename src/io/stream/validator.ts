/**
 * Validation for an asynchronous read. Points from all fields gather in the reader's batch until there are enough
 * for every worker, and are then tested while the read goes on.
 */
import type { SerializationError } from "../../../codecs/core/errors.js";
import { errorInRuns, takeRuns } from "../../../codecs/core/validation.js";
import type { Executor } from "../../parallel/executor.js";
import { inBackground } from "../../parallel/operation.js";
import { Tasks } from "../../parallel/tasks.js";
import type { Tuning } from "../options.js";
import type { WindowReader } from "../walker/window-reader.js";

/** A lone point or an invariant takes some hundred bytes while it waits, so their number is bounded too. */
const MAX_ENTRIES = 1 << 15;

/** A stream of unknown length may never end, so all is tested after this many bytes, which grow with the offset. */
const [MIN_UNTESTED_BYTES, MAX_UNTESTED_BYTES] = [1 << 20, 4 << 20];

export class Validator {
  readonly #reader: WindowReader;
  readonly #executor: Executor;
  readonly #tuning: Tuning;
  /** Tests in progress, oldest first. */
  readonly #jobs: { wireBytes: number; error: Promise<SerializationError | undefined> }[] = [];
  /** The reader's offset at the last `settle`, and the entries that must wait for the end. */
  #settled = { offset: 0, entries: 0 };
  #sentOffset = 0;

  constructor(reader: WindowReader, executor: Executor, tuning: Tuning) {
    this.#reader = reader;
    this.#executor = executor;
    this.#tuning = tuning;
    reader.window.onStall = () => this.settle(false);
  }

  /** About how many of the bytes before `offset` are points that have no verdict yet. */
  untestedBytes(offset: number): number {
    const unsent = Math.min(this.#reader.batch.recordBytes, Math.max(offset - this.#sentOffset, 0));
    return this.#jobs.reduce((total, job) => total + job.wireBytes, unsent);
  }

  /** Sends the points off if there are enough. It waits for the ones before, which bounds the memory in use. */
  async keepUp(): Promise<void> {
    const { batch, offset, window } = this.#reader;
    const allowed = Math.min(Math.max(offset / 2, MIN_UNTESTED_BYTES), MAX_UNTESTED_BYTES);
    const isOverdue = window.total === undefined && offset - this.#settled.offset >= allowed;
    if (isOverdue || batch.size - this.#settled.entries >= MAX_ENTRIES) return this.settle(false);
    if (batch.recordBytes < this.#executor.width * this.#tuning.batchBytes) return;
    const earlier = this.#jobs.length;
    this.#send();
    await this.#collect(earlier);
  }

  /** `Validation.settle` for everything so far. */
  async settle(isLast: boolean, onProgress?: () => void): Promise<void> {
    const { batch, offset } = this.#reader;
    this.#send();
    await this.#collect(this.#jobs.length, onProgress);
    batch.settle(isLast);
    this.#settled = { offset, entries: batch.size };
  }

  #send(): void {
    this.#sentOffset = this.#reader.offset;
    for (const [packing, runs] of takeRuns(this.#reader.batch)) {
      const { stride } = packing;
      const records = runs.map((run) => run.records);
      const count = records.reduce((total, run) => total + run.length, 0) / stride;
      const error = new Tasks(this.#executor)
        .findInvalid(packing, records)
        .then((failure) => failure && errorInRuns(runs, stride, failure));
      this.#jobs.push({ wireBytes: count * runs[0].step, error: inBackground(error) });
    }
  }

  /** Waits for the oldest tests. Of the invalid points that they find, it throws for the first in the bytes. */
  async #collect(count: number, onProgress?: () => void): Promise<void> {
    let first: SerializationError | undefined;
    for (let i = 0; i < count; i++) {
      const error = await this.#executor.wait(this.#jobs[0].error);
      this.#jobs.shift();
      if (error && (error.offset ?? 0) < (first?.offset ?? Infinity)) first = error;
      onProgress?.();
    }
    if (first) throw first;
  }
}
