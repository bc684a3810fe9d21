import { execFileSync, spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import * as fs from "node:fs";
import { open, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { bytes, u8 } from "arkwire";
import { loadFile, saveFile } from "arkwire/files";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { DIST, temporaryFolder } from "../support.js";

const onLinux = describe.runIf(process.platform === "linux");
const long = new Uint8Array(2 ** 21).map((_, i) => i % 251);

let folder = "";
let path = "";
beforeEach(() => {
  folder = temporaryFolder();
  path = join(folder, "file");
});

function openUntilEnd(name, flags) {
  const descriptor = fs.openSync(name, flags);
  onTestFinished(() => fs.closeSync(descriptor));
  return descriptor;
}

/** Runs a script in a process of its own, which must end by itself. */
function node(body, options) {
  const script = `import { bytes, u8 } from "${DIST}codecs/index.js";
    import { loadFile, saveFile } from "${DIST}src/io/files/index.js";
    const path = ${JSON.stringify(path)};
    ${body}`;
  const all = { encoding: "latin1", timeout: 60_000, maxBuffer: 2 ** 24, ...options };
  const result = spawnSync(process.execPath, ["--input-type=module", "-e", script], all);
  expect([result.stderr, result.status]).toEqual(["", 0]);
  return result.stdout;
}

onLinux("a path that stands for a descriptor", () => {
  test("is written at the descriptor's position, under any of its names", async () => {
    const descriptor = openUntilEnd(path, "w");
    fs.symlinkSync(`/dev/fd/${descriptor}`, join(folder, "link"));
    fs.symlinkSync("/dev/fd", join(folder, "all"));
    const folders = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd", "/dev//./fd", join(folder, "all")];
    fs.writeSync(descriptor, "<");
    for (const name of [...folders.map((each) => `${each}/${descriptor}`), join(folder, "link")])
      await saveFile(u8, 65, name);
    fs.writeSync(descriptor, ">");
    expect(fs.readFileSync(path, "utf8")).toBe("<AAAAAA>");
  });

  test("appends to a log, ours or another process's", () => {
    fs.writeFileSync(path, "log:");
    const descriptor = openUntilEnd(path, "a");
    const body = `await saveFile(u8, 65, "/dev/stdout"); await saveFile(u8, 66, "/proc/${fs.readlinkSync("/proc/self")}/fd/${descriptor}");`;
    node(body, { stdio: ["ignore", descriptor, "pipe"] });
    expect(fs.readFileSync(path, "utf8")).toBe("log:AB");
  });

  test("can be a socket that takes little at a time", () => {
    const body = `process.stdout.write("<"); await saveFile(bytes, new Uint8Array(4e6), "/dev/stdout"); console.log(">");`;
    expect(node(body).length).toBe(1 + 8 + 4e6 + 2);
  });

  test("leaves a file alone that is open only for reading", async () => {
    fs.writeFileSync(path, "old");
    await expect(saveFile(u8, 1, `/dev/fd/${openUntilEnd(path, "r")}`)).rejects.toMatchObject({
      code: "EBADF",
    });
    expect(fs.readFileSync(path, "utf8")).toBe("old");
  });
});

onLinux("a named pipe", () => {
  beforeEach(() => void execFileSync("mkfifo", [path]));
  const aborted = (call) => `const signal = AbortSignal.timeout(100);
    const calls = Array.from({ length: 6 }, () => ${call}.catch((error) => error.name));
    console.log(...new Set(await Promise.all(calls)));`;

  test.each(["loadFile(u8, path, { signal })", "saveFile(bytes, new Uint8Array(1e6), path, { signal })"])(
    "honours the signal of %s with no peer or an idle one, and holds no thread",
    (call) => {
      expect(node(aborted(call))).toBe("TimeoutError\n");
      openUntilEnd(path, "r+");
      expect(node(aborted(call))).toBe("TimeoutError\n");
    },
  );

  test("waits for a peer that comes late", async () => {
    const [saved, file] = await Promise.all([
      saveFile(bytes, long, path),
      setTimeout(50, path).then(readFile),
    ]);
    expect([saved.size, file.subarray(8).equals(long)]).toEqual([file.length, true]);
    const [loaded] = await Promise.all([
      loadFile(bytes, path),
      setTimeout(50).then(() => writeFile(path, file)),
    ]);
    expect(Buffer.compare(loaded, long)).toBe(0);
  });

  test("joins a save to a load, and ends with a writer that sends nothing", async () => {
    expect((await Promise.all([loadFile(u8, path), saveFile(u8, 7, path)]))[0]).toBe(7);
    const [error] = await Promise.all([loadFile(u8, path).catch((each) => each), writeFile(path, "")]);
    expect(error.code).toBe("UnexpectedEnd");
  });
});

test("any number of calls share one listener on a signal, and leave none", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const saveAll = () => Array.from({ length: 30 }, (_, i) => saveFile(u8, i, path + i, { signal }));
  const saves = saveAll();
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await Promise.all(saves);
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
  const stopped = Promise.allSettled(saveAll());
  controller.abort("enough");
  expect((await stopped).map(({ reason }) => reason)).toEqual(Array(30).fill("enough"));
});

onLinux("a link", () => {
  test("that is hard keeps the old bytes", async () => {
    fs.writeFileSync(path, "old");
    fs.linkSync(path, `${path}.backup`);
    await saveFile(u8, 65, path);
    expect([path, `${path}.backup`].map((name) => fs.readFileSync(name, "utf8"))).toEqual(["A", "old"]);
  });

  test("that leads out of a linked folder is followed as the system does", async () => {
    fs.mkdirSync(join(folder, "a/b"), { recursive: true });
    fs.symlinkSync("a/b", join(folder, "short"));
    fs.symlinkSync("short/../target", path);
    await saveFile(u8, 65, path);
    expect(fs.readFileSync(join(folder, "a/target"), "utf8")).toBe("A");
  });
});

describe.runIf(process.getuid?.() === 0)("a file of a team", () => {
  const [OWNER, MATE, TEAM] = [61001, 61002, 61003];
  const as = (user, groups) =>
    `process.setgroups([${groups}]); process.setgid(${user}); process.setuid(${user}); await saveFile(u8, 65, path);`;

  test.each([
    ["root keeps its owner", "await saveFile(u8, 65, path);", { uid: OWNER, isRenamed: true }],
    ["a member keeps its group", as(MATE, [TEAM]), { uid: MATE, isRenamed: true }],
    ["an owner outside the group writes into it", as(OWNER, []), { uid: OWNER, isRenamed: false }],
  ])("%s", (_name, body, expected) => {
    fs.chmodSync(folder, 0o777);
    fs.writeFileSync(path, "old");
    fs.chownSync(path, OWNER, TEAM);
    fs.chmodSync(path, 0o660);
    const old = fs.statSync(path);
    node(body);
    const { uid, gid, mode, ino } = fs.statSync(path);
    expect({ uid, gid, mode, isRenamed: ino !== old.ino }).toEqual({
      ...expected,
      gid: TEAM,
      mode: old.mode,
    });
    expect([fs.readFileSync(path, "utf8"), fs.readdirSync(folder)]).toEqual(["A", ["file"]]);
  });

  test("that fails while it is written into has its new content beside it", async () => {
    fs.writeFileSync(path, "old", { mode: 0o640 });
    fs.chownSync(path, OWNER, TEAM);
    const handle = await open(path);
    await handle.close();
    onTestFinished(() => void vi.restoreAllMocks());
    for (const step of ["chown", "truncate"])
      vi.spyOn(Object.getPrototypeOf(handle), step).mockRejectedValue(new Error("failed"));
    const { message } = await saveFile(u8, 65, path).catch((error) => error);
    expect(fs.readFileSync(message.split("is whole in ")[1], "utf8")).toBe("A");
  });
});
