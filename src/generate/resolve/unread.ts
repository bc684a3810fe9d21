/** Finds where an impl may stand that is not read: in a block, in a macro that is not expanded, or behind a syntax error. */

import { oncePer } from "../../../codecs/core/once.js";
import type { Item, Module } from "../crates/module.js";
import { inside, mentions, type Tree } from "../syntax/tokens.js";
import { CANONICAL, original, traitNameOf } from "./declarations.js";

/** A place that may have an impl of a canonical trait. */
interface Suspect {
  readonly item: Item;
  /** The tokens that would name the type. Undefined if it can be any. */
  readonly trees: readonly Tree[] | undefined;
}

/** What follows `for` in the impls of the canonical traits, at any depth. */
function subjectsIn(trees: readonly Tree[], module: Module): Tree[] {
  let isSubject = false;
  return trees.flatMap((tree, at) => {
    if (tree.text === "{" || tree.text === "where") isSubject = false;
    if (isSubject) return tree;
    isSubject = tree.text === "for" && CANONICAL.includes(original(module, trees[at - 1]?.text));
    return tree.kind === "group" ? subjectsIn(tree.trees, module) : [];
  });
}

/** Gives a place that may have an impl of a canonical trait for a type. */
export type UnreadImpls = (type: Item) => Item | undefined;

/** `isRead` says if it is known which type an impl is for. */
export function unreadImpls(isRead: (impl: Item) => boolean): UnreadImpls {
  const treesOf = (item: Item): readonly Tree[] => {
    // Such a const is there for the impls in it, which a macro may make.
    if (item.keyword === "const" && item.name === "_") return item.trees;
    const isKnown = item.keyword === "impl" && CANONICAL.includes(traitNameOf(item) ?? "") && isRead(item);
    return subjectsIn(isKnown ? inside(item.trees.at(-1)) : item.trees, item.module);
  };
  const suspectsOf = oncePer((root: Module): Suspect[] =>
    root
      .walk("complete")
      .flatMap(({ items, unexpanded }) => [
        ...unexpanded.map((item) => ({ item, trees: item.name === "include" ? undefined : item.trees })),
        ...items.map((item) => ({ item, trees: treesOf(item) })).filter(({ trees }) => trees.length > 0),
      ]),
  );
  return (type) => {
    const suspects = suspectsOf(type.module.root);
    const names = suspects.length > 0 ? namesOf(type) : [];
    return suspects.find(({ trees }) => !trees || names.some((name) => mentions(trees, name)))?.item;
  };
}

/** The name of a type, and those that aliases and imports give it anywhere in its crate. */
function namesOf({ module, name }: Item): string[] {
  const modules = module.root.walk("complete");
  const names = new Set([name]);
  for (const known of names) {
    for (const { items, imports } of modules) {
      module.loader.budget.spend((items.length + imports.size) / 16);
      for (const [alias, each] of imports)
        if (each.some(({ path }) => path.at(-1) === known)) names.add(alias);
      for (const alias of items)
        if (alias.keyword === "type" && mentions(alias.trees, known)) names.add(alias.name);
    }
  }
  return [...names];
}
