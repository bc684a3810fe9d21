/** Tells a user whether WebAssembly and workers are in use, and why not. */

import { probeKernel } from "../algebra/machine/run.js";
import type { WorkerOptions } from "./options.js";
import { Thread } from "./thread.js";

/** Whether something works here. */
export interface Availability {
  readonly available: boolean;
  /** If it does not: what went wrong, and the cure. */
  readonly reason: string | undefined;
}

/** What `probeRuntime` has found. Results are the same without either, and take longer. */
export interface RuntimeReport {
  /** The fast path for field and curve arithmetic, on this thread and in a worker. */
  readonly webAssembly: Availability;
  readonly workers: Availability;
}

const availability = (reason: string | undefined): Availability => ({ available: !reason, reason });

/**
 * Starts a WebAssembly module and a worker, as a read would, and reports what works. WebAssembly also counts
 * as unavailable once any work on this thread has had to do without it.
 */
export async function probeRuntime({
  workerUrl,
}: Pick<WorkerOptions, "workerUrl"> = {}): Promise<RuntimeReport> {
  const refusal = probeKernel();
  const thread = new Thread(workerUrl?.toString());
  const outcome = await thread.run({ job: { kind: "probe" } });
  thread.end();
  return {
    webAssembly: availability(refusal ?? (outcome?.refusal && `In workers: ${outcome.refusal}`)),
    workers: availability(thread.failure),
  };
}
