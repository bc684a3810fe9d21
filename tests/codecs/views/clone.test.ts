import * as ark from "arkwire";
import { clone, equals, Option, Packed, Some, Struct, string, u8, Vec } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { arbitraryOf } from "arkwire/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bad, Fr, G1 } from "../helpers.js";

const Tree = Struct({ children: Vec(ark.Lazy(() => Tree)) });
const Box = ark.defineCodec({
  read: (reader) => ({ n: reader.read(u8) }),
  write: (writer, { n }) => writer.write(u8, n),
  size: () => 1,
  check: ({ n }) => n === 0,
});
const Everything = Struct({
  scalars: ark.Tuple(ark.bool, ark.i128, ark.BigUint, string, ark.unit, Fr),
  data: ark.Tuple(ark.bytes, ark.FixedBytes(2)),
  nested: Option(Option(Vec(u8))),
  tower: bn254.Fq2,
  packed: Packed(Fr),
  map: ark.BTreeMap(ark.Tuple(u8, u8), ark.bytes),
  set: ark.HashSet(Vec(u8)),
  choice: ark.Enum({ Bare: ark.unit, List: Vec(u8) }),
  date: ark.Mapped(ark.u32, { decode: (n) => new Date(n), encode: (date) => +date }),
  wrapped: ark.CompressedChecked(Vec(u8)),
  tree: Tree,
});

/** Every object in `value` that can be changed. */
function mutablesOf(value) {
  if (typeof value !== "object" || value === null || value instanceof ark.PackedVector) return [];
  return [value, ...(Symbol.iterator in value ? [...value] : Object.values(value)).flatMap(mutablesOf)];
}

test("a clone is equal, and shares nothing mutable", () => {
  const property = fc.property(arbitraryOf(Everything), (value) => {
    const copy = clone(Everything, value);
    expect(copy).toStrictEqual(value);
    expect(equals(Everything, copy, value)).toBe(true);
    const originals = new Set(mutablesOf(value));
    expect(mutablesOf(copy).filter((part) => originals.has(part))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("it keeps Some(None), and copies a Buffer, whose slice would not", () => {
  expect(clone(Option(Option(u8)), new Some(null))).toStrictEqual(new Some(null));
  const buffer = Buffer.of(1);
  clone(ark.bytes, buffer)[0] = 2;
  expect(buffer[0]).toBe(1);
});

test("it validates nothing, even under a wrapper that always does", () => {
  const offCurve = G1.fromAffineUnchecked(1n, 1n);
  for (const point of [bad, offCurve])
    expect(clone(ark.CompressedChecked(G1), point).equals(point)).toBe(true);
  const box = { n: 1 };
  expect(clone(Box, box)).toEqual(box);
  expect(clone(Box, box)).not.toBe(box);
});

test("it goes deeper than a read may, and refuses a cycle or a value of another type", () => {
  let deep = { children: [] };
  for (let i = 0; i < 200; i++) deep = { children: [deep] };
  expect(equals(Tree, clone(Tree, deep), deep)).toBe(true);
  deep.children.push(deep);
  expect(() => clone(Tree, deep)).toThrow(expect.objectContaining({ code: "LimitExceeded" }));
  expect(() => clone(Vec(u8), [256])).toThrow(expect.objectContaining({ code: "InvalidValue", path: "[0]" }));
});
