import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bn254 } from "arkwire/curves/bn254";
import { parallelMsm, probeRuntime } from "arkwire/stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { multiples, temporaryFolder, workerUrl } from "../io/support.js";

const AVAILABLE = { available: true, reason: undefined };
const unavailable = (reason) => ({ available: false, reason: expect.stringMatching(reason) });

function script(text) {
  const path = join(temporaryFolder(), "worker.mjs");
  writeFileSync(path, text);
  return path;
}

test("in Node, both work", async () => {
  expect(await probeRuntime({ workerUrl })).toEqual({ webAssembly: AVAILABLE, workers: AVAILABLE });
});

test.each([
  [
    "is missing",
    () => join(temporaryFolder(), "missing.js"),
    /Cannot find module.*arkwire\/worker.*workerUrl/,
  ],
  ["cannot be one", () => "not a path", /not a path.*workerUrl/],
  ["is some other program", () => script(""), /exit code 0.*workerUrl/],
])("a worker whose script %s is reported, with the cure", async (_name, url, reason) => {
  expect(await probeRuntime({ workerUrl: url() })).toEqual({
    webAssembly: AVAILABLE,
    workers: unavailable(reason),
  });
});

test("so is WebAssembly that only the workers lack", async () => {
  const url = script(`delete globalThis.WebAssembly; await import("${workerUrl}");`);
  expect(await probeRuntime({ workerUrl: url })).toEqual({
    webAssembly: unavailable(/^In workers: WebAssembly is missing/),
    workers: AVAILABLE,
  });
});

test("work that loses its workers warns once, and work that asks for none does not", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const [points, missing] = [multiples(bn254.G1, 1024), join(temporaryFolder(), "missing.js")];
  const sum = (options) =>
    parallelMsm(bn254.G1, points, Array(1024).fill(1n), { ...options, tuning: { waitsForWorkers: true } });
  await sum({ workers: 0, workerUrl: missing });
  await sum({ workers: 2, workerUrl });
  expect(warn).not.toHaveBeenCalled();
  await sum({ workers: 2, workerUrl: missing });
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/one thread.*arkwire\/worker/), { code: "ARKWIRE_NO_WORKERS" }],
  ]);
});
