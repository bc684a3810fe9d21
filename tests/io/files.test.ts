import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { open, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Compress, Packed, Struct, u8, Validate } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { KzgFiles, loadFile, saveFile } from "arkwire/files";
import {
  CommitterKey,
  kzg10,
  UnivariateKzgPCS,
  UnivariateUniversalParams,
  UnivariateVerifierParam,
} from "arkwire/kzg";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { DIST, spoiled, temporaryFolder } from "./support.js";

const { Fr, G1 } = bls12_381;
const Long = Struct({ numbers: Packed(Fr), tail: u8 });
const long = { numbers: Packed(Fr).from(Array.from({ length: 100_000 }, (_, i) => BigInt(i))), tail: 7 };
const longBytes = Long.serializeCompressed(long);
const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");
const onPosix = test.runIf(process.platform !== "win32");

let folder = "";
let path = "";
beforeEach(() => {
  folder = temporaryFolder();
  path = join(folder, "key.bin");
  fs.writeFileSync(path, "old");
  onTestFinished(() => void vi.restoreAllMocks());
});

async function fileHandlePrototype() {
  const handle = await open(path);
  await handle.close();
  return Object.getPrototypeOf(handle);
}

function expectOnlyOldFile() {
  expect(fs.readFileSync(path, "utf8")).toBe("old");
  expect(fs.readdirSync(folder)).toEqual(["key.bin"]);
}

/** A script that saves 3 MB over `path`. */
const saving = (options) => `
  import { Vec, u32 } from "${DIST}codecs/index.js";
  import { saveFile } from "${DIST}src/io/files/index.js";
  await saveFile(Vec(u32), Array(750_000).fill(1), ${JSON.stringify(path)}, ${options})
    .catch((error) => console.log(error.code));`;

describe("saveFile", () => {
  test("writes exactly the value's bytes, which load again", async () => {
    const saved = await saveFile(Long, long, pathToFileURL(path));
    expect(fs.readFileSync(path).equals(longBytes)).toBe(true);
    expect(saved).toEqual({ size: longBytes.length, sha256: digestOf(longBytes) });
    expect(fs.readdirSync(folder)).toEqual(["key.bin"]);
    expect((await loadFile(Long, path, { sha256: saved.sha256 })).numbers.equals(long.numbers)).toBe(true);
  });

  test("flushes the whole new file before it replaces the old one, even through short writes", async () => {
    const prototype = await fileHandlePrototype();
    const { write } = prototype;
    vi.spyOn(prototype, "write").mockImplementation(function (chunk, at) {
      return write.call(this, chunk, at, Math.min(chunk.length - at, 100_000));
    });
    const atSync = [];
    vi.spyOn(prototype, "sync").mockImplementation(async function () {
      atSync.push([(await this.stat()).size, fs.statSync(path).size]);
    });
    await saveFile(Long, long, path);
    expect(atSync[0]).toEqual([longBytes.length, "old".length]);
    expect(fs.readFileSync(path).equals(longBytes)).toBe(true);
  });

  onPosix("keeps a file's mode, and writes through links, dangling or not", async () => {
    fs.chmodSync(path, 0o660);
    for (const target of ["key.bin", "new.bin"]) {
      const link = join(folder, `to-${target}`);
      fs.symlinkSync(target, link);
      await saveFile(u8, 5, link);
      expect(fs.readlinkSync(link)).toBe(target);
      expect([...fs.readFileSync(join(folder, target))]).toEqual([5]);
    }
    expect(fs.statSync(path).mode & 0o777).toBe(0o660);
  });

  onPosix("writes into a pipe, and loadFile reads from one", async () => {
    const pipe = join(folder, "pipe");
    execFileSync("mkfifo", [pipe]);
    const [bytes] = await Promise.all([readFile(pipe), saveFile(Long, long, pipe)]);
    expect(bytes.equals(longBytes)).toBe(true);
    const [value] = await Promise.all([
      loadFile(Long, pipe, { take: { numbers: 1 } }),
      writeFile(pipe, bytes),
    ]);
    expect(value.tail).toBe(7);
    expect(fs.statSync(pipe).isFIFO()).toBe(true);
  });
});

describe("the old file stays whole", () => {
  onPosix("when the process is killed during a save", () => {
    const options = '{ onProgress: ({ bytes }) => bytes > 1e6 && process.kill(process.pid, "SIGKILL") }';
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", saving(options)]).signal).toBe(
      "SIGKILL",
    );
    expect(fs.readFileSync(path, "utf8")).toBe("old");
    const [leftover] = fs.readdirSync(folder).filter((name) => name !== "key.bin");
    expect(leftover).toMatch(/^\.key\.bin\.\w+\.tmp$/);
    expect(fs.statSync(join(folder, leftover)).size).toBeGreaterThan(1e6);
  });

  onPosix("when the system refuses more bytes", () => {
    const limited = ["-c", 'ulimit -f 1000; exec "$@"', "sh", process.execPath, "--input-type=module", "-e"];
    expect(spawnSync("sh", [...limited, saving("{}")], { encoding: "utf8" }).stdout).toBe("EFBIG\n");
    expectOnlyOldFile();
  });

  test.each(["write", "sync"])("when the disk turns out full at %s", async (step) => {
    const full = Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
    vi.spyOn(await fileHandlePrototype(), step).mockRejectedValue(full);
    await expect(saveFile(Long, long, path)).rejects.toBe(full);
    expectOnlyOldFile();
  });

  test.each([1, longBytes.length])("on an abort after %i bytes", async (after) => {
    const controller = new AbortController();
    const onProgress = ({ bytes }) => bytes >= after && controller.abort("enough");
    await expect(saveFile(Long, long, path, { signal: controller.signal, onProgress })).rejects.toBe(
      "enough",
    );
    expectOnlyOldFile();
  });

  test("when the value cannot be written", async () => {
    await expect(saveFile(Long, { ...long, tail: 256 }, path)).rejects.toMatchObject({ path: "tail" });
    expectOnlyOldFile();
  });

  test("when a load finds a wrong checksum", async () => {
    const load = loadFile(Struct({ a: u8, b: u8, c: u8 }), path, { sha256: digestOf("new") });
    await expect(load).rejects.toMatchObject({ code: "ChecksumMismatch" });
    expectOnlyOldFile();
  });
});

describe("loadFile", () => {
  test("seeks past what take leaves out, unless a digest is pinned", async () => {
    fs.writeFileSync(path, longBytes);
    const read = vi.spyOn(await fileHandlePrototype(), "read");
    const bytesRead = () => read.mock.calls.reduce((total, [, , length]) => total + length, 0);
    const take = { numbers: 3 };
    expect(await loadFile(Long, path, { take })).toEqual({ numbers: long.numbers.slice(0, 3), tail: 7 });
    expect(bytesRead()).toBeLessThan(longBytes.length / 20);

    const pinned = { take, sha256: digestOf(longBytes) };
    expect((await loadFile(Long, path, pinned)).tail).toBe(7);
    fs.writeFileSync(path, longBytes.slice().fill(1, 2_000_000, 2_000_001));
    await expect(loadFile(Long, path, pinned)).rejects.toMatchObject({ code: "ChecksumMismatch" });
  });

  onPosix("reaches the tail of a file of 6 GiB", async () => {
    const count = 3 * 2 ** 26;
    const file = await open(path, "w");
    await file.write(Buffer.from(BigUint64Array.of(BigInt(count)).buffer), 0, 8, 0);
    await file.write(Uint8Array.of(9), 0, 1, 8 + 32 * count);
    await file.close();
    const take = { numbers: { start: count - 2, end: count } };
    expect(await loadFile(Long, path, { take })).toEqual({ numbers: Packed(Fr).from([0n, 0n]), tail: 9 });
  });

  test("names a missing file, a folder, an empty file and one that shrinks", async () => {
    await expect(loadFile(u8, join(folder, "none"))).rejects.toMatchObject({ code: "ENOENT" });
    await expect(loadFile(u8, folder)).rejects.toThrow("found the directory");
    fs.writeFileSync(path, longBytes);
    const onProgress = () => fs.truncateSync(path, 0);
    await expect(loadFile(Long, path, { onProgress })).rejects.toThrow("shrank");
    await expect(loadFile(u8, path)).rejects.toMatchObject({ code: "UnexpectedEnd" });
  });
});

describe("KzgFiles", () => {
  const files = KzgFiles.of(bls12_381);
  const Params = UnivariateUniversalParams.of(bls12_381);
  const srs = UnivariateKzgPCS.of(bls12_381).genSrsForTesting(20);
  const key = CommitterKey.of(bls12_381).fromSrs(srs);
  const coefficients = Array.from({ length: 15 }, (_, i) => BigInt(i * i + 1));
  const highestFirst = [...coefficients].reverse();

  test("loadSrsFromFile reads the powers that a degree needs", async () => {
    await saveFile(Params, srs, path);
    const loaded = await files.loadSrsFromFile(7, path);
    expect(loaded.equals(Params.from({ ...srs, powersOfG: srs.powersOfG.slice(0, 8) }))).toBe(true);
    expect((await files.loadSrsFromFile(20, path)).equals(srs)).toBe(true);
    await expect(files.loadSrsFromFile(21, path)).rejects.toThrow("degree 21 or more");
    await expect(files.loadSrsFromFile(-1, path)).rejects.toThrow(RangeError);
  });

  test.each([
    ["CommitterKey", CommitterKey],
    ["UnivariateUniversalParams", UnivariateUniversalParams],
    ["kzg10.UniversalParams", kzg10.UniversalParams],
  ])("a key stream from a file of %s commits and opens like the key", async (_name, family) => {
    const type = family.of(bls12_381);
    const { sha256 } = await saveFile(type, type.fromSrs(srs), path, { compress: Compress.No });
    const stream = await files.openCommitterKeyStream(path, { type, sha256, compress: Compress.No });
    expect(stream.length).toBe(21);
    expect(await stream.commit(highestFirst, { maxMsmBuffer: 4 })).toEqual(key.commit(coefficients));
    expect(await stream.open(highestFirst, 5n)).toEqual(key.open(coefficients, 5n));
  });

  test("a key stream validates the powers that it uses, and notices a changed file", async () => {
    const type = CommitterKey.of(bls12_381);
    await saveFile(type, type.from({ ...key, powersOfG: spoiled(G1, key.powersOfG, 9) }), path);
    const stream = await files.openCommitterKeyStream(path);
    await expect(stream.commit(highestFirst)).rejects.toMatchObject({
      path: "powersOfG[9]",
      offset: 8 + 9 * 48,
    });
    const trusting = await files.openCommitterKeyStream(path, { validate: Validate.No });
    expect(await trusting.commit([1n])).toEqual(key.powersOfG.at(0));
    await saveFile(type, key, path);
    await expect(trusting.commit([1n])).rejects.toThrow("has changed");
  });

  test("a key stream refuses a type with another start", async () => {
    for (const type of [UnivariateVerifierParam.of(bls12_381), CommitterKey.of(bn254)]) {
      await expect(files.openCommitterKeyStream(path, { type })).rejects.toThrow("starts with powersOfG");
    }
  });
});
