/** Finds the code samples of a page, and runs them on the built package. */
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { transform } from "esbuild";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const tsc = join(root, "node_modules/typescript/bin/tsc");

/** A folder for one test file. It lies inside the package, where "arkwire" resolves to the built entry points. */
export function scratchFolder() {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(root, ".scratch", "docs-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const samplesOf = (page, text, folder) =>
  [...text.matchAll(/^```(ts|js)\n([\s\S]*?)^```$/gm)].map(({ 1: language, 2: code, index }) => {
    const before = text.slice(0, index);
    const line = before.split("\n").length;
    return {
      name: `${page}:${line}`,
      file: join(folder, `${page.replace(/\W/g, "-")}-${line}`),
      language,
      code,
      needsNodeTypes: before.trimEnd().split("\n\n").at(-1).includes("`@types/node`"),
    };
  });

export const run = (args, cwd) =>
  promisify(execFile)(process.execPath, args, { cwd }).catch((error) => {
    throw new Error(`${error.stdout}${error.stderr}`);
  });

/** What a sample prints, in an empty folder. It throws if the sample fails. */
export async function runSample({ file, language, code }, banner = "") {
  writeFileSync(`${file}.mjs`, (await transform(code, { loader: language, target: "es2022", banner })).code);
  const cwd = mkdtempSync(join(tmpdir(), "arkwire-sample-"));
  return (await run([`${file}.mjs`], cwd).finally(() => rmSync(cwd, { recursive: true }))).stdout;
}
