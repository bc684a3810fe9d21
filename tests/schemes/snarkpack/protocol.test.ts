import { expect, test } from "vitest";
import { runSync } from "../../../src/parallel/work.js";
import { Protocol } from "../../../src/schemes/snarkpack/protocol.js";
import { another, BN, changed, elementsOf } from "./support.js";

/** r, the y of both rounds, z and the verifier's weight. */
function challengesOf({ aggregate, ...statement }) {
  const protocol = runSync(Protocol.start(statement));
  const { gipa } = aggregate.tmipp;
  const r = protocol.commitments(aggregate);
  protocol.innerProducts(aggregate);
  const side = (i, j) => ({
    comAb: gipa.commsAb[i][j],
    comC: gipa.commsC[i][j],
    zAb: gipa.zAb[i][j],
    zC: gipa.zC[i][j],
  });
  const ys = [0, 1].map((i) => protocol.round(side(i, 0), side(i, 1)));
  return [r, ...ys, protocol.finals(gipa), protocol.openings(aggregate.tmipp)];
}

/** How many challenges are drawn before the element at this path is sent. */
function challengesBefore(path) {
  const round = /gipa\.(?:comms\w+|zAb|zC)\.(\d)/.exec(path);
  if (round) return 1 + Number(round[1]);
  if (path.includes("Opening")) return 4;
  return path.includes("final") ? 3 : Number(path.startsWith("aggregate.z"));
}

const claim = BN.aggregated(3, 4);
const honest = challengesOf(claim);
const unchanged = (other) => challengesOf(other).map((challenge, i) => challenge === honest[i]);
const paths = elementsOf(claim);

test("the walk finds every element of the SRS, the key and the aggregate", () => {
  expect(paths).toHaveLength(6 + 7 + (6 + 2 * 12 + 7 + 4));
});

test.each(paths)("%s changes every later challenge, and no earlier one", (path) => {
  const expected = honest.map((_, i) => i < challengesBefore(path));
  expect(unchanged(changed(claim, path, another(BN.curve)))).toEqual(expected);
});

test.each([
  ["srs.n", () => 8],
  ["inputs", (inputs) => [...inputs, inputs.at(-1)]],
  ...["0.0", "0.1", "1.0", "1.1", "2.0", "2.1"].map((at) => [`inputs.${at}`, (input) => input ^ 1n]),
])("%s changes every challenge", (path, change) => {
  expect(unchanged(changed(claim, path, change))).not.toContain(true);
});
