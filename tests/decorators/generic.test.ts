import { inspect } from "node:util";
import * as ark from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { describe, expect, test } from "vitest";
import { count, hex, unhex } from "../codecs/helpers.js";
import { codecLaws, errorOf } from "../support/laws.js";

const {
  Canonical,
  CanonicalGeneric,
  canonical,
  canonicalEnum,
  field,
  typeArgumentOf,
  u8,
  u16,
  variant,
  vec,
} = ark;

describe("a generic class", () => {
  @canonical
  class Key extends CanonicalGeneric {
    @field((curve) => curve.Fr) scalar;
    @vec((curve) => curve.G1, { packed: true }) points;

    static create() {
      const { G1 } = typeArgumentOf(this);
      return this.from({ scalar: 1n, points: ark.Packed(G1).from([G1.generator]) });
    }
  }
  @canonical
  class Chain extends Key {
    @field((curve) => ark.Option(Chain.of(curve))) next;
  }
  @canonical
  class Scalar extends CanonicalGeneric {
    @field((F) => F) value;
  }

  test("takes one argument from a call by map", () => {
    expect([bn254, bls12_381].map(Key.of, Key)).toEqual([Key.of(bn254), Key.of(bls12_381)]);
  });

  test("has one class for each argument", () => {
    const key = Key.of(bn254).deserializeCompressed(Key.of(bn254).create().serializeCompressed());
    expect(Key.of(bn254)).toBe(Key.of(bn254));
    expect(Key.of(bn254).of(bn254)).toBe(Key.of(bn254));
    expect([key instanceof Key, key instanceof Key.of(bn254), key instanceof Key.of(bls12_381)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(key.typeArgument).toBe(bn254);
    expect([key.compressedSize(), Key.of(bls12_381).create().compressedSize()]).toEqual([72, 88]);
    expect(inspect(key)).toMatch(/^Key<bn254> {\s+scalar: 1n/);
  });

  test("can be subclassed, before or after it is bound, and contain itself", () => {
    codecLaws(Chain.of(bn254), { numRuns: 3, maxLength: 1 });
    @canonical
    class Tagged extends Scalar.of(u16) {
      @field(u8) tag;
    }
    expect(hex(Tagged.from({ value: 1, tag: 2 }).serializeCompressed())).toBe("010002");
    expect(() => Tagged.of(u8)).toThrow(/has its type argument already/);
  });

  test("takes a number, like a const generic", () => {
    @canonical
    class Row extends CanonicalGeneric {
      @field((n) => ark.FixedArray(u8, n)) cells;
    }
    expect(Row.of(0)).toBe(Row.of(0));
    expect(Row.of(2).deserializeCompressed(unhex("0102")).cells).toEqual([1, 2]);
  });

  test("refuses instances with another argument, even when the fields would fit", () => {
    const [mine, other] = [bn254, bls12_381].map(({ Fr }) => Scalar.of(Fr).from({ value: 1n }));
    const error = errorOf(() => ark.Vec(Scalar.of(bn254.Fr)).serializeCompressed([mine, other]));
    expect(error.message).toMatch(
      /of Scalar<bn254.Fr>, found an instance of Scalar<bls12_381.Fr> \(at \[1\]/,
    );
    expect(mine.equals(other)).toBe(false);
  });

  test("says so when it is used with no argument or a wrong one", () => {
    const uses = [
      () => Key.deserializeCompressed(unhex("00")),
      () => Key.create(),
      () => Key.from({}),
      () => new Key().typeArgument,
      () => ark.Vec(Key),
      () => field(Key),
    ];
    for (const use of uses)
      expect(use).toThrow("Key is generic: give its type argument first, as in Key.of(...)");
    expect(() => Key.of(undefined)).toThrow(/needs a type argument/);
    expect(() => Key.of(bn254.Fr).deserializeCompressed(unhex("00"))).toThrow(
      /Key<bn254.Fr>.scalar has no codec/,
    );
  });
});

describe("variants", () => {
  @canonicalEnum(u8)
  class Shape extends Canonical {
    @field(u8) colour;
  }
  @variant(0)
  class Dot extends Shape {}
  @variant(5)
  class Group extends Shape {
    @vec(Shape) members;
  }
  const dot = Dot.from({ colour: 1 });

  test("are a tag, the shared fields and their own", () => {
    const group = Group.from({ colour: 2, members: [dot] });
    const expected = unhex(`0502${count(1)}0001`);
    expect(group.serializeCompressed()).toEqual(expected);
    expect(Shape.serializeCompressed(group)).toEqual(expected);
    expect(Shape.deserializeCompressed(expected)).toStrictEqual(group);
    expect(Shape.fromJSON(group.toJSON())).toStrictEqual(group);
    codecLaws(Shape, { numRuns: 8, maxLength: 2 });
  });

  test("refuse unknown tags, and a variant's class refuses its siblings", () => {
    expect(errorOf(() => Shape.deserializeCompressed(unhex("0101"))).message).toMatch(
      /0 for Dot, 5 for Group/,
    );
    expect(errorOf(() => Group.deserializeCompressed(dot.serializeCompressed())).code).toBe("InvalidData");
    expect(errorOf(() => Group.serializeCompressed(dot)).code).toBe("InvalidValue");
    expect(errorOf(() => new Shape().serializeCompressed()).message).toMatch(/a variant of Shape/);
    expect(() => Shape.from({ colour: 1 })).toThrow(/one of its variants/);
  });

  test("can be added after first use, and can be generic", () => {
    @canonicalEnum(u16)
    class Maybe extends CanonicalGeneric {}
    errorOf(() => Maybe.of(u8).deserializeCompressed(unhex("010007")));
    @variant(1)
    class Just extends Maybe {
      @field((item) => item) value;
    }
    expect(Maybe.of(u8).deserializeCompressed(unhex("010007"))).toStrictEqual(Just.of(u8).from({ value: 7 }));
    errorOf(() => Maybe.of(u8).serializeCompressed(Just.of(u16).from({ value: 7 })));
  });

  test.each([
    [5, Shape, /Group and _Wrong both have the tag 5/],
    [256, Shape, /must fit u8/],
    [0, Canonical, /must extend a class with @canonicalEnum/],
  ])("the tag %i is refused when the class is defined", (tag, Base, message) => {
    expect(() => {
      @variant(tag)
      class _Wrong extends Base {}
    }).toThrow(message);
  });
});
