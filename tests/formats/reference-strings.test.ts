// The reference strings of halo2, barretenberg and plonkit.
import { Compress } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import * as formats from "arkwire/formats";
import { describe, expect, it } from "vitest";
import { findFormat } from "../../src/formats/list.js";
import { sampleOf } from "../../src/formats/sample.js";
import { refusal } from "../support/points.js";
import { vectorBytes } from "../support/vectors.js";
import { ceremonySample, joined, textBytes, writePlonkit } from "./files.js";
import { srsSample } from "./samples.js";

const { G1, G2 } = bn254;
const srs = ceremonySample(bn254, 8);
const halo2 = (name) => vectorBytes("foreign", `halo2.${name}`);
const crs = formats.toBarretenbergCrs(bn254, srs);
const workers = 0;

describe("halo2's parameters", () => {
  const theirs = formats.fromHalo2Params(bn254, halo2("raw"));

  it.each([
    ["raw", {}],
    ["bit6", { compress: Compress.Yes }],
    ["bit7", { compress: Compress.Yes, signBit: 7 }],
  ])("are read, and written with the same Lagrange points: %s", (name, options) => {
    expect(formats.fromHalo2Params(bn254, halo2(name)).equals(theirs)).toBe(true);
    expect(formats.toHalo2Params(bn254, theirs, options)).toEqual(halo2(name));
  });

  it("take a power of two, on all cores too", async () => {
    const seven = { ...srs, powersOfG: srs.powersOfG.slice(0, 7) };
    const bytes = formats.toHalo2Params(bn254, srs, { k: 2 });
    expect(await formats.toHalo2ParamsAsync(bn254, seven, { workers })).toEqual(bytes);
    expect(() => formats.toHalo2Params(bn254, seven, { k: 3 })).toThrow(RangeError);
    expect(() => formats.fromHalo2Params(bls12_381, bytes)).toThrow(/only bn254/);
  });

  it("refuse both flags at once, and say what else a file looks like", () => {
    const bytes = halo2("bit6");
    expect(refusal(() => formats.fromHalo2Params(bn254, bytes.with(67, bytes[67] | 0xc0)))).toEqual({
      code: "UnexpectedFlags",
      path: "g[1]",
      offset: 36,
    });
    expect(() =>
      formats.fromHalo2Params(bn254, textBytes("version https://git-lfs.github.com/spec/v1")),
    ).toThrow(/Git LFS pointer/);
  });
});

describe("barretenberg's files", () => {
  it("have c0 first in G2, whose errors are placed in its own file", () => {
    const { x } = srs.powersOfG2.at(1);
    expect(crs.g2.slice(0, 64)).toEqual(
      new Uint8Array(Buffer.from([x.c0, x.c1].map((c) => c.toString(16).padStart(64, "0")).join(""), "hex")),
    );
    const g2 = formats.toEvmPoint(srs.powersOfG2.at(1));
    expect(() => formats.fromBarretenbergCrs(bn254, { ...crs, g2 })).toThrow(
      /swapped \(at g2\[1\], byte 0\)/,
    );
  });

  it("can have x alone, with the lowest bit of y on top", () => {
    const compressed = Array.from(srs.powersOfG, (point) => {
      const bytes = formats.toEvmPoint(point);
      return bytes.with(0, bytes[0] | (bytes[63] << 7)).slice(0, 32);
    });
    expect(formats.fromBarretenbergCrs(bn254, { ...crs, g1: joined(...compressed) }).equals(srs)).toBe(true);
  });

  it("need the generators", () => {
    const other = { powersOfG: srs.powersOfG, powersOfG2: [G2.generator.double(), G2.generator] };
    expect(refusal(() => formats.toNoirSrs(bn254, other))).toMatchObject({
      code: "InvalidValue",
      path: "powersOfG2[0]",
    });
    expect(refusal(() => formats.toNoirSrs(bn254, srsSample(bn254))).path).toBe("powersOfG[0]");
    expect(() => formats.fromBarretenbergCrs(bn254, { ...crs, g1: crs.g1.slice(64) })).toThrow(
      /start with the generator/,
    );
  });
});

/** A file of `size` bytes, which are zeros but for these pieces. */
function sparse(size, pieces) {
  const source = { size, total: 0, origin: (offset) => offset };
  source.read = async (offset, length) => {
    source.total += length;
    const bytes = new Uint8Array(length);
    for (const [at, piece] of pieces) {
      const start = (at < 0 ? size + at : at) - offset;
      if (start < length && start + piece.length > 0)
        bytes.set(piece.subarray(Math.max(-start, 0), length - start), Math.max(start, 0));
    }
    return bytes;
  };
  return source;
}

const COUNT = 2 ** 28;
const u64 = (value) => new Uint8Array(BigUint64Array.of(BigInt(value)).buffer);
const withCount = (bytes, count) => joined(count, bytes.slice(count.length));

describe.each([
  {
    name: "plonkit's setup",
    write: writePlonkit,
    from: formats.fromPlonkitSetup,
    read: formats.readPlonkitSetup,
    long: (bytes) =>
      sparse(272 + 64 * COUNT, [
        [0, withCount(bytes.slice(0, 520), u64(COUNT).reverse())],
        [-264, bytes.slice(-264)],
      ]),
  },
  {
    name: "halo2's ParamsKZG",
    write: (value) => formats.toHalo2Params(bn254, value),
    from: formats.fromHalo2Params,
    read: formats.readHalo2Params,
    long: (bytes) =>
      sparse(260 + 128 * COUNT, [
        [0, bytes.slice(0, 516).with(0, 28)],
        [-256, bytes.slice(-256)],
      ]),
  },
  {
    name: "Noir's .srs",
    write: (value) => formats.toNoirSrs(bn254, value),
    from: formats.fromNoirSrs,
    read: formats.readNoirSrs,
    long: (bytes) =>
      sparse(148 + 64 * COUNT, [
        [0, withCount(bytes.slice(0, 520), u64(64 * COUNT))],
        [-140, bytes.slice(-140)],
      ]),
  },
  {
    name: "barretenberg's g1.dat with its g2.dat",
    write: (value) => formats.toBarretenbergCrs(bn254, value).g1,
    from: (curve, g1, options) => formats.fromBarretenbergCrs(curve, { ...crs, g1 }, options),
    read: (curve, g1, options) => formats.readBarretenbergCrs(curve, { g1, g2: new Blob([crs.g2]) }, options),
    long: (bytes) => sparse(64 * COUNT, [[0, bytes]]),
  },
])("$name", ({ name, write, from, read, long }) => {
  it("of 16 GiB or more gives its first powers from a few reads", async () => {
    const source = long(write(srs));
    expect((await read(bn254, source, { degree: 7, workers })).equals(srs)).toBe(true);
    expect(source.total).toBeLessThan(2000);
    const sample = await sampleOf(source, async () => sparse(128, [[0, crs.g2]]));
    const format = await findFormat(sample);
    expect(format.description).toBe(name);
    const streamed = await format.streaming.open(sample, bn254);
    expect(streamed.size).toBe(16 + 64 * COUNT + 256);
    expect(await streamed.read(8 + 64 * 7, 64)).toEqual(G1.serializeUncompressed(srs.powersOfG.at(7)));
    expect(source.total).toBeLessThan(20_000);
  });

  it("has its powers checked as far as they are taken, and ends where it should", () => {
    const bytes = write({ ...srs, powersOfG: srs.powersOfG.toArray().with(5, G1.generator) });
    expect(refusal(() => from(bn254, bytes)).code).toBe("InvariantViolated");
    expect(from(bn254, bytes, { degree: 4 }).powersOfG.length).toBe(5);
    expect(refusal(() => from(bn254, bytes, { degree: 8 })).code).toBe("UnexpectedEnd");
    expect(refusal(() => from(bn254, joined(bytes, Uint8Array.of(0)), { degree: 4 })).code).toMatch(
      /TrailingBytes|UnexpectedEnd/,
    );
  });
});
