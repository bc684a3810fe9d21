import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { writeFiles } from "../support/consumer.js";

const script = fileURLToPath(new URL("check.js", import.meta.url));
const check = (env) => spawnSync(process.execPath, [script], { env, encoding: "utf8" });

test("a missing corpus is a notice, and an error in CI", () => {
  expect(check({})).toMatchObject({ status: 0, stderr: expect.stringContaining("will be skipped") });
  expect(check({ CI: "1" })).toMatchObject({ status: 1, stderr: expect.stringContaining("an error") });
});

test("a changed file is an error, and a missing one gets its address", () => {
  const folder = mkdtempSync(join(tmpdir(), "arkwire-corpus-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, { "penumbra/spend_vk.param": "other bytes" });
  const { status, stderr } = check({ ARKWIRE_CORPUS: folder });
  expect(status).toBe(1);
  expect(stderr).toContain("penumbra/spend_vk.param does not have the SHA-256 9c7e7d21");
  expect(stderr).toMatch(/Missing c-kzg\/trusted_setup.txt: https:.*\/ethereum\/c-kzg-4844\/b7e40988/);
});
