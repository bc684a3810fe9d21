import { BTreeMap, Compress, Mapped, Option, Packed, Struct, string, Tuple, u8, usize, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { describe, expect, test, vi } from "vitest";
import { formatPath } from "../../codecs/core/errors.js";
import { reencode } from "../../src/io/stream/reencode.js";
import { walk } from "../../src/io/stream/walk.js";
import { chunked, multiples, spoiled, TINY } from "./support.js";
import { SAMPLES } from "./types.js";

const { G1 } = bls12_381;
const points = multiples(G1, 40);
const options = { tuning: TINY, workers: 0 };

async function walked(type, bytes, more = {}) {
  const events = [];
  const steps = walk(type, chunked(bytes, 33), { ...options, ...more });
  for (;;) {
    const { done, value } = await steps.next();
    if (done) return { events, ...value };
    events.push(value);
  }
}

async function converted(type, bytes, from, compress, to) {
  const chunks = [];
  for await (const chunk of reencode(walk(type, bytes, { ...options, ...from }), compress, to))
    chunks.push(chunk);
  return new Uint8Array(Buffer.concat(chunks));
}

test("hands out each part with its path, offset and size", async () => {
  const type = Struct({ note: Option(string), map: BTreeMap(u8, u8), powers: Packed(G1) }, { name: "File" });
  const bytes = type.serializeCompressed({ note: "hi", map: new Map([[1, 2]]), powers: points.slice(0, 3) });
  const { events, size } = await walked(type, bytes, { tuning: {} });
  const line = ({ kind, path, name, offset, size }) =>
    `${kind} ${formatPath(path)}: ${name} ${offset}+${size ?? ""}`;
  expect(events.map(line)).toEqual([
    "open : File 0+",
    "open note: Option<String> 0+",
    "value note: String 1+10",
    "close note: Option<String> 0+11",
    "open map: BTreeMap<u8, u8> 11+",
    "open map[0]: (u8, u8) 19+",
    "value map[0][0]: u8 19+1",
    "value map[0][1]: u8 20+1",
    "close map[0]: (u8, u8) 19+2",
    "close map: BTreeMap<u8, u8> 11+10",
    "open powers: Vec<bls12_381.G1> 21+",
    "items powers: Vec<bls12_381.G1> 29+144",
    "close powers: Vec<bls12_381.G1> 21+152",
    "close : File 0+173",
  ]);
  expect(size).toBe(173);
});

test.each(Object.entries(SAMPLES))(
  "converts %s to another mode and format and back",
  async (_name, [type, value]) => {
    const [here, there] = [
      type.serializeCompressed(value),
      type.serializeUncompressed(value, { format: "0.3" }),
    ];
    expect(await converted(type, here, {}, Compress.No, { format: "0.3" })).toEqual(there);
    expect(await converted(type, there, { compress: Compress.No, format: "0.3" }, Compress.Yes)).toEqual(
      here,
    );
  },
);

test("converts a shortened value", async () => {
  const type = Tuple(Packed(G1), Vec(string));
  const bytes = type.serializeCompressed([points, ["a", "b", "c"]]);
  expect(await converted(type, bytes, { take: { "[0]": 5, "[1]": 1 } }, Compress.No)).toEqual(
    type.serializeUncompressed([points.slice(0, 5), ["a"]]),
  );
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
  const bytes = Vec(u8).serializeCompressed([...Array(40_000).fill(0), 1]);
  let seenAtLastEvent = 0;
  const run = async () => {
    for await (const _event of walk(Vec(Item), bytes)) seenAtLastEvent = seen;
  };
  await expect(run()).rejects.toMatchObject({ code: "InvariantViolated", path: "[40000]" });
  expect(seenAtLastEvent).toBeGreaterThan(30_000);
  expect(seen).toBe(40_001);
});

test("reads no further than its consumer, and cancels the source when that leaves", async () => {
  const bytes = Packed(G1).serializeCompressed(points);
  const cancel = vi.fn();
  let at = 0;
  const source = new ReadableStream({
    pull: (controller) => controller.enqueue(bytes.slice(at, ++at)),
    cancel,
  });
  for await (const event of walk(Packed(G1), source, options)) {
    if (event.kind !== "items") continue;
    await new Promise((resolve) => setTimeout(resolve, 100));
    break;
  }
  expect(at).toBeLessThan(bytes.length / 2);
  expect(cancel).toHaveBeenCalledOnce();
});
