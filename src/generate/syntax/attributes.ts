/** Attributes, and the conditions of `cfg` and `cfg_attr`. */

import { inside, splitAtCommas, stringOf, type Tree } from "./tokens.js";

/** What stands between `#[` and `]`. */
export type Attribute = readonly Tree[];

/** The platform that the source is read for. */
export const TRIPLE = "x86_64-unknown-linux-gnu";

/** What `rustc --print cfg -O` gives there: a release build of a library, with `test` off. */
const TARGET = new Set([
  "true",
  "unix",
  "target_family=unix",
  "target_os=linux",
  "target_env=gnu",
  "target_abi=",
  "target_vendor=unknown",
  "target_arch=x86_64",
  "target_endian=little",
  "target_pointer_width=64",
  ...["fxsr", "sse", "sse2"].map((name) => `target_feature=${name}`),
  ...["8", "16", "32", "64", "ptr"].map((width) => `target_has_atomic=${width}`),
  "panic=unwind",
]);

/** Whether the condition of a `cfg` holds with these features. */
export function holds(condition: readonly Tree[], features: ReadonlySet<string>): boolean {
  const [name, next, value] = condition;
  if (next?.kind === "group") {
    const results = splitAtCommas(next.trees).map((part) => holds(part, features));
    if (name.text === "not") return !results[0];
    return name.text === "all" ? results.every(Boolean) : name.text === "any" && results.some(Boolean);
  }
  if (name?.text === "feature") return features.has(stringOf(value) ?? "");
  return TARGET.has(value ? `${name.text}=${stringOf(value)}` : name?.text);
}

/** Where the attributes that start at `from` end. Inner ones are written `#![…]`. */
export function attributesAt(
  trees: readonly Tree[],
  from: number,
  isInner = false,
): { attributes: Attribute[]; end: number } {
  const attributes: Attribute[] = [];
  const width = isInner ? 3 : 2;
  let end = from;
  for (; trees[end]?.text === "#" && trees[end + width - 1]?.text === "["; end += width) {
    if (isInner && trees[end + 1].text !== "!") break;
    attributes.push(inside(trees[end + width - 1]));
  }
  return { attributes, end };
}

/** The attributes with each `cfg_attr` applied, or undefined if a `cfg` removes what they are on. */
export function configured(
  attributes: readonly Attribute[],
  features: ReadonlySet<string>,
): Attribute[] | undefined {
  const apply = (attribute: Attribute): Attribute[] => {
    if (attribute[0]?.text !== "cfg_attr") return [attribute];
    const [condition = [], ...rest] = splitAtCommas(inside(attribute[1]));
    return holds(condition, features) ? rest.flatMap(apply) : [];
  };
  const all = attributes.flatMap(apply);
  return all.every(([name, group]) => name?.text !== "cfg" || holds(inside(group), features))
    ? all
    : undefined;
}

/** The text of `#[name = "text"]`. */
export const textOf = (attributes: readonly Attribute[], name: string): string | undefined =>
  stringOf(attributes.find(([first]) => first?.text === name)?.[2]);

/** The last name of each path in `#[derive(…)]`. */
export const derivesOf = (attributes: readonly Attribute[]): string[] =>
  attributes
    .filter((attribute) => attribute.at(-2)?.text === "derive")
    .flatMap((attribute) =>
      splitAtCommas(inside(attribute.at(-1))).flatMap((path) => path.at(-1)?.text ?? []),
    );

/** The lines of the doc comments, without their common indentation. */
export function docsOf(attributes: readonly Attribute[]): string[] {
  const lines = attributes
    .flatMap(([name, , value]) => (name?.text === "doc" ? (stringOf(value) ?? []) : []))
    .flatMap((text) => text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => line.trimEnd()));
  const indent = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const text = lines
    .map((line) => line.slice(indent))
    .join("\n")
    .trim();
  return text ? text.split("\n") : [];
}
