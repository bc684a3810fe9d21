// Counts what a call costs, without the help of the code under test and without a clock. Import it before that code.

import { Session } from "node:inspector/promises";
import { setImmediate } from "node:timers/promises";
import { collidingI32, collidingU64 } from "./equal-hashes.js";

const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

/** How often the blocks of JavaScript outside Node and the tests have run since the last call. */
async function takeBlocks(): Promise<number> {
  const { result } = await session.post("Profiler.takePreciseCoverage");
  return result
    .filter(({ url }) => url.startsWith("file:") && !url.includes("/tests/fuzz/"))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((total, { count }) => total + count, 0);
}

/** Work inside the engine, where there are no blocks to count. */
let engineSteps = 0;

/** The most keys with equal hashes that an input gets. */
export const CHOSEN_KEYS = 8192;
const chosen = new Set(Array.from({ length: CHOSEN_KEYS }, (_, i) => i).map(collidingI32));
const chosenWide = new Set(Array.from({ length: CHOSEN_KEYS }, (_, i) => `${collidingU64(i)}`));

/** A name for a key's bucket, where it is known to share one, and the steps of one comparison. */
function bucketOf(key: unknown): [string, number] | undefined {
  if (typeof key === "string")
    return key.length > 16_383 ? [`length ${key.length}`, key.length >> 4] : undefined;
  if (typeof key === "number") return chosen.has(key) ? ["chosen", 1] : undefined;
  if (typeof key !== "bigint") return undefined;
  const low = `${BigInt.asUintN(64, key)}`;
  return [chosenWide.has(low) ? "chosen" : low, 1];
}

const loadsOf = new WeakMap<object, Record<string, number>>();
// The constructors call these methods too, once they have been replaced.
for (const [prototype, method] of [
  [Map.prototype, "set"],
  [Set.prototype, "add"],
]) {
  const original = prototype[method];
  prototype[method] = function (key, value) {
    const [bucket, steps] = bucketOf(key) ?? [];
    if (bucket === undefined) return original.call(this, key, value);
    const loads = loadsOf.get(this) ?? Object.create(null);
    const { size } = this;
    original.call(this, key, value);
    loads[bucket] = (loads[bucket] ?? 0) + this.size - size;
    engineSteps += (loads[bucket] - 1) * steps;
    loadsOf.set(this, loads);
    return this;
  };
}

globalThis.BigInt = new Proxy(BigInt, {
  apply(convert, _, [value]) {
    if (typeof value === "string" && !/^0[xob]/i.test(value))
      engineSteps += (value.length - value.search(/[1-9]|$/)) ** 2 / 2 ** 14;
    return convert(value);
  },
});

/** The engine's heap, and with it the typed arrays outside it. */
function liveBytes() {
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return { heap: heapUsed, all: heapUsed + arrayBuffers };
}

/** What `run` gave or threw, the work that it did, and the memory that its result holds. */
export async function measure(run: () => unknown) {
  // The last case may hold memory until its promises are done.
  await setImmediate();
  const before = liveBytes();
  await takeBlocks();
  engineSteps = 0;
  let outcome: { value?: unknown; error?: unknown };
  try {
    outcome = { value: await run() };
  } catch (error) {
    outcome = { error };
  }
  const work = { engineSteps, blocks: await takeBlocks() };
  const after = liveBytes();
  return { ...outcome, ...work, heapBytes: after.heap - before.heap, bytes: after.all - before.all };
}
