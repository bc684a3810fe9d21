/** Starts workers where they will pay, lends those that are ready to callers, and ends those that stay idle. */

import { Compress } from "../../codecs/core/modes.js";
import { pack } from "../../codecs/elements/packed-vector.js";
import { hostSlowness } from "./costs.js";
import { backgroundTimer, coreCount, warn } from "./platform.js";
import { isGroup, type Job, type Order, type Subject, specOf } from "./protocol.js";
import { Thread } from "./thread.js";

/** An idle worker is ended after this long, which frees its memory. */
const IDLE_MILLISECONDS = 5_000;

/** After a worker has failed its very first job, none is started for this long. */
const BACKOFF_MILLISECONDS = 30_000;

/** Each time this much work is asked for, one more worker pays. With less, it would be done before that has started. */
const WORKER_MILLISECONDS = 100;

/**
 * A worker for the last core takes the calling thread's place, and gains only that its pieces can be longer than
 * slices. That makes up for its start after this much work a core.
 */
const LAST_WORKER_MILLISECONDS = 700;

/** Enough for the routines that take several points at a time. */
const WARM_UP_POINTS = 16;

/** A first job that costs little but the building of the subject, and of the routines that decoding starts with. */
function warmUp(kind: Job["kind"], subject: Subject): Order {
  if (!isGroup(subject)) return { job: { kind: "probe" } };
  const mode = { compress: Compress.Yes, format: "0.4", strict: false } as const;
  const { records } = pack(
    subject.packing,
    Array(kind === "decode" ? WARM_UP_POINTS : 0).fill(subject.generator),
  );
  const wire = new Uint8Array((records.length / subject.packing.stride) * subject.packing.wireSize(mode));
  subject.packing.encode(records, wire, mode);
  return { subject: specOf(subject), job: { kind: "decode", wire, mode } };
}

/** The workers that run one script. All calls in a process share them. */
export class Pool {
  static readonly #pools = new Map<string | undefined, Pool>();
  readonly cores = coreCount();
  /** Called in turn whenever a worker has become free, or has failed. */
  readonly listeners = new Set<() => void>();
  /** How many workers are starting, and how many are lent out. */
  starting = 0;
  busy = 0;
  readonly #url: string | undefined;
  /** Each with what cancels its idle timer. */
  readonly #idle = new Map<Thread, () => void>();
  /** The cost of all tasks since the last long lull, and the time of the latest. */
  #demand = { cost: 0, time: 0 };
  #backoffEnd = 0;
  #hasWarned = false;

  private constructor(url: string | undefined) {
    this.#url = url;
  }

  static for(url: string | undefined): Pool {
    const pool = Pool.#pools.get(url) ?? new Pool(url);
    Pool.#pools.set(url, pool);
    return pool;
  }

  /** How many workers there are. */
  get size(): number {
    return this.starting + this.busy + this.#idle.size;
  }

  /** Whether workers have failed to start a short while ago. */
  get isBackingOff(): boolean {
    return performance.now() < this.#backoffEnd;
  }

  /** Whether there has lately been enough work for a worker on every core. */
  get hasMuchDemand(): boolean {
    return this.#demand.cost * hostSlowness() >= this.cores * LAST_WORKER_MILLISECONDS;
  }

  /** Counts the cost of work that is to come. Many short calls thus get workers as one long call does. */
  addDemand(cost: number): void {
    const time = performance.now();
    const isRecent = time - this.#demand.time < IDLE_MILLISECONDS;
    this.#demand = { cost: cost + (isRecent ? this.#demand.cost : 0), time };
  }

  /** Starts as many workers as the demand pays for, up to `limit` in all. They get ready for such jobs. */
  grow(limit: number, kind: Job["kind"], subject: Subject): void {
    const demand = this.#demand.cost * hostSlowness();
    const cores = this.cores - (this.hasMuchDemand ? 0 : 1);
    const wanted = Math.min(limit, cores, Math.floor(demand / WORKER_MILLISECONDS));
    while (this.size < wanted && !this.isBackingOff) {
      const thread = new Thread(this.#url);
      this.starting++;
      void thread.run(warmUp(kind, subject), false).then((outcome) => {
        this.starting--;
        this.#receive(thread, !outcome);
      });
    }
  }

  /** A worker that is ready, which must be released. If there are fewer than `startsUpTo`, a new one will do. */
  acquire(startsUpTo = 0): Thread | undefined {
    let thread = this.#takeIdle();
    if (!thread && this.size < startsUpTo && !this.isBackingOff) thread = new Thread(this.#url);
    if (thread) this.busy++;
    return thread;
  }

  /** `hasFailed` is false for a thread that its user ended. */
  release(thread: Thread, hasFailed: boolean): void {
    this.busy--;
    this.#receive(thread, hasFailed);
  }

  #receive(thread: Thread, hasFailed: boolean): void {
    if (hasFailed && !thread.hasWorked) {
      if (thread.failure && !this.#hasWarned) warn(`arkwire is working on one thread. ${thread.failure}`);
      this.#hasWarned ||= thread.failure !== undefined;
      this.#backoffEnd = performance.now() + BACKOFF_MILLISECONDS;
    }
    if (thread.isAlive) {
      const expire = (): void => {
        this.#idle.delete(thread);
        thread.end();
      };
      this.#idle.set(thread, backgroundTimer(IDLE_MILLISECONDS, expire));
    }
    const listeners = [...this.listeners];
    // The first goes to the back, so that no call keeps the workers to itself.
    if (this.listeners.delete(listeners[0])) this.listeners.add(listeners[0]);
    for (const listener of listeners) listener();
  }

  #takeIdle(): Thread | undefined {
    for (const [thread, cancelTimer] of this.#idle) {
      cancelTimer();
      this.#idle.delete(thread);
      if (thread.isAlive) return thread;
    }
    return undefined;
  }
}
