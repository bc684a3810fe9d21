/** A stream of unknown length is refused at its first fault, however much more it promises or has. */
import { BTreeMap, bool, Compress, defineCodec, Option, Packed, Struct, string, u8, u64, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { readStream } from "arkwire/stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { outsider } from "../support.js";

const { Fr, G1 } = bls12_381;
const COUNT = u64.serializeCompressed(1n << 22n);
const HUGE_COUNT = u64.serializeCompressed(1n << 40n);
const point = (value) => G1.serializeUncompressed(value);
const [good, offCurve, outside] = [G1.generator, G1.fromAffineUnchecked(1n, 1n), outsider(G1)].map(point);
const entry = (bytes) => Uint8Array.of(...new Uint8Array(8), ...bytes);
const Small = Struct({ a: u8 }, { checkInvariants: ({ a }) => a < 2 });
const Custom = defineCodec({ read: (reader) => reader.read(Vec(bool)), write() {}, size: () => 0 });

/** The type, its count, a good item, a bad one, and the error for a bad one at index 3. */
const CASES = {
  "a bool": [Vec(bool), COUNT, [0], [2], "InvalidData", "[3]"],
  "a tag": [Vec(Option(u8)), COUNT, [0], [2], "InvalidData", "[3]"],
  "a string": [string, u64.serializeCompressed(1n << 28n), [0xc3, 0xa9], [0xff, 0xff], "InvalidData", ""],
  "an invariant": [Vec(Small), COUNT, [0], [2], "InvariantViolated", "[3]"],
  "a part of a custom codec": [Custom, COUNT, [0], [2], "InvalidData", "[3]"],
  "a field element": [Packed(Fr), HUGE_COUNT, Array(32).fill(0), Array(32).fill(255), "InvalidData", "[3]"],
  "a point off the curve": [Packed(G1), HUGE_COUNT, good, offCurve, "NotOnCurve", "[3]"],
  "a point outside the group": [Vec(G1), COUNT, good, outside, "NotInSubgroup", "[3]"],
  "a point in a map": [BTreeMap(u64, G1), COUNT, entry(good), entry(outside), "NotInSubgroup", "[3][1]"],
};

describe.each(Object.entries(CASES))("a fault in %s", (_name, [type, count, item, bad, code, path]) => {
  const start = Uint8Array.of(...count, ...item, ...item, ...item, ...bad);
  const refusal = (source) => readStream(type, source, { compress: Compress.No, workers: 0 });

  test("ends an endless stream within 3 MiB", async () => {
    const more = Buffer.alloc(item.length * Math.ceil(50_000 / item.length), Uint8Array.from(item));
    let delivered = 0;
    function* endless() {
      yield start;
      for (; delivered < 3 << 20; delivered += more.length) yield more;
      throw new Error("read too far");
    }
    await expect(refusal(endless())).rejects.toMatchObject({ code, path, offset: expect.any(Number) });
  });

  test("ends a stream that stalls after it", async () => {
    const stalled = new ReadableStream({ start: (controller) => controller.enqueue(start) });
    await expect(refusal(stalled)).rejects.toMatchObject({ code, path });
  });
});

test("one byte too many ends a stream that stays open, even under a pinned digest", async () => {
  for (const options of [{}, { sha256: "00".repeat(32) }]) {
    const open = new ReadableStream({ start: (controller) => controller.enqueue(Uint8Array.of(1, 2)) });
    await expect(readStream(u8, open, options)).rejects.toMatchObject({ code: "TrailingBytes", offset: 1 });
  }
});

test("a stream that pauses between its chunks loses none", async () => {
  const value = ["é".repeat(50), [G1.generator, G1.generator.double()]];
  const type = Struct({ text: string, points: Vec(G1) });
  const bytes = type.serializeCompressed({ text: value[0], points: value[1] });
  async function* slow() {
    for (let at = 0; at < bytes.length; at += 45) {
      yield bytes.subarray(at, at + 45);
      await new Promise((resolve) => setTimeout(resolve, 120));
    }
  }
  expect(Object.values(await readStream(type, slow()))).toEqual(value);
});

test("batchCheck still gets all values of a long stream at once", async () => {
  const lengths = [];
  const batchCheck = (values) => void lengths.push(values.length);
  const Byte = defineCodec({ read: (reader) => reader.read(u8), write() {}, size: () => 1, batchCheck });
  await readStream(Vec(Byte), [u64.serializeCompressed(70_000n), new Uint8Array(70_000)]);
  expect(lengths).toEqual([70_000]);
});

test.each([{ sha265: "" }, { maxbytes: 1 }, { validat: "" }])(
  "warns of the misspelt option in %j",
  async (options) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await readStream(u8, Uint8Array.of(1), options);
    expect(warn.mock.calls).toEqual([[expect.stringContaining(Object.keys(options)[0])]]);
  },
);
