import { backgroundTimer } from "./platform.js";
import { Thread } from "./thread.js";

/** An idle worker is ended after this long, which frees its memory. */
const IDLE_MILLISECONDS = 5_000;

/** After a worker has failed its very first job, none is started for this long. */
const REST_MILLISECONDS = 30_000;

/** A claim on a thread by one caller, who may use `limit` threads and is using `busy`. */
export interface Share {
  readonly limit: number;
  busy: number;
}

/** The workers that run one script. All calls in a process share them, first come, first served. */
export class Pool {
  static readonly #pools = new Map<string | undefined, Pool>();
  readonly #url: string | undefined;
  /** Each with what cancels its retirement. */
  readonly #idle = new Map<Thread, () => void>();
  #waiting: { share: Share; grant(thread: Thread | undefined): void }[] = [];
  #busy = 0;
  #restsUntil = 0;

  private constructor(url: string | undefined) {
    this.#url = url;
  }

  static for(url: string | undefined): Pool {
    const pool = Pool.#pools.get(url) ?? new Pool(url);
    Pool.#pools.set(url, pool);
    return pool;
  }

  /** A thread, which must be released, or undefined if workers cannot be had. */
  acquire(share: Share): Promise<Thread | undefined> {
    return new Promise((grant) => {
      this.#waiting.push({ share, grant });
      this.#serve();
    });
  }

  /** `hasFailed` is false for a thread that its user ended. */
  release(share: Share, thread: Thread, hasFailed: boolean): void {
    share.busy--;
    this.#busy--;
    if (hasFailed && !thread.hasWorked) this.#restsUntil = performance.now() + REST_MILLISECONDS;
    if (thread.isAlive) {
      const retire = (): void => {
        this.#idle.delete(thread);
        thread.end();
      };
      this.#idle.set(thread, backgroundTimer(IDLE_MILLISECONDS, retire));
    }
    this.#serve();
  }

  /** Sends away those who wait under `share`. */
  withdraw(share: Share): void {
    for (const each of this.#waiting) if (each.share === share) each.grant(undefined);
    this.#waiting = this.#waiting.filter((each) => each.share !== share);
  }

  #takeIdle(): Thread | undefined {
    for (const [thread, cancelRetirement] of this.#idle) {
      cancelRetirement();
      this.#idle.delete(thread);
      if (thread.isAlive) return thread;
    }
    return undefined;
  }

  #serve(): void {
    const isResting = performance.now() < this.#restsUntil;
    this.#waiting = this.#waiting.filter(({ share, grant }) => {
      if (share.busy >= share.limit) return true;
      let thread = this.#takeIdle();
      if (!thread && !isResting) {
        if (this.#busy >= share.limit) return true;
        thread = new Thread(this.#url);
      }
      if (thread) {
        share.busy++;
        this.#busy++;
      }
      grant(thread);
      return false;
    });
  }
}
