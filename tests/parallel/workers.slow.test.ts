import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { BTreeMap, Compress, defineCodec, Packed, usize, Validate, Vec } from "arkwire";
import { primeField, smallField, weierstrass } from "arkwire/algebra";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { bn254 } from "arkwire/curves/bn254";
import { bw6_761 } from "arkwire/curves/bw6_761";
import { ed_on_bn254 } from "arkwire/curves/ed_on_bn254";
import { parallelMsm, readStream } from "arkwire/stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import {
  chunked,
  DIST,
  expectSameAsBuffer,
  multiples,
  spoiled,
  TINY,
  temporaryFolder,
  workerUrl,
} from "../io/support.js";

const { Fr, G1 } = bls12_381;
const tuning = { waitsForWorkers: true };
const points = multiples(G1, 24);
const good = Packed(G1).serializeCompressed(points);
const bad = Packed(G1).serializeCompressed(spoiled(G1, points, 21));

/** Compares with a whole-buffer read, and also returns how many workers took part. */
async function read(type, bytes, options) {
  let workers = 0;
  const onProgress = (progress) => {
    workers = progress.workers;
  };
  const all = { workers: 2, workerUrl, tuning: TINY, onProgress, ...options };
  return { ...(await expectSameAsBuffer(type, bytes, chunked(bytes, 1000), all)), workers };
}

/** A worker that does `misdeed` in place of each job that `when` picks, and is arkwire's own otherwise. */
function faultyWorker(when, misdeed) {
  const path = join(temporaryFolder(), "worker.mjs");
  const script = `
    import { parentPort } from "node:worker_threads";
    const listen = parentPort.addEventListener.bind(parentPort);
    parentPort.addEventListener = (type, serve) => {
      delete parentPort.addEventListener;
      listen(type, (event) => {
        const request = event.data;
        if (${when}) { ${misdeed} }
        else serve(event);
      });
    };
    await import("${workerUrl}");`;
  writeFileSync(path, script);
  return path;
}

describe("workers", () => {
  // y² = x³ + x + 1 over F₂₃ has 28 points. It takes a built-in's name, which must confuse nobody.
  const own = weierstrass({
    name: G1.name,
    baseField: primeField({ modulus: 23n, generator: 5n }),
    scalarField: primeField({ modulus: 7n, generator: 3n }),
    a: 1n,
    b: 1n,
    cofactor: 4n,
    generator: { x: 17n, y: 3n },
  });
  const overSmall = weierstrass({
    ...own.parameters,
    baseField: smallField({ modulus: 23n, generator: 5n }),
  });

  test.each([
    ["BLS12-381 G1", G1],
    ["BN254 G2", bn254.G2],
    ["BW6-761 G2", bw6_761.G2],
    ["a curve over a small field", overSmall],
    ["an Edwards curve", ed_on_bn254.G],
    ["a user's own curve", own],
  ])("decode and validate %s", async (_name, G) => {
    const points = multiples(G, 24);
    for (const compress of [Compress.Yes, Compress.No]) {
      const found = await read(Packed(G), Packed(G).serializeWithMode(points, compress), { compress });
      expect(found.workers).toBeGreaterThan(0);
      expect(found.value.equals(points)).toBe(true);
      const bytes = Packed(G).serializeWithMode(spoiled(G, points, 17, 22), compress);
      expect(await read(Packed(G), bytes, { compress })).toMatchObject({
        code: "NotInSubgroup",
        path: "[17]",
      });
    }
  });

  test("report the first point that cannot be decoded", async () => {
    const bytes = good.slice().fill(0x9f, 8 + 48 * 13, 8 + 48 * 20);
    expect(await read(Packed(G1), bytes)).toMatchObject({ path: "[13]" });
  });

  const many = multiples(G1, 1100);
  const Custom = defineCodec({
    read: (reader) => reader.read(Packed(G1)),
    write: (writer, value) => writer.write(Packed(G1), value),
    size: (value, { compress }) => Packed(G1).serializedSize(value, compress),
  });

  test.each([
    ["a plain Vec", Vec(G1), many.toArray()],
    ["a map", BTreeMap(usize, G1), new Map(many.toArray().entries())],
    ["a custom codec", Custom, many],
  ])("decompress the points in %s, and leave none to the caller", async (_name, type, value) => {
    const bytes = type.serializeCompressed(value);
    const decode = vi.spyOn(G1.packing, "decode");
    onTestFinished(() => decode.mockRestore());
    const found = await readStream(type, bytes, { workers: 2, workerUrl, validate: Validate.No, tuning });
    expect(decode).not.toHaveBeenCalled();
    expect(type.serializeCompressed(found)).toEqual(bytes);
    bytes.fill(0x9f, bytes.length - 48);
    expect((await read(type, bytes, { tuning })).path).toContain("[1099]");
  });

  test("serve several reads at once, and an abort of one leaves the others alone", async () => {
    const controller = new AbortController();
    const options = { workers: 2, workerUrl, tuning: TINY, signal: controller.signal };
    const aborted = readStream(Packed(G1), good, {
      ...options,
      onProgress: () => controller.abort("enough"),
    });
    const others = Promise.all([read(Packed(G1), good), read(Packed(G1), bad, { workers: 1 })]);
    await expect(aborted).rejects.toBe("enough");
    expect((await others).map(({ code }) => code)).toEqual([undefined, "NotInSubgroup"]);
  });

  test("compute an MSM, as the calling thread does", async () => {
    const scalars = Array.from({ length: many.length }, (_, i) => Fr.pow(3n, BigInt(i + 200)));
    const expected = G1.generator.mul(scalars.reduce((sum, scalar, i) => sum + scalar * BigInt(i + 1), 0n));
    for (const workers of [0, 2])
      expect(await parallelMsm(G1, many, scalars, { workers, workerUrl, tuning })).toEqual(expected);
    const dying = { workerUrl: faultyWorker("true", "process.exit(1)"), tuning };
    expect(await parallelMsm(G1, many, scalars, dying)).toEqual(expected);
    expect(await parallelMsm(G1, [], [])).toEqual(G1.identity);
    await expect(parallelMsm(G1, many, [1n])).rejects.toThrow("of one length");
    await expect(parallelMsm(G1, many, scalars, { signal: AbortSignal.abort("enough") })).rejects.toBe(
      "enough",
    );
  });
});

describe("a failed worker skips no check", () => {
  const FEW_JOBS = { workerPoints: 2, waitsForWorkers: true };
  const isCheck = 'request.job.kind === "check"';

  test.each([
    ["exits while decoding", "true", "process.exit(0)"],
    ["exits while checking", isCheck, "process.exit(0)"],
    ["throws", isCheck, 'throw new Error("out of memory")'],
    ["reports a failure", isCheck, "parentPort.postMessage({ id: request.id })"],
    ["answers nonsense", isCheck, "parentPort.postMessage(null)"],
    ["answers another job", isCheck, "parentPort.postMessage({ id: 0, outcome: { records: [] } })"],
  ])("if it %s", async (_name, when, misdeed) => {
    const options = () => ({ workerUrl: faultyWorker(when, misdeed), tuning: FEW_JOBS, workers: 1 });
    expect((await read(Packed(G1), good, options())).value.equals(points)).toBe(true);
    expect(await read(Packed(G1), bad, options())).toMatchObject({ code: "NotInSubgroup", path: "[21]" });
  });

  test("if its script is missing or cannot be one", async () => {
    for (const workerUrl of [join(temporaryFolder(), "missing.js"), "not a path"]) {
      expect(await read(Packed(G1), bad, { workerUrl })).toMatchObject({ code: "NotInSubgroup", workers: 0 });
    }
  });

  test("if it never answers", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const clock = setInterval(() => vi.advanceTimersByTime(20_000), 10);
    onTestFinished(() => {
      clearInterval(clock);
      vi.useRealTimers();
    });
    const options = { workerUrl: faultyWorker("true", "for (;;);"), tuning: FEW_JOBS };
    expect(await read(Packed(G1), bad, options)).toMatchObject({ code: "NotInSubgroup", workers: 0 });
  });
});

test("without workers, points are done in slices with turns of the event loop between", async () => {
  const bytes = Packed(G1).serializeCompressed(multiples(G1, 600));
  // Each point takes a millisecond by this clock, so the test does not depend on the machine.
  let [now, sinceTurn, most] = [0, 0, 0];
  const { decode, findInvalid } = G1.packing;
  const count = (records) => {
    now += records.length / 96;
    sinceTurn += records.length / 96;
    most = Math.max(most, sinceTurn);
  };
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(G1.packing, "decode").mockImplementation((...all) => count(all[1]) ?? decode(...all));
  vi.spyOn(G1.packing, "findInvalid").mockImplementation((runs) => count(runs[0]) ?? findInvalid(runs));
  let turn = setImmediate(function again() {
    sinceTurn = 0;
    turn = setImmediate(again);
  });
  await readStream(Packed(G1), bytes, { workers: 0 }).finally(() => clearImmediate(turn));
  expect(now).toBe(1200);
  expect(most).toBeLessThan(100);
});

test("a process stays for busy workers, and idle ones do not hold it", async () => {
  const script = `
    import { Packed } from "${DIST}codecs/index.js";
    import { bn254 } from "${DIST}src/curves/bn254.js";
    import { readStream } from "${DIST}src/io/stream/index.js";
    // Timers never fire here, so an idle worker that held the process would hold it for ever.
    globalThis.setTimeout = () => ({});
    const Points = Packed(bn254.G1);
    const bytes = Points.serializeCompressed(Points.from(Array(2000).fill(bn254.G1.generator)));
    let used;
    const points = await readStream(Points, bytes, { workers: 1, tuning: { waitsForWorkers: true }, onProgress: ({ workers }) => { used = workers; } });
    console.log(points.length, used);`;
  const run = promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], {
    timeout: 60_000,
  });
  expect(await run).toEqual({ stdout: "2000 1\n", stderr: "" });
});
