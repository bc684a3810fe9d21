import { BTreeMap, Mapped, Option, Packed, Struct, string, Tuple, u8, usize, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { describe, expect, test, vi } from "vitest";
import { formatPath } from "../../../codecs/core/errors.js";
import { Placeholders } from "../../../src/io/stream/placeholders.js";
import { readInput } from "../../../src/io/stream/read.js";
import { inputOf } from "../../../src/io/stream/source.js";
import { chunked, multiples, spoiled, TINY } from "../support.js";

const { G1 } = bls12_381;
const points = multiples(G1, 40);
const options = { tuning: TINY, workers: 0 };

async function walked(type, bytes, more = {}, see = () => {}) {
  const placeholders = new Placeholders();
  await readInput(
    type,
    inputOf(bytes.getReader ? bytes : chunked(bytes, 33)),
    { ...options, ...more },
    { placeholders, see },
  );
  return { untested: [...placeholders.untested] };
}

test("an observer sees every count, tag and value, with its path", async () => {
  const type = Struct({ note: Option(string), map: BTreeMap(u8, u8), powers: Packed(G1) }, { name: "File" });
  const bytes = type.serializeCompressed({ note: "hi", map: new Map([[1, 2]]), powers: points.slice(0, 3) });
  const lines = [];
  await walked(type, bytes, { tuning: {} }, ({ kind, path, bytes, value, items }) => {
    lines.push(`${kind} ${formatPath(path)}: ${bytes ?? value ?? items.length}`);
  });
  expect(lines).toEqual([
    "head note: 1",
    "value note: hi",
    "head map: 1,0,0,0,0,0,0,0",
    "value map[0][0]: 1",
    "value map[0][1]: 2",
    "head powers: 3,0,0,0,0,0,0,0",
    "items powers: 3",
  ]);
});

test("does not end well on an invalid point, wherever it is", async () => {
  for (const index of [0, 39]) {
    const bytes = Packed(G1).serializeCompressed(spoiled(G1, points, index));
    await expect(walked(Packed(G1), bytes)).rejects.toMatchObject({
      code: "NotInSubgroup",
      path: `[${index}]`,
    });
  }
});

test("under strict, refuses a long map that is out of order", async () => {
  const bytes = Vec(Tuple(usize, u8)).serializeCompressed([...Array(50).keys(), 0].map((key) => [key, 0]));
  await expect(walked(BTreeMap(usize, u8), bytes, { strict: true })).rejects.toMatchObject({
    code: "NonCanonical",
  });
});

describe("invariants over vectors that are not kept", () => {
  const fields = { packed: Packed(G1), plain: Vec(G1), map: BTreeMap(usize, G1) };
  const bytes = Struct(fields).serializeCompressed({
    packed: points,
    plain: points.toArray(),
    map: new Map(points.toArray().entries()),
  });
  const check = (checkInvariants) => walked(Struct(fields, { name: "Long", checkInvariants }), bytes);

  test("see lengths and first items, and can fail", async () => {
    const look = ({ packed, plain, map }) => {
      expect([packed.length, plain.length, map.size]).toEqual([40, 40, 40]);
      expect([packed.at(15), plain[15], ...packed.slice(0, 1)]).toEqual([
        points.at(15),
        points.at(15),
        G1.generator,
      ]);
      throw new Error("looked");
    };
    await expect(check(look)).rejects.toMatchObject({
      code: "InvariantViolated",
      reason: "invalid Long: looked",
    });
    expect((await check(() => {})).untested).toEqual([]);
  });

  test.each([
    ({ packed }) => packed.at(16),
    ({ packed }) => packed.at(-1),
    ({ packed }) => [...packed],
    ({ plain }) => plain[39],
    ({ map }) => map.get(39),
    ({ packed }) => Promise.allSettled([(async () => packed.toArray())()]),
  ])("are reported as untested if they ask for more: %s", async (ask) => {
    expect((await check(ask)).untested).toEqual(["Long"]);
  });

  test("so is a mapping", async () => {
    const Last = Mapped(Packed(G1), { name: "Last", decode: (all) => all.at(-1), encode: (one) => one });
    expect((await walked(Last, Packed(G1).serializeCompressed(points))).untested).toEqual(["Last"]);
  });
});

test("runs every invariant of more items than it holds at once", async () => {
  let seen = 0;
  const checkInvariants = ({ byte }) => {
    seen++;
    if (byte !== 0) throw new Error("not zero");
  };
  const Item = Struct({ byte: u8 }, { checkInvariants });
  const bytes = Vec(u8).serializeCompressed([...Array(50_000).fill(0), 1]);
  let seenAtLastEvent = 0;
  const reading = walked(Vec(Item), bytes, { tuning: {} }, () => {
    seenAtLastEvent = seen;
  });
  await expect(reading).rejects.toMatchObject({ code: "InvariantViolated", path: "[50000]" });
  expect(seenAtLastEvent).toBeGreaterThan(30_000);
  expect(seen).toBe(50_001);
});

test("reads no further than its observer, and cancels the source when that fails", async () => {
  const bytes = Packed(G1).serializeCompressed(points);
  const cancel = vi.fn();
  let at = 0;
  const source = new ReadableStream({
    pull: (controller) => controller.enqueue(bytes.slice(at, ++at)),
    cancel,
  });
  const reading = walked(Packed(G1), source, {}, async ({ kind }) => {
    if (kind === "items") await new Promise((_, reject) => setTimeout(reject, 100, "enough"));
  });
  await expect(reading).rejects.toBe("enough");
  expect(at).toBeLessThan(bytes.length / 2);
  expect(cancel).toHaveBeenCalledOnce();
});
