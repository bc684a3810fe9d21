/** Parses items on demand, and finds the impls among them. */

import { oncePer } from "../../../codecs/core/once.js";
import type { Item, Module } from "../crates/module.js";
import { pathTo, placeOf } from "../crates/module.js";
import { attempt, Refusal } from "../refusal.js";
import type { Declaration } from "../syntax/ast.js";
import { derivesOf } from "../syntax/attributes.js";
import { parseDeclaration } from "../syntax/parse.js";
import { angleOf, inside } from "../syntax/tokens.js";

const parsed = oncePer((item: Item) => attempt(() => parseDeclaration(item, item.module.crate.features)));

/** What an item declares. A syntax error in it is a refusal. */
export function declarationOf(item: Item): Declaration {
  const declaration = parsed(item);
  if (!(declaration instanceof Refusal)) return declaration;
  const name = item.keyword === "impl" ? "the impl" : pathTo(item).join("::");
  throw new Refusal(`${name} (${placeOf(item)}) cannot be read: ${declaration.message}`);
}

const members = oncePer(
  (owner: Item) =>
    new Map(
      owner.module
        .membersOf(owner)
        .flatMap((item) => (item.keyword === "fn" ? [] : [[item.name, item] as const])),
    ),
);

/** The associated type or const with this name in a trait or an impl. */
export function memberNamed(owner: Item, name: string): Item | undefined {
  const mayHaveIt = inside(owner.trees.at(-1)).some(({ text }) => text === name || text === "!");
  return mayHaveIt ? members(owner).get(name) : undefined;
}

/** All impls of the crate that has this root module. */
export const implsOf: (root: Module) => Item[] = oncePer((root: Module) =>
  root.walk("complete").flatMap(({ items }) => items.filter(({ keyword }) => keyword === "impl")),
);

/** A name as it was before `use … as`. */
export const original = (module: Module, name: string): string =>
  module.imports.get(name)?.[0].path.at(-1) ?? name;

/** The last name of an impl's trait. It takes no parsing, so that most impls need none. */
export function traitNameOf({ module, trees }: Item): string | undefined {
  let depth = 0;
  let last: string | undefined;
  for (const tree of trees) {
    depth += angleOf(tree);
    if (depth > 0 || tree.kind !== "word") continue;
    if (tree.text === "for" || tree.text === "where")
      return tree.text === "for" && last ? original(module, last) : undefined;
    last = tree.text;
  }
  return undefined;
}

/** Whether an item derives a trait. */
export const derives = ({ module, attributes }: Item, trait: string): boolean =>
  derivesOf(attributes).some((name) => name === trait || original(module, name) === trait);

/** The traits that decide the bytes. */
export const CANONICAL: readonly string[] = ["CanonicalSerialize", "CanonicalDeserialize"];
