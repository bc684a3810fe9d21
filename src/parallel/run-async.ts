/** The way from a scheme to the pool, which is loaded only when an asynchronous form is first called. */

import { describe } from "../../codecs/core/errors.js";
import { warnOfTypos } from "../../codecs/core/options.js";
import type { AsyncOptions } from "./options.js";
import type { Work } from "./work.js";

/** Runs work, and may be called again once that has ended. A `share` is as for `portion`. */
export type Run = <T>(work: Work<T>, share?: number) => Promise<T>;

/** For asynchronous code that has several works to run, with one signal and one count of progress for them all. */
export async function withRunner<T>(options: AsyncOptions = {}, body: (run: Run) => Promise<T>): Promise<T> {
  // The synchronous form takes a generator in this place. Ignoring it would lose the seed.
  if (typeof options !== "object" || options === null || "nextU64" in options) {
    throw new TypeError(`expected options such as { rng, signal }, found ${describe(options)}`);
  }
  warnOfTypos(options, ["workers", "workerUrl", "signal", "onProgress", "rng"]);
  return (await import("./runner.js")).runOnAllCores(options, body);
}

/** Runs work on all cores, and lets the event loop run meanwhile. */
export function runAsync<T>(work: Work<T>, options: AsyncOptions | undefined): Promise<T> {
  return withRunner(options, (run) => run(work));
}
