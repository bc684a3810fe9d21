/** Starts a worker from the address of its script, and listens to it, with Node's API or the web's. */

import type { Worker as NodeWorker } from "node:worker_threads";
import { builtin } from "./platform.js";
import type { Reply, Request } from "./protocol.js";

/** What Node's workers and browsers' have in common. */
export interface Handle {
  postMessage(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

/** `script` is a URL, or in Node also a path. */
export function spawnAt(script: string): Handle {
  const node = builtin("worker_threads");
  if (!node) return new Worker(script, { type: "module" });
  // Some of the parent's flags, such as --input-type, would stop a worker from starting.
  return new node.Worker(/^(file|data):/.test(script) ? new URL(script) : script, { execArgv: [] });
}

/** Starts the copy of arkwire's script that is in a folder on disk. */
export const spawnIn = (folder: string): Handle => spawnAt(`${folder}/arkwire-worker.js`);

export function listen(
  handle: Handle,
  onReply: (reply: Reply) => void,
  onFault: (cause: unknown) => void,
): void {
  if ("on" in handle) {
    (handle as NodeWorker)
      .on("message", onReply)
      .on("messageerror", onFault)
      .on("error", onFault)
      .on("exit", (code) => onFault(`exit code ${code}`));
    return;
  }
  const worker = handle as Worker;
  worker.onmessage = ({ data }) => onReply(data);
  worker.onmessageerror = worker.onerror = (event: Event) => {
    event.preventDefault();
    onFault((event as ErrorEvent).message ?? "its script did not load");
  };
}
