import { Writable } from "node:stream";
import { Struct, string, Tuple } from "arkwire";
import { describe, expect, it, vi } from "vitest";
import { Exit } from "../../src/cli/errors.js";
import { arkwire, fails, inEmptyFolders, rust, succeeds, writeFiles } from "./support.js";

inEmptyFolders();

describe("control characters", () => {
  const HOSTILE = "a\x1b]0;title\x07\r\nforged\x7f\x85\x9b2J\u061c\u200f\u2028\u202e\u2066\u{e0041}z";
  const expectTame = ({ out, err }) => {
    expect(out + err).toContain("\\u202e");
    expect(out + err).toMatch(/^[\n -~…]*$/);
    expect(out + err).not.toMatch(/^forged/m);
  };

  it("in a file's strings are escaped in the tree, in JSON and in a difference", async () => {
    writeFiles({ a: string.serializeCompressed(HOSTILE), b: string.serializeCompressed("b") });
    expectTame(await succeeds("inspect a -t String"));
    expectTame(await arkwire("diff a b -t String"));
    const json = await succeeds("inspect a -t String --json");
    expectTame(json);
    expect(JSON.parse(json.out).tree.value).toBe(HOSTILE);
  });

  it("in a file's name are escaped in results and in errors", async () => {
    expectTame(await arkwire(["inspect", HOSTILE]));
    writeFiles({ [HOSTILE]: rust.proof });
    for (const args of [
      ["inspect"],
      ["inspect", "--json"],
      ["verify"],
      ["verify", "-t", "u8"],
      ["diff", HOSTILE],
      ["convert", HOSTILE],
    ]) {
      expectTame(await arkwire([...args, HOSTILE]));
    }
  });

  it("in text that an error quotes are escaped", async () => {
    expectTame(
      await fails("verify", 3, "pi_a", {
        stdin: JSON.stringify({ curve: "bn128", pi_a: [HOSTILE, "1"] }).replace(
          /[^ -~]/g,
          (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
        ),
      }),
    );
    expectTame(await fails("verify", 3, "found the character", { stdin: `${"ab".repeat(50)}\u202e` }));
  });

  it("in arguments are escaped", async () => {
    for (const args of [
      [HOSTILE],
      ["inspect", `--${HOSTILE}`],
      ["inspect", "-m", HOSTILE],
      ["inspect", "-t", HOSTILE],
      ["inspect", "-c", HOSTILE],
    ]) {
      expectTame(await fails(args, 2, "arkwire: "));
    }
  });

  it("in a module's keys and errors are escaped", async () => {
    globalThis.hostileTypes = {
      Keys: Struct(
        { [HOSTILE]: Tuple() },
        {
          checkInvariants() {
            throw new Error(HOSTILE);
          },
        },
      ),
    };
    writeFiles({ "types.mjs": "export const { Keys } = globalThis.hostileTypes;" });
    expectTame(await succeeds("inspect --module types.mjs -t Keys"));
    expectTame(await fails("verify --module types.mjs -t Keys", 3, "invalid"));
  });

  it("are all that is escaped", async () => {
    const stdin = string.serializeCompressed("é 中 😀");
    expect((await succeeds("inspect -t String", { stdin })).out).toContain('"é 中 😀"');
  });
});

describe("terminals", () => {
  it.each(["verify a", "convert a b", "diff a a"])("%s draws a progress bar only on one", async (args) => {
    vi.stubEnv("TERM", "xterm");
    writeFiles({ a: rust.committerKey });
    const [piped, shown] = [await succeeds(args), await succeeds(args, { terminals: ["stderr"] })];
    expect(shown.err).toMatch(/ing \[.*\] \d+%/);
    expect(piped.err).not.toMatch(/%|\p{Cc}(?<!\n)/u);
    expect(shown.out).toBe(piped.out);
  });

  it("gets no binary data, and is not waited on for input", async () => {
    const options = { stdin: rust.proof, terminals: ["stdout"] };
    expect((await fails("convert - -", 2, "not written to a terminal", options)).out).toBe("");
    await succeeds("convert - - --to-encoding hex", options);
    await fails("inspect", 2, "name a file", { terminals: ["stdin"] });
  });
});

describe("ends", () => {
  const failing = (code, errno) =>
    new Writable({ write: (_chunk, _encoding, done) => done(Object.assign(new Error(), { code, errno })) });

  it.each(["inspect", "verify", "convert - -", "--help"])(
    "%s ends quietly on a closed pipe",
    async (args) => {
      await fails(args, 141, /^$/, { stdin: rust.proof, stdout: failing("EPIPE", -32) });
    },
  );

  it("reports a full disk behind standard output", () =>
    fails("convert - -", 5, "standard output: no space left", {
      stdin: rust.proof,
      stdout: failing("ENOSPC", -28),
    }));

  it.each([
    ["inspect none", 5, "none: no such file or directory"],
    ["verify .", 5, ".: is a directory"],
    ["verfy", 2, "(Did you mean verify?)"],
    ["convert a", 2, "missing required argument 'output'"],
    ["verify a b", 2, "too many arguments"],
    ["verify --format 1.0", 2, "Allowed choices are 0.2"],
    [[], 2, "Usage: arkwire"],
  ])("%j exits with %i", (args, exit, message) => fails(args, exit, message));

  it("has distinct exit codes, and shows a trace only for a bug", async () => {
    expect(new Set(Object.values(Exit)).size).toBe(Object.keys(Exit).length);
    const { exit, err } = await arkwire("types", { stdout: Object.assign(new Writable(), { write: null }) });
    expect([exit, err]).toEqual([70, expect.stringMatching(/internal error.*\n\s+at /s)]);
  });

  it.each(["", "inspect", "verify", "convert", "diff"])(
    "arkwire %s --help has examples that it accepts",
    async (command) => {
      const { out } = await succeeds([command, "--help"].filter(Boolean));
      const examples = [...out.matchAll(/^ {2}arkwire (.*)$/gm)].map(([, line]) =>
        line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")),
      );
      expect(examples.length).toBeGreaterThan(2);
      for (const args of examples.filter((each) => !each.includes("--help")))
        await fails(args, 5, "no such file");
    },
  );
});
