// A child of main.ts. It damages valid input, which a reader must accept or refuse in good order.
import { runCases } from "./cases.js";
import { importers } from "./importers.js";
import { mutate } from "./mutate.js";
import { readersOf } from "./readers.js";
import { subjects } from "./subjects.js";

const files = importers();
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
