import { Vec } from "arkwire/codecs";
import { CommitterKey, CommitterKeyStream } from "arkwire/kzg";
import { describe, expect, test } from "vitest";
import { vectorJson } from "../../support/vectors.js";
import { CURVES, hexOf, read, readAll } from "./support.js";

const folding = vectorJson("kzg", "folding.json");
const keyOf = ({ curve, vectors }) => read(CommitterKey.of(curve), vectors.streaming.key);

describe.each(CURVES)("against ark-poly-commit on $name", (on) => {
  const { Fr, G1 } = on.curve;
  const stream = CommitterKeyStream.of(on.curve).fromSrs(keyOf(on));

  test.each(folding[on.name])("case %# has Rust's commitments, remainders and proof", async (rust) => {
    const [f, challenges, points, etas] = ["polynomial", "challenges", "points", "etas"].map((name) =>
      readAll(Fr, rust[name]),
    );
    f.reverse();
    for (const maxMsmBuffer of on.name === "bn254" ? [1, 7] : [64]) {
      const options = { maxMsmBuffer, length: f.length, workers: 0 };
      // An iterator can be read only once.
      const commitments = await stream.commitFolding(f.values(), challenges, options);
      const { remainders, proof } = await stream.openFolding(f.values(), challenges, points, etas, options);
      expect(hexOf(Vec(G1), commitments)).toBe(rust.commitments);
      expect(hexOf(Vec(Vec(Fr)), remainders)).toBe(rust.remainders);
      expect(hexOf(G1, proof)).toBe(rust.proof);
    }
  });
});

const { curve } = CURVES[1];
const key = keyOf(CURVES[1]);
const descending = key.powersOfG.toArray().reverse();
const stream = CommitterKeyStream.of(curve).create(descending, key.powersOfG2, descending.length);
const f = [11n, 10n, 9n, 8n, 7n, 6n, 5n, 4n, 3n, 2n, 1n];
const [challenges, points] = [
  [3n, 5n],
  [2n, 7n],
];

test("an opening of foldings verifies as a batch, until a value changes", async () => {
  const commitments = await stream.commitFolding(f, challenges);
  expect(commitments).toEqual([key.commit([7n, 15n, 23n, 31n, 39n, 11n]), key.commit([82n, 178n, 94n])]);
  const { evaluations, proof } = await stream.openFolding(f, challenges, points, [1n, 9n]);
  expect(evaluations[1]).toEqual([814n, 5934n]);
  const verify = (values) => key.verifierKey().verifyMultiPoints(commitments, points, values, proof, 9n);
  expect([verify(evaluations), verify([evaluations[0], [814n, 5935n]])]).toEqual([true, false]);
});

test.each([
  ["an eta too few", () => stream.openFolding(f, challenges, points, [1n]), /challenges and etas/],
  ["an eta too many", () => stream.openFolding(f, challenges, points, [1n, 2n, 3n]), /challenges and etas/],
  ["a repeated point", () => stream.openFolding(f, challenges, [2n, 2n], [1n, 2n]), /must differ/],
  ["too many points", () => stream.openFolding(f, challenges, [1n, 2n, 3n, 4n], [1n, 2n]), /at most 3/],
  ["an unreduced challenge", () => stream.commitFolding(f, [curve.Fr.modulus]), /bn254.Fr/],
  ["a folding beyond the key", () => stream.commitFolding(Array(27).fill(1n), [1n]), /14 coefficients/],
  ["a wrong length", () => stream.commitFolding(f, challenges, { length: 12 }), /found only 11/],
])("%s is an error", (_, run, message) => expect(run()).rejects.toThrow(message));
