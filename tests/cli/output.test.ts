import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  existsSync,
  linkSync,
  openSync,
  promises,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  symlinkSync,
} from "node:fs";
import { createRequire, syncBuiltinESMExports } from "node:module";
import { PassThrough, Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { bn254 } from "arkwire/curves/bn254";
import { toBarretenbergCrs } from "arkwire/formats";
import { beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { confirmOutput } from "../../src/cli/output.js";
import { ceremonySample } from "../formats/files.js";
import { vectorBytes } from "../support/vectors.js";
import { fails, inEmptyFolders, MAIN, rust, succeeds, writeFiles } from "./support.js";

inEmptyFolders();
beforeEach(() => writeFiles({ "a.bin": "abcd", "b.bin": "efgh" }));
const onLinux = it.runIf(process.platform === "linux");

/** What is said about a conversion, and how it ends. With an `answer`, it runs on a terminal. */
async function said(intent, { answer, fd } = {}) {
  const isTTY = answer !== undefined;
  const stdin = Object.assign(Readable.from([answer ?? "y\n"]), { isTTY, fd });
  const stderr = Object.assign(new PassThrough(), { isTTY });
  const all = { input: "a.bin", output: "a.bin", isBinaryByDefault: true, losesData: true, ...intent };
  const end = await confirmOutput({ stdin, stderr }, all).then(
    () => "goes on",
    ({ message }) => message,
  );
  return `${stderr.read() ?? ""}${end}`;
}

describe("replacing the input with less", () => {
  const LOSS = "a.bin is the input, and will hold less than it does now";

  it.each([
    ["y\n", "goes on"],
    [" Yes\r\n", "goes on"],
    ["\n", "a.bin is unchanged"],
    ["no\ny\n", "a.bin is unchanged"],
    ["", "a.bin is unchanged"],
  ])("asks on a terminal: %j", async (answer, end) => {
    expect(await said({}, { answer })).toBe(`arkwire: ${LOSS}. Replace it? [y/N] ${end}`);
  });

  it("only warns in a script", async () => {
    expect(await said({})).toBe(`arkwire: warning: ${LOSS}\ngoes on`);
  });

  onLinux("is seen through links, other spellings and standard input", async () => {
    symlinkSync("a.bin", "soft");
    for (const intent of [{ output: "soft" }, { input: "soft" }, { output: `${process.cwd()}//./a.bin` }])
      expect(await said(intent)).toContain("is the input");
    const fd = openSync("a.bin", "r");
    onTestFinished(() => closeSync(fd));
    expect(await said({ input: "-" }, { fd })).toContain("is the input");
    linkSync("a.bin", "hard");
    expect(await said({ output: "hard" })).toMatch(
      /other hard links, which keep the old content\n.*is the input/,
    );
  });

  it.each([
    { losesData: false },
    { output: "b.bin" },
    { output: "new.bin" },
    { output: "-" },
    { input: "-" },
  ])("is not the case with %j", async (intent) =>
    expect(await said(intent, { answer: "n\n" })).toBe("goes on"),
  );
});

it.each(["out.hex", "out.TXT", "out.b64"])(
  "warns of binary data in %s, unless it is asked for",
  async (output) => {
    expect(await said({ output })).toContain(`warning: ${output} gets binary data`);
    expect(await said({ output, isBinaryByDefault: false })).toBe("goes on");
  },
);

describe("the command", () => {
  const convert = (output, stdio) =>
    spawn(process.execPath, [MAIN, "convert", "a.bin", output, "-t", "u32", "--encoding", "binary"], {
      stdio,
    });

  onLinux("appends to the log behind /dev/stdout", async () => {
    const log = openSync("b.bin", "a");
    onTestFinished(() => closeSync(log));
    expect(await once(convert("/dev/stdout", ["ignore", log, "ignore"]), "exit")).toEqual([0, null]);
    expect(readFileSync("b.bin", "utf8")).toBe("efghabcd");
  });

  onLinux("dies of SIGTERM while a named pipe has no reader", async () => {
    execFileSync("mkfifo", ["pipe"]);
    const script = `import { interruptibly, writeOutput } from "${new URL("../../src/cli/output.ts", import.meta.url)}";
      await interruptibly((signal) => {
        setTimeout(() => process.kill(process.pid, "SIGTERM"), 100);
        return writeOutput(process, "pipe", (write) => write(Uint8Array.of(1)), signal);
      });`;
    // The build has no file for this module.
    const loader = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
    const child = spawn(process.execPath, ["--import", loader, "--input-type=module", "-e", script]);
    onTestFinished(() => void child.kill("SIGKILL"));
    expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  });
});

describe("convert onto its own input", () => {
  beforeEach(() => writeFiles({ "srs.bin": rust.committerKey }));

  it("asks a terminal before it cuts an SRS, but not for another mode", async () => {
    const terminal = { stdin: "n\n", terminals: ["stdin", "stderr"] };
    await fails("convert srs.bin ./srs.bin --degree 1", 2, "Replace it?", terminal);
    expect(readFileSync("srs.bin")).toEqual(rust.committerKey);
    await succeeds("convert srs.bin srs.bin --to-mode uncompressed", terminal);
    expect((await succeeds("convert srs.bin srs.bin --degree 1")).err).toContain("will hold less");
  });

  const declines = async (name, content, args) => {
    writeFiles({ [name]: content });
    await fails(`convert ${args}`, 2, "Replace it?", { stdin: "n\n", terminals: ["stdin", "stderr"] });
    expect(readFileSync(name)).toEqual(Buffer.from(content));
  };

  it.each([
    ["bellman", vectorBytes("foreign", "bellman.params")],
    ["gnark", vectorBytes("gnark", "bn254.witness")],
    ["solana", Buffer.concat([vectorBytes("foreign", "solana-key.txt"), Buffer.from("fn main() {}")])],
  ])("asks before it writes a file of %s again from its value", async (to, content) => {
    await declines("file", content, `file file --to ${to}`);
    expect((await succeeds(`convert file file --to ${to}`)).err).toContain("may hold less");
  });

  it("asks about the second file of the output, and of the input", async () => {
    const srs = ceremonySample(bn254, 4);
    await declines("crs_g2.dat", srs.serializeCompressed(), "crs_g2.dat crs_g1.dat --to barretenberg");
    const { g1, g2 } = toBarretenbergCrs(bn254, srs);
    writeFiles({ "g1.dat": g1 });
    await declines("g2.dat", g2, "g1.dat g2.dat");
  });

  onLinux("has closed the input by the time of the rename, as Windows needs", async () => {
    const targets = () =>
      readdirSync("/proc/self/fd").map(
        (fd) => existsSync(`/proc/self/fd/${fd}`) && readlinkSync(`/proc/self/fd/${fd}`),
      );
    const { rename } = promises;
    let open: unknown[] | undefined;
    promises.rename = (...args) => {
      open = targets();
      return rename(...args);
    };
    syncBuiltinESMExports();
    onTestFinished(() => {
      promises.rename = rename;
      syncBuiltinESMExports();
    });
    await succeeds("convert srs.bin srs.bin --to-mode uncompressed");
    expect(open.length).toBeGreaterThan(2);
    expect(open).not.toContain(realpathSync("srs.bin"));
  });
});
