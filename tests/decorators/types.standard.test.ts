import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { tool } from "../support/consumer.js";

const cwd = fileURLToPath(new URL("types", import.meta.url));
const FLAGS =
  "--ignoreConfig --noEmit --strict --noImplicitOverride --skipLibCheck --target es2022 --module nodenext";

test.each([
  ["standard", []],
  ["legacy", ["--experimentalDecorators"]],
])(
  "under %s decorators, tsc refuses exactly the codecs that disagree with their fields",
  (_dialect, flags) => {
    const args = [
      ...FLAGS.split(" "),
      "--lib",
      "es2022,esnext.decorators,dom",
      ...flags,
      "accepted.ts",
      "bytes.ts",
      "refused.ts",
    ];
    const { stdout } = spawnSync(tool("tsc"), args, { cwd, encoding: "utf8" });
    const errors = new Set(Array.from(stdout.matchAll(/^(\S+\(\d+),\d+\): error/gm), ([, place]) => place));
    const lines = readFileSync(`${cwd}/refused.ts`, "utf8").split("\n");
    const expected = lines.flatMap((line, i) => (line.endsWith("// refused") ? `refused.ts(${i + 1}` : []));
    expect([...errors], stdout).toEqual(expected);
    expect(stdout).toContain("TypeMismatch<string, number>");
  },
);
