/** Runs heavy work on points, in workers where it can and otherwise in slices on the calling thread. */

import { requireInteger } from "../../codecs/core/arguments.js";
import type { Failure } from "../../codecs/core/errors.js";
import { Compress, type ReadMode } from "../../codecs/core/modes.js";
import { type Packing, viewOf } from "../../codecs/core/packing.js";
import type { PackedVector } from "../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../algebra/groups/group.js";
import { Operation } from "./operation.js";
import { coreCount } from "./platform.js";
import { Pool, type Quota } from "./pool.js";
import { groupOf, type Job, type Outcome, specOf } from "./protocol.js";
import type { Thread } from "./thread.js";

/** Options of everything that can use workers. */
export interface WorkerOptions {
  /** The most workers to use; 0 keeps all work on the calling thread. The default is one a core, up to 8. */
  workers?: number;
  /** Where the script `arkwire/worker` is, if it is not `arkwire-worker.js` next to the calling code. */
  workerUrl?: string | URL;
  /** Stops the work. The promise is rejected with the signal's reason. */
  signal?: AbortSignal;
}

/** Fewer points than this are not worth a worker. */
export const WORKER_POINTS = 1024;

/** Each worker has a kernel and a batch of its own in memory. */
const MAX_DEFAULT_WORKERS = 8;

/** On the calling thread, slices grow while they take less than this and shrink beyond twice this. */
const SLICE_MILLISECONDS = 30;
const FIRST_SLICE = 32;

/** `count` items cut into `parts` ranges whose lengths differ by at most 1. */
export function evenRanges(count: number, parts: number): [start: number, end: number][] {
  const cut = (i: number): number => Math.floor((count * i) / parts);
  return Array.from({ length: parts }, (_, i) => [cut(i), cut(i + 1)]);
}

/** Whether decoding these items takes a square root each. Any other decoding is hardly more than a copy. */
export function isCostly(packing: Packing<unknown>, compress: Compress): boolean {
  return compress === Compress.Yes && groupOf(packing) !== undefined;
}

/**
 * An operation with heavy work on points. Each piece goes to a worker if `isLarge`. If there is none, or it
 * fails in any way, the calling thread does that piece itself in slices, so no result depends on the workers.
 */
export class Executor extends Operation {
  /** How many pieces can be in progress at once. */
  readonly width: number;
  readonly #pool: Pool;
  readonly #quota: Quota;
  readonly #running = new Set<Thread>();
  readonly #used = new Set<Thread>();
  readonly #sliceLengths = new Map<string, number>();
  #lastLocal: Promise<unknown> = Promise.resolve();

  constructor({ workers = Math.min(coreCount(), MAX_DEFAULT_WORKERS), workerUrl, signal }: WorkerOptions) {
    requireInteger("workers", workers);
    super();
    this.width = Math.max(workers, 1);
    this.#quota = { limit: workers, busy: 0 };
    this.#pool = Pool.for(workerUrl?.toString());
    this.follow(signal);
  }

  /** How many workers have delivered results. */
  get workers(): number {
    return Math.min(this.#used.size, this.width);
  }

  override stop(reason?: unknown): void {
    super.stop(reason);
    this.#pool.cancel(this.#quota);
    for (const thread of this.#running) thread.end();
  }

  /** `Packing.decode`. `wire` must stay as it is meanwhile. */
  async decode(
    packing: Packing<unknown>,
    wire: Uint8Array,
    mode: ReadMode,
    isLarge: boolean,
  ): Promise<Outcome> {
    const group = isLarge && isCostly(packing, mode.compress) ? groupOf(packing) : undefined;
    const outcome = await this.#delegate(group, () => ({ kind: "decode", wire: wire.slice(), mode }));
    if (outcome) return outcome;
    const [step, { stride }] = [packing.wireSize(mode), packing];
    const records = new Uint8Array((wire.length / step) * stride);
    const failure = await this.#inSlices(
      `decode ${packing.name} ${mode.compress}`,
      wire.length / step,
      (start, end) =>
        packing.decode(
          wire.subarray(start * step, end * step),
          records.subarray(start * stride, end * stride),
          mode,
        ),
    );
    return { records, failure };
  }

  /** `Packing.findInvalid`. `copy` makes the records in memory of their own, once their turn has come. */
  async findInvalid(
    packing: Packing<unknown>,
    copy: () => Uint8Array,
    isLarge: boolean,
  ): Promise<Failure | undefined> {
    const group = isLarge ? groupOf(packing) : undefined;
    const outcome = await this.#delegate(group, () => ({ kind: "check", records: copy() }));
    if (outcome) return outcome.failure;
    const [records, { stride }] = [copy(), packing];
    return this.#inSlices(`check ${packing.name}`, records.length / stride, (start, end) =>
      packing.findInvalid?.([records.subarray(start * stride, end * stride)]),
    );
  }

  /** `Group.msm`. */
  async msm<F>(
    group: Group<F>,
    bases: PackedVector<Point<F>>,
    scalars: PackedVector<bigint>,
    isLarge: boolean,
  ): Promise<Point<F>> {
    const job = (): Job => ({
      kind: "msm",
      records: bases.records.slice(),
      scalars: scalars.records.slice(),
    });
    const outcome = await this.#delegate(isLarge ? group : undefined, job);
    if (outcome) return group.packing.get(viewOf(outcome.records), 0);
    let sum = group.identity;
    await this.#inSlices(`msm ${group.name}`, bases.length, (start, end) => {
      sum = sum.add(group.msm(bases.slice(start, end), scalars.slice(start, end)));
      return undefined;
    });
    return sum;
  }

  async #delegate<F>(group: Group<F> | undefined, job: () => Job): Promise<Outcome | undefined> {
    this.throwIfStopped();
    const thread = group && this.#quota.limit > 0 && (await this.#pool.acquire(this.#quota));
    if (!thread) return undefined;
    let outcome: Outcome | undefined;
    try {
      this.#running.add(thread);
      if (this.isStopped) thread.end();
      else outcome = await thread.run({ group: specOf(group), job: job() });
      if (outcome) this.#used.add(thread);
      return outcome;
    } finally {
      this.#running.delete(thread);
      if (!outcome) thread.end();
      this.#pool.release(this.#quota, thread, !outcome && !this.isStopped);
    }
  }

  /** Works through `count` items until a slice fails. Pieces queue up, or each would add a slice to a turn. */
  #inSlices(
    kind: string,
    count: number,
    work: (start: number, end: number) => Failure | undefined,
  ): Promise<Failure | undefined> {
    const run = async (): Promise<Failure | undefined> => {
      for (let start = 0; start < count; ) {
        await this.pause();
        const length = this.#sliceLengths.get(kind) ?? FIRST_SLICE;
        const end = Math.min(start + length, count);
        const began = performance.now();
        const failure = work(start, end);
        if (failure) return { ...failure, index: start + failure.index };
        const load = (performance.now() - began) / SLICE_MILLISECONDS;
        if (load > 2) this.#sliceLengths.set(kind, Math.max(length / 2, FIRST_SLICE));
        else if (load < 1 && end - start === length) this.#sliceLengths.set(kind, length * 2);
        start = end;
      }
      return undefined;
    };
    const result = this.#lastLocal.then(run);
    this.#lastLocal = result.catch(() => {});
    return result;
  }
}
