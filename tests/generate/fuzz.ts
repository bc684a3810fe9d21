import { readdirSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { InspectError } from "../../src/inspect/messages.js";
import { layoutOf, printed, projectOf, WORKSPACE } from "./support.js";

const paths = readdirSync(WORKSPACE, { recursive: true }).filter(
  (path) => /(?:\.rs|Cargo\.toml)$/.test(path) && !path.includes("target"),
);
const tokensOf = (path) => readFileSync(`${WORKSPACE}/${path}`, "utf8").match(/\w+|\s+|./gsu);
const originals = new Map(paths.map((path) => [path, tokensOf(path)]));
const all = [...new Set([...originals.values()].flat())];
const WORDS = all.filter((token) => /^\w/.test(token));
const ODD = [
  "Self",
  "crate",
  "super",
  "self",
  "__proto__",
  "constructor",
  "r#",
  "\u2028",
  "𝔽",
  "'",
  '"',
  "/*",
  "$",
  "0",
  "!",
  "::",
];

/** Most edits put one name in place of another, which keeps the syntax and so reaches the resolver. */
const edit = fc.record({
  path: fc.constantFrom(...paths),
  at: fc.nat(),
  kind: fc.constantFrom("rename", "rename", "rename", "rename", "drop", "insert", "repeat"),
  word: fc.constantFrom(...WORDS, ...ODD),
  token: fc.constantFrom(...all, ...ODD),
  length: fc.integer({ min: 1, max: 12 }),
});

function damaged(edits) {
  const files = new Map([...originals].map(([path, tokens]) => [path, [...tokens]]));
  for (const { path, at, kind, word, token, length } of edits) {
    const tokens = files.get(path);
    const start = at % tokens.length;
    const names = tokens.flatMap((each, i) =>
      /^[A-Z]/.test(each) && !each.startsWith("Canonical") ? i : [],
    );
    if (kind === "rename") tokens[names[at % names.length] ?? start] = word;
    else if (kind === "drop") tokens.splice(start, length);
    else tokens.splice(start, 0, ...(kind === "insert" ? [token] : tokens.slice(start, start + length)));
  }
  return Object.fromEntries([...files].map(([path, tokens]) => [path, tokens.join("")]));
}

function unlessRefused(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InspectError)) throw error;
  }
}

/** Damaged source may be refused. It must cause no other error, and what is printed must parse. */
export function fuzzResolver(numRuns, seed) {
  let structs = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 12 }), (edits) =>
    unlessRefused(() => {
      const project = projectOf(damaged(edits), { allFeatures: true });
      const { structs: found } = project.all();
      structs += found.length;
      for (const { origin } of found.slice(-8))
        unlessRefused(() => layoutOf(project, origin.path.join("::"), "bls12_381"));
      for (const text of Object.values(printed(project))) transformSync(text, { loader: "ts" });
      printed(project, "struct");
    }),
  );
  fc.assert(property, { numRuns, seed, endOnFailure: true, unbiased: true });
  return structs;
}
