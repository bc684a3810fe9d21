/** The options of whatever can use workers. */

import type { Rng } from "../algebra/rng.js";

/** Options of everything that can use workers. */
export interface WorkerOptions {
  /** The most workers to use; 0 keeps all work on the calling thread. The default is one a core, up to 8. */
  workers?: number;
  /** Where the script `arkwire/worker` is, if it is not `arkwire-worker.js` next to the calling code. */
  workerUrl?: string | URL;
  /** Stops the work. The promise is rejected with the signal's reason. */
  signal?: AbortSignal;
  /** @internal */
  tuning?: Partial<ExecutorTuning>;
}

/** How far a computation has come. */
export interface AsyncProgress {
  /** An estimate of the part that is done. It never falls, and is 1 only once the result is there. */
  readonly fraction: number;
  /** How many workers have delivered results. It stays 0 if all work is done on the calling thread. */
  readonly workers: number;
}

/** Options of the asynchronous forms of setups, provers, commitments, checks and imports. */
export interface AsyncOptions extends WorkerOptions {
  /** Called as the work goes on. */
  onProgress?(progress: AsyncProgress): void;
}

/** Options of an asynchronous form whose synchronous form takes a random generator. */
export interface RandomizedOptions extends AsyncOptions {
  /** The default is `secureRng`. */
  rng?: Rng;
}

/** @internal How work is shared out, so that tests reach every path with small values. No result depends on it. */
export interface ExecutorTuning {
  /** Gives all work to workers, even if they must be started first and it is little. */
  readonly waitsForWorkers: boolean;
  /** About how long one piece of work may hold the calling thread. */
  readonly sliceMilliseconds: number;
}
