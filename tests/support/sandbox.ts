/** Runs a small program on the built package, in a process of its own. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

const cwd = fileURLToPath(new URL("../..", import.meta.url));

/** The lines that an ES module prints. It imports the package by its name, and must not fail. */
export function linesOf(program: string, ...flags: string[]): string[] {
  const args = [...flags, "--no-warnings", "--input-type=module"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, input: program, encoding: "utf8" });
  expect(stderr).toBe("");
  return stdout.trimEnd().split("\n");
}
