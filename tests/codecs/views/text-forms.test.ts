import { readFileSync } from "node:fs";
import * as ark from "arkwire";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../support/laws.js";
import { bad, Fr, G1, good, hex } from "../helpers.js";

const { Compress, fromBase64, fromHex, fromJSON, Option, Struct, toBase64, toHex, toJSON, Tuple, Validate } =
  ark;
const { u8, u16, u64, Vec } = ark;

describe("JSON", () => {
  test("has a frozen form", () => {
    const codec = Struct({
      small: ark.i32,
      wide: ark.i64,
      text: ark.string,
      bytes: ark.bytes,
      scalars: ark.Packed(Fr),
      point: G1,
      options: Tuple(Option(u8), Option(Option(u8)), Option(Option(u8))),
      map: ark.BTreeMap(ark.bool, ark.unit),
      choice: ark.Enum({ A: ark.unit, B: ark.BigUint }),
    });
    const value = {
      small: -1,
      wide: -(2n ** 63n),
      text: '"\u0000\\',
      bytes: Uint8Array.of(0, 255),
      scalars: ark.Packed(Fr).from([Fr.modulus - 1n]),
      point: good,
      options: [1, new ark.Some(null), 2],
      map: new Map([
        [true, null],
        [false, null],
      ]),
      choice: { kind: "B", value: 2n ** 70n },
    };
    const frozen = JSON.parse(
      readFileSync(new URL("../../fixtures/json-view.json", import.meta.url), "utf8"),
    );
    expect(toJSON(codec, value)).toEqual(frozen);
    expect(fromJSON(codec, frozen)).toEqual(value);
  });

  test("holds invalid points, and validates them unless told not to", () => {
    const offCurve = G1.fromAffineUnchecked(1n, 1n);
    const json = toJSON(Vec(G1), [good, offCurve, bad]);
    expect(errorOf(() => fromJSON(Vec(G1), json)).path).toBe("[1]");
    expect(fromJSON(Vec(G1), json, { validate: Validate.No })).toEqual([good, offCurve, bad]);
  });

  test("does not show a value that cannot be written", () => {
    expect(errorOf(() => toJSON(Vec(u8), [Number.NaN])).path).toBe("[0]");
  });

  test.each([
    ["a number for a u64", u64, 1],
    ["an empty string for a u64", u64, ""],
    ["a u64 out of range", u64, "-1"],
    ["a u8 out of range", u8, 256],
    ["the modulus", Fr, String(Fr.modulus)],
    ["odd hex", ark.bytes, "abc"],
    ["a short point", G1, "00"],
    ["an object for an array", Vec(u8), { length: 0 }],
    ["a short array", ark.FixedArray(u8, 2), [1]],
    ["a long tuple", Tuple(u8), [1, 2]],
    ["a misspelt field", Struct({ a: Option(u8) }), { a: null, b: 1 }],
    ["a missing field", Option(u8), undefined],
    ["an unwrapped inner Option", Option(Option(u8)), 1],
    ["a repeated key", ark.BTreeSet(u8), [1, 1]],
    ["no variant", ark.Enum({ A: ark.unit }), { tag: 1, value: null }],
    ["what a mapping refuses", ark.Mapped(ark.string, { decode: JSON.parse, encode: JSON.stringify }), "{"],
  ])("refuses %s, with its path", (_name, codec, json) => {
    expect(errorOf(() => fromJSON(Struct({ at: codec }), { at: json })).path).toBe("at");
  });

  test("refuses endless nesting", () => {
    const Nest = Vec(ark.Lazy(() => Nest));
    expect(errorOf(() => fromJSON(Nest, JSON.parse("[".repeat(5000) + "]".repeat(5000)))).code).toBe(
      "LimitExceeded",
    );
  });
});

describe("hex and base64", () => {
  test("take the modes of a write and a read", () => {
    const options = { compress: Compress.No, format: "0.3" };
    expect(toHex(G1, bad, options)).toBe(hex(G1.serializeUncompressed(bad, options)));
    expect(errorOf(() => fromBase64(G1, toBase64(G1, bad, options), options)).code).toBe("NotInSubgroup");
    expect(fromHex(G1, toHex(G1, bad), { validate: Validate.No })).toEqual(bad);
    expect([toHex(u16, 0xfffb), toBase64(u16, 0xfffb)]).toEqual(["fbff", "+/8"]);
  });

  test.each([
    [fromHex, "FBff"],
    [fromHex, "\ufeff0xfb\r\nff\n"],
    [fromBase64, "+/8="],
    [fromBase64, " +/\r\n8\n"],
  ])("%o reads %j, unless it is strict", (read, text) => {
    expect(read(u16, text)).toBe(0xfffb);
    expect(errorOf(() => read(u16, text, { strict: true })).code).toBe("NonCanonical");
  });

  test.each([
    [fromHex, "fbfg", /character "g"/],
    [fromHex, "fbf", /middle of a byte/],
    [fromHex, "fbff00", /1 more bytes/],
    [fromBase64, "-_8", /standard alphabet, found the character "-"/],
    [fromBase64, "+/9", /middle of a byte/],
  ])("%o refuses %j", (read, text, message) => {
    expect(errorOf(() => read(u16, text)).message).toMatch(message);
  });
});
