import { BTreeMap, Compress, Option, Packed, string, Tuple, u8, usize, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { pallas } from "arkwire/curves/pallas";
import { expect, test, vi } from "vitest";
import { coreOf } from "../../../codecs/core/core.js";
import { inputOf } from "../../../src/io/stream/source.js";
import { unwrapped } from "../../../src/io/walker/parts.js";
import { Walker } from "../../../src/io/walker/walker.js";
import { Operation } from "../../../src/parallel/operation.js";
import { chunked, multiples, TINY } from "../support.js";
import { SAMPLES } from "../types.js";

const { G1 } = bls12_381;
const walkerOver = (type, source, options = {}) =>
  new Walker(coreOf(type), inputOf(source), new Operation(), options);

test.each(Object.entries(SAMPLES))("skips exactly the bytes of %s", async (_name, [type, value]) => {
  for (const compress of [Compress.Yes, Compress.No]) {
    const bytes = type.serializeWithMode(value, compress);
    for (const [source, tuning] of [[bytes], [bytes, TINY], [chunked(bytes, 3), TINY]]) {
      const walker = walkerOver(type, source, { compress, tuning });
      await walker.skip(walker.root);
      expect(walker.reader.offset).toBe(bytes.length);
    }
  }
});

test("finds the points in a list's next items, and consumes nothing", async () => {
  const type = BTreeMap(usize, Tuple(string, Packed(G1)));
  const points = multiples(G1, 3);
  const bytes = type.serializeCompressed(
    new Map([0, 1, 2].map((i) => [i, ["x".repeat(i), points.slice(0, i + 1)]])),
  );
  const walker = walkerOver(type, bytes);
  const list = await walker.open(unwrapped(walker.root));
  const found = (maxBytes) =>
    walker.findRuns(list, 0, maxBytes).runs.map(({ offset, wire }) => [offset, wire.length]);
  expect(found(1000)).toEqual([
    [32, 48],
    [105, 96],
    [227, 144],
  ]);
  expect(found(200)).toEqual([
    [32, 48],
    [105, 96],
  ]);
  expect(walker.reader.offset).toBe(8);
});

test("with bookmarks, passes over a list once for each layout", async () => {
  const bytes = Vec(Option(Vec(u8))).serializeCompressed(Array(1000).fill([]));
  const bookmarks = new Map();
  async function countsRead(group) {
    const walker = Object.assign(walkerOver(Vec(Option(Packed(group))), bytes), { bookmarks });
    const readCount = vi.spyOn(walker.reader, "readCount");
    await walker.skip(walker.root);
    expect(walker.reader.offset).toBe(bytes.length);
    return readCount.mock.calls.length;
  }
  expect(await countsRead(bn254.G1)).toBeGreaterThan(1000);
  expect(await countsRead(bn254.Fr)).toBeLessThan(10);
  expect(await countsRead(pallas.G)).toBeGreaterThan(1000);
});
