import { sha256 } from "@noble/hashes/sha2.js";
import { shake128 } from "@noble/hashes/sha3.js";
import * as ark from "arkwire";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../support/laws.js";
import { bad, count, Fr, G1, good, hex, unhex } from "../helpers.js";

const { Compress, Enum, equals, FixedArray, Lazy, Option, Reader, Some, Struct, Tuple, Vec, Writer } = ark;
const { bool, string, u8, u16, u32, unit } = ark;

test.each([
  [null, "00"],
  [new Some(null), "0100"],
  [new Some(new Some(null)), "010100"],
  [7, "01010107"],
])("nested Options keep %o apart from the others", (value, expected) => {
  const codec = Option(Option(Option(u8)));
  expect(hex(codec.serializeCompressed(value))).toBe(expected);
  expect(codec.deserializeCompressed(unhex(expected))).toStrictEqual(value);
});

describe("Enum", () => {
  const codec = Enum({ Stop: unit, Go: u8, Say: string }, { name: "Order", tag: u16, tags: { Go: 5 } });

  test("numbers its variants as Rust does", () => {
    const values = [{ kind: "Stop" }, { kind: "Go", value: 9 }, { kind: "Say", value: "" }];
    const encoded = unhex(`0000 050009 0600${count(0)}`);
    expect(FixedArray(codec, 3).serializeCompressed(values)).toEqual(encoded);
    expect(FixedArray(codec, 3).deserializeCompressed(encoded)).toStrictEqual(values);
  });

  test("lists the tags when it finds another, and has a path into its value", () => {
    expect(errorOf(() => codec.deserializeCompressed(unhex("0100"))).message).toMatch(/5 for Go.*found 1/);
    expect(errorOf(() => codec.deserializeCompressed(unhex("0500")))).toMatchObject({
      path: "value",
      offset: 2,
    });
    expect(errorOf(() => codec.serializeCompressed({ kind: "Stop", value: 1 })).path).toBe("value");
  });

  test("refuses impossible tags when it is defined", () => {
    expect(() => Enum({ A: unit, B: unit }, { tags: { B: 0 } })).toThrow(/both have the tag 0/);
    expect(() => Enum({ A: unit, B: unit }, { tags: { A: 255 } })).toThrow(/must fit u8/);
    expect(() => Enum({ A: unit }, { tags: { Z: 1 } })).toThrow(/no variant/);
    expect(() => Enum({ A: unit }, { tag: string })).toThrow(/must be an integer/);
  });
});

test("a field or key named __proto__ is data", () => {
  const codec = Struct({ ["__proto__"]: ark.BTreeMap(string, u8) });
  const value = codec.deserializeCompressed(
    unhex(`${count(1)}${count(9)}${hex(Buffer.from("__proto__"))}07`),
  );
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(Object.entries(value)).toEqual([["__proto__", new Map([["__proto__", 7]])]]);
  const json = JSON.stringify(ark.toJSON(codec, value));
  expect(json).toBe('{"__proto__":[["__proto__",7]]}');
  expect(equals(codec, ark.fromJSON(codec, JSON.parse(json)), value)).toBe(true);
});

test("a schema that cannot work is refused when it is made", () => {
  expect(() => Struct({ b: u8, 1: u8 })).toThrow(/reorders numeric keys/);
  expect(() => Vec(undefined)).toThrow(/Lazy/);
  expect(() => Vec(class Plain {})).toThrow(/@canonical, found the function or class Plain/);
  expect(() => FixedArray(u8, -1)).toThrow(RangeError);
});

describe("a Reader", () => {
  test("gives one value after another, each in its own mode", () => {
    const writer = new Writer();
    writer.write(u16, 1);
    writer.write(G1, good, Compress.No);
    writer.write(G1, good);
    writer.writeBytes(Uint8Array.of(7));
    const reader = new Reader(writer.toBytes());
    expect(u16.deserializeCompressed(reader)).toBe(1);
    expect(G1.deserializeUncompressedUnchecked(reader)).toEqual(good);
    expect(reader.read(G1)).toEqual(good);
    expect([reader.offset, reader.remaining]).toEqual([146, 1]);
  });

  test("stays where it was after a failed parse or a failed validation, and forgets both", () => {
    const reader = new Reader(Tuple(u8, G1).serializeCompressed([2, bad]));
    expect(errorOf(() => Tuple(Tuple(bool)).deserializeCompressed(reader)).path).toBe("[0][0]");
    expect(errorOf(() => reader.read(Tuple(u8, G1)))).toMatchObject({ code: "NotInSubgroup", path: "[1]" });
    expect(reader.offset).toBe(0);
    expect(reader.read(u8)).toBe(2);
    expect(errorOf(() => reader.read(G1))).toMatchObject({ path: "", offset: 1 });
  });
});

test("a Writer keeps nothing of a failed write", () => {
  const writer = new Writer();
  writer.write(u8, 1);
  expect(errorOf(() => writer.write(Tuple(u8, u8), [2, -1]))).toMatchObject({ path: "[1]", offset: 2 });
  writer.write(u8, 3);
  expect(hex(writer.toBytes())).toBe("0103");
});

test("trailing bytes after a compressed read suggest the other mode", () => {
  const codec = Tuple(u32);
  expect(errorOf(() => codec.deserializeCompressed(new Uint8Array(8))).message).toMatch(
    /4 more.*uncompressed/,
  );
});

describe("limits", () => {
  const Nest = Vec(Lazy(() => Nest));
  const nested = (depth) => unhex(count(1).repeat(depth - 1) + count(0));

  test("maxDepth is exact, can be raised, and applies to writes", () => {
    const deep = Nest.deserializeCompressed(nested(257), { maxDepth: 257 });
    expect(Nest.serializeCompressed(deep[0])).toEqual(nested(256));
    expect(errorOf(() => Nest.deserializeCompressed(nested(257))).code).toBe("LimitExceeded");
    expect(errorOf(() => Nest.serializeCompressed(deep)).code).toBe("LimitExceeded");
  });

  test.each([undefined, Number.POSITIVE_INFINITY])(
    "a value that contains itself is refused (maxDepth %s)",
    (maxDepth) => {
      const cycle = [];
      cycle.push(cycle);
      for (const method of [Nest.serializeCompressed, Nest.compressedSize]) {
        expect(errorOf(() => method(cycle, { maxDepth })).code).toBe("LimitExceeded");
      }
      expect(errorOf(() => equals(Nest, cycle, [])).code).toBe("LimitExceeded");
    },
  );

  test("items that take no bytes share one budget", () => {
    const codec = Tuple(Vec(unit), Vec(FixedArray(unit, 2)));
    const input = unhex(count(4) + count(2));
    expect(codec.deserializeCompressed(input, { maxZeroSizedItems: 10 })[1]).toHaveLength(2);
    const error = errorOf(() => codec.deserializeCompressed(input, { maxZeroSizedItems: 9 }));
    expect(error).toMatchObject({ code: "LimitExceeded", path: "[1][1]" });
  });
});

test("hashing passes a large value on in pieces", () => {
  const codec = Tuple(Vec(Fr), ark.bytes, Vec(u32));
  const value = [Array(20_000).fill(5n), new Uint8Array(1000).fill(3), Array(5000).fill(7)];
  const pieces = [];
  const spy = {
    create: () => ({ update: (piece) => pieces.push(piece.length), digest: () => new Uint8Array() }),
  };
  codec.hash(value, spy);
  expect(Math.max(...pieces)).toBeLessThanOrEqual(2 ** 17);
  expect(codec.hash(value, sha256)).toEqual(sha256(codec.serializeCompressed(value)));
  expect(G1.hashUncompressed(good, shake128)).toEqual(shake128(G1.serializeUncompressed(good)));
  expect(() => u8.hash(1, "sha256")).toThrow(/expected a hash function/);
});

test("equals looks at values, and not at identity or the order of insertion", () => {
  const codec = Tuple(ark.HashMap(Tuple(u8), G1), Option(Option(u8)));
  const entries = [
    [[1], good],
    [[2], good.double()],
  ];
  const value = [new Map(entries), null];
  expect(equals(codec, value, [new Map(entries.toReversed()), null])).toBe(true);
  expect(equals(codec, value, [new Map(entries), new Some(null)])).toBe(false);
  expect(equals(codec, value, [new Map([entries[0], [[2], good]]), null])).toBe(false);
});
