/** The configuration that docs/toolchains.md gives, so that the tests use its very lines. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/consumer.js";

const page = readFileSync(join(ROOT, "docs/toolchains.md"), "utf8");

/** For each heading with any, its files, which open with their name in a comment, and its `build` command. */
export const SECTIONS = new Map(
  page.split(/^#+ /m).flatMap((section) => {
    const blocks = [...section.matchAll(/^```(jsonc|cjs|mjs|sh)\n(?:\/\/ (\S+)\n)?([\s\S]*?)\n```$/gm)];
    const entries = blocks.map(([, language, name, text]) => [
      name ?? "build",
      language === "jsonc" ? JSON.parse(text) : text,
    ]);
    return entries.length > 0 ? [[section.split("\n")[0], Object.fromEntries(entries)]] : [];
  }),
);

const isPlain = (value) => value?.constructor === Object;

function merge(first, second) {
  if (!isPlain(first) || !isPlain(second)) return second;
  return {
    ...first,
    ...Object.fromEntries(Object.entries(second).map(([key, value]) => [key, merge(first[key], value)])),
  };
}

/** Lays parts over one another, merging JSON files. A part is a heading of the page, or has a section's form. */
export function combine(parts) {
  return parts.reduce((all, part) => {
    if (isPlain(part)) return merge(all, part);
    if (!SECTIONS.has(part)) throw new Error(`docs/toolchains.md has no configuration under "${part}"`);
    return merge(all, SECTIONS.get(part));
  }, {});
}
