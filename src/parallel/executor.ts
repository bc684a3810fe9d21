/**
 * Shares tasks out between the workers and the calling thread. Whichever thread is free cuts its next piece from the
 * queue, so nothing waits for a worker that is still starting.
 */

import { requireInteger } from "../../codecs/core/arguments.js";
import type { Failure } from "../../codecs/core/errors.js";
import { costOf, hostSlowness } from "./costs.js";
import { Operation } from "./operation.js";
import type { ExecutorTuning, WorkerOptions } from "./options.js";
import { coreCount, nextTurn } from "./platform.js";
import { Pool } from "./pool.js";
import { isGroup, type Job, type Outcome, type Subject, specOf } from "./protocol.js";
import { compute } from "./routines.js";
import type { Thread } from "./thread.js";

/** Work on `count` items, of which any range makes a job. */
export interface Task {
  readonly kind: Job["kind"];
  readonly subject: Subject;
  readonly count: number;
  /** Whether it can only be done whole. */
  readonly isAtomic?: boolean;
  /** The job for a range, in memory of its own. */
  job(start: number, end: number): Job;
  /** Gets each range's result, in any order. */
  take(records: Uint8Array, start: number, end: number): void;
}

/** A task in progress. */
interface Entry extends Task {
  /** Its pieces that wait or run, and the first bad item that the others have found. */
  pieces: number;
  failure?: Failure;
  resolve(failure: Failure | undefined): void;
  reject(error: unknown): void;
}

interface Piece {
  readonly entry: Entry;
  readonly start: number;
  readonly end: number;
  readonly cost: number;
  /** Whether it is for the calling thread alone: too small to send, or a worker has failed at it. */
  readonly isLocal: boolean;
}

const TUNING: ExecutorTuning = { waitsForWorkers: false, sliceMilliseconds: 60 };

/** Each worker has a kernel and a batch of its own in memory. */
const MAX_DEFAULT_WORKERS = 8;

/** Less than this is not worth a message. */
const MIN_MILLISECONDS = 2;

/** A worker's first subgroup test waits for its routines, so a short one gains nothing there unless more follow. */
const MIN_FIRST_CHECK = 100;

/** The bounds of one job, which keep a worker's memory small and its answer well before it counts as dead. */
const [MAX_ITEMS, MAX_MILLISECONDS] = [1 << 17, 8_000];

/** Slices are not cut below this many items. */
const MIN_SLICE = 16;

function pieceOf(entry: Entry, start: number, end: number, isLocal: boolean): Piece {
  return { entry, start, end, cost: costOf(entry.kind, entry.subject, end - start), isLocal };
}

/**
 * Workers take transforms and decoding first, since more work follows from those. Of the rest they take the longest,
 * so that short tasks fill the gaps at the end and few need cutting, which makes each item cost more.
 */
function workerRank({ entry: { kind }, cost }: Piece): number {
  return kind === "fft" || kind === "butterflies" || kind === "decode" ? -Infinity : -cost;
}

/**
 * An operation with bulk work. The calling thread does its share in slices, whenever a core is free for it. It also
 * does again any piece at which a worker fails in any way, so no result depends on the workers.
 */
export class Executor extends Operation {
  /** How many threads can work for it at once. */
  readonly width: number;
  readonly #limit: number;
  readonly #tuning: ExecutorTuning;
  readonly #pool: Pool;
  readonly #queue = new Set<Piece>();
  /** The busy workers, each with the time at which it should be done. */
  readonly #running = new Map<Thread, number>();
  readonly #used = new Set<Thread>();
  /** How much longer than its cost a slice has taken at best. Cold code and other processes only ever add to that. */
  readonly #slowness = new Map<Subject, Partial<Record<Job["kind"], number>>>();
  /** The cost that the pool knows of from `expect`, and that no task has claimed yet. */
  #expected = 0;
  #isWorkingHere = false;

  /** @internal */
  constructor({
    workers = Math.min(coreCount(), MAX_DEFAULT_WORKERS),
    workerUrl,
    signal,
    tuning,
  }: WorkerOptions) {
    requireInteger("workers", workers);
    super();
    this.#limit = workers;
    this.#tuning = { ...TUNING, ...tuning };
    this.#pool = Pool.for(workerUrl?.toString());
    this.width = this.#tuning.waitsForWorkers
      ? Math.max(workers, 1)
      : Math.min(workers + 1, this.#pool.cores);
    this.#pool.listeners.add(this.#dispatch);
    this.follow(signal);
  }

  /** How many workers have delivered results. */
  get workers(): number {
    return Math.min(this.#used.size, this.#limit);
  }

  override stop(reason?: unknown): void {
    super.stop(reason);
    this.#pool.listeners.delete(this.#dispatch);
    this.#queue.clear();
    for (const thread of this.#running.keys()) thread.end();
  }

  /** Whether a job of this cost may hold the calling thread. */
  fitsSlice(cost: number): boolean {
    return cost * hostSlowness() <= this.#tuning.sliceMilliseconds;
  }

  /** Tells of tasks that are to come, so that workers can start meanwhile. */
  expect(kind: Job["kind"], subject: Subject, count: number): void {
    const cost = costOf(kind, subject, count);
    this.#expected += cost;
    this.#addDemand(cost);
    this.#grow(kind, subject);
  }

  /** Does a task, up to its first bad item if it has one. */
  run(task: Task): Promise<Failure | undefined> {
    const result = new Promise<Failure | undefined>((resolve, reject) => {
      this.throwIfStopped();
      if (task.count === 0) return resolve(undefined);
      const entry = { ...task, pieces: 1, resolve, reject };
      const cost = costOf(task.kind, task.subject, task.count);
      const least = task.kind === "check" && !this.#pool.hasMuchDemand ? MIN_FIRST_CHECK : MIN_MILLISECONDS;
      const isSmall = cost * hostSlowness() < least && !this.#tuning.waitsForWorkers;
      const known = Math.min(cost, this.#expected);
      this.#expected -= known;
      if (cost * hostSlowness() >= MIN_MILLISECONDS) this.#addDemand(cost - known);
      this.#queue.add(pieceOf(entry, 0, task.count, isSmall));
      // Tasks that come together are then cut with all of them in view.
      queueMicrotask(this.#dispatch);
    });
    return this.wait(result);
  }

  #addDemand(cost: number): void {
    if (this.#limit > 0) this.#pool.addDemand(cost);
  }

  #grow(kind: Job["kind"], subject: Subject): void {
    if (!this.#tuning.waitsForWorkers && !this.isStopped) this.#pool.grow(this.#limit, kind, subject);
  }

  readonly #dispatch = (): void => {
    while (this.#running.size < this.#limit) {
      const piece = this.#first(workerRank, ({ isLocal }) => !isLocal);
      if (!piece) break;
      this.#grow(piece.entry.kind, piece.entry.subject);
      const thread = this.#pool.acquire(this.#tuning.waitsForWorkers ? this.#limit : 0);
      if (!thread) break;
      const budget = Math.min(this.#workerShare(piece), MAX_MILLISECONDS / hostSlowness());
      void this.#send(thread, this.#cut(piece, Math.min(this.#itemsFor(piece, budget), MAX_ITEMS)));
    }
    if (!this.#isWorkingHere) void this.#workHere();
  };

  /** Of the pieces that fit, the oldest with the lowest rank. */
  #first(rank: (piece: Piece) => number, fits: (piece: Piece) => boolean): Piece | undefined {
    let best: Piece | undefined;
    for (const piece of this.#queue) if ((!best || rank(piece) < rank(best)) && fits(piece)) best = piece;
    return best;
  }

  /** The cost that falls to each thread if all are to end together. */
  #fairShare(): number {
    const now = performance.now();
    let total = 0;
    for (const { cost } of this.#queue) total += cost;
    for (const end of this.#running.values()) total += Math.max(end - now, 0) / hostSlowness();
    return total / (this.#tuning.waitsForWorkers ? this.width : Math.min(this.width, this.#pool.size + 1));
  }

  /**
   * Cores differ in speed. So where a cut costs next to nothing, and no slice delays the next job, a worker takes half
   * of its share and comes back for more.
   */
  #workerShare({ entry: { kind, subject }, start, end, cost }: Piece): number {
    const share = this.#fairShare();
    const half = Math.ceil((end - start) * Math.min(share / 2 / cost, 0.5));
    const isCheap = costOf(kind, subject, half) / half < (1.05 * cost) / (end - start);
    return isCheap && this.#pool.size >= this.width && share > this.#tuning.sliceMilliseconds
      ? share / 2
      : share;
  }

  /** How many items of a piece cost about `budget`. It leaves no rest that is small, or mostly a job's fixed cost. */
  #itemsFor({ entry: { kind, subject }, start, end, cost }: Piece, budget: number): number {
    const count = Math.min(Math.ceil(((end - start) * budget) / cost), end - start);
    if (this.#tuning.waitsForWorkers) return cost - budget < budget / 8 ? end - start : count;
    const saving = cost - costOf(kind, subject, count);
    const least = Math.max(budget / 8, MIN_MILLISECONDS, costOf(kind, subject, end - start - count) / 3);
    return saving < least ? end - start : count;
  }

  /** Takes the first `count` items of a piece off the queue. */
  #cut(piece: Piece, count: number): Piece {
    const { entry, start, end, isLocal } = piece;
    this.#queue.delete(piece);
    if (entry.isAtomic || count >= end - start) return piece;
    entry.pieces++;
    this.#queue.add(pieceOf(entry, start + count, end, isLocal));
    return pieceOf(entry, start, start + count, isLocal);
  }

  async #send(thread: Thread, piece: Piece): Promise<void> {
    const { entry, start, end } = piece;
    let outcome: Outcome | undefined;
    try {
      this.#running.set(thread, performance.now() + piece.cost * hostSlowness());
      outcome = await thread.run({ subject: specOf(entry.subject), job: entry.job(start, end) });
      if (outcome) {
        this.#used.add(thread);
        this.#finish(piece, outcome);
      } else if (!this.isStopped) this.#queue.add({ ...piece, isLocal: true });
    } catch (error) {
      entry.reject(error);
    } finally {
      this.#running.delete(thread);
      this.#pool.release(thread, !outcome && !this.isStopped);
    }
  }

  /** The piece that the calling thread should work on, if any. */
  #nextHere(): Piece | undefined {
    const { starting, busy, cores, isBackingOff } = this.#pool;
    const hasCore = this.#tuning.waitsForWorkers
      ? this.#limit === 0 || isBackingOff
      : starting + busy < cores || busy === 0;
    // The cheapest loses least by being done in slices.
    return this.#first(
      ({ cost }) => cost,
      ({ isLocal }) => isLocal || hasCore,
    );
  }

  async #workHere(): Promise<void> {
    this.#isWorkingHere = true;
    while (this.#nextHere()) {
      // A worker's message is seen only in a turn, and until then that worker is idle.
      if (this.#limit > 0 && this.#pool.size > 0) await nextTurn();
      else if (this.isTurnDue) await this.turn();
      const next = this.#nextHere();
      if (!next) break;
      try {
        this.#slice(next);
      } catch (error) {
        for (const piece of this.#queue) if (piece.entry === next.entry) this.#queue.delete(piece);
        next.entry.reject(error);
      }
    }
    this.#isWorkingHere = false;
  }

  /** Does as much of a piece as may hold the calling thread. */
  #slice(whole: Piece): void {
    const { entry } = whole;
    const { kind, subject } = entry;
    // Starting the machine shows whether there is WebAssembly, and must not count as slowness.
    if (isGroup(subject) && whole.end - whole.start > MIN_SLICE) subject.engine.run(() => {});
    const known = this.#slowness.get(subject) ?? {};
    const slowness = known[kind] ?? Object.values(known).at(-1);
    // Decoding loses nothing by short slices, and the first of them measures this thread.
    const length = this.#tuning.sliceMilliseconds / (kind !== "decode" ? 1 : slowness ? 6 : 60);
    const budget = length / (slowness ?? hostSlowness());
    let count = this.#itemsFor(whole, whole.isLocal ? budget : Math.min(budget, this.#fairShare()));
    // A short job costs more for each item.
    while (count > MIN_SLICE && costOf(kind, subject, count) > 1.25 * budget) count = Math.ceil(count * 0.7);
    const piece = this.#cut(whole, Math.min(Math.max(count, MIN_SLICE), MAX_ITEMS));
    const began = performance.now();
    const outcome = compute(subject, entry.job(piece.start, piece.end));
    // Small scalars make a slice quicker than its cost, which says nothing of the next.
    const measured = Math.max((performance.now() - began) / piece.cost, 0.75 * hostSlowness());
    if (piece.cost > budget / 4) {
      this.#slowness.set(subject, { ...known, [kind]: Math.min(measured, known[kind] ?? Infinity) });
    }
    this.#finish(piece, outcome);
  }

  #finish({ entry, start, end }: Piece, { records, failure }: Outcome): void {
    if (this.isStopped) return;
    entry.take(records, start, end);
    if (failure && start + failure.index < (entry.failure?.index ?? Infinity)) {
      entry.failure = { ...failure, index: start + failure.index };
      for (const piece of this.#queue) {
        if (piece.entry === entry && piece.start > start && this.#queue.delete(piece)) entry.pieces--;
      }
    }
    if (--entry.pieces === 0) entry.resolve(entry.failure);
  }
}
