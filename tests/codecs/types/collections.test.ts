import * as ark from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf } from "../../support/laws.js";
import { count, Fr, G1, good, hex, unhex } from "../helpers.js";

const { BTreeMap, BTreeSet, HashMap, HashSet, Option, Some, string, Tuple, u8, Vec } = ark;

test.each([
  ["numbers, not their bytes", ark.i16, [-300, -1, 0, 2, 10, 256]],
  ["bigints", ark.BigUint, [0n, 9n, 255n, 256n]],
  ["false first", ark.bool, [false, true]],
  ["UTF-8, not UTF-16 or length", string, ["", "aa", "b", "\uffff", "😀", "😁"]],
  ["bytes", ark.bytes, [Uint8Array.of(), Uint8Array.of(1, 9), Uint8Array.of(2)]],
  ["vectors", Vec(u8), [[], [1], [1, 0], [2]]],
  ["packed vectors", ark.Packed(Fr), [[], [1n, 5n], [256n]].map(ark.Packed(Fr).from)],
  ["None first", Option(Option(u8)), [null, new Some(null), 0, 1]],
  [
    "fields in order",
    ark.Struct({ b: u8, a: u8 }),
    [
      { b: 0, a: 9 },
      { b: 1, a: 0 },
      { b: 1, a: 1 },
    ],
  ],
  [
    "tags, then values",
    ark.Enum({ Z: u8, A: ark.unit }),
    [{ kind: "Z", value: 1 }, { kind: "Z", value: 2 }, { kind: "A" }],
  ],
  [
    "the highest coefficient first",
    bn254.Fq2,
    [
      { c0: 1n, c1: 0n },
      { c0: 256n, c1: 0n },
      { c0: 0n, c1: 1n },
    ],
  ],
  ["sets by their sorted items", BTreeSet(u8), [new Set([5, 1]), new Set([2])]],
  ["the inner value", ark.Mapped(u8, { decode: (n) => -n, encode: (n) => -n }), [-1, -2, -3]],
])("order: %s", (_name, item, sorted) => {
  const expected = Vec(item).serializeCompressed(sorted);
  fc.assert(
    fc.property(fc.shuffledSubarray(sorted, { minLength: sorted.length }), (shuffled) => {
      expect(BTreeSet(item).serializeCompressed(new Set(shuffled))).toEqual(expected);
      const read = BTreeSet(item).deserializeCompressed(
        Vec(item).serializeCompressed([...shuffled, shuffled[0]]),
      );
      expect(Vec(item).serializeCompressed([...read])).toEqual(expected);
    }),
    { numRuns: 8 },
  );
});

test.each([BTreeMap, HashMap])("%o keeps the last value of keys that are equal in value", (Family) => {
  const codec = Family(Tuple(u8), u8);
  const input = unhex(`${count(3)} 0101 0202 0103`);
  expect([...codec.deserializeCompressed(input)].sort()).toEqual([
    [[1], 3],
    [[2], 2],
  ]);
  const error = errorOf(() => codec.deserializeCompressed(input, { strict: true }));
  expect(error).toMatchObject({ code: "NonCanonical", reason: expect.stringMatching(/a key twice/) });
  const twice = new Map([
    [[1], 1],
    [[1], 2],
  ]);
  expect(errorOf(() => codec.serializeCompressed(twice)).message).toMatch(/equal in value/);
});

test("strict refuses disorder in a BTreeSet, while a HashSet keeps the order it found", () => {
  const input = unhex(`${count(2)}0201`);
  expect(errorOf(() => BTreeSet(u8).deserializeCompressed(input, { strict: true })).message).toMatch(
    /out of order/,
  );
  expect(HashSet(u8).serializeCompressed(HashSet(u8).deserializeCompressed(input, { strict: true }))).toEqual(
    input,
  );
});

test("points have no order, but can be keys of hash collections or get a compare function", () => {
  expect(() => BTreeSet(Tuple(u8, G1)).serializeCompressed(new Set())).toThrow(/G1 has no order/);
  expect(() => BTreeSet(HashSet(u8)).deserializeCompressed(unhex(count(0)))).toThrow(/has no order/);
  expect(HashSet(G1).deserializeCompressed(Vec(G1).serializeCompressed([good, good])).size).toBe(1);
  const descending = BTreeSet(u8, { compare: (a, b) => b - a });
  expect(hex(descending.serializeCompressed(new Set([1, 2])))).toBe(`${count(2)}0201`);
});

test("a key that cannot be compared is named like any other bad value", () => {
  const map = new Map([
    [[1], 1],
    [null, 2],
  ]);
  for (const Family of [BTreeMap, HashMap]) {
    expect(errorOf(() => Family(Tuple(u8), u8).serializeCompressed(map)).path).toBe("[1][0]");
  }
});

test("a compare function that throws on what was read gives a SerializationError", () => {
  const codec = BTreeSet(u8, { compare: (a) => a.no.such });
  expect(errorOf(() => codec.deserializeCompressed(unhex(`${count(2)}0201`))).cause).toBeInstanceOf(
    TypeError,
  );
});

test.each([BTreeSet, HashSet])("%o of itself, 100 deep, takes no exponential time", (Family) => {
  const Nest = Family(ark.Lazy(() => Nest));
  const [empty, one] = [count(0), count(1) + count(0)];
  const input = unhex((count(3) + empty + one).repeat(100) + count(1) + one);
  expect(Nest.serializeCompressed(Nest.deserializeCompressed(input))).toEqual(input);
});
