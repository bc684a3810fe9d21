/** Calls from the page to its worker, each of which can report progress and be cancelled. */

/** What a method gets beside its arguments. */
export interface Job {
  readonly signal: AbortSignal;
  /** Takes the part that is done, from 0 to 1. */
  report(fraction: number): void;
}

/** A failure, in words for the user. */
export interface Problem {
  readonly message: string;
  readonly details: readonly string[];
}

type Methods = Record<string, (job: Job, ...args: never[]) => unknown>;

/** The worker's methods, as the page calls them. They are rejected with a {@link Problem}. */
export type Remote<M> = {
  readonly [Name in keyof M]: M[Name] extends (job: Job, ...args: infer Args) => infer Result
    ? (job: Partial<Job>, ...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** With no name, it cancels the call. */
type Call = { id: number; name?: string; args?: never[] };
type Answer = { id: number } & ({ progress: number } | { value: unknown } | { problem: Problem });

/** Progress is reported in steps of at least this much. */
const STEP = 0.001;

/** Answers the page's calls. */
export function serve(methods: Methods, problemOf: (error: unknown) => Problem): void {
  const running = new Map<number, AbortController>();
  const answer = (message: Answer): void => postMessage(message);
  addEventListener("message", async ({ data: { id, name, args = [] } }: MessageEvent<Call>) => {
    if (name === undefined) return running.get(id)?.abort();
    const controller = new AbortController();
    running.set(id, controller);
    let last = -1;
    function report(progress: number): void {
      if (!(Math.abs(progress - last) >= STEP)) return;
      last = progress;
      answer({ id, progress });
    }
    try {
      answer({ id, value: await methods[name]({ signal: controller.signal, report }, ...args) });
    } catch (error) {
      answer({ id, problem: problemOf(error) });
    }
    running.delete(id);
  });
}

/** The methods that a worker serves. */
export function connect<M>(worker: Worker): Remote<M> {
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  worker.onerror = ({ message = "its script did not load" }) => {
    const problem = { message: `the viewer's worker failed: ${message}`, details: [] };
    for (const [id, settle] of waiting) settle({ id, problem });
  };
  worker.onmessage = ({ data }: MessageEvent<Answer>) => waiting.get(data.id)?.(data);

  const call = (name: string, { signal, report }: Partial<Job>, args: unknown[]) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      signal?.addEventListener("abort", () => worker.postMessage({ id }));
      waiting.set(id, (answer) => {
        if ("progress" in answer) return report?.(answer.progress);
        waiting.delete(id);
        if ("value" in answer) resolve(answer.value);
        else reject(answer.problem);
      });
      worker.postMessage({ id, name, args });
    });
  return new Proxy({} as Remote<M>, {
    get:
      (_, name: string) =>
      (job: Partial<Job>, ...args: unknown[]) =>
        call(name, job, args),
  });
}
