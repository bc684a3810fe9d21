/** A `BTreeSet` or a `BTreeMap` is written in the order of its keys, and arkwire knows only the order that a derive gives. */

import { type Item, pathTo, placeOf } from "../crates/module.js";
import { Refusal } from "../refusal.js";
import type { FieldSyntax } from "../syntax/ast.js";
import { declarationOf, derives } from "./declarations.js";
import type { Evaluator } from "./evaluate.js";
import { type HandWritten, handWritten, type Overrides } from "./layouts.js";
import { isEmpty, type Term } from "./terms.js";
import { definesField } from "./traits.js";

const refusal = (order: string): Refusal =>
  new Refusal(
    `the keys are written in the order of ${order}. Give the struct a codec under [codecs] in arkwire.toml`,
  );

/** Judges the order of keys. */
export class Orders {
  readonly #written: HandWritten;

  constructor(
    readonly evaluator: Evaluator,
    readonly overrides: Overrides,
  ) {
    this.#written = handWritten(evaluator, ["Ord"]);
  }

  /** Throws unless all parts of a key have a derived order. Returns those that are still open. */
  require(key: Term): Term[] {
    const parts = new Map<string, Term>();
    const visit = (part: Term): void => {
      if (parts.has(part.key)) return;
      parts.set(part.key, part);
      this.evaluator.step(() => this.#partsOf(part).forEach(visit));
    };
    visit(key);
    return [...parts.values()].filter(({ kind }) => kind === "variable" || kind === "projection");
  }

  /** What the order of a type is made from. */
  #partsOf(of: Term): readonly Term[] {
    if (of.kind !== "item") return of.kind === "member" || of.kind === "projection" ? [] : of.args;
    const { item } = of;
    const name = pathTo(item).join("::");
    if (definesField(item)) return [];
    if (!derives(item, "Ord")) {
      const impl = this.#written(item.module.root).get(item);
      if (impl) throw refusal(`a hand-written Ord, at ${placeOf(impl)}`);
      // Pasted source may leave its derives out.
      if (!this.evaluator.options.isLoose)
        throw refusal(`${name} (${placeOf(item)}), which does not derive Ord`);
    }
    if (this.overrides.codecOf(name)) return of.args;
    const declared = this.#fieldsOf(item, declarationOf(item).fields);
    const layout = this.overrides.layoutOf(item);
    const spelled = (fields: typeof declared) =>
      fields.map(({ name, type }) => `${fields.length > 1 ? name : ""} ${type.key}`).join();
    if (layout && spelled(this.#fieldsOf(item, layout)) !== spelled(declared))
      throw refusal(`the fields of ${name}, which are not those of its layout`);
    return declared.map(({ type }) => this.evaluator.substitute(type, item, of.args));
  }

  #fieldsOf(item: Item, fields: readonly FieldSyntax[]): { name: string; type: Term }[] {
    const scope = this.evaluator.scopeOf(item);
    return fields
      .map(({ name, type }) => ({ name, type: this.evaluator.evaluate(type, scope) }))
      .filter(({ type }) => !isEmpty(type));
  }
}
