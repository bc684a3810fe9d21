import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Compress, Packed, SerializationError, Validate } from "arkwire";
import { readStream } from "arkwire/stream";
import { expect, onTestFinished } from "vitest";

/** A worker needs JavaScript, so the sources under test get theirs from the build. */
export const DIST = new URL("../../dist/", import.meta.url);
export const workerUrl = new URL("src/parallel/arkwire-worker.js", DIST);

/** Sizes at which a value of a few hundred bytes takes the paths that are meant for gigabytes. */
export const TINY = {
  windowBytes: 1,
  aheadBytes: 200,
  workerPoints: 2,
  chunkBytes: 100,
  batchBytes: 300,
  keepBytes: 64,
  waitsForWorkers: true,
};

/** A stream of unknown length that reuses one buffer, as some sources do. It cycles through `sizes`. */
export async function* chunked(bytes, ...sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let at = 0, i = 0; at < bytes.length; i++) {
    const chunk = bytes.subarray(at, at + sizes[i % sizes.length]);
    at += chunk.length;
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

/** The value of a read, or all that a caller can see of its error. */
export async function outcomeOf(read) {
  try {
    return { value: await read() };
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    return { code: error.code, path: error.path, offset: error.offset, message: error.message };
  }
}

/**
 * Requires that streaming `source` gives the value that a whole-buffer read of `bytes` does, or that both refuse.
 * Returns how the stream ended.
 */
export async function expectSameAsBuffer(type, bytes, source, options = {}) {
  const { compress = Compress.Yes, validate = Validate.Yes } = options;
  const comparable = ({ value, code }) =>
    code ? "refused" : Buffer.from(type.serializeUncompressed(value)).toString("hex");
  const expected = await outcomeOf(() => type.deserializeWithMode(bytes, compress, validate, options));
  const found = await outcomeOf(() => readStream(type, source, { workers: 0, ...options }));
  expect(comparable(found)).toBe(comparable(expected));
  if (found.code) expect(found.offset).toBeLessThanOrEqual(bytes.length);
  return found;
}

/** 1·g, 2·g and so on. */
export function multiples(G, count) {
  return G.batchMul(
    G.generator,
    Array.from({ length: count }, (_, i) => BigInt(i + 1) % G.scalarField.modulus),
  );
}

/** A point of the curve that is not in the group. */
export function outsider(G) {
  for (let i = 2; ; i++) {
    const point = G.fromRandomBytes(Uint8Array.of(i));
    if (point && !point.isInSubgroup()) return point;
  }
}

/** `points` with an outsider at each of `indices`. */
export function spoiled(G, points, ...indices) {
  const bad = outsider(G);
  return Packed(G).from([...points].map((point, i) => (indices.includes(i) ? bad : point)));
}

/** A folder that is removed after the current test. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "arkwire-io-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
