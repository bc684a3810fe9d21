import { runInNewContext } from "node:vm";
import * as ark from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { secp256k1 } from "arkwire/curves/secp256k1";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../support/laws.js";
import { count, Fr, G1, hex, unhex } from "../helpers.js";

const { BigUint, bool, bytes, i8, i64, isize, string, Struct, Tuple, u8, u32, u64, usize, Vec, WithFlags } =
  ark;

test.each([
  ["u16", 0x1234, "3412"],
  ["u32", 2 ** 32 - 2, "feffffff"],
  ["u64", 2n ** 64n - 2n, "feffffffffffffff"],
  ["usize", 2 ** 53 - 1, "ffffffffffff1f00"],
  ["i8", -128, "80"],
  ["i16", -2, "feff"],
  ["i32", -(2 ** 31), "00000080"],
  ["i64", -(2n ** 63n), "0000000000000080"],
  ["isize", -(2 ** 32) - 1, "fffffffffeffffff"],
  ["BigUint", 0n, `${count(1)}00`],
  ["BigUint", 256n, `${count(2)}0001`],
  ["string", "é€😀", `${count(9)}c3a9e282acf09f9880`],
])("%s %s", (name, value, expected) => {
  const codec = Reflect.get(ark, name);
  expect(hex(codec.serializeCompressed(value))).toBe(expected);
  expect(codec.deserializeCompressed(unhex(expected))).toBe(value);
});

describe("a write refuses, with the path", () => {
  test.each([
    ["256 as u8", u8, 256],
    ["-1 as u32", u32, -1],
    ["2^32 as u32", u32, 2 ** 32],
    ["128 as i8", i8, 128],
    ["1.5", u32, 1.5],
    ["NaN", u32, Number.NaN],
    ["a bigint as u8", u8, 1n],
    ["a numeric string", u8, "1"],
    ["an unsafe number for u64", u64, 2 ** 53 + 2],
    ["2^64 as u64", u64, 2n ** 64n],
    ["-1n as u64", u64, -1n],
    ["2^63 as i64", i64, 2n ** 63n],
    ["an unsafe number for usize", usize, 2 ** 53],
    ["-1 as usize", usize, -1],
    ["a negative BigUint", BigUint, -1n],
    ["2^64 in one limb", ark.BigInteger(1), 2n ** 64n],
    ["-1n in one limb", ark.BigInteger(1), -1n],
    ["1 as bool", bool, 1],
    ["p as a field element", Fr, Fr.modulus],
    ["a lone high surrogate", string, "a\ud800"],
    ["a lone low surrogate", string, `${"a".repeat(100)}\udc00\udc00`],
    ["two high surrogates", string, "\ud800\ud800"],
    ["a missing field", u8, undefined],
    ["a missing Option", ark.Option(u8), undefined],
    ["a missing unit", ark.unit, undefined],
    ["a point of another curve", G1, bn254.G1.generator],
    ["an array as bytes", bytes, [1]],
    ["too few bytes", ark.FixedBytes(2), Uint8Array.of(1)],
    ["too many items", ark.FixedArray(u8, 1), [1, 2]],
    ["a long tuple", Tuple(u8), [1, 2]],
    ["a string as a Vec", Vec(string), "ab"],
    ["null as a struct", Struct({}), null],
    ["an object as a map", ark.BTreeMap(string, u8), { a: 1 }],
    ["a Map as a set", ark.HashSet(u8), new Map()],
    ["an unknown variant", ark.Enum({ A: u8 }), { kind: "B", value: 1 }],
    ["flags that do not fit", WithFlags(Fr, 2), { value: 1n, flags: 4 }],
    ["p with flags", WithFlags(Fr, 2), { value: Fr.modulus, flags: 0 }],
  ])("%s", (_name, codec, value) => {
    const outer = Struct({ first: u32, rest: Tuple(codec) });
    const whole = { first: 0, rest: [value] };
    const expected = { code: "InvalidValue", path: "rest[0]" };
    expect(errorOf(() => outer.serializeCompressed(whole))).toMatchObject({ ...expected, offset: 4 });
    expect(errorOf(() => outer.compressedSize(whole))).toMatchObject(expected);
    expect(errorOf(() => outer.check(whole))).toMatchObject({ ...expected, offset: undefined });
  });
});

test("a usize or isize that a number cannot hold is refused, not rounded", () => {
  expect(errorOf(() => usize.deserializeCompressed(unhex("0000000000002000"))).message).toMatch(/u64/);
  expect(errorOf(() => isize.deserializeCompressed(unhex("000000000000e0ff"))).message).toMatch(/i64/);
});

test("strings have the bytes of the engine's own encoder, on both sides of the short path", () => {
  const texts = fc.oneof(
    fc.string({ maxLength: 100, size: "max" }),
    fc.string({ unit: "binary", size: "medium" }),
  );
  fc.assert(
    fc.property(texts, (text) => {
      const encoded = string.serializeCompressed(text);
      expect(encoded.subarray(8)).toEqual(new TextEncoder().encode(text));
      expect(string.deserializeCompressed(encoded)).toBe(text);
    }),
    { numRuns: 200 },
  );
});

test.each(["c746", "c080", "eda080", "f4908080", "e282", "80"])("the bytes %s are not a string", (body) => {
  const error = errorOf(() => string.deserializeCompressedUnchecked(unhex(count(body.length / 2) + body)));
  expect(error).toMatchObject({ code: "InvalidData", offset: 0 });
});

test("a leading byte-order mark is content", () => {
  expect(string.deserializeCompressed(unhex(`${count(4)}efbbbf61`))).toBe("\ufeffa");
});

test.each([count(0), `${count(2)}0500`])("strict refuses the BigUint %s, which Rust reads", (text) => {
  expect(BigUint.deserializeCompressed(unhex(text))).toBe(text === count(0) ? 0n : 5n);
  expect(errorOf(() => BigUint.deserializeCompressed(unhex(text), { strict: true })).code).toBe(
    "NonCanonical",
  );
});

describe("flags", () => {
  test("share the last byte if they fit, and else take one more", () => {
    expect(hex(WithFlags(Fr, 1).serializeCompressed({ value: 1n, flags: 1 }))).toBe(`01${"00".repeat(30)}80`);
    expect(hex(WithFlags(Fr, 2).serializeCompressed({ value: 1n, flags: 1 }))).toBe(`01${"00".repeat(31)}40`);
  });

  test("stray bits beyond the limbs pass, as in Rust, unless the read is strict", () => {
    const codec = WithFlags(secp256k1.Fq, 2);
    const input = unhex(`01${"00".repeat(31)}81`);
    expect(codec.deserializeCompressed(input)).toEqual({ value: 1n, flags: 2 });
    expect(errorOf(() => codec.deserializeCompressed(input, { strict: true })).code).toBe("NonCanonical");
  });

  test("do not excuse a number beyond the modulus", () => {
    expect(errorOf(() => WithFlags(Fr, 1).deserializeCompressed(unhex("ff".repeat(32)))).code).toBe(
      "InvalidData",
    );
    expect(() => WithFlags(Fr, 9)).toThrow(RangeError);
  });
});

describe("input", () => {
  const codec = Tuple(u64, bytes, ark.FixedBytes(2), string, Fr, ark.BigUint, G1, Vec(u32));
  const value = [5n, Uint8Array.of(1, 2), Uint8Array.of(3, 4), "text", 7n, 258n, G1.generator, [9]];
  const encoded = codec.serializeCompressed(value);

  test.each([
    ["a subarray", () => Uint8Array.of(9, 9, 9, ...encoded, 9).subarray(3, -1)],
    ["a pooled Buffer", () => Buffer.concat([Buffer.from("odd"), encoded]).subarray(3)],
    ["an array of another realm", () => runInNewContext("Uint8Array").from(encoded)],
  ])("may be %s, is left as it was, and may change after the read", (_name, make) => {
    const input = make();
    const read = codec.deserializeCompressed(input);
    expect([...input]).toEqual([...encoded]);
    input.fill(0xff);
    expect(read).toEqual(value);
  });

  test("ends where its view does, not where its buffer does", () => {
    expect(errorOf(() => u32.deserializeCompressed(new Uint8Array(8).subarray(1, 4))).code).toBe(
      "UnexpectedEnd",
    );
  });

  test("of another type, and unknown modes, are TypeErrors", () => {
    expect(() => u8.deserializeCompressed([1])).toThrow(/expected a Uint8Array or a Reader/);
    expect(() => u8.serializeWithMode(1, true)).toThrow(/expected Compress.Yes or Compress.No/);
    expect(() => u8.deserializeWithMode(unhex("01"), ark.Compress.Yes, true)).toThrow(
      /expected Validate.Yes/,
    );
    expect(() => u8.serializeCompressed(1, { format: "0.5" })).toThrow(/format must be/);
    expect(() => u8.deserializeCompressed(unhex("01"), { maxDepth: Number.NaN })).toThrow(/maxDepth must be/);
  });
});

test.each([3, 65_528, 70_000])("the result for %i bytes has its buffer to itself", (length) => {
  const first = bytes.serializeCompressed(new Uint8Array(length).fill(1));
  bytes.serializeCompressed(new Uint8Array(length).fill(2));
  expect([first.length, first.buffer.byteLength, first[8], first.at(-1)]).toEqual([
    length + 8,
    length + 8,
    1,
    1,
  ]);
});
