/**
 * Computations that are written once, and run either at once on the calling thread or on all cores. Each is a
 * generator that yields its bulk work as steps.
 */

import type { Tasks } from "./tasks.js";

/** What a step has at hand in an asynchronous run. */
export interface Runner {
  readonly tasks: Tasks;
  /** Runs other work. With a `share` below 1, it stands for that part of the progress that is left. */
  run<T>(work: Work<T>, share?: number): Promise<T>;
}

/** One operation, in two forms with the same result. */
export interface Step<T = unknown> {
  now(): T;
  later(runner: Runner): T | Promise<T>;
}

/** It yields steps, and is resumed with their results. A step's error ends the run, and cannot be caught inside. */
export type Work<T> = Generator<Step, T, unknown>;

/** Items that a loop in JavaScript handles between two pauses. */
const LOOP_ITEMS = 4096;

/** Twice as many parts as there are workers by default. */
const GROUP_PARTS = 16;

/** Runs work to its end on this thread. */
export function runSync<T>(work: Work<T>): T {
  let state = work.next();
  while (!state.done) state = work.next(state.value.now());
  return state.value;
}

/** The work of one step. */
export function* perform<T>(step: Step<T>): Work<T> {
  return (yield step) as T;
}

/** Lets the event loop run, if it is due. Every other step does that too. */
export function pause(): Work<void> {
  return perform({ now() {}, later() {} });
}

/** A long loop in JavaScript: `body` gets each range of `count` items in order, with pauses between. */
export function* inRanges(count: number, body: (start: number, end: number) => void): Work<void> {
  for (let start = 0; start < count; start += LOOP_ITEMS) {
    body(start, Math.min(start + LOOP_ITEMS, count));
    yield* pause();
  }
}

type Results<W> = { -readonly [K in keyof W]: W[K] extends Work<infer T> ? T : never };

/** Independent parts, which may run side by side. Of those that fail, the first in the list gives the error. */
export function all<const W extends readonly Work<unknown>[]>(parts: W): Work<Results<W>> {
  return perform({
    now: () => parts.map(runSync),
    async later(runner) {
      const running = parts.map((part) => runner.run(part));
      void Promise.allSettled(running);
      const results: unknown[] = [];
      for (const part of running) results.push(await part);
      return results;
    },
  }) as Work<Results<W>>;
}

/** {@link all} for any number of like parts, of which only so many hold their memory at once. */
export function* inGroups<T>(parts: readonly Work<T>[]): Work<T[]> {
  const results: T[] = [];
  for (let start = 0; start < parts.length; start += GROUP_PARTS) {
    const group = parts.slice(start, start + GROUP_PARTS);
    results.push(...(yield* portion(group.length / (parts.length - start), all(group))));
  }
  return results;
}

/** Work that others follow, and that takes about `share` of the time that is left. Only progress reports use that. */
export function portion<T>(share: number, work: Work<T>): Work<T> {
  return perform({ now: () => runSync(work), later: (runner) => runner.run(work, share) });
}
