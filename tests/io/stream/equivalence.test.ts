import { Compress, defineCodec, Packed, Struct, Tuple, u8, unit, Validate, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chunked, expectSameAsBuffer, multiples, outcomeOf, outsider, spoiled, TINY } from "../support.js";
import { Key, SAMPLES } from "../types.js";

const { G1, G2 } = bls12_381;
const RUNS = Number(process.env.ARKWIRE_STREAM_RUNS ?? 40);

const damage = fc.array(
  fc.oneof(
    fc.record({ at: fc.nat(), xor: fc.constantFrom(1, 2, 0x20, 0x80, 0xff) }),
    fc.record({ cut: fc.nat() }),
    fc.record({ extra: fc.integer({ min: 1, max: 60 }) }),
  ),
  { maxLength: 3 },
);

function damaged(original, faults) {
  let bytes = original.slice();
  for (const { at, xor, cut, extra } of faults) {
    if (xor) bytes[at % bytes.length] ^= xor;
    else if (extra) bytes = Uint8Array.of(...bytes, ...new Uint8Array(extra));
    else bytes = bytes.slice(0, cut % (bytes.length + 1));
  }
  return bytes;
}

describe.each(Object.entries(SAMPLES))("streaming %s", (_name, [type, value]) => {
  test("gives the value one byte at a time, in every mode", async () => {
    for (const compress of [Compress.Yes, Compress.No]) {
      for (const options of [{}, { tuning: TINY }, { tuning: TINY, strict: true, format: "0.3" }]) {
        const bytes = type.serializeWithMode(value, compress, options);
        const found = await expectSameAsBuffer(type, bytes, chunked(bytes, 1), { compress, ...options });
        expect(found.value).toStrictEqual(value);
      }
    }
  });

  test("accepts and refuses as a buffer does, for any damage and any chunking", async () => {
    const options = fc.record({
      compress: fc.constantFrom(Compress.Yes, Compress.No),
      validate: fc.constantFrom(Validate.Yes, Validate.Yes, Validate.No),
      strict: fc.boolean(),
      maxDepth: fc.constantFrom(256, 256, 256, 2),
      tuning: fc.constantFrom(TINY, { ...TINY, windowBytes: 70 }, { ...TINY, windowBytes: 200 }, {}),
    });
    const sizes = fc.option(fc.array(fc.constantFrom(1, 2, 7, 48, 1000), { minLength: 1, maxLength: 3 }), {
      freq: 3,
    });
    const property = fc.asyncProperty(damage, options, sizes, async (faults, options, sizes) => {
      const bytes = damaged(type.serializeWithMode(value, options.compress), faults);
      await expectSameAsBuffer(type, bytes, sizes ? chunked(bytes, ...sizes) : bytes, options);
    });
    await fc.assert(property, { numRuns: RUNS });
  });
});

describe("of several faults, a stream reports", () => {
  const points = multiples(G1, 12);
  const type = Tuple(Packed(G1), G2, Packed(G1));
  const read = (type, bytes, options) =>
    expectSameAsBuffer(type, bytes, chunked(bytes, 5), { tuning: TINY, ...options });

  test("the first invalid point in the bytes, across groups and batches", async () => {
    const both = type.serializeCompressed([points, outsider(G2), spoiled(G1, points, 0)]);
    expect(await read(type, both)).toMatchObject({ code: "NotInSubgroup", path: "[1]" });
    const twice = type.serializeCompressed([spoiled(G1, points, 7, 9), outsider(G2), points]);
    expect(await read(type, twice)).toMatchObject({ code: "NotInSubgroup", path: "[0][7]" });
  });

  test("a bad item before the end that its count promised, unless the length is known", async () => {
    const bytes = Packed(G1).serializeCompressed(points).fill(0x9f, 8, 56).subarray(0, -1);
    expect(await read(Packed(G1), bytes)).toMatchObject({ path: "[0]", offset: 8 });
    expect(await expectSameAsBuffer(Packed(G1), bytes, bytes)).toMatchObject({
      code: "UnexpectedEnd",
      offset: 0,
    });
  });

  test("an invalid point before an invariant, and before a user's function that throws", async () => {
    const key = (powers) => Key.from({ count: 1, powers, others: [], notes: null }).serializeCompressed();
    expect(await read(Key, key(points))).toMatchObject({ code: "InvariantViolated" });
    expect(await read(Key, key(spoiled(G1, points, 11)))).toMatchObject({ path: "powers[11]" });
    const Fussy = defineCodec({ read: () => JSON.parse("{"), write() {}, size: () => 0 });
    const bytes = (powers) => Packed(G1).serializeCompressed(powers);
    expect(await read(Tuple(Packed(G1), Fussy), bytes(points))).toMatchObject({ path: "[1]" });
    expect(await read(Tuple(Packed(G1), Fussy), bytes(spoiled(G1, points, 10)))).toMatchObject({
      path: "[0][10]",
    });
  });
});

test("an input that is cut at any byte is cut short, with a buffer's very error if its length is known", async () => {
  const options = { tuning: TINY, validate: Validate.No };
  for (const [type, value] of [SAMPLES.arrays, SAMPLES["plain values"]]) {
    const whole = type.serializeCompressed(value);
    for (let length = 0; length < whole.length; length++) {
      const bytes = whole.subarray(0, length);
      expect((await expectSameAsBuffer(type, bytes, chunked(bytes, 9), options)).code).toBe("UnexpectedEnd");
      const { code, path, offset } = await outcomeOf(() => type.deserializeCompressedUnchecked(bytes));
      expect(await expectSameAsBuffer(type, bytes, bytes, options)).toMatchObject({ code, path, offset });
    }
  }
});

test("an interrupted attempt spends none of the limit on items without bytes", async () => {
  const type = Struct({ nothing: Vec(unit), text: Vec(u8) });
  const bytes = type.serializeCompressed({ nothing: Array(10).fill(null), text: Array(100).fill(1) });
  const read = (maxZeroSizedItems) =>
    expectSameAsBuffer(type, bytes, chunked(bytes, 1), { tuning: { windowBytes: 20 }, maxZeroSizedItems });
  expect((await read(10)).value.nothing).toHaveLength(10);
  expect(await read(9)).toMatchObject({ code: "LimitExceeded" });
});
