/** Drives work asynchronously: its own JavaScript runs on the calling thread, and its steps become tasks. */

import { Executor } from "./executor.js";
import type { AsyncOptions } from "./options.js";
import { Tasks } from "./tasks.js";
import type { Runner, Work } from "./work.js";

/** What is reported of the whole before the result is there. */
const ALMOST_DONE = 0.99;

/** Runs the work that stands for one part of the progress. Its tasks share that part by their cost. */
class PartRunner implements Runner {
  readonly tasks: Tasks;
  readonly #executor: Executor;
  readonly #report: (gain: number) => void;
  /** The progress that is still to be reported, and the cost of the unfinished tasks that will earn it. */
  #left: number;
  #cost = 0;

  constructor(executor: Executor, part: number, report: (gain: number) => void) {
    this.#executor = executor;
    this.#report = report;
    this.#left = part;
    this.tasks = new Tasks(executor, (cost) => {
      this.#cost += cost;
      return (done) => {
        const gain = this.#take((done * cost) / Math.max(this.#cost, Number.MIN_VALUE));
        this.#cost -= done * cost;
        report(gain);
      };
    });
  }

  async run<T>(work: Work<T>, share = 1): Promise<T> {
    const executor = this.#executor;
    if (share < 1) return new PartRunner(executor, this.#take(share), this.#report).run(work);
    for (let result: unknown; ; ) {
      // Not `pause`: other work that waits for the same turn could come between that and the next step.
      while (executor.isTurnDue) await executor.turn();
      executor.throwIfStopped();
      const state = work.next(result);
      if (state.done) return state.value;
      result = await executor.wait(state.value.later(this));
    }
  }

  #take(share: number): number {
    const taken = this.#left * Math.min(share, 1);
    this.#left -= taken;
    return taken;
  }
}

/** See `withRunner`. It lets go of the workers and the signal, whatever happens. */
export async function runOnAllCores<T>(
  options: AsyncOptions,
  body: (run: Runner["run"]) => Promise<T>,
): Promise<T> {
  const executor = new Executor(options);
  let fraction = 0;
  const runner = new PartRunner(executor, ALMOST_DONE, (gain) => {
    fraction += gain;
    if (gain > 0) options.onProgress?.({ fraction, workers: executor.workers });
  });
  try {
    executor.throwIfStopped();
    const result = await executor.wait(body((work, share) => runner.run(work, share)));
    options.onProgress?.({ fraction: 1, workers: executor.workers });
    return result;
  } finally {
    executor.stop();
  }
}
