// The bytes of a compressed gnark point are often another valid point for arkworks.
import { bn254 } from "arkwire/curves/bn254";
import { expect, it } from "vitest";
import { vectorBytes } from "../support/vectors.js";
import { converted, fails, hexOf, succeeds } from "./support.js";

const points = vectorBytes("gnark", "points.g1");
const generator = points.slice(32, 64);

it("lists gnark's reading of one or two points beside arkworks' own", async () => {
  for (const stdin of [generator, hexOf(generator), Buffer.concat([generator, generator])]) {
    await fails("verify -c bn254", 4, "--from gnark", { stdin });
  }
  const expected = `0100000000000000${hexOf(bn254.G1.serializeCompressed(bn254.G1.generator))}`;
  expect(await converted(generator, "--from", "gnark")).toBe(expected);
});

it("warns if a type is named for one, and refuses a type for many", async () => {
  const { err } = await succeeds("verify -t G1 -c bn254 -m compressed", { stdin: generator });
  expect(err).toContain("also valid as gnark points");
  await fails(["verify", "-t", "[G1; 20]", "-c", "bn254"], 2, "is gnark points", { stdin: points });
});
