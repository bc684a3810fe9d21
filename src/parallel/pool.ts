/** Starts workers as they are needed, lends them to callers, and ends those that stay idle. */

import { backgroundTimer, warn } from "./platform.js";
import { Thread } from "./thread.js";

/** An idle worker is ended after this long, which frees its memory. */
const IDLE_MILLISECONDS = 5_000;

/** After a worker has failed its very first job, none is started for this long. */
const BACKOFF_MILLISECONDS = 30_000;

/** One caller may use `limit` threads, and is using `busy`. */
export interface Quota {
  readonly limit: number;
  busy: number;
}

/** The workers that run one script. All calls in a process share them, first come, first served. */
export class Pool {
  static readonly #pools = new Map<string | undefined, Pool>();
  readonly #url: string | undefined;
  /** Each with what cancels its idle timer. */
  readonly #idle = new Map<Thread, () => void>();
  #waiting: { quota: Quota; resolve(thread: Thread | undefined): void }[] = [];
  #busy = 0;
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

  /** A thread, which must be released, or undefined if workers cannot be had. */
  acquire(quota: Quota): Promise<Thread | undefined> {
    return new Promise((resolve) => {
      this.#waiting.push({ quota, resolve });
      this.#dispatch();
    });
  }

  /** `hasFailed` is false for a thread that its user ended. */
  release(quota: Quota, thread: Thread, hasFailed: boolean): void {
    quota.busy--;
    this.#busy--;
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
    this.#dispatch();
  }

  /** Ends the waits of this caller, with no thread. */
  cancel(quota: Quota): void {
    for (const each of this.#waiting) if (each.quota === quota) each.resolve(undefined);
    this.#waiting = this.#waiting.filter((each) => each.quota !== quota);
  }

  #takeIdle(): Thread | undefined {
    for (const [thread, cancelTimer] of this.#idle) {
      cancelTimer();
      this.#idle.delete(thread);
      if (thread.isAlive) return thread;
    }
    return undefined;
  }

  #dispatch(): void {
    const isBackingOff = performance.now() < this.#backoffEnd;
    this.#waiting = this.#waiting.filter(({ quota, resolve }) => {
      if (quota.busy >= quota.limit) return true;
      let thread = this.#takeIdle();
      if (!thread && !isBackingOff) {
        if (this.#busy >= quota.limit) return true;
        thread = new Thread(this.#url);
      }
      if (thread) {
        quota.busy++;
        this.#busy++;
      }
      resolve(thread);
      return false;
    });
  }
}
