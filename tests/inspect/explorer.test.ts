import { BTreeMap, bool, bytes, Enum, Option, Struct, string, Tuple, u8, u16, unit, Vec } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { ed_on_bn254 } from "arkwire/curves/ed_on_bn254";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { coreOf } from "../../codecs/core/core.js";
import { serialize } from "../../codecs/core/operations.js";
import { inMemory } from "../../src/formats/bytes.js";
import { firstDifferentByte } from "../../src/inspect/compare-bytes.js";
import { Explorer } from "../../src/inspect/explorer.js";
import { outline } from "../../src/inspect/outline.js";
import { sharesOf } from "../../src/inspect/space.js";
import { TreeModel } from "../../src/viewer/page/tree-model.js";

const explore = (codec, data, compress = "compressed", format = "0.4") =>
  new Explorer({
    type: { name: "T", core: coreOf(codec) },
    bytes: inMemory(data),
    compress,
    format,
    encoding: "binary",
  });

const Item = Struct({ name: string, tag: Option(u16), nothing: unit });
const Whole = Struct({
  ok: bool,
  items: Vec(Item),
  itemsById: BTreeMap(u8, Tuple(bytes, Vec(u16))),
  "odd name": Enum({ A: unit, B: u16 }),
});
const items = Array.from({ length: 600 }, (_, i) => ({
  name: "x".repeat(i % 5),
  tag: i % 3 ? i : null,
  nothing: null,
}));
const data = Whole.serializeCompressed({
  ok: true,
  items,
  itemsById: new Map([[7, [new Uint8Array(3), [1, 2]]]]),
  "odd name": { kind: "B", value: 9 },
});
const entryAt = async (explorer, trail) =>
  trail.length === 0
    ? explorer.root()
    : (await explorer.children(trail.slice(0, -1), trail.at(-1), trail.at(-1) + 1))[0];

it("finds, in any order, the part that the outline has at each byte, and finds it again by its path", async () => {
  const explorer = explore(Whole, data);
  const { root } = await outline(explorer.document, { items: Infinity });
  const innermost = (field, at) => {
    const child = field.children.find(({ offset, size }) => offset <= at && at < offset + size);
    return child ? innermost(child, at) : field;
  };
  const offsets = fc.oneof(
    fc.nat(data.length - 1),
    fc.integer({ min: data.length - 45, max: data.length - 1 }),
  );
  await fc.assert(
    fc.asyncProperty(offsets, async (at) => {
      const { name, offset, size, value } = innermost(root, at);
      const entry = await entryAt(explorer, await explorer.trailAt(at));
      expect([entry.name, entry.offset, entry.size, entry.value]).toEqual([name, offset, size, value]);
      expect((await entryAt(explorer, await explorer.trailTo(entry.path))).path).toBe(entry.path);
    }),
    { numRuns: 80, seed: 1 },
  );
  expect(await explorer.trailTo("items[600]")).toEqual([1]);
  expect(await explorer.trailTo("itemsByIdX")).toEqual([]);
});

it("shows what there is of a file that is cut short, and nothing after the break", async () => {
  const explorer = explore(Whole, data.subarray(0, 4000));
  const fields = await explorer.children([], 0, 4);
  expect(fields.map(({ name, size }) => [name, size])).toEqual([
    ["ok", 1],
    ["items", undefined],
  ]);
  const [, index] = await explorer.trailAt(3999);
  expect((await explorer.children([1], index - 1, 600)).at(-1).error).toMatch(/ends|only/);
  expect(await explorer.children([1], 599, 600)).toEqual([]);
});

it("takes a vast count for a fault, and names it exactly", async () => {
  const root = await explore(Vec(u16), new Uint8Array(10).fill(0xff)).root();
  expect(root).toMatchObject({
    count: 0,
    size: undefined,
    error: expect.stringContaining("18446744073709551615"),
  });
});

it("shares out every byte, also those of a count, of a broken field and after the value", async () => {
  const shares = async (...args) =>
    (await sharesOf(explore(...args))).map(({ name, size }) => `${name} ${size}`);
  const list = Vec(u16).serializeCompressed(Array(20).fill(1));
  expect(await shares(Struct({ only: Vec(u16) }), list)).toEqual(["count 8", "20 items 40"]);
  expect(await shares(Tuple(u8, u16), list)).toEqual(["[0] 1", "[1] 2", "trailing bytes 45"]);
  expect(await shares(Whole, data.subarray(0, 100))).toEqual(["ok 1", "items 99"]);
  expect(await shares(u16, list.subarray(0, 2))).toEqual(["value 2"]);
});

describe("flag bits", () => {
  async function flagsOf(G, point, compress = "compressed", format = "0.4") {
    const { flags } = await explore(
      G,
      serialize(coreOf(G), point, compress, { format }),
      compress,
      format,
    ).root();
    return (
      flags && [
        flags.offset,
        ...flags.bits.map(({ name, isSet, meaning }) => `${name} ${Number(isSet)}: ${meaning}`),
      ]
    );
  }

  it("say which y a point has", async () => {
    // The generator is (1, 2).
    const { G1 } = bn254;
    const finite = "infinity 0: not the point at infinity";
    expect(await flagsOf(G1, G1.generator)).toEqual([31, "sign 0: y is the smaller of y and −y", finite]);
    expect(await flagsOf(G1, G1.generator.neg())).toEqual([
      31,
      "sign 1: y is the larger of y and −y",
      finite,
    ]);
    expect(await flagsOf(G1, G1.generator.neg(), "uncompressed")).toEqual([
      63,
      "sign 1: ignored, since y is stored",
      finite,
    ]);
  });

  it("follow the layout of the curve, the mode and the format", async () => {
    const [{ G1 }, { G }] = [bls12_381, ed_on_bn254];
    const [infinity, sign] = ["infinity 1: the point at infinity", "sign 0: must be 0 at infinity"];
    expect(await flagsOf(G1, G1.identity)).toEqual([0, "compression 1: only x is stored", infinity, sign]);
    expect(await flagsOf(G1, G1.identity, "compressed", "0.3")).toEqual([47, sign, infinity]);
    expect(await flagsOf(G, G.identity)).toEqual([31, "sign 0: x is the smaller of x and −x"]);
    expect(await flagsOf(G, G.identity, "uncompressed")).toBeUndefined();
  });
});

it("keeps the viewer's tree small, however much of a list is visited", async () => {
  const explorer = explore(Vec(u16), Vec(u16).serializeCompressed(Array(10_000).fill(1)));
  const model = new TreeModel(await explorer.root(), (...args) => explorer.children(...args), 2);
  await model.openFirst();
  expect(model.rows.map(({ node, gap }) => gap ?? node.entry.name)).toEqual([
    "",
    "[0]",
    "[1]",
    { start: 2, end: 9999 },
    "[9999]",
  ]);
  for (let index = 0; index < 1500; index += 5)
    expect((await model.reveal([index])).offset).toBe(8 + 2 * index);
  expect(model.rows.length).toBeLessThan(510);
});

it("finds the first byte that differs, or the end of the shorter file", async () => {
  const zeros = new Uint8Array(20_000);
  const first = (other, start = 0) => firstDifferentByte(inMemory(zeros), inMemory(other), start, () => {});
  for (const at of [0, 4095, 4096, 12_288, 19_999]) expect(await first(zeros.with(at, 1))).toBe(at);
  expect([await first(zeros), await first(zeros.with(3, 1), 4), await first(zeros.subarray(1))]).toEqual([
    undefined,
    undefined,
    19_999,
  ]);
});
