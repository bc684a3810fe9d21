import * as ark from "arkwire";
import { readStream } from "arkwire/stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorOf } from "../../support/laws.js";
import { bad, count, G1, good, unhex } from "../helpers.js";

const { defineCodec, fromJSON, Mapped, Struct, Tuple, toJSON, u8, Vec } = ark;

const over = (inner, extra = {}) =>
  defineCodec({
    read: (reader) => reader.read(inner),
    write: (writer, value) => writer.write(inner, value),
    size: (value, mode) => inner.serializedSize(value, mode.compress),
    ...extra,
  });
const same = (value) => value;
const reread = (codec, value) => codec.deserializeCompressed(codec.serializeCompressed(value));
const Box = Struct({ n: u8 });

/** For each way to give a check: a type of `{ n }` that has it. */
const withCheck = {
  checkInvariants: (test) => Struct({ n: u8 }, { checkInvariants: test }),
  check: (test) => over(Box, { check: test }),
  "batchCheck, for each value": (test) => over(Box, { batchCheck: (values) => values.map(test) }),
  batchCheck: (test) =>
    over(Box, {
      batchCheck: (values) => values.reduce((verdict, box) => (verdict === true ? test(box) : verdict), true),
    }),
};

/** Each way in which the value of the type `wire` can arrive as a `type`. */
const arrivals = (type, wire, value) => [
  () => type.deserializeCompressed(wire.serializeCompressed(value)),
  () => fromJSON(type, toJSON(wire, value)),
];

describe.each(Object.entries(withCheck))("%s", (_name, make) => {
  test("refuses the value by returning false or an error", () => {
    for (const verdict of [false, new Error("no")]) {
      const type = Vec(make(({ n }) => n < 5 || verdict));
      const value = [{ n: 1 }, { n: 2 }, { n: 9 }];
      for (const attempt of [...arrivals(type, type, value), () => type.check(value)]) {
        expect(errorOf(attempt)).toMatchObject({ code: "InvariantViolated", path: "[2]" });
      }
      expect(reread(type, value.slice(0, 2))).toHaveLength(2);
    }
  });

  test("passes nothing by returning a promise or a generator, and leaves no rejection unhandled", async () => {
    const generator = function* () {};
    for (const test of [() => Promise.resolve(true), () => Promise.reject(new Error()), () => generator()]) {
      const error = errorOf(() => reread(Vec(make(test)), [{ n: 1 }, { n: 2 }]));
      expect(error.cause).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(/promise|generator/);
    }
    // Vitest fails the run for an unhandled rejection.
    await new Promise((resolve) => setImmediate(resolve));
  });

  const Small = make(({ n }) => n < 5);
  const reset = (box) => Object.assign(box, { n: 0 });
  test.each([
    ["decode", Mapped(Small, { decode: reset, encode: same })],
    ["read", over(Small, { read: (reader) => reset(reader.read(Small)) })],
    ["outer decode", Mapped(Mapped(Small, { decode: same, encode: same }), { decode: reset, encode: same })],
  ])("sees a value before a %s changes it", (_how, type) => {
    const [bytes, json] = [unhex(`${count(2)}0109`), toJSON(Vec(type), [{ n: 1 }, { n: 9 }])];
    for (const attempt of [() => Vec(type).deserializeCompressed(bytes), () => fromJSON(Vec(type), json)]) {
      expect(errorOf(attempt)).toMatchObject({ code: "InvariantViolated", path: "[1]" });
    }
    expect(errorOf(() => Vec(type).deserializeCompressed(Uint8Array.of(...bytes, 0))).code).toBe(
      "TrailingBytes",
    );
    expect(reread(Vec(type), [{ n: 1 }])).toEqual([{ n: 0 }]);
  });

  test("sees each value that encode or write puts into one object", () => {
    const box = { n: 0 };
    const fill = (n) => Object.assign(box, { n });
    const write = (writer, n) => writer.write(Small, fill(n));
    for (const type of [Mapped(Small, { decode: ({ n }) => n, encode: fill }), over(Small, { write })]) {
      expect(errorOf(() => Vec(type).check([9, 1])).path).toBe("[0]");
    }
  });
});

describe.each([
  ["checkInvariants", (given) => Struct({}, given)],
  ...["read", "write", "size", "check", "batchCheck", "compare"].map((key) => [
    key,
    (given) => over(u8, given),
  ]),
  ...["decode", "encode"].map((key) => [
    key,
    (given) => Mapped(u8, { decode: same, encode: same, ...given }),
  ]),
  ["compare", (given) => ark.BTreeSet(u8, given)],
])("%s", (key, define) => {
  test.each([async () => {}, function* () {}, async function* () {}, true, false, "check"])(
    "cannot be %o",
    (given) =>
      expect(() => define({ [key]: given })).toThrow(new RegExp(`${key}.* must be a synchronous function`)),
  );
});

test.each([
  ["read", (f) => over(u8, { read: f })],
  ["write", (f) => over(u8, { write: f })],
  ["decode", (f) => Mapped(u8, { decode: f, encode: same })],
  ["encode", (f) => Mapped(u8, { decode: same, encode: f })],
])("a %s that returns a promise is refused", (key, define) => {
  const type = define(() => Promise.reject(new Error()));
  expect(errorOf(() => reread(type, 1)).message).toMatch(`${key} must be a synchronous function`);
});

test("a size that is no count of bytes is refused", () => {
  expect(errorOf(() => over(u8, { size() {} }).compressedSize(1)).message).toMatch(/whole number/);
  expect(() => reread(Vec(over(u8, { minSize: () => -1 })), [1])).toThrow(/whole number/);
});

test.each([(a, b) => a > b, () => {}, () => Number.NaN, () => Promise.reject(new Error())])(
  "a compare that gives no number merges no keys: %s",
  (compare) => {
    for (const type of [ark.BTreeSet(u8, { compare }), ark.HashSet(over(u8, { compare }))]) {
      expect(errorOf(() => type.deserializeCompressed(unhex(`${count(2)}0201`))).message).toMatch(
        /compare must/,
      );
      expect(errorOf(() => type.serializeCompressed(new Set([1, 2]))).message).toMatch(/compare must/);
    }
  },
);

test("a compare may give a bigint", () => {
  const type = ark.BTreeSet(ark.u64, { compare: (a, b) => b - a });
  expect([...reread(type, new Set([1n, 2n]))]).toEqual([2n, 1n]);
});

test("fromJSON validates what lies under Mapped", () => {
  const Wire = Struct({ p: G1, twice: G1 });
  const Key = Mapped(Wire, { decode: same, encode: ({ p }) => ({ p, twice: p }) });
  for (const attempt of arrivals(Key, Wire, { p: good, twice: bad })) {
    expect(errorOf(attempt)).toMatchObject({ code: "NotInSubgroup", path: "twice" });
  }
  const json = toJSON(Wire, { p: good, twice: bad });
  expect(fromJSON(Key, json, { validate: ark.Validate.No }).twice).toEqual(bad);
});

describe("a check that runs early", () => {
  const emptied = (inner) => Mapped(inner, { decode: (value) => value.items.splice(0), encode: same });

  test("sees only valid points, and leaves the others in the batch", () => {
    const checkInvariants = vi.fn();
    const Wire = Tuple(G1, Struct({ p: G1 }, { checkInvariants }), G1);
    const type = Vec(Mapped(Wire, { decode: same, encode: same }));
    const spy = vi.spyOn(G1.packing, "findInvalid");
    onTestFinished(() => spy.mockRestore());
    reread(type, Array(2).fill([good, { p: good }, good]));
    expect(spy.mock.calls.map(([runs]) => runs.length)).toEqual([1, 1, 4]);
    checkInvariants.mockClear();
    expect(errorOf(() => reread(type, [[good, { p: bad }, good]])).path).toBe("[0][1].p");
    expect(errorOf(() => reread(type, [[bad, { p: bad }, good]])).path).toBe("[0][0]");
    expect(checkInvariants).not.toHaveBeenCalled();
  });

  test("cannot be caught by a custom read, and is forgotten with a part that fails", () => {
    const Never = Struct({ n: u8 }, { checkInvariants: () => false });
    const orByte = (inner) =>
      over(inner, {
        read(reader) {
          try {
            return reader.read(inner);
          } catch {
            return reader.readBytes(reader.remaining).length;
          }
        },
      });
    expect(errorOf(() => orByte(Never).deserializeCompressed(unhex("01"))).code).toBe("InvariantViolated");
    expect(orByte(Tuple(over(Never), ark.bool)).deserializeCompressed(unhex("0102"))).toBe(2);
  });

  test("still gives batchCheck its whole column, and only once if that is all there is", () => {
    const batchCheck = vi.fn((boxes) => new Set(boxes.map(({ n }) => n)).size === boxes.length);
    const Unique = over(Box, { batchCheck });
    expect(errorOf(() => reread(Vec(over(Unique)), [{ n: 1 }, { n: 1 }])).code).toBe("InvariantViolated");
    batchCheck.mockClear();
    reread(over(Vec(Unique)), [{ n: 1 }, { n: 2 }]);
    expect(batchCheck).toHaveBeenCalledTimes(1);
  });

  test.each([8, 1 << 13])("runs in a stream with a window of %i bytes too", async (windowBytes) => {
    const Few = Struct({ items: Vec(G1) }, { checkInvariants: ({ items }) => items.length < 40 });
    const read = (length) =>
      readStream(emptied(Few), [Few.serializeCompressed({ items: Array(length).fill(good) })], {
        workers: 0,
        tuning: { windowBytes, chunkBytes: 96, batchBytes: 192 },
      });
    expect(await read(39)).toHaveLength(39);
    await expect(read(40)).rejects.toMatchObject({ code: "InvariantViolated" });
  });
});
