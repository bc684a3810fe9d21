/** One worker as the pool sees it, the same in Node and in browsers. */

import { spawnDefault } from "#spawn";
import { backgroundTimer } from "./platform.js";
import { buffersOf, type Order, type Outcome, type Reply } from "./protocol.js";
import { type Handle, listen, spawnAt } from "./spawn.js";

/** A job takes seconds. A worker that is silent for this long has died without an event, as a browser's can. */
const SILENCE_MILLISECONDS = 60_000;

const CURE =
  "Its script is arkwire/worker: bundle that as arkwire-worker.js beside your code, or give its address as " +
  "workerUrl. Where workers are forbidden, allow them (worker-src in a content security policy, " +
  "--allow-worker under Node's --permission). Where there are none, as in workerd, pass workers: 0.";

/** One worker, which does one job at a time and keeps a process alive only meanwhile. */
export class Thread {
  /** Whether it has ever finished a job. */
  hasWorked = false;
  /** What went wrong with the worker itself, and the likely cures. A job that throws is not its fault. */
  failure: string | undefined;
  #handle: Handle | undefined;
  #lastId = 0;
  #finish: ((outcome?: Outcome) => void) | undefined;

  constructor(url: string | undefined) {
    try {
      this.#handle = url === undefined ? spawnDefault() : spawnAt(url);
      listen(
        this.#handle,
        (reply) => this.#receive(reply),
        (cause) => this.isAlive && this.#fail(cause),
      );
    } catch (cause) {
      this.#fail(cause);
    }
  }

  get isAlive(): boolean {
    return this.#handle !== undefined;
  }

  /** The job's outcome, or undefined if anything at all went wrong, which also ends the thread. */
  run(order: Order, holdsProcess = true): Promise<Outcome | undefined> {
    return new Promise((resolve) => {
      const handle = this.#handle;
      if (!handle) return resolve(undefined);
      const cancelTimer = backgroundTimer(SILENCE_MILLISECONDS, () => this.#fail("no answer"));
      this.#finish = (outcome) => {
        this.#finish = undefined;
        cancelTimer();
        handle.unref?.();
        resolve(outcome);
      };
      if (holdsProcess) handle.ref?.();
      else handle.unref?.();
      try {
        handle.postMessage({ id: ++this.#lastId, ...order }, buffersOf(order.job));
      } catch (cause) {
        this.#fail(cause);
      }
    });
  }

  /** Stops the worker, in the middle of a job if need be. */
  end(): void {
    const handle = this.#handle;
    this.#handle = undefined;
    this.#finish?.();
    handle?.terminate();
  }

  #fail(cause: unknown): void {
    this.failure ??= `A worker failed (${cause}). ${CURE}`;
    this.end();
  }

  #receive(reply: Reply | undefined): void {
    // Silence on a bad point means success, so only a whole answer to this very job counts.
    if (reply?.id !== this.#lastId) this.#fail("a wrong answer");
    else if (!reply.outcome?.records) this.end();
    else {
      this.hasWorked = true;
      this.#finish?.(reply.outcome);
    }
  }
}
