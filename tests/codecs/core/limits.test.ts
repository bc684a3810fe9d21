import * as ark from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { readStream } from "arkwire/stream";
import { describe, expect, test, vi } from "vitest";
import { collisionSteps } from "../../../codecs/types/collisions.js";
import { collidingI32, collidingU64 } from "../../fuzz/equal-hashes.js";
import { errorOf } from "../../support/laws.js";

const { BigUint, BTreeSet, defineCodec, fromJSON, HashMap, HashSet, Lazy, Mapped, Struct, toJSON } = ark;
const { Tuple, u8, u32, u64, Vec } = ark;
const { Fr } = bn254;
const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const words = (counts) => new Uint8Array(BigUint64Array.from(counts, BigInt).buffer);
const exceeding = (option) => ({ code: "LimitExceeded", reason: expect.stringContaining(option) });

describe("keys with equal hashes", () => {
  test.each([
    ["multiples of 2^64", Fr, range(4000, (i) => BigInt(i) << 64n)],
    [
      "decoded multiples of 2^64",
      Mapped(u32, { decode: (n) => BigInt(n) << 64n, encode: (n) => Number(n >> 64n) }),
      range(4000, (i) => BigInt(i) << 64n),
    ],
    ["chosen u64", u64, range(4000, collidingU64)],
    ["chosen i32", ark.i32, range(4000, collidingI32)],
    ["long strings of one length", ark.string, range(600, (i) => `${i}`.padEnd(16_384))],
  ])("are refused, unless the limit is raised: %s", (_name, key, keys) => {
    const [bytes, json] = [Vec(key).serializeCompressed(keys), toJSON(Vec(key), keys)];
    expect(errorOf(() => BTreeSet(key).deserializeCompressed(bytes))).toMatchObject(
      exceeding("maxWorkPerByte"),
    );
    expect(errorOf(() => HashMap(key, ark.unit).deserializeCompressed(bytes)).reason).toMatch(/equal hashes/);
    expect(errorOf(() => fromJSON(HashSet(key), json))).toMatchObject(exceeding("maxWorkPerByte"));
    expect(HashSet(key).deserializeCompressed(bytes, { maxWorkPerByte: Infinity }).size).toBe(keys.length);
    expect(fromJSON(HashSet(key), json, { maxWorkPerByte: Infinity }).size).toBe(keys.length);
  });

  test("count across all the sets of a read, and afresh for the next read", () => {
    const set = new Set(range(2000, (i) => BigInt(i) << 64n));
    const bytes = Tuple(...Array(3).fill(HashSet(Fr))).serializeCompressed([set, set, set]);
    expect(errorOf(() => ark.FixedArray(HashSet(Fr), 3).deserializeCompressed(bytes)).code).toBe(
      "LimitExceeded",
    );
    const reader = new ark.Reader(bytes);
    for (let i = 0; i < 3; i++) expect(reader.read(HashSet(Fr)).size).toBe(2000);
  });

  test.each([
    [
      "powers of two and their negatives",
      Fr,
      range(253, (i) => [1n << BigInt(i), Fr.neg(1n << BigInt(i))]).flat(),
    ],
    ["long powers of two", BigUint, range(4096, (i) => 1n << BigInt(i))],
    ["multiples of 2^32", u64, range(50_000, (i) => BigInt(i) << 32n)],
    ["counters", u32, range(50_000, (i) => i)],
    ["large numbers", ark.usize, range(50_000, (i) => i * 2 ** 32)],
  ])("do not stop real data: %s", (_name, key, keys) => {
    expect(HashSet(key).deserializeCompressed(Vec(key).serializeCompressed(keys))).toEqual(new Set(keys));
  });

  test("are counted in a table that has yet to grow", () => {
    expect(collisionSteps(100_000, (i) => (i < 1024 ? collidingI32(i) : `${i}`))).toBeGreaterThan(500_000);
  });
});

describe.each([
  ["reader.read", (Kids) => ({ write: (writer, { kids }) => writer.write(Kids, new Set(kids)) })],
  [
    "a writer of its own",
    (Kids) => ({ write: (w, { kids }) => w.writeBytes(Kids.serializeCompressed(kids)) }),
  ],
])("a recursive custom codec in a set, through %s,", (_name, writing) => {
  const Kids = HashSet(Lazy(() => Wrapped));
  const write = vi.fn(writing(Kids).write);
  const size = ({ kids }) => Kids.compressedSize(kids);
  const Node = defineCodec({ read: (reader) => ({ kids: reader.read(Kids) }), write, size, minSize: 8 });
  const Wrapped = Mapped(Node, { decode: (node) => node, encode: (node) => ({ ...node }) });
  const DEPTH = 14;
  const bytes = words([...Array(DEPTH).fill([2, 0]).flat(), 1, 0]);
  const value = Node.deserializeCompressed(bytes);

  test.each([
    ["a read", () => Node.deserializeCompressed(bytes)],
    ["a strict read", () => Node.deserializeCompressed(bytes, { strict: true })],
    ["a write", () => expect(Node.serializeCompressed(value)).toEqual(bytes)],
    ["its size", () => expect(Node.compressedSize(value)).toBe(bytes.length)],
    ["equals", () => expect(ark.equals(Node, value, value)).toBe(true)],
    ["JSON", () => fromJSON(Node, toJSON(Node, value))],
  ])("takes no exponential time in %s", (_how, run) => {
    write.mockClear();
    run();
    expect(write.mock.calls.length).toBeLessThan(8 * DEPTH ** 2);
  });

  test("has equal keys merged by a read and refused by a write, at any depth", () => {
    const twins = words([1, 2, 1, 0, 1, 0]);
    expect(Node.serializeCompressed(Node.deserializeCompressed(twins))).toEqual(words([1, 1, 1, 0]));
    const node = (...kids) => ({ kids: new Set(kids) });
    const error = errorOf(() => Node.serializeCompressed(node(node(), node(node(), node()))));
    expect(error.message).toMatch(/equal in value/);
  });
});

test("much data under many levels of keys or of strict codecs is refused", () => {
  const Nest = HashSet(
    Tuple(
      ark.bytes,
      Lazy(() => Nest),
    ),
  );
  const Chain = Mapped(ark.Enum({ end: ark.bytes, more: Lazy(() => Chain) }), {
    decode: (v) => v,
    encode: (v) => v,
  });
  const payload = ark.bytes.serializeCompressed(new Uint8Array(1 << 20));
  const sets = Buffer.concat([words([...Array(80).fill([2, 0, 0, 0]).flat(), 1]), payload, words([0])]);
  const links = Buffer.concat([Buffer.alloc(80, 1), Buffer.of(0), payload]);
  for (const [type, bytes] of [
    [Nest, sets],
    [Chain, links],
  ]) {
    const read = (maxWorkPerByte) => type.deserializeCompressed(bytes, { strict: true, maxWorkPerByte });
    expect(errorOf(() => read(4))).toMatchObject(exceeding("maxWorkPerByte"));
    expect(type.compressedSize(read(100))).toBe(bytes.length);
  }
});

describe("a long decimal", () => {
  test.each([u64, ark.i64, Fr, ark.BigInteger(4), BigUint])(
    "is refused before it is converted (%#)",
    (type) => {
      const convert = vi.spyOn(globalThis, "BigInt");
      const error = errorOf(() => fromJSON(type, "9".repeat(1e6)));
      const { calls } = convert.mock;
      expect([calls.length, error.message.length < 200]).toEqual([0, true]);
      convert.mockRestore();
    },
  );

  test("may have leading zeros, and a BigUint may be as long as the limit allows", () => {
    expect(fromJSON(u64, `${"0".repeat(1000)}7`)).toBe(7n);
    expect(fromJSON(BigUint, "1".padEnd(300_001, "0"))).toBe(10n ** 300_000n);
    expect(fromJSON(BigUint, "1".padEnd(400_001, "0"), { maxWorkPerByte: 32 })).toBe(10n ** 400_000n);
  });
});

describe("the heap", () => {
  const type = Vec(Struct({ a: u8 }));
  const value = range(10_000, () => ({ a: 1 }));
  const bytes = type.serializeCompressed(value);

  test.each([
    ["bytes", async (options) => type.deserializeCompressed(bytes, options)],
    ["JSON", async (options) => fromJSON(type, value, options)],
    ["a stream", (options) => readStream(type, [bytes], { ...options, workers: 0 })],
  ])("that a read of %s takes has a limit", async (_name, read) => {
    await expect(read({ maxHeapBytes: 500_000 })).rejects.toMatchObject(exceeding("maxHeapBytes"));
    expect(await read({ maxHeapBytes: 1_000_000 })).toHaveLength(10_000);
  });

  test("has no room for an array beyond the engine's, whatever the limit", () => {
    const huge = Vec(ark.unit).deserializeCompressed;
    const lifted = { maxHeapBytes: Infinity, maxZeroSizedItems: Infinity };
    expect(errorOf(() => huge(words([140e6]), lifted))).toMatchObject(
      exceeding("more than an array can hold"),
    );
  });

  test("of 2 GiB holds the matrices of 2^20 constraints with two entries a row", () => {
    const Matrix = Vec(Vec(Tuple(Fr, ark.usize)));
    const rows = Matrix.serializeCompressed(range(1024, () => range(2, (i) => [1n, i])));
    const maxHeapBytes = (0.75 * 2 ** 31) / 3 / 1024;
    expect(Matrix.deserializeCompressed(rows, { maxHeapBytes })).toHaveLength(1024);
  });
});

test("the custom parts of one JSON value share its limits", () => {
  const Units = defineCodec({ read: (reader) => reader.read(Vec(ark.unit)), write() {}, size: () => 8 });
  const json = Array(2).fill("ffff000000000000");
  expect(errorOf(() => fromJSON(Vec(Units), json))).toMatchObject(exceeding("maxZeroSizedItems"));
});
