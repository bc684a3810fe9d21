// A child of main.ts. It damages valid input, which a reader must accept or refuse in good order.
import { inMemory } from "../../src/formats/bytes.js";
import { findFormat } from "../../src/formats/list.js";
import { sampleOf } from "../../src/formats/sample.js";
import { runCases } from "./cases.js";
import { importers } from "./importers.js";
import { mutate } from "./mutate.js";
import { readersOf } from "./readers.js";
import { subjects } from "./subjects.js";

/** Recognition as the command does it, and then a read by the format that answers. */
async function recognizeAndRead(bytes) {
  const file = await sampleOf(inMemory(bytes));
  const format = (await findFormat(file)) ?? (await findFormat(file, "resembles"));
  const refusal = await format?.refusalOf?.(file);
  if (refusal) throw refusal;
  const curve = await format?.curveOf?.(file);
  if (!curve) return;
  await format.read(file, curve, { workers: 0 });
  await format.inputsOf?.(file, curve);
}

const files = importers().flatMap((each) => [each, [`recognition of ${each[0]}`, recognizeAndRead, each[2]]]);
const targets = [
  ...subjects().flatMap(readersOf),
  ...files.map(([name, read, good]) => ({
    name,
    attempt(choose) {
      // Half the time only the start is damaged, where the counts and sizes are.
      const cut = choose.pick([good.length, 128]);
      const head = mutate(good.slice(0, cut), [choose.pick(files)[2]], choose);
      return read(Uint8Array.of(...head, ...good.slice(cut)));
    },
  })),
];

await runCases(targets, "damaged");
