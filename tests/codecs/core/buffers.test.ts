import { runInNewContext } from "node:vm";
import { bytes, Reader, string, u16, Writer } from "arkwire";
import { StdRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import {
  fromEvmInputs,
  fromEvmPoint,
  fromPtau,
  fromSnarkjsPublicSignals,
  fromSuiInputs,
  readPtau,
  toEvmPoint,
} from "arkwire/formats";
import { CommitterKey } from "arkwire/kzg";
import { readStream } from "arkwire/stream";
import { describe, expect, test } from "vitest";
import { writePtau } from "../../support/snarkjs-files.js";

const { Fr, G1 } = bn254;
const srs = CommitterKey.of(bn254).create(2, 1);
const file = writePtau(bn254, srs.powersOfG.toArray(), srs.powersOfG2.toArray());

describe.each<[string, (length: number) => ArrayBufferLike | Uint8Array]>([
  ["an ArrayBuffer", (length) => new ArrayBuffer(length)],
  ["a SharedArrayBuffer", (length) => new SharedArrayBuffer(length)],
  ["a resizable buffer", (length) => Reflect.construct(ArrayBuffer, [length, { maxByteLength: 4096 }])],
  ["another realm's buffer", (length) => runInNewContext(`new ArrayBuffer(${length})`)],
  ["another realm's Uint8Array", (length) => runInNewContext(`new Uint8Array(${length})`)],
])("%s", (_name, allocate) => {
  function holding(content: ArrayLike<number>) {
    const input = allocate(content.length);
    (ArrayBuffer.isView(input) ? input : new Uint8Array(input)).set(content);
    return input;
  }

  test("is read by codecs, readers, writers and streams", async () => {
    expect(u16.deserializeCompressed(holding([1, 2]))).toBe(513);
    expect(new Reader(holding([1, 2, 3])).read(u16)).toBe(513);
    expect(await readStream(u16, holding([1, 2]))).toBe(513);
    expect(string.deserializeCompressed(holding(string.serializeCompressed("héllo")))).toBe("héllo");
    expect(G1.deserializeCompressed(holding(G1.serializeCompressed(G1.generator))).y).toBe(2n);
    const writer = new Writer();
    writer.writeBytes(holding([7, 8]));
    expect(writer.toBytes()).toEqual(Uint8Array.of(7, 8));
  });

  test("gives bytes in a plain buffer of their own", () => {
    const read = bytes.deserializeCompressed(holding([1, 0, 0, 0, 0, 0, 0, 0, 9]));
    expect(read).toEqual(Uint8Array.of(9));
    expect(read.buffer).toBeInstanceOf(ArrayBuffer);
  });

  test("is read by fields, groups, generators and importers", () => {
    const five = Fr.serializeCompressed(5n);
    expect(Fr.fromLeBytesModOrder(holding([1, 2]))).toBe(513n);
    expect(Fr.fromBeBytesModOrder(holding([1, 2]))).toBe(258n);
    expect(Fr.fromRandomBytes(holding(five))).toBe(5n);
    expect(G1.fromRandomBytes(holding([1]))?.x).toBe(1n);
    expect(StdRng.fromSeed(holding(five)).nextU64()).toBe(StdRng.fromSeed(five).nextU64());
    expect(fromSuiInputs(bn254, holding(five))).toEqual([5n]);
    expect(fromEvmInputs(bn254, holding(five.toReversed()))).toEqual([5n]);
    expect(fromEvmPoint(G1, holding(toEvmPoint(G1.generator))).y).toBe(2n);
    expect(fromSnarkjsPublicSignals(bn254, holding(Buffer.from('["5"]')))).toEqual([5n]);
  });

  test("holds a whole ceremony, or one range of it", async () => {
    const read = (offset, length) => holding(file.subarray(offset, offset + length));
    expect(fromPtau(bn254, holding(file)).equals(srs)).toBe(true);
    expect((await readPtau(bn254, { size: file.length, read })).equals(srs)).toBe(true);
  });
});

test.each([[new Uint16Array(1)], [new DataView(new ArrayBuffer(2))], [[1, 2]], [2], [null]])(
  "%o is no input",
  (input) => {
    expect(() => u16.deserializeCompressed(input as never)).toThrow(TypeError);
    expect(() => Fr.fromLeBytesModOrder(input as never)).toThrow(TypeError);
  },
);
