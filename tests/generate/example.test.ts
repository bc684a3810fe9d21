import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { checkVectors } from "arkwire/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { types } from "../../examples/generate/generated/tests/types.js";
import { arkwire, inEmptyFolders, succeeds } from "../cli/support.js";
import { ROOT } from "./support.js";

const example = `${ROOT}examples/generate`;
const read = (path) => readFileSync(path, "utf8");
const vectorsIn = (file) => read(`${example}/ballots/tests/${file}`);

it("the example's generated files are current", () =>
  succeeds([
    "generate",
    `${example}/ballots`,
    "--out",
    `${example}/generated`,
    "--tests",
    `${example}/ballots/tests`,
    "--check",
  ]));

it("its classes read the vectors that Rust judges, and its own test passes", async () => {
  expect(Object.keys(types)).toHaveLength(3);
  await import("../../examples/generate/check.js");
});

it("so do the codecs of the other style", async () => {
  mkdirSync(`${ROOT}.scratch`, { recursive: true });
  const out = mkdtempSync(`${ROOT}.scratch/struct-`);
  onTestFinished(() => rmSync(out, { recursive: true }));
  await succeeds(["generate", `${example}/ballots`, "--out", out, "--style", "struct", "--tests"]);
  const plain = await import(`${out}/tests/types.js`);
  for (const file of Object.keys(types))
    expect(checkVectors(plain.types[file], vectorsIn(file)).length).toBeGreaterThan(1);
});

describe.each(["README.md", "docs/generator.md"])("%s", (name) => {
  inEmptyFolders();
  const blocks = (language) =>
    [...read(`${ROOT}${name}`).matchAll(new RegExp(`^\`\`\`${language}\n([\\s\\S]*?)^\`\`\`$`, "gm"))].map(
      ([, text]) => text,
    );

  it("shows the example's own Rust and classes", () => {
    const [[rust], [typescript]] = [blocks("rust"), blocks("ts")];
    expect(read(`${example}/ballots/src/lib.rs`)).toContain(rust);
    expect(read(`${example}/generated/ballots.ts`)).toContain(/@canonical\n[\s\S]*?^\}/m.exec(typescript)[0]);
  });

  it("shows what its commands print", async () => {
    cpSync(`${example}/ballots`, "ballots", {
      recursive: true,
      filter: (path) => !/\/(?:tests|target)$/.test(path),
    });
    const samples = blocks("console").flatMap((text) => text.split(/^\$ /m).slice(1));
    expect(samples.length).toBeGreaterThan(0);
    for (const sample of samples) {
      const [, stdin, command, shown] = /^(?:echo (\w+) \| )?npx arkwire (.*)\n([\s\S]*)$/.exec(sample);
      const { out, err } = await arkwire(
        command.match(/'.*?'|\S+/g).map((word) => word.replaceAll("'", "")),
        { stdin },
      );
      expect(out + err).toBe(shown);
    }
  });
});
