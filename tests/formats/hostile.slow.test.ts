import { expect, it } from "vitest";
import { importers } from "../fuzz/importers.js";
import { chooser, mutate } from "../fuzz/mutate.js";
import { refusal } from "../support/points.js";

/** `npm run fuzz` does the same for longer. */
const ROUNDS = 40;
const cases = importers();
const others = cases.map(([, , good]) => good);

it.each(cases)("%s, damaged, gives a value or a SerializationError", (_name, read, good) => {
  read(good);
  const choices = chooser(1);
  const outcomes = Array.from({ length: ROUNDS }, (_, round) => {
    // Every other round damages only the start, where the counts and sizes are.
    const cut = round % 2 ? good.length : 128;
    const damaged = Uint8Array.of(...mutate(good.slice(0, cut), others, choices), ...good.slice(cut));
    return refusal(() => read(damaged));
  });
  expect(outcomes.filter((outcome) => outcome !== "accepted").length).toBeGreaterThan(ROUNDS / 4);
});
