// Programs that were written against a release keep working. These samples assert their own results.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, run, runSample, samplesOf, scratchFolder, tsc } from "./samples.js";

const page = "tests/fixtures/released-samples.md";
const folder = scratchFolder();
const samples = samplesOf(page, readFileSync(join(root, page), "utf8"), folder);

test.concurrent.each(samples)("$name still runs", async (sample) => {
  await expect(runSample(sample)).resolves.toBeTypeOf("string");
});

test("the released samples still compile", async () => {
  const typed = samples.filter(({ language }) => language === "ts");
  expect(typed.length).toBeGreaterThan(50);
  for (const { file, code } of typed) writeFileSync(`${file}.ts`, `${code}\nexport {};\n`);
  const compilerOptions = {
    skipLibCheck: true,
    strict: true,
    noEmit: true,
    target: "ES2022",
    module: "NodeNext",
    types: ["node"],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }));
  await run([tsc, "-p", folder], root);
});
