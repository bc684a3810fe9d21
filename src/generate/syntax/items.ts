/** Finds where each item of a module, a trait or an impl starts and ends. It does not look inside. */

import { type Attribute, attributesAt } from "./attributes.js";
import { angleOf, inside, plain, type Tree } from "./tokens.js";

/** An item, still as tokens. */
export interface RawItem {
  /** Its keyword, or `!` for the use of a macro. */
  readonly keyword: string;
  readonly name: string;
  readonly attributes: readonly Attribute[];
  /** The words in `pub(…)`: none for plain `pub`, and `self` for a private item. */
  readonly visibility: readonly string[];
  /** From the keyword, or from a macro's path, to the end. */
  readonly trees: readonly Tree[];
  readonly line: number;
}

const END_WITH_BRACES = new Set(["struct", "enum", "union", "fn", "impl", "trait", "mod", "extern", "macro"]);
const END_WITH_SEMICOLON = new Set(["use", "type", "const", "static", "crate"]);
const MODIFIERS = new Set(["unsafe", "async", "default", "auto"]);
/** These cannot go on an item, so one that lacks its end stops before them. */
const STARTS = new Set(["pub", "struct", "enum", "trait", "mod"]);

/** Reads `pub` and its brackets, if they stand at `from`. */
export function visibilityAt(trees: readonly Tree[], from: number): { visibility: string[]; end: number } {
  if (trees[from]?.text !== "pub") return { visibility: ["self"], end: from };
  const words = trees[from + 1]?.text === "(" ? inside(trees[from + 1]).map(({ text }) => text) : [];
  const isScope = words[0] === "in" || (words.length === 1 && ["crate", "super", "self"].includes(words[0]));
  if (!isScope) return { visibility: [], end: from + 1 };
  return { visibility: words.filter((word) => word !== "in" && word !== "::"), end: from + 2 };
}

function keywordAt(trees: readonly Tree[], from: number): number {
  let at = from;
  const textAt = (offset: number): string => trees[at + offset]?.text;
  while (trees[at + 1]?.kind === "word") {
    const isFunction = textAt(0) === "const" && ["fn", "unsafe", "async", "extern"].includes(textAt(1));
    if (!isFunction && !MODIFIERS.has(textAt(0)) && !(textAt(0) === "extern" && textAt(1) === "crate")) break;
    at++;
  }
  return at;
}

function endOf(trees: readonly Tree[], start: number): number {
  const takesBraces = END_WITH_BRACES.has(trees[start].text);
  let depth = 0;
  for (let at = start + 1; at < trees.length; at++) {
    const { text } = trees[at];
    depth += angleOf(trees[at]);
    if (text === ";" || (takesBraces && text === "{" && depth <= 0)) return at + 1;
    if (STARTS.has(text) || (text === "#" && (depth <= 0 || !["<", ",", "["].includes(trees[at - 1].text))))
      return at;
  }
  return trees.length;
}

/** The item that starts at `from`, if one does, and where to go on. */
export function itemAt(trees: readonly Tree[], from: number): { item?: RawItem; end: number } {
  const { attributes, end: afterAttributes } = attributesAt(trees, from);
  const { visibility, end: afterVisibility } = visibilityAt(trees, afterAttributes);
  const start = keywordAt(trees, afterVisibility);
  if (start >= trees.length) return { end: start };
  const { text, line } = trees[start];
  const found = (keyword: string, name: Tree | undefined, end: number) => ({
    item: {
      keyword,
      name: plain(name?.text ?? ""),
      attributes,
      visibility,
      trees: trees.slice(start, end),
      line,
    },
    end,
  });

  let bang = text === "::" ? start + 2 : start + 1;
  while (trees[bang]?.text === "::" && trees[bang + 1]?.kind === "word") bang += 2;
  if (trees[bang]?.text === "!" && text !== "impl") {
    if (text === "macro_rules") return found(text, trees[bang + 1], bang + 3);
    return found("!", trees[bang - 1], bang + 2);
  }
  if (bang > start + 1 && text !== "use" && text !== "impl") return { end: bang };
  if (!END_WITH_BRACES.has(text) && !END_WITH_SEMICOLON.has(text)) return { end: start + 1 };
  return found(text, trees[start + 1], endOf(trees, start));
}

/** All items in a list of trees. What is no item is passed over. */
export function splitItems(trees: readonly Tree[]): RawItem[] {
  const items: RawItem[] = [];
  for (let at = 0; at < trees.length; ) {
    const { item, end } = itemAt(trees, at);
    if (item) items.push(item);
    at = end;
  }
  return items;
}
