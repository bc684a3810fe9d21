import * as ark from "arkwire";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorOf } from "../../support/laws.js";
import { bad, count, G1, good, unhex } from "../helpers.js";

const { Compress, CompressedChecked, CompressedUnchecked, defineCodec, Mapped, Option, Struct, Tuple, Vec } =
  ark;
const { bool, u8 } = ark;

const reread = (codec, value, options?) =>
  codec.deserializeCompressed(codec.serializeCompressed(value), options);

/** A custom codec that only forwards to another. */
const forwarding = (inner, extra = {}) =>
  defineCodec({
    read: (reader) => inner.deserializeWithMode(reader, reader.compress, reader.validate),
    write: (writer, value) => writer.write(inner, value),
    size: (value, mode) => inner.serializedSize(value, mode.compress, mode),
    ...extra,
  });
const same = (inner) => Mapped(inner, { decode: (value) => value, encode: (value) => value });
const fail = (message) => () => {
  throw new Error(message);
};

describe("all points of a group", () => {
  const codec = Struct({
    one: G1,
    packed: ark.Packed(G1),
    rows: Vec(Tuple(u8, Option(G1))),
    map: ark.HashMap(G1, CompressedChecked(G1)),
    custom: Vec(forwarding(Tuple(same(G1)))),
  });
  const valueWith = ([a, b, c, d, e, f]) => ({
    one: a,
    packed: ark.Packed(G1).from([good, b]),
    rows: [
      [0, null],
      [0, c],
    ],
    map: new Map([[d, e]]),
    custom: [[good], [f]],
  });
  const allGood = Array(6).fill(good);

  test("form one batch, in a read and across batchCheck", () => {
    const spy = vi.spyOn(G1.packing, "findInvalid");
    onTestFinished(() => spy.mockRestore());
    reread(codec, valueWith(allGood));
    codec.batchCheck(new Set([valueWith(allGood), valueWith(allGood)]));
    const sizes = spy.mock.calls.map(
      ([runs]) => runs.reduce((sum, run) => sum + run.length, 0) / G1.packing.stride,
    );
    expect(sizes).toEqual([8, 16]);
  });

  test.each([
    [0, "one", 0],
    [1, "packed[1]", 104],
    [2, "rows[1][1]", 164],
    [3, "map[0][0]", 220],
    [4, "map[0][1]", 268],
    [5, "custom[1][0]", 372],
  ])("are validated: %i at %s", (index, path, offset) => {
    const value = valueWith(allGood.with(index, bad));
    expect(errorOf(() => reread(codec, value))).toMatchObject({ code: "NotInSubgroup", path, offset });
    expect(errorOf(() => codec.check(value))).toMatchObject({
      code: "NotInSubgroup",
      path,
      offset: undefined,
    });
    expect(errorOf(() => codec.batchCheck([valueWith(allGood), value])).path).toBe(`[1].${path}`);
  });
});

test("a value that a repeated key replaces is validated all the same, as in Rust", () => {
  const input = Vec(Tuple(u8, G1)).serializeCompressed([
    [1, bad],
    [1, good],
  ]);
  expect(errorOf(() => ark.BTreeMap(u8, G1).deserializeCompressed(input)).path).toBe("[0][1]");
});

describe("mode wrappers", () => {
  const unchecked = CompressedUnchecked(G1);

  test("ignore the caller's modes", () => {
    const input = G1.serializeCompressed(bad);
    expect(unchecked.serializeUncompressed(bad)).toEqual(input);
    expect(unchecked.deserializeUncompressed(input)).toEqual(bad);
    expect(errorOf(() => CompressedChecked(G1).deserializeUncompressedUnchecked(input)).code).toBe(
      "NotInSubgroup",
    );
    expect(Tuple(ark.UncompressedUnchecked(G1), G1).serializeCompressed([good, good])).toHaveLength(144);
    expect(errorOf(() => reread(ark.UncompressedChecked(G1), bad)).code).toBe("NotInSubgroup");
    expect(errorOf(() => reread(Tuple(unchecked, G1), [bad, bad])).path).toBe("[1]");
  });

  test.each([
    ["a Vec", Vec(unchecked), [bad]],
    ["a set", ark.HashSet(unchecked), new Set([bad])],
    ["wrappers inside a Vec", Vec(Option(CompressedUnchecked(Tuple(unchecked)))), [[bad]]],
  ])("do not stop the batch check of %s", (_name, codec, value) => {
    expect(errorOf(() => reread(codec, value)).code).toBe("NotInSubgroup");
    expect(codec.deserializeCompressedUnchecked(codec.serializeCompressed(value))).toEqual(value);
  });

  test.each([
    ["an array", ark.FixedArray(unchecked, 1), [bad]],
    ["a map", ark.BTreeMap(u8, unchecked), new Map([[1, bad]])],
    ["a tuple, after a Vec", Tuple(Vec(Option(u8)), unchecked), [[1], bad]],
    ["front of a Vec", CompressedUnchecked(Vec(unchecked)), [bad]],
  ])("leave a point unchecked in %s, except under check", (_name, codec, value) => {
    expect(reread(codec, value)).toEqual(value);
    expect(errorOf(() => codec.check(value)).code).toBe("NotInSubgroup");
  });
});

describe("invariants", () => {
  test("run after the points have passed, and only when validating", () => {
    const codec = Struct({ point: G1 }, { name: "Key", checkInvariants: fail("no") });
    expect(errorOf(() => reread(codec, { point: bad })).code).toBe("NotInSubgroup");
    const input = Tuple(u8, codec).serializeCompressed([0, { point: good }]);
    const error = errorOf(() => Tuple(u8, codec).deserializeCompressed(input));
    expect(error).toMatchObject({
      code: "InvariantViolated",
      reason: "invalid Key: no",
      path: "[1]",
      offset: 1,
    });
    expect(error.cause.message).toBe("no");
    expect(Tuple(u8, codec).deserializeCompressedUnchecked(input)).toHaveLength(2);
  });

  test.each([0, 1, 2])("deep in a value are reported with their own path (%i)", (index) => {
    const leaf = Struct({ n: u8 }, { checkInvariants: ({ n }) => n !== 1 });
    let codec = Vec(Tuple(forwarding(leaf)));
    for (let i = 0; i < 20; i++) codec = Tuple(codec);
    const input = unhex(count(3) + ["00", "00", "00"].with(index, "01").join(""));
    expect(errorOf(() => codec.deserializeCompressed(input)).path).toBe(`${"[0]".repeat(20)}[${index}][0]`);
  });

  test("of an outer value never see an invalid inner one", () => {
    const checkOuter = vi.fn();
    const inner = Struct({}, { checkInvariants: fail("inner") });
    const outer = Struct({ inner: Option(inner) }, { checkInvariants: checkOuter });
    expect(errorOf(() => reread(Vec(outer), [{ inner: null }, { inner: {} }])).path).toBe("[1].inner");
    expect(checkOuter.mock.calls).toEqual([[{ inner: null }]]);
  });
});

describe("a custom codec", () => {
  test("gets its whole column once, and the first bad value is named", () => {
    const batchCheck = vi.fn((values) => !values.includes(0) || fail("zero")());
    const codec = Tuple(...((item) => [item, Vec(item)])(forwarding(u8, { batchCheck })));
    reread(codec, [1, [2, 3]]);
    expect(batchCheck.mock.calls).toEqual([[[1, 2, 3]]]);
    const error = errorOf(() => reread(codec, [1, [2, 3, 0, 4, 0]]));
    expect(error).toMatchObject({
      code: "InvariantViolated",
      path: "[1][2]",
      offset: 11,
      cause: { message: "zero" },
    });
    expect(errorOf(() => codec.check([0, []])).path).toBe("[0]");
  });

  test("has its check run only when validating", () => {
    const codec = forwarding(u8, { check: fail("never") });
    expect(errorOf(() => reread(codec, 1)).code).toBe("InvariantViolated");
    expect(errorOf(() => codec.check(1)).code).toBe("InvariantViolated");
    expect(codec.deserializeCompressedUnchecked(unhex("01"))).toBe(1);
  });

  test("passes paths, offsets, modes and options on", () => {
    const codec = Struct({ a: u8, b: forwarding(Struct({ c: bool })) });
    const error = errorOf(() => codec.deserializeCompressed(unhex("0002")));
    expect([error.path, error.offset, error.cause]).toEqual(["b.c", 1, undefined]);
    expect(errorOf(() => codec.serializeCompressed({ a: 0, b: { c: 2 } }))).toMatchObject({
      path: "b.c",
      offset: 1,
    });

    const old = G1.serializeUncompressed(good, { format: "0.3" });
    expect(forwarding(G1).serializeUncompressed(good, { format: "0.3" })).toEqual(old);
    expect(forwarding(G1).deserializeUncompressed(old, { format: "0.3" })).toEqual(good);
    expect(forwarding(G1).deserializeCompressedUnchecked(G1.serializeCompressed(bad))).toEqual(bad);
    const limited = () =>
      forwarding(Vec(ark.unit)).deserializeCompressed(unhex(count(3)), { maxZeroSizedItems: 2 });
    expect(errorOf(limited).code).toBe("LimitExceeded");
  });

  test("counts towards the depth when it calls itself", () => {
    const chain = defineCodec({ read: (reader) => reader.read(Option(chain)), write() {}, size: () => 0 });
    const error = errorOf(() => chain.deserializeCompressed(new Uint8Array(300).fill(1)));
    expect(error).toMatchObject({ code: "LimitExceeded", offset: 256 });
  });

  test("can use another mode for a part, and the outer mode comes back", () => {
    const part = forwarding(G1, {
      read: (reader) => G1.deserializeUncompressedUnchecked(reader),
      write: (writer, point) => writer.write(G1, point, Compress.No),
    });
    expect(reread(Tuple(part, G1), [bad, good])).toEqual([bad, good]);
    expect(errorOf(() => reread(Tuple(part, G1), [bad, bad]))).toMatchObject({ path: "[1]", offset: 96 });
  });

  test("can try again after a part fails, and that part's points are forgotten", () => {
    const read = (reader) => {
      try {
        return reader.read(Tuple(G1, bool));
      } catch {
        return reader.readBytes(49).length;
      }
    };
    const input = Tuple(G1, u8, G1).serializeCompressed([bad, 2, good]);
    expect(Tuple(forwarding(u8, { read }), G1).deserializeCompressed(input)).toEqual([49, good]);
  });

  test.each([new RangeError("mine"), "a string", undefined])(
    "that throws %o gives a SerializationError",
    (cause) => {
      const thrower = () => {
        throw cause;
      };
      const codec = Tuple(u8, defineCodec({ read: thrower, write: thrower, size: () => 1 }));
      const place = { path: "[1]", offset: 1, cause };
      expect(errorOf(() => codec.deserializeCompressed(unhex("0000")))).toMatchObject({
        code: "InvalidData",
        ...place,
      });
      expect(errorOf(() => codec.serializeCompressed([0, 0]))).toMatchObject({
        code: "InvalidValue",
        ...place,
      });
      expect(errorOf(() => forwarding(u8, { size: thrower }).compressedSize(0)).cause).toBe(cause);
    },
  );

  test("that reads a copy of some bytes has the error moved to its own place", () => {
    const boxed = forwarding(u8, { read: (reader) => bool.deserializeCompressed(reader.readBytes(1)) });
    const error = errorOf(() => Tuple(u8, boxed).deserializeCompressed(unhex("0002")));
    expect(error).toMatchObject({ path: "[1]", offset: 1, cause: { offset: 0 } });
  });

  test("may serialize other values while it writes", () => {
    const boxed = forwarding(u8, { write: (writer, n) => writer.writeBytes(u8.serializeCompressed(n)) });
    expect(Tuple(u8, boxed, u8).serializeCompressed([1, 2, 3])).toEqual(unhex("010203"));
  });

  test("has counts tested against its minSize before any item is read", () => {
    const read = vi.fn();
    const error = errorOf(() =>
      Vec(forwarding(u8, { read, minSize: 2 })).deserializeCompressed(unhex(`${count(2)}000000`)),
    );
    expect([error.code, read.mock.calls]).toEqual(["UnexpectedEnd", []]);
  });
});

describe("a mapped codec", () => {
  test("turns what its functions throw into errors with a place", () => {
    const codec = Tuple(u8, Mapped(u8, { name: "Odd", decode: fail("even"), encode: fail("no number") }));
    const place = { path: "[1]", offset: 1 };
    expect(errorOf(() => codec.deserializeCompressed(unhex("0002")))).toMatchObject({
      ...place,
      reason: "invalid Odd: even",
    });
    expect(errorOf(() => codec.serializeCompressed([0, 1]))).toMatchObject({
      ...place,
      code: "InvalidValue",
    });
  });

  test("has the points that it drops validated, and blames a bad one before its own function", () => {
    for (const decode of [() => 0, fail("choked")]) {
      const codec = Mapped(G1, { decode, encode: () => good });
      expect(errorOf(() => codec.deserializeCompressed(G1.serializeCompressed(bad))).code).toBe(
        "NotInSubgroup",
      );
    }
  });
});

test.each([
  ["mapped", Mapped(u8, { decode: Boolean, encode: Number })],
  ["custom", forwarding(bool, { read: (reader) => reader.read(u8) > 0 })],
])("strict holds for a %s codec that is lax", (_name, codec) => {
  expect(codec.deserializeCompressed(unhex("02"))).toBe(true);
  expect(codec.deserializeCompressed(unhex("01"), { strict: true })).toBe(true);
  expect(errorOf(() => codec.deserializeCompressed(unhex("02"), { strict: true })).code).toBe("NonCanonical");
});
