// Inputs that several rows share, and the files through which other processes get them.
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Packed } from "arkwire";
import { StdRng } from "arkwire/algebra";

export const COUNT = 2 ** 16;

const folder = mkdtempSync(join(tmpdir(), "arkwire-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
let files = 0;

/** The path of a new temporary file with these bytes. */
export function fileOf(bytes = "") {
  const path = join(folder, `${files++}.bin`);
  writeFileSync(path, bytes);
  return path;
}

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
export const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** The digest by which results are compared with native arkworks'. */
export const digestWith = (codec) => (value) => sha256(codec.serializeUncompressed(value));

export function scalars(F, count, seed = 1n) {
  const rng = StdRng.seedFromU64(seed);
  return Packed(F).from(Array.from({ length: count }, () => F.rand(rng)));
}

const cache = new Map();

/** `count` distinct points of the group. */
export function points(G, count = COUNT) {
  const key = `${G.name} ${count}`;
  if (!cache.has(key)) cache.set(key, G.batchMul(G.generator, scalars(G.scalarField, count)));
  return cache.get(key);
}

/** What calls `action` this many times and returns its last result. */
export const repeated = (count, action) => () => {
  let result;
  for (let i = 0; i < count; i++) result = action(i);
  return result;
};

/** Marks a row that the quick form leaves out. */
export const long = (make) => Object.assign(make, { isLong: true });
