import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { bytes, string, u8 } from "arkwire";
import { writeStream } from "arkwire/stream";
import { describe, expect, test } from "vitest";
import { DIST, temporaryFolder } from "./support.js";

const listenersOf = (stream) => stream.eventNames().map((name) => [name, stream.listenerCount(name)]);
const failure = new Error("broken");
const script = (body) => [
  "--input-type=module",
  "-e",
  `import { bytes, u8 } from "${DIST}codecs/index.js";
  import { writeStream } from "${DIST}src/io/stream/index.js";
  ${body}`,
];

describe("a standard stream", () => {
  test.each(["stdout", "stderr"])("%s stays usable, after a failure too", (name) => {
    const body = `const sink = process.${name};
      const count = () => sink.listenerCount("error") + sink.listenerCount("close");
      const before = count();
      for (let i = 0; i < 12; i++) await writeStream(u8, 65 + i, sink);
      await writeStream(u8, 256, sink).catch((error) => sink.write(error.code));
      sink.write(" " + (count() - before));`;
    const result = spawnSync(process.execPath, script(body), { encoding: "utf8" });
    expect([result.status, result.stdout + result.stderr]).toEqual([0, "ABCDEFGHIJKLInvalidValue 0"]);
  });

  test("rejects when its reader has gone, and the process lives", async () => {
    const body = `await writeStream(bytes, new Uint8Array(1e7), process.stdout).catch(() => (process.exitCode = 7));`;
    const child = spawn(process.execPath, script(body));
    child.stdout.destroy();
    expect(await once(child, "exit")).toEqual([7, null]);
  });
});

describe("a web sink is unlocked", () => {
  test("after success", async () => {
    const sink = new WritableStream();
    await writeStream(string, "text", sink);
    await expect(sink.getWriter().closed).resolves.toBeUndefined();
  });

  test("after a bad value, an error of its own, and an abort while it stalls", async () => {
    const controller = new AbortController();
    const stall = () => new Promise(() => controller.abort(failure));
    for (const [value, write] of [[256], [1, () => Promise.reject(failure)], [1, stall]]) {
      const sink = new WritableStream({ write });
      await expect(writeStream(u8, value, sink, { signal: controller.signal })).rejects.toThrow();
      expect(sink.locked).toBe(false);
    }
  });
});

describe("a Node sink keeps no listener", () => {
  test.each([
    ["a duplex", () => new PassThrough()],
    [
      "one that emits no close",
      () =>
        new Writable({
          emitClose: false,
          write: (_c, _e, done) => done(),
          destroy: (_e, done) => setImmediate(done),
        }),
    ],
    ["one that fails", () => new Writable({ write: (_c, _e, done) => done(failure) })],
    [
      "one that fails in a promise",
      () => new Writable({ write: (_c, _e, done) => Promise.resolve(failure).then(done) }),
    ],
    ["one that was destroyed", () => new PassThrough().destroy()],
  ])("%s", async (name, make) => {
    const sink = make();
    const before = listenersOf(sink);
    const outcome = await writeStream(u8, 1, sink).catch(() => "failed");
    expect([outcome, listenersOf(sink)]).toEqual([/fails|destroyed/.test(name) ? "failed" : 1, before]);
  });

  test("a file, which is closed by then", async () => {
    const path = join(temporaryFolder(), "out");
    const sink = createWriteStream(path);
    await writeStream(bytes, Uint8Array.of(7), sink);
    expect([sink.closed, listenersOf(sink), readFileSync(path).length]).toEqual([true, [], 9]);
  });

  test("one that is slow to close, whose late error does not end the process", async () => {
    const destroy = (_error, done) => setTimeout(done, 5, failure);
    const sink = new Writable({ write: (_c, _e, done) => done(), destroy });
    await expect(writeStream(u8, 256, sink)).rejects.toMatchObject({ code: "InvalidValue" });
    await new Promise((resolve) => sink.once("close", resolve));
    expect(listenersOf(sink)).toEqual([]);
    await expect(writeStream(u8, 1, new Writable({ write: (_c, _e, done) => done(), destroy }))).rejects.toBe(
      failure,
    );
  });
});
