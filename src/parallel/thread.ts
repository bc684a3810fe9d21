import { backgroundTimer, builtin } from "./platform.js";
import { buffersOf, type GroupRecipe, type Job, type Outcome, type Reply, type Request } from "./protocol.js";

/** A job takes seconds. A worker that is silent for this long has died without an event, as a browser's can. */
const SILENCE_MILLISECONDS = 60_000;

/** What Node's workers and browsers' have in common. */
interface Handle {
  postMessage(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

function start(url: string | undefined, onReply: (reply: Reply) => void, onFault: () => void): Handle {
  const node = builtin("worker_threads");
  if (node) {
    // Not a literal, so that bundlers do not take it for an asset.
    const script = url ?? new URL(["arkwire-worker", "js"].join("."), import.meta.url);
    const isUrl = typeof script === "string" && /^(file|data):/.test(script);
    // Some of the parent's flags, such as --input-type, would stop a worker from starting.
    return new node.Worker(isUrl ? new URL(script) : script, { execArgv: [] })
      .on("message", onReply)
      .on("messageerror", onFault)
      .on("error", onFault)
      .on("exit", onFault);
  }
  // Vite and webpack bundle a worker when they find exactly the second expression.
  const worker = url
    ? new Worker(url, { type: "module" })
    : new Worker(new URL("./arkwire-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onmessageerror = worker.onerror = (event: Event) => {
    event.preventDefault();
    onFault();
  };
  return worker;
}

/** One worker, which does one job at a time and keeps a process alive only meanwhile. */
export class Thread {
  /** Whether it has ever finished a job. */
  hasWorked = false;
  #handle: Handle | undefined;
  #ticket = 0;
  #finish: ((outcome?: Outcome) => void) | undefined;

  constructor(url: string | undefined) {
    try {
      this.#handle = start(
        url,
        (reply) => this.#receive(reply),
        () => this.end(),
      );
    } catch {
      // No workers here, or none allowed. It is a thread that is dead from the start.
    }
  }

  get isAlive(): boolean {
    return this.#handle !== undefined;
  }

  /** The job's outcome, or undefined if anything at all went wrong, which also ends the thread. */
  run(group: GroupRecipe, job: Job): Promise<Outcome | undefined> {
    return new Promise((resolve) => {
      const handle = this.#handle;
      if (!handle) return resolve(undefined);
      const cancelTimer = backgroundTimer(SILENCE_MILLISECONDS, () => this.end());
      this.#finish = (outcome) => {
        this.#finish = undefined;
        cancelTimer();
        handle.unref?.();
        resolve(outcome);
      };
      handle.ref?.();
      try {
        handle.postMessage({ ticket: ++this.#ticket, group, job }, buffersOf(job));
      } catch {
        this.end();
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

  #receive(reply: Reply | undefined): void {
    // Silence on a bad point means success, so only a whole answer to this very job counts.
    if (reply?.finished !== this.#ticket || !reply.outcome?.records) this.end();
    else {
      this.hasWorked = true;
      this.#finish?.(reply.outcome);
    }
  }
}
