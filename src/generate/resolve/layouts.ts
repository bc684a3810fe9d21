/** Decides what gives a Rust type its bytes: a derive, one of arkwire's classes, the user's word, or nothing we know. */

import { oncePer } from "../../../codecs/core/once.js";
import { declarationOf as classDeclarationOf } from "../../../decorators/declarations.js";
import { fieldOf } from "../../inspect/types/bind.js";
import { BUILT_INS } from "../../inspect/types/built-in.js";
import type { OwnField } from "../../inspect/types/model.js";
import { type Item, type Module, pathTo, placeOf } from "../crates/module.js";
import { attempt, Refusal } from "../refusal.js";
import type { FieldSyntax, Syntax } from "../syntax/ast.js";
import { docsOf, textOf } from "../syntax/attributes.js";
import { CANONICAL, declarationOf, derives, implsOf, traitNameOf } from "./declarations.js";
import type { Evaluator } from "./evaluate.js";
import { classAt } from "./known.js";
import type { UnreadImpls } from "./unread.js";

/** A codec that the user has written. Without `args`, it takes all the arguments of its Rust type. */
export interface UserCodec {
  readonly module: string;
  readonly name: string;
  readonly args: readonly Syntax[] | undefined;
}

/** What the user says of types whose bytes the source does not show. */
export interface Overrides {
  codecOf(path: string): UserCodec | undefined;
  layoutOf(item: Item): readonly FieldSyntax[] | undefined;
}

/** The hand-written impls of some traits, by the type that each is for. */
export type HandWritten = (root: Module) => ReadonlyMap<Item, Item>;

/** The item that an impl is for, if that can be told. */
export function subjectOf(evaluator: Evaluator, impl: Item): Item | undefined {
  const self = attempt(() =>
    evaluator.evaluate(declarationOf(impl).value as Syntax, evaluator.scopeOf(impl)),
  );
  return !(self instanceof Refusal) && self.kind === "item" ? self.item : undefined;
}

/** Finds the hand-written impls of these traits, one crate at a time. */
export function handWritten(evaluator: Evaluator, traits: readonly string[]): HandWritten {
  return oncePer((root: Module) => {
    const found = new Map<Item, Item>();
    for (const trait of traits) {
      for (const impl of implsOf(root).filter((each) => traitNameOf(each) === trait)) {
        const subject = subjectOf(evaluator, impl);
        if (subject && !found.has(subject)) found.set(subject, impl);
      }
    }
    return found;
  });
}

/** Throws unless a derive gives the type its bytes. */
export function requireDerived(item: Item, written: HandWritten, unread: UnreadImpls): void {
  const name = pathTo(item).join("::");
  const derived = CANONICAL.filter((trait) => derives(item, trait));
  const impl = derived.length === CANONICAL.length ? undefined : written(item.module.root).get(item);
  const advice = "Give its bytes under [layouts] or [codecs] in arkwire.toml";
  if (impl)
    throw new Refusal(`${name} has a hand-written ${traitNameOf(impl)} at ${placeOf(impl)}. ${advice}`);
  if (derived.length === 0)
    throw new Refusal(
      `${name} (${placeOf(item)}) does not derive CanonicalSerialize. Turn on the feature that makes it, or g${advice.slice(1)}`,
    );
  if (item.keyword !== "struct")
    throw new Refusal(
      `${name} (${placeOf(item)}) is an ${item.keyword}, and arkworks derives only for structs. ${advice}`,
    );
  const suspect = derived.length < CANONICAL.length && unread(item);
  if (suspect)
    throw new Refusal(
      `${name} derives only ${derived[0]}, and the other direction may be written at ${placeOf(suspect)}, which is not read. ${advice}`,
    );
}

/** arkwire's class for an item. Another version of its crate may have other fields, and then there is none. */
export function classOf(item: Item): string | undefined {
  const name = classAt(pathTo(item));
  const builtIn = BUILT_INS.find((each) => each.name === name);
  if (!builtIn || !derives(item, "CanonicalSerialize")) return name;
  const count = classDeclarationOf(builtIn.type as never)?.fields.length;
  return count === declarationOf(item).fields.length ? name : undefined;
}

/** The field that a config with `#[derive(MontConfig)]` or `#[derive(SmallFpConfig)]` defines. */
export const ownFieldOf: (item: Item) => OwnField = oncePer((item: Item) => {
  const refuse = (why: string) =>
    new Refusal(`the field ${pathTo(item).join("::")} (${placeOf(item)}) ${why}`);
  const numberOf = (name: string): bigint | undefined => {
    const text = textOf(item.attributes, name);
    return text !== undefined && /^\d{1,700}$/.test(text) ? BigInt(text) : undefined;
  };
  const [modulus, generator, base, adicity] = [
    "modulus",
    "generator",
    "small_subgroup_base",
    "small_subgroup_power",
  ].map(numberOf);
  if (modulus === undefined || generator === undefined)
    throw refuse("needs a modulus and a generator in decimal");
  const field: OwnField = {
    name: item.name.replace(/(?<=.)(?:Mont)?(?:Config|Parameters|Params)$/, ""),
    origin: { path: pathTo(item), docs: docsOf(item.attributes) },
    isSmall: derives(item, "SmallFpConfig"),
    modulus,
    generator,
    smallSubgroup: base && adicity ? { base: Number(base), adicity: Number(adicity) } : undefined,
  };
  try {
    fieldOf(field);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw refuse(`is not valid: ${error.message}`);
  }
  return field;
});
