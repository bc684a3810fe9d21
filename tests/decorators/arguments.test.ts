import {
  type Bound,
  Canonical,
  CanonicalGeneric,
  type CodecLike,
  canonical,
  FixedArray,
  field,
  Mapped,
  Struct,
  toHex,
  u8,
  u16,
  Vec,
} from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { readStream } from "arkwire/stream";
import { describe, expect, it } from "vitest";

type Arguments = [item: CodecLike<unknown>, length: number];

@canonical
class Row extends CanonicalGeneric<Arguments> {
  declare static of: (item: CodecLike<unknown>, length: number) => Bound<typeof Row, Row>;
  @field(([item, length]: Arguments) => FixedArray(item, length)) items!: unknown[];
}

describe("several type arguments", () => {
  it("come as a tuple, and give one class for each combination", () => {
    expect(Row.of(u8, 2)).toBe(Row.of(u8, 2));
    expect([Row.of(u8, 2).name, Row.of(u16, 0).name]).toEqual(["Row<u8, 2>", "Row<u16, 0>"]);
    const row = Row.of(u16, 1).from({ items: [258] });
    expect([row.typeArgument, toHex(Row.of(u16, 1), row)]).toEqual([[u16, 1], "0201"]);
    expect(() => Row.of(u8, 1).serializeCompressed(row)).toThrow("expected an instance of Row<u8, 1>");
    expect(() => Row.of(u8, undefined)).toThrow("needs a type argument");
  });

  it("are the same if the same combinators made them", () => {
    const row = Row.of(Vec(u16), 1).from({ items: [[]] });
    expect(Row.of(Vec(u16), 1).serializeCompressed(row)).toHaveLength(8);
    expect(Row.of(Vec(u16), 1).from(row).equals(row)).toBe(true);
    const sameName = Mapped(u16, { decode: (n) => n + 1, encode: (n) => n - 1 });
    expect(() => Row.of(Vec(sameName), 1).serializeCompressed(row)).toThrow("expected an instance");
  });
});

describe("a default format", () => {
  const { G1 } = bls12_381;

  @canonical
  class Old extends Canonical {
    static readonly defaultFormat = "0.3";
    @field(G1) g!: typeof G1.generator;
  }

  it.each([
    [Old, Old.from({ g: G1.generator })],
    [Struct({ g: G1 }, { defaultFormat: "0.3" }), { g: G1.generator }],
  ])("holds unless the options name another (%#)", async (type, value) => {
    const old = G1.serializeCompressed(G1.generator, { format: "0.3" });
    expect(type.serializeCompressed(value)).toEqual(old);
    expect(type.deserializeCompressed(old).g.equals(G1.generator)).toBe(true);
    expect((await readStream(type, old)).g.equals(G1.generator)).toBe(true);
    expect(type.serializeCompressed(value, { format: "0.4" })).toEqual(G1.serializeCompressed(G1.generator));
  });
});
