import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { testRng } from "arkwire/algebra";
import { bn254 } from "arkwire/curves/bn254";
import { CommitterKey } from "arkwire/kzg";
import { afterAll, beforeAll, expect, it } from "vitest";
import { Exit } from "../../src/cli/errors.js";
import { writePtau } from "../support/snarkjs-files.js";
import { MAIN } from "./support.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const page = readFileSync(join(root, "docs/command-line.md"), "utf8");
const blocks = [...page.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)].map(([, language, text]) => ({
  language,
  text,
}));
const samples = blocks
  .filter(({ language }) => language === "console")
  .flatMap(({ text }) => text.split(/^\$ /m).slice(1))
  .map((sample) => /^(.*)\n([\s\S]*)$/.exec(sample).slice(1));

const cwd = mkdtempSync(join(tmpdir(), "arkwire-cli-docs-"));
afterAll(() => rmSync(cwd, { recursive: true }));
beforeAll(() => {
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/arkwire"));
  // A script has its file's name in its first line.
  for (const { text } of blocks.filter(({ language }) => language === "js"))
    writeFileSync(join(cwd, /^\/\/ (\S+)/.exec(text)[1]), text);
  const { powersOfG, powersOfG2 } = CommitterKey.of(bn254).create(30, 15, testRng());
  writeFileSync(join(cwd, "ceremony.ptau"), writePtau(bn254, powersOfG, powersOfG2));
});

it("has only samples that are run, and every exit code", () => {
  expect(new Set(blocks.map(({ language }) => language))).toEqual(new Set(["js", "console"]));
  expect([...page.matchAll(/^\| (\d+) +\|/gm)].map(([, code]) => Number(code))).toEqual(Object.values(Exit));
});

// In the order of the page, in one folder, as a reader would type them.
it.each(samples)("%s", (command, shown) => {
  const script = `arkwire() { "${process.execPath}" "${MAIN}" "$@"; }; exec 2>&1; ${command}`;
  expect(spawnSync("sh", ["-c", script], { cwd, encoding: "utf8" }).stdout).toBe(shown);
});
