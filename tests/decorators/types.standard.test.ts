import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { tool } from "../support/consumer.js";

const cwd = fileURLToPath(new URL("types", import.meta.url));
const FLAGS =
  "--ignoreConfig --noEmit --noImplicitOverride --skipLibCheck --target es2022 --module nodenext --lib es2022,esnext.decorators,dom";
const STRICT = ["accepted.ts", "any-strictness.ts", "bw6.ts", "bytes.ts", "refused.ts"];

test.each([
  ["standard", "--strict", STRICT],
  ["legacy", "--strict --experimentalDecorators", STRICT],
  ["standard", "--strict false", ["any-strictness.ts"]],
  ["legacy", "--strict false --experimentalDecorators", ["any-strictness.ts"]],
])("under %s decorators and %s, tsc refuses exactly the marked lines", (dialect, flags, files) => {
  const args = [...`${FLAGS} ${flags}`.split(" "), ...files];
  const { stdout } = spawnSync(tool("tsc"), args, { cwd, encoding: "utf8" });
  const errors = new Set(Array.from(stdout.matchAll(/^(\S+\(\d+),\d+\): error/gm), ([, place]) => place));
  const mark = new RegExp(`// refused( when ${dialect})?$`);
  const expected = files.flatMap((file) =>
    readFileSync(`${cwd}/${file}`, "utf8")
      .split("\n")
      .flatMap((line, i) => (mark.test(line) ? `${file}(${i + 1}` : [])),
  );
  expect([...errors], stdout).toEqual(expected);
  expect(stdout).toContain("TypeMismatch<string");
});
