/** The script of arkwire's workers. Only a bundler needs to name it, and on a main thread it does nothing. */

import { runJob } from "./jobs.js";
import { builtin, free } from "./platform.js";
import { buffersOf, type Reply, type Request } from "./protocol.js";

interface Port {
  addEventListener(type: "message", listener: (event: { data: Request }) => void): void;
  postMessage(reply: Reply, transfer: ArrayBuffer[]): void;
}

const scope = "WorkerGlobalScope" in globalThis ? globalThis : undefined;
const port = (builtin("worker_threads")?.parentPort ?? scope) as Port | undefined;

port?.addEventListener("message", ({ data: request }) => {
  try {
    const outcome = runJob(request);
    port.postMessage({ id: request.id, outcome }, buffersOf(outcome));
  } catch {
    // The caller does the job again itself, and so meets the error with its class and its stack.
    port.postMessage({ id: request.id }, []);
  }
  for (const buffer of buffersOf(request.job)) free(buffer);
});
