import { Packed, Tuple } from "arkwire";
import { bls12_377 } from "arkwire/curves/bls12_377";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ed_on_bls12_381 } from "arkwire/curves/ed_on_bls12_381";
import { ed_on_bls12_381_bandersnatch } from "arkwire/curves/ed_on_bls12_381_bandersnatch";
import { describe, expect, it } from "vitest";
import { powers } from "../../../src/algebra/bulk/scalars.js";
import { CHUNK_POINTS } from "../../../src/algebra/engine/engine.js";
import { findsBadPoints } from "../../support/bad-points.js";
import { goodPoints, groupVectors, pointOf, refusal, replaced } from "../../support/points.js";

describe.each([
  [bls12_381.G2, 13n],
  [bn254.G2, 10069n],
  [bls12_377.G1, 2n],
  [ed_on_bls12_381.G, 2n],
  [ed_on_bls12_381_bandersnatch.G, 2n],
])("2^12 points of $name", (G, smallestOrder) => findsBadPoints(G, smallestOrder, 2 ** 12));

describe("more points than a machine holds at once", () => {
  const { SW: G, Fr } = ed_on_bls12_381;
  const few = goodPoints(G, 1024);
  const points = few.concat(...Array(CHUNK_POINTS / 1024).fill(few));
  const bad = pointOf(G, groupVectors(G).outsideSubgroup.at(-1));

  it.each([CHUNK_POINTS - 1, CHUNK_POINTS, points.length - 1])("finds a bad point at %i", (index) => {
    const spoiled = replaced(G, points, [index, bad]);
    const pair = [spoiled.slice(0, 1000), spoiled.slice(1000)];
    expect(refusal(() => Tuple(Packed(G), Packed(G)).check(pair))).toMatchObject({
      path: `[1][${index - 1000}]`,
    });
  });

  it("sums them all in an MSM", () => {
    const scalars = powers(Fr, 3n, points.length);
    const folded = Array(1024).fill(0n);
    for (let i = 0; i < scalars.length; i++) folded[i % 1024] = Fr.add(folded[i % 1024], scalars.at(i));
    expect(G.msm(points, scalars)).toEqual(G.msm(few, folded));
  });
});
