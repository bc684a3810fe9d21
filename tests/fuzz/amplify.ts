// A child of main.ts, like damage.ts. It holds each case to the bounds that docs/validation.md states.
import assert from "node:assert/strict";
import { measure } from "./meter.js";

// The meter sees only code that is loaded after it.
const { runCases } = await import("./cases.js");
const { amplifiedTargets } = await import("./amplified-targets.js");

/** What any input may cost, and what each of its bytes may add. */
const BOUNDS = {
  blocks: [5e7, 500],
  engineSteps: [2 ** 22, 32],
  bytes: [2 ** 24, 256],
};

const targets = amplifiedTargets().map(({ name, make }) => ({
  name,
  async attempt(choose) {
    const { size, run, scale = 1, estimate, refusals } = make(choose);
    const cost = await measure(run);
    console.log(name, size, cost.blocks, cost.error?.message?.slice(0, 60), performance.now() | 0);
    for (const [unit, [fixed, perByte]] of Object.entries(BOUNDS)) {
      const bound = fixed + perByte * scale * size;
      assert(
        cost[unit] <= bound,
        `${size} bytes cost ${Math.round(cost[unit])} ${unit}; the bound is ${bound}`,
      );
    }
    if (estimate) {
      const believed = 1.25 * estimate() + 2 * size + 2 ** 20;
      assert(
        cost.heapBytes <= believed,
        `the value takes ${cost.heapBytes} bytes of heap, not ${estimate()}`,
      );
    }
    if ("error" in cost && !(refusals && cost.error instanceof refusals)) throw cost.error;
  },
}));

await runCases(targets, "amplified");
