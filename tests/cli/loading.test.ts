import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { MAIN } from "./support.js";

const script = (text) => `data:text/javascript,${encodeURIComponent(text)}`;
const HOOKS = `import { writeSync } from "node:fs";
export const load = (url, context, next) => (writeSync(1, "\\nloads " + url + "\\n"), next(url, context));`;
const SPY = script(`import { register } from "node:module"; register(${JSON.stringify(script(HOOKS))});`);

/** The packages and the chunks that the built command loads. */
function loadedBy(args, input = "") {
  const output = execFileSync(process.execPath, ["--import", SPY, MAIN, ...args], {
    encoding: "utf8",
    input,
  });
  const names = output.matchAll(
    /^loads file:.*(?:node_modules\/((?:@[^/]+\/)?[^/]+).*|\/dist\/.*\/(.*)\.js)$/gm,
  );
  return [...new Set(Array.from(names, ([, dependency, chunk]) => dependency ?? chunk))];
}

it.each(["--help", "--version"])("%s loads no codec, curve or format", (flag) => {
  const loaded = loadedBy([flag]);
  expect(loaded).toContain("commander");
  expect(loaded.join()).not.toMatch(/codecs|algebra|@noble|@lezer/);
  expect(loaded.length).toBeLessThan(8);
});

it("a type expression loads neither the Rust parser nor another command", () => {
  const loaded = loadedBy(["inspect", "--type", "u128", "--encoding", "binary"], "0123456789abcdef");
  expect(loaded).toContain("inspect");
  expect(loaded.join()).not.toMatch(/@lezer|smol-toml|generate|convert/);
});
