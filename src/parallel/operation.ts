/** Cancellation and fair use of the thread, for every asynchronous call. */
import { nextTurn } from "./platform.js";

/** How long the calling thread is held before the event loop gets a turn. */
const TURN_MILLISECONDS = 12;

/** The operations that follow each signal. They share one listener, because Node warns about more than ten. */
const followers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<Operation>>();

function stopFollowers(this: AbortSignal): void {
  for (const operation of followers.get(this) ?? []) operation.stop(this.reason);
}

/** The life of one asynchronous call: it can be stopped at any wait, and it shares the thread. */
export class Operation {
  #outer: AbortSignal | undefined;
  readonly #onStop = new Set<() => void>();
  #stopped: { reason: unknown } | undefined;
  #lastTurn = performance.now();
  #turn: Promise<void> | undefined;

  /** Stops the operation when `signal` aborts. */
  follow(signal: AbortSignal | undefined): this {
    if (signal?.aborted) this.stop(signal.reason);
    else if (signal && !this.#stopped) {
      signal.addEventListener("abort", stopFollowers);
      followers.set(signal, (followers.get(signal) ?? new Set<Operation>()).add(this));
      this.#outer = signal;
    }
    return this;
  }

  get isStopped(): boolean {
    return this.#stopped !== undefined;
  }

  /** Ends every wait with `reason`. Each operation must be stopped in the end, to let go of the signal. */
  stop(reason: unknown = new Error("the operation has ended")): void {
    this.#stopped ??= { reason };
    const others = this.#outer && followers.get(this.#outer);
    if (others?.delete(this) && others.size === 0) this.#outer?.removeEventListener("abort", stopFollowers);
    for (const action of this.#onStop) action();
    this.#onStop.clear();
  }

  throwIfStopped(): void {
    if (this.#stopped) throw this.#stopped.reason;
  }

  /** The result of `promise`, unless the operation stops first. */
  wait<T>(promise: T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(this.#stopped?.reason);
      if (this.#stopped) giveUp();
      else this.#onStop.add(giveUp);
      Promise.resolve(promise)
        .then(resolve, reject)
        .then(() => this.#onStop.delete(giveUp));
    });
  }

  /** Whether the event loop has had no turn for a while. Awaiting settled promises gives it none. */
  get isTurnDue(): boolean {
    return performance.now() - this.#lastTurn >= TURN_MILLISECONDS;
  }

  /** Gives the event loop a turn. All who wait at one time wait for the same one. */
  turn(): Promise<void> {
    this.#turn ??= nextTurn().then(() => {
      this.#turn = undefined;
      this.#lastTurn = performance.now();
    });
    return this.#turn;
  }

  /** Gives the event loop a turn if one is due. */
  async pause(): Promise<void> {
    if (this.isTurnDue) await this.turn();
    this.throwIfStopped();
  }
}

/** `promise`, which may now be rejected before anyone awaits it, or never be awaited. */
export function inBackground<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
