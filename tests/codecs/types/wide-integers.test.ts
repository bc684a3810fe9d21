import { bcs } from "@mysten/bcs";
import { getI128Codec } from "@solana/codecs";
import { i128, u128 } from "arkwire";
import { arbitraryOf } from "arkwire/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codecLaws } from "../../support/laws.js";
import { hex } from "../helpers.js";

test.each([
  ["u128", u128, (value) => bcs.u128().serialize(value).toBytes()],
  ["i128", i128, (value) => getI128Codec().encode(value)],
])("%s has the little-endian bytes that another library writes", (_name, type, encode) => {
  const property = fc.property(arbitraryOf(type), (value) => {
    expect(hex(type.serializeCompressed(value))).toBe(hex(encode(value)));
    expect(type.deserializeCompressed(encode(value))).toBe(value);
  });
  fc.assert(property, { seed: 1 });
  codecLaws(type);
});

test("their ends are those of Rust", () => {
  expect(hex(u128.serializeCompressed(2n ** 128n - 1n))).toBe("ff".repeat(16));
  expect(hex(i128.serializeCompressed(-(2n ** 127n)))).toBe(`${"00".repeat(15)}80`);
  for (const value of [-1n, 2n ** 128n, 1])
    expect(() => u128.serializeCompressed(value)).toThrow(/expected u128/);
  for (const value of [-(2n ** 127n) - 1n, 2n ** 127n]) {
    expect(() => i128.serializeCompressed(value)).toThrow(/expected i128/);
  }
  expect(() => u128.deserializeCompressed(new Uint8Array(15))).toThrow(/16 bytes of u128/);
});
