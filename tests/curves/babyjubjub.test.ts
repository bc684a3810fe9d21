// taceo-ark-babyjubjub judges its bytes and arithmetic in vectors.test.ts.
import { babyjubjub as noble } from "@noble/curves/misc.js";
import { Packed, Vec } from "arkwire";
import { testRng } from "arkwire/algebra";
import { babyjubjub, convertPoint } from "arkwire/curves/babyjubjub";
import { bn254 } from "arkwire/curves/bn254";
import { ed_on_bn254 } from "arkwire/curves/ed_on_bn254";
import { readStream } from "arkwire/stream";
import { describe, expect, test } from "vitest";

const { Fq, G } = babyjubjub;

test("it is the Baby Jubjub of @noble/curves", () => {
  expect(G.fromNoble(noble.Point.BASE).equals(G.generator)).toBe(true);
  expect(
    G.generator
      .mulUnsafe(2n ** 200n)
      .toNoble(noble.Point)
      .equals(noble.Point.BASE.multiply(2n ** 200n)),
  ).toBe(true);
});

test("a conversion scales x by Rust's square root of a", () => {
  const { x, y } = convertPoint(G.generator, ed_on_bn254.G);
  expect([x, y]).toEqual([Fq.mul(G.generator.x, Fq.sqrt(168700n)), G.generator.y]);
});

test("a conversion refuses other curves", () => {
  expect(() => convertPoint(bn254.G1.generator, G)).toThrow(/found one of bn254.G1/);
  expect(() => convertPoint(null, G)).toThrow(/expected a point/);
  expect(() => convertPoint(G.generator, bn254.G1)).toThrow(/to convert to, found bn254.G1/);
  expect(() => convertPoint(G.generator, ed_on_bn254)).toThrow(/to convert to, found ed_on_bn254$/);
});

describe.each([
  { from: G, to: ed_on_bn254.G },
  { from: ed_on_bn254.G, to: G },
])("from $from.name to $to.name", ({ from, to }) => {
  const rng = testRng();
  const [p, q] = [from.rand(rng), from.rand(rng)];
  const convert = (point) => convertPoint(point, to);

  test("a conversion keeps the group law, and can be undone", () => {
    expect(convert(p).isInSubgroup()).toBe(true);
    expect(convert(p.add(q)).equals(convert(p).add(convert(q)))).toBe(true);
    expect(convert(from.identity).isIdentity).toBe(true);
    expect(convertPoint(convert(p), from).equals(p)).toBe(true);
    expect(convertPoint(p, from)).toBe(p);
  });

  test("an unconverted point gets a hint", () => {
    for (const mistake of [
      () => to.serializeCompressed(p),
      () => to.generator.add(p),
      () => to.msm([p], [1n]),
      () => to.fromAffine(p.x, p.y),
    ]) {
      expect(mistake).toThrow(/convertPoint/);
    }
    expect(() => to.serializeCompressed(bn254.G1.generator)).toThrow(/^(?!.*convertPoint)/);
    expect(() => to.fromAffine(p.x, q.y)).toThrow(/^(?!.*convertPoint)/);
  });

  test("so do its uncompressed bytes, anywhere in a list", async () => {
    const hint = `on the curve of ${from.name}`;
    expect(() => to.deserializeUncompressed(from.serializeUncompressed(p))).toThrow(hint);
    const points = Array(300).fill(to.generator).with(290, to.fromAffineUnchecked(p.x, p.y));
    const bytes = Vec(to).serializeUncompressed(points);
    expect(() => Vec(to).deserializeUncompressed(bytes)).toThrow(hint);
    await expect(readStream(Packed(to), bytes, { compress: "uncompressed" })).rejects.toThrow(hint);
  });

  test("its compressed bytes are those of the converted point or its negation", () => {
    const read = to.deserializeCompressed(from.serializeCompressed(p));
    expect([convert(p), convert(p).neg()].some((point) => point.equals(read))).toBe(true);
  });
});
