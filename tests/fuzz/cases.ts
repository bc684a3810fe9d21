// The loop of a child of main.ts. It announces each case on file descriptor 3 before it starts on it.
import { writeSync } from "node:fs";
import { chooser } from "./mutate.js";
import { isRefusal } from "./refusal.js";

/** Takes the targets in turn. By default each gets one case. */
export async function runCases(allTargets, kind: string): Promise<void> {
  const options = JSON.parse(process.argv[2]);
  const targets = allTargets.filter(({ name }) => new RegExp(options.match).test(name));
  if (targets.length === 0) throw new Error(`no target matches ${options.match}`);
  const { cases = targets.length, seconds, seed, from } = options;
  const totals = { accepted: 0, refused: 0 };
  const deadline = performance.now() + 1000 * seconds;
  for (let index = from; index < from + cases && performance.now() < deadline; index++) {
    const { name, attempt } = targets[index % targets.length];
    writeSync(3, `${index} ${name}\n`);
    try {
      await attempt(chooser((BigInt(seed) << 32n) + BigInt(index)));
      totals.accepted++;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      totals.refused++;
    }
  }
  const { accepted, refused } = totals;
  console.log(
    `${accepted + refused} ${kind} cases on ${targets.length} targets: ${accepted} accepted, ${refused} refused, no fault.`,
  );
}
