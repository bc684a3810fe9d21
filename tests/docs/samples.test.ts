import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { root, run, runSample, samplesOf, scratchFolder, tsc } from "./samples.js";

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md") && existsSync(join(root, page)))
  .map((page) => ({ page, text: readFileSync(join(root, page), "utf8") }));

const folder = scratchFolder();

const samples = pages.flatMap(({ page, text }) => samplesOf(page, text, folder));

/** Makes each `console.log` print one line without colours, however long its values are. */
const ONE_LINE_LOG = `import { format as formatLog } from "node:util";
console.log = (...values) => process.stdout.write(formatLog(...values).replace(/\\s+/g, " ") + "\\n");`;

/** What a sample says that it prints: the comment after each `console.log(…);`, on its line or the next. */
const promised = (code) =>
  [...code.matchAll(/console\.log\([\s\S]*?\);\s*\/\/ (.*)/g)].map(([, line]) => line);

async function checkOutput(sample) {
  const stdout = await runSample(sample, ONE_LINE_LOG);
  expect(stdout.split("\n").slice(0, -1)).toEqual(promised(sample.code));
}

/** Compiles in a project that is set up as the README says. */
async function typeCheck(sources, ...flags) {
  const project = mkdtempSync(join(folder, "project-"));
  await run([tsc, "--init", "--target", "es2022"], project);
  for (const { file, code } of sources) writeFileSync(join(project, `${basename(file)}.ts`), code);
  await run([tsc, "--outDir", "out", ...flags], project);
}

describe("code samples", () => {
  const typed = samples.filter(({ language }) => language === "ts");

  it.concurrent.each(samples)("$name prints what its comments say", checkOutput);

  it("compile in the README's project", () => typeCheck(typed.filter((sample) => !sample.needsNodeTypes)));

  it("compile with Node's types, where the text asks for them", async () => {
    const sources = typed.filter((sample) => sample.needsNodeTypes);
    for (const { code } of sources) expect(code).toContain('from "node:');
    await typeCheck(sources, "--types", "node");
  });

  it.each([
    ["a wrong comment", "console.log(1 + 1); // 3"],
    ["a missing comment", "console.log(1);\nconsole.log(2); // 2"],
    ["an error that is not thrown", "try {} catch (error) {\n  console.log(error); // Error\n}"],
  ])("fail on %s", async (_, code) => {
    const sample = { file: join(folder, "wrong"), language: "ts", code };
    await expect(checkOutput(sample)).rejects.toThrow(/to deeply equal/);
  });

  it("fail on Node's globals and on unchecked indices", async () => {
    const code = 'import "arkwire/files";\nBuffer.alloc(1);\n[1].slice()[0].toFixed();';
    await expect(typeCheck([{ file: "wrong", code }])).rejects.toThrow(/'Buffer'.*possibly 'undefined'/s);
  });
});

it.each(pages)("links in $page lead somewhere", ({ page, text }) => {
  const anchors = (file) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w\- ]/g, "")
        .replaceAll(" ", "-"),
    );
  const prose = text.replace(/^```[\s\S]*?^```$/gm, "").replace(/`[^`\n]*`/g, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(root, dirname(page), path) : join(root, page);
    return !existsSync(file) || (anchor && !anchors(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
