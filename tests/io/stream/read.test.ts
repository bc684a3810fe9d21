import { createHash } from "node:crypto";
import { getEventListeners } from "node:events";
import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import {
  BTreeMap,
  bytes as Bytes,
  Compress,
  defineCodec,
  FixedArray,
  Packed,
  Struct,
  string,
  u8,
  u32,
  usize,
  Validate,
  Vec,
} from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { readStream } from "arkwire/stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { chunked, expectSameAsBuffer, multiples, spoiled, TINY, temporaryFolder } from "../support.js";
import { Key } from "../types.js";

const { Fr, G1 } = bls12_381;
const points = multiples(G1, 12);
const Numbers = Vec(u32);
const numbers = Array.from({ length: 50_000 }, (_, i) => i);
const encoded = Numbers.serializeCompressed(numbers);
const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

async function serve(handle) {
  const server = createServer(handle);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

describe("sources", () => {
  test.each(
    Object.entries({
      bytes: () => encoded,
      "an ArrayBuffer": () => encoded.slice().buffer,
      "a Blob": () => new Blob([encoded]),
      "a web stream": () => new Blob([encoded]).stream(),
      "a response": () => new Response(encoded),
      "a Node stream": () =>
        Readable.from([Buffer.from(encoded.subarray(0, 9)), Buffer.from(encoded.subarray(9))]),
      "an array with empty chunks": () => [new Uint8Array(0), encoded, new Uint8Array(0)],
    }),
  )("reads %s", async (_name, source) => {
    expect(await readStream(Numbers, source())).toEqual(numbers);
  });

  test("names what is wrong with a source", async () => {
    await expect(readStream(u8, "srs.bin")).rejects.toThrow("for a path, use arkwire/files");
    await expect(readStream(u8, Promise.resolve(new Response()))).rejects.toThrow("Await it first");
    await expect(readStream(u8, Readable.from(["text"]))).rejects.toThrow("text encoding");
    await expect(readStream(u8, new Response("x", { status: 404 }))).rejects.toThrow("status 404");
    const used = new Response("x");
    await used.text();
    await expect(readStream(u8, used)).rejects.toThrow("read already");
  });

  test("passes on a source's own error, even after a false count", async () => {
    const failure = new Error("connection lost");
    async function* failing() {
      yield encoded.subarray(0, 100_000);
      throw failure;
    }
    await expect(readStream(Numbers, failing())).rejects.toBe(failure);
    const missing = createReadStream(join(temporaryFolder(), "missing"));
    await expect(readStream(u8, missing)).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("uses Content-Length for progress, unless it is that of a compressed body", async () => {
    const url = await serve((request, response) => {
      const isZipped = request.url === "/zipped";
      if (isZipped) response.setHeader("content-encoding", "gzip");
      response.end(isZipped ? gzipSync(encoded) : encoded);
    });
    for (const [name, total] of [
      ["plain", encoded.length],
      ["zipped", undefined],
    ]) {
      const reports = [];
      const onProgress = (progress) => reports.push(progress);
      expect(await readStream(Numbers, await fetch(url + name), { onProgress })).toEqual(numbers);
      expect(reports[0].total).toBe(total);
    }
  });
});

describe("a count in a stream of unknown length", () => {
  const Inside = defineCodec({ read: (reader) => reader.read(Packed(Fr)), write() {}, size: () => 0 });

  test.each([
    ["Packed", Packed(Fr)],
    ["Vec", Vec(Fr)],
    ["nested Vec", Vec(Vec(u8))],
    ["a map", BTreeMap(usize, Fr)],
    ["bytes", Bytes],
    ["a string", string],
    ["a custom codec", Inside],
  ])("allocates nothing ahead of the data for %s", async (_name, type) => {
    const bytes = new Uint8Array(1 << 20);
    new DataView(bytes.buffer).setBigUint64(0, 1n << 22n, true);
    let largest = 0;
    const construct = (target, [length, ...rest], newTarget) => {
      if (typeof length === "number") largest = Math.max(largest, length);
      return Reflect.construct(target, [length, ...rest], newTarget);
    };
    const lying = new Response(new Blob([bytes]).stream(), { headers: { "content-length": `${2 ** 40}` } });
    vi.stubGlobal("Uint8Array", new Proxy(Uint8Array, { construct }));
    onTestFinished(() => void vi.unstubAllGlobals());
    for (const source of [chunked(bytes, 1 << 14), lying]) {
      expect((await expectSameAsBuffer(type, bytes, source)).code).toBe("UnexpectedEnd");
    }
    expect(largest).toBeGreaterThan(0);
    expect(largest).toBeLessThanOrEqual(4 * bytes.length);
  });
});

describe("limits", () => {
  function* endless() {
    const zeros = new Uint8Array(1 << 22);
    for (;;) yield zeros;
  }

  test("maxBytes allows exactly that many", async () => {
    for (const source of [() => encoded, () => chunked(encoded, 999)]) {
      expect(await readStream(Numbers, source(), { maxBytes: encoded.length })).toEqual(numbers);
      const refused = readStream(Numbers, source(), { maxBytes: encoded.length - 1 });
      await expect(refused).rejects.toMatchObject({ code: "LimitExceeded" });
    }
    await expect(readStream(u8, endless(), { maxBytes: 10 })).rejects.toThrow("maxBytes raises the limit");
  });

  test("a stream that never ends is an error, not a hang", async () => {
    await expect(readStream(u8, endless())).rejects.toMatchObject({ code: "TrailingBytes" });
  });

  test.each([
    { maxBytes: -1 },
    { workers: 1.5 },
    { sha256: "abc" },
    { take: { "": -1 } },
    { validate: false },
  ])("refuses %j and lets go of the source", async (options) => {
    const source = new PassThrough();
    await expect(readStream(Numbers, source, options)).rejects.toThrow(/must be|needs|expected Validate/);
    expect(source.destroyed).toBe(true);
  });
});

describe("a signal", () => {
  test("ends a read from a stalled stream and cancels the stream", async () => {
    const controller = new AbortController();
    const cancel = vi.fn();
    const stalled = new ReadableStream({
      pull: () => void setTimeout(() => controller.abort("enough")),
      cancel,
    });
    await expect(readStream(u8, stalled, { signal: controller.signal })).rejects.toBe("enough");
    expect(cancel).toHaveBeenCalled();
  });

  test("is obeyed before the start and in the middle, and keeps no listener", async () => {
    await expect(readStream(Numbers, encoded, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
    const controller = new AbortController();
    const { signal } = controller;
    await readStream(Numbers, encoded, { signal });
    expect(getEventListeners(signal, "abort")).toHaveLength(0);
    const onProgress = vi.fn(() => controller.abort("late"));
    await expect(readStream(Numbers, encoded, { signal, onProgress })).rejects.toBe("late");
    expect(onProgress).toHaveBeenCalledOnce();
  });
});

test("progress rises, and reaches the total only on success", async () => {
  for (const vector of [points, spoiled(G1, points, 11)]) {
    const bytes = Packed(G1).serializeCompressed(vector);
    const reports = [];
    const options = { tuning: TINY, workers: 0, onProgress: (progress) => reports.push(progress) };
    await readStream(Packed(G1), bytes, options).catch(() => {});
    const done = reports.map((report) => report.bytes);
    expect(done.length).toBeGreaterThan(3);
    expect(done).toEqual([...new Set(done)].sort((a, b) => a - b));
    expect(reports.every(({ total }) => total === bytes.length)).toBe(true);
    expect(done.includes(bytes.length)).toBe(vector === points);
  }
});

describe("a pinned SHA-256", () => {
  test("is accepted as people write it", async () => {
    const hex = digestOf(encoded);
    for (const sha256 of [hex, `0x${hex.toUpperCase()}\r\n`, Buffer.from(hex, "hex")]) {
      expect(await readStream(Numbers, chunked(encoded, 999), { sha256 })).toEqual(numbers);
    }
  });

  test("stops a bad point that an unchecked read would pass", async () => {
    const sha256 = digestOf(Packed(G1).serializeCompressed(points));
    const forged = Packed(G1).serializeCompressed(spoiled(G1, points, 3));
    const read = readStream(Packed(G1), forged, { sha256, validate: Validate.No });
    await expect(read).rejects.toMatchObject({ code: "ChecksumMismatch" });
  });

  test("is what is reported for another file, and leaves a pinned file's own fault", async () => {
    const cut = encoded.subarray(0, -1);
    const read = (sha256) => readStream(Numbers, chunked(cut, 999), { sha256 });
    await expect(read(digestOf(encoded))).rejects.toMatchObject({ code: "ChecksumMismatch" });
    await expect(read(digestOf(cut))).rejects.toMatchObject({ code: "UnexpectedEnd" });
  });
});

describe("take", () => {
  const Inner = Struct({ packed: Packed(G1), plain: Vec(G1), map: BTreeMap(usize, G1), texts: Vec(string) });
  const type = Struct({ inner: Inner, pair: FixedArray(u8, 2) });
  const make = (list, texts, first = 0) => ({
    inner: {
      packed: Packed(G1).from(list),
      plain: [...list],
      map: new Map([...list].map((point, i) => [first + i, point])),
      texts,
    },
    pair: [1, 2],
  });
  const bytes = type.serializeCompressed(make(points, ["a", "bb", "ccc", "dddd"]));
  const everywhere = (wanted) =>
    Object.fromEntries(["packed", "plain", "map", "texts"].map((key) => [`inner.${key}`, wanted]));

  test.each([
    [0, make([], [])],
    [3, make(points.slice(0, 3), ["a", "bb", "ccc"])],
    [99, make(points, ["a", "bb", "ccc", "dddd"])],
    [{ start: 1, end: 3 }, make(points.slice(1, 3), ["bb", "ccc"], 1)],
  ])("%j gives those items and the tail", async (wanted, expected) => {
    for (const source of [bytes, chunked(bytes, 7)]) {
      for (const tuning of source === bytes ? [{}, TINY] : [TINY]) {
        expect(await readStream(type, source, { take: everywhere(wanted), tuning, workers: 0 })).toEqual(
          expected,
        );
      }
    }
  });

  test("validates the items that it reads, under their own index, and no others", async () => {
    const bytes = Packed(G1).serializeUncompressed(spoiled(G1, points, 5));
    const read = (wanted) => readStream(Packed(G1), bytes, { take: { "": wanted }, compress: Compress.No });
    expect(await read(5)).toHaveLength(5);
    await expect(read({ start: 4, end: 6 })).rejects.toMatchObject({ path: "[5]", offset: 8 + 5 * 96 });
  });

  test("still refuses an input that is cut in the part it skips", async () => {
    const cut = Packed(G1).serializeCompressed(points).subarray(0, -1);
    for (const source of [cut, chunked(cut, 50)]) {
      expect(await expectSameAsBuffer(Packed(G1), cut, source, { take: { "": 1 } })).toMatchObject({
        code: "UnexpectedEnd",
      });
    }
  });

  test("tests invariants on the shortened value", async () => {
    const key = Key.from({ count: 12, powers: points, others: [], notes: null }).serializeCompressed();
    const take = { powers: 2 };
    await expect(readStream(Key, key, { take })).rejects.toMatchObject({ code: "InvariantViolated" });
    expect((await readStream(Key, key, { take, validate: Validate.No })).powers).toHaveLength(2);
  });

  test.each(["inner.packd", "inner", "pair"])("refuses the path %s", async (path) => {
    await expect(readStream(type, bytes, { take: { [path]: 1 } })).rejects.toThrow(`take names "${path}"`);
  });
});
