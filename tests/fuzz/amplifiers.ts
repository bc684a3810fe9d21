// Inputs that aim to cost much more than their length: equal hashes, tiny items, deep types and long numbers.
import * as ark from "arkwire";
import { BulletproofGens } from "arkwire/bulletproofs";
import { bn254 } from "arkwire/curves/bn254";
import { secq256k1 } from "arkwire/curves/secq256k1";
import { collidingI32, collidingU64 } from "./equal-hashes.js";
import { CHOSEN_KEYS } from "./meter.js";

const { BTreeMap, BTreeSet, defineCodec, Enum, HashMap, HashSet, Lazy, Mapped, Option, Struct, Tuple } = ark;
const { toJSON, u8, u64, unit, Vec } = ark;
const { Fr, G1 } = bn254;

export const range = (length, make) => Array.from({ length }, (_, i) => make(i));
export const words = (...counts) => Buffer.from(BigUint64Array.from(counts, BigInt).buffer);
const repeat = (bytes, times) => Buffer.alloc(bytes.length * times, bytes);
const same = (inner) => Mapped(inner, { decode: (value) => value, encode: (value) => value });
const custom = (inner, extra = {}) =>
  defineCodec({
    read: (reader) => reader.read(inner),
    write: (writer, value) => writer.write(inner, value),
    size: (value, mode) => inner.serializedSize(value, mode.compress),
    ...extra,
  });

/** A length from half of `most` up to it. */
export const upTo = (most, { below }) => most - below(most >> 1);

const Checked = Struct({ a: u8 }, { checkInvariants() {} });
const identity = G1.serializeCompressed(G1.identity);

/** A type whose smallest item takes much more of the heap than of the wire, and the bytes of that item. */
const TINY = {
  "one-byte structs": [Struct({ a: u8 }), [0]],
  "one-byte structs with an invariant": [Checked, [0]],
  "one-byte values with a batchCheck": [Tuple(custom(u8, { batchCheck() {} })), [0]],
  "invariants under Mapped": [same(Checked), [0]],
  "bare variants": [Enum({ a: unit }), [0]],
  "nested options": [Option(Option(u8)), [1, 0]],
  "one-byte arrays": [ark.FixedArray(u8, 1), [0]],
  "one-byte strings of bytes": [ark.FixedBytes(1), [0]],
  "empty strings of bytes": [ark.bytes, words(0)],
  "empty vectors": [Vec(u8), words(0)],
  "empty packed vectors": [ark.Packed(G1), words(0)],
  "packed vectors of one": [ark.Packed(Fr), words(1, 0, 0, 0, 0)],
  "empty maps": [HashMap(u8, u8), words(0)],
  "wide structs": [Struct(Object.fromEntries(range(40, (i) => [`m${i}`, i ? unit : u8]))), [0], 40],
  "items that take no bytes": [Vec(Struct({})), words(60_000)],
  "custom items that take no bytes": [custom(Vec(Struct({}))), words(60_000)],
  "lone points": [Tuple(G1), identity],
};

function tiny([item, one, scale = 1], size) {
  const count = Math.floor(size / one.length);
  const json = () => {
    const text = JSON.stringify(toJSON(item, item.deserializeCompressed(Uint8Array.from(one))));
    // The JSON itself must fit the heap.
    return JSON.parse(`[${Array(Math.min(count, Math.ceil(2 ** 18 / text.length))).fill(text)}]`);
  };
  return {
    type: Vec(item),
    bytes: Buffer.concat([words(count), repeat(Buffer.from(one), count)]),
    json,
    scale,
  };
}

/** A key type, and its i-th key. */
const EQUAL_HASHES = {
  "multiples of 2^64": [Fr, (i) => BigInt(i) << 64n],
  "long numbers": [ark.BigUint, (i) => (BigInt(i) << 200n) + 5n],
  "decoded keys": [
    Mapped(ark.u32, { decode: (n) => BigInt(n) << 64n, encode: (n) => Number(n >> 64n) }),
    (i) => BigInt(i) << 64n,
  ],
  "chosen u64": [u64, collidingU64],
  "chosen i32": [ark.i32, collidingI32],
  "long strings": [ark.string, (i) => `${i}`.padStart(16_384), 800],
};

/** One large table, or many that are each small enough to pass alone. */
function equalHashes([key, keyAt, most = CHOSEN_KEYS], choose) {
  const [tables, count] = choose.pick([
    [1, most],
    [1, most],
    [8, most >> 3],
  ]);
  const keys = range(count - choose.below(count >> 3), keyAt);
  const [type, entry, entries] = choose.pick([
    [choose.pick([BTreeSet, HashSet])(key), key, keys],
    [choose.pick([BTreeMap, HashMap])(key, u8), Tuple(key, u8), keys.map((each) => [each, 0])],
  ]);
  const [Wire, value] = [Vec(Vec(entry)), Array(tables).fill(entries)];
  return { type: Vec(type), bytes: Wire.serializeCompressed(value), json: () => toJSON(Wire, value) };
}

/** Sets that each hold an empty node and the next, and at the bottom a set and a list of `width` numbers. */
function nestedSets(Family, wrap, depth, width) {
  const Node = wrap(Tuple(Family(ark.u16), Vec(u8), Family(Lazy(() => Node))));
  const Wire = wrap(Tuple(Vec(ark.u16), Vec(u8), Vec(Lazy(() => Wire))));
  const empty = [[], [], []];
  let value = [range(width, (i) => width - i), Array(width).fill(0), []];
  for (let i = 0; i < depth; i++) value = [[], [], [empty, value]];
  return { type: Node, bytes: Wire.serializeCompressed(value), json: () => toJSON(Wire, value) };
}

/** `count` items under `depth` levels of an enum. */
function buried(wrap, depth, [item, one], count) {
  const Deep = wrap(Enum({ items: Vec(item), deeper: Lazy(() => Deep) }));
  const bytes = Buffer.concat([
    Buffer.alloc(depth, 1),
    Buffer.of(0),
    words(count),
    repeat(Buffer.from(one), count),
  ]);
  return {
    type: Deep,
    bytes,
    json: () => toJSON(Deep, Deep.deserializeCompressedUnchecked(bytes)),
    levels: depth,
  };
}

/** A stream tries each level on its first few thousand bytes. */
function costlyBottom(choose) {
  const keys = nestedSets(HashSet, plain, 60, 1000);
  const Deep = Enum({ bottom: Tuple(keys.type, ark.bytes), deeper: Lazy(() => Deep) });
  const tail = ark.bytes.serializeCompressed(new Uint8Array(1 << 15));
  const bytes = Buffer.concat([Buffer.alloc(upTo(120, choose), 1), Buffer.of(0), keys.bytes, tail]);
  return { type: Deep, bytes, json: () => toJSON(Deep, Deep.deserializeCompressed(bytes)), levels: 120 };
}

const plain = (type) => type;
const each = (table, name, make) =>
  Object.entries(table).map(([key, row]) => [name(key), (choose) => make(row, choose)]);

/**
 * Each makes a `type`, its `bytes`, its `json` and the `options` of the read. `scale` multiplies the bounds where
 * docs/validation.md does: for a type with many members for each byte, and in a stream for one with many `levels`.
 */
export const amplifiers = [
  ...each(TINY, plain, (row, choose) => tiny(row, upTo(1 << 15, choose))),
  ...each(EQUAL_HASHES, (name) => `equal hashes: ${name}`, equalHashes),
  ["a recursive custom codec in a set", (choose) => nestedSets(HashSet, custom, 19 + choose.below(2), 1)],
  ...each(
    {
      sorted: [BTreeSet, plain],
      hashed: [HashSet, plain],
      mapped: [BTreeSet, same],
      custom: [HashSet, custom],
    },
    (name) => `a large set inside ${name} sets`,
    ([Family, wrap], choose) =>
      nestedSets(Family, wrap, upTo(20, choose) + (wrap === custom ? 60 : 100), 40_000 + choose.below(5000)),
  ),
  ...each(
    { mapped: same, custom },
    (name) => `many strict ${name} levels`,
    (wrap, choose) => ({
      ...buried(wrap, 110 + choose.below(10), [u8, [0]], upTo(1 << 18, choose)),
      options: { strict: true },
    }),
  ),
  ["costly keys under many levels, before a long tail", costlyBottom],
  ["deep invariants", (choose) => buried(plain, 250, [Checked, [0]], upTo(1 << 16, choose))],
  ["deep points", (choose) => buried(plain, 250, TINY["lone points"], upTo(1 << 12, choose))],
  ...each(
    { u64, Fr, BigUint: ark.BigUint },
    (name) => `a long decimal for ${name}`,
    (type, choose) => {
      const length = upTo(3e6, choose);
      return {
        type,
        bytes: Buffer.concat([words(length), Buffer.alloc(length, 9)]),
        json: () => "9".repeat(length),
      };
    },
  ),
];

/** Inputs whose values would not fit a heap of 256 MB. They have no JSON, which would not fit either. */
export const overflows = [
  ...each(TINY, plain, (row) => tiny(row, row[1].length > 8 ? 20e6 : row[1].length * 7e6)).filter(
    ([name]) => !/points|no bytes/.test(name),
  ),
  [
    "bytes of a BigUint",
    () => ({ type: ark.BigUint, bytes: Buffer.concat([words(1e8), Buffer.alloc(1e8, 9)]) }),
  ],
  ["bytes in a plain array", () => tiny([u8, [0]], 14e7)],
  [
    "entries of a set",
    () => ({
      type: HashSet(ark.u32),
      bytes: Buffer.concat([words(5e6), Buffer.from(new Uint32Array(5e6).map((_, i) => i).buffer)]),
    }),
  ],
  ["waiting invariants", () => tiny(TINY["one-byte structs with an invariant"], 1.5e6)],
  [
    "BulletproofGens with no capacity",
    () => {
      const empty = Buffer.concat([words(5e5), Buffer.alloc(8 * 5e5)]);
      return { type: BulletproofGens.of(secq256k1.G), bytes: Buffer.concat([words(0, 5e5), empty, empty]) };
    },
  ],
];
