/**
 * Turns terms into the model. What a struct's fields leave open becomes its parameters. Those depend on the parameters
 * of the structs inside it, which may contain it in turn, so structs are redone until none changes.
 */

import type { Format } from "../../../codecs/core/modes.js";
import { BUILT_INS, type BuiltIn } from "../../inspect/types/built-in.js";
import { type Curve, hasPairing } from "../../inspect/types/curves.js";
import type { Member, Parameter, Sort, Struct, Type } from "../../inspect/types/model.js";
import { type Item, pathTo, placeOf } from "../crates/module.js";
import { attempt, Refusal } from "../refusal.js";
import { docsOf } from "../syntax/attributes.js";
import { CANONICAL, declarationOf, derives } from "./declarations.js";
import type { Evaluator } from "./evaluate.js";
import { requireFinite } from "./finite.js";
import { keysFor } from "./keys.js";
import {
  classOf,
  type HandWritten,
  handWritten,
  type Overrides,
  ownFieldOf,
  requireDerived,
  subjectOf,
} from "./layouts.js";
import { Orders } from "./orders.js";
import {
  bitsOf,
  isEmpty,
  isOpen,
  knownValue,
  member,
  partFor,
  show,
  standard,
  type Term,
  term,
} from "./terms.js";
import { definesField } from "./traits.js";
import { unreadImpls } from "./unread.js";

interface Entry {
  readonly item: Item;
  readonly struct: Struct;
  /** What is open in its fields, by key. */
  readonly inputs: Map<string, { readonly term: Term; readonly parameter: Parameter }>;
  /** What is open in the keys of its sets and maps, by key. */
  readonly ordered: Map<string, Term>;
  /** The structs that contain it. */
  readonly users: Set<Entry>;
  failure?: Failure;
}

/** `reason` is about one struct, and the message about the one that is at fault. */
class Failure extends Refusal {
  reason = this.message;
}

const MAX_PARAMETERS = 32;
const MAX_LENGTH = 2n ** 32n;
/** A sort, and a narrower one that can stand in its place. */
const NARROWER = new Map<Sort, Sort>([
  ["field", "prime field"],
  ["group", "prime group"],
]);
const hasBytes = (sort: Sort): boolean => sort !== "number" && sort !== "pairing curve";
const serves = (sort: Sort, wanted: Sort): boolean =>
  sort === wanted || NARROWER.get(wanted) === sort || (wanted === "codec" && hasBytes(sort));
const rootIndex = (of: Term): number =>
  of.kind === "variable" ? of.index : Math.min(...of.args.map(rootIndex));

/** The models of structs. */
export class Structs {
  /** The hand-written impls of the canonical traits. */
  readonly written: HandWritten;
  readonly #orders: Orders;
  readonly #unread = unreadImpls((impl) => subjectOf(this.evaluator, impl) !== undefined);
  readonly #entries = new Map<Item, Entry>();
  readonly #ofStructs = new Map<Struct, Entry>();
  readonly #stale = new Set<Entry>();

  constructor(
    readonly evaluator: Evaluator,
    readonly overrides: Overrides,
    /** Whether an item was asked for, and so is generated even if arkwire has a class for it. */
    readonly isOwn: (item: Item) => boolean,
    readonly formatOf: (item: Item) => Format,
  ) {
    this.written = handWritten(evaluator, CANONICAL);
    this.#orders = new Orders(evaluator, overrides);
  }

  /** The model of a struct. It throws a refusal if there is none. */
  structOf(item: Item): Struct {
    const entry = this.#entry(item);
    this.#settle();
    if (entry.failure) throw new Refusal(entry.failure.reason);
    return entry.struct;
  }

  /** The item that a model was made from. */
  itemOf(struct: Struct): Item {
    return (this.#ofStructs.get(struct) as Entry).item;
  }

  /** The model of a type with no parameter left. */
  typeOf(of: Term): Type {
    for (;;) {
      const type = this.#lower(of, "codec", undefined);
      if (this.#stale.size === 0) return type;
      this.#settle();
    }
  }

  #entry(item: Item): Entry {
    const known = this.#entries.get(item);
    if (known) return known;
    const origin = { path: pathTo(item), docs: docsOf(item.attributes) };
    const format = this.formatOf(item);
    const struct: Struct = {
      name: item.name,
      origin,
      parameters: [],
      fields: [],
      ...(format === "0.3" && { format }),
    };
    const entry: Entry = { item, struct, inputs: new Map(), ordered: new Map(), users: new Set() };
    this.#entries.set(item, entry);
    this.#ofStructs.set(struct, entry);
    this.#stale.add(entry);
    return entry;
  }

  #settle(): void {
    const touched = new Set<Entry>();
    for (const entry of this.#stale) {
      this.#stale.delete(entry);
      if (entry.failure) continue;
      touched.add(entry);
      const signature = () =>
        [entry.ordered.size, ...entry.struct.parameters.map(({ rust, sort }) => `${rust}: ${sort}`)].join();
      const before = signature();
      const failure = attempt(() => this.#lowerFields(entry));
      if (failure) this.#fail(entry, failure);
      else if (signature() !== before) for (const user of entry.users) this.#stale.add(user);
    }
    for (const entry of touched) {
      const failure = entry.failure ? undefined : attempt(() => requireFinite(entry.struct));
      if (failure) this.#fail(entry, failure);
    }
    if (this.#stale.size > 0) this.#settle();
  }

  #fail(entry: Entry, refusal: Refusal): void {
    entry.failure = refusal instanceof Failure ? refusal : new Failure(refusal.message);
    for (const user of entry.users) this.#stale.add(user);
  }

  #lowerFields(entry: Entry): void {
    const { item, struct } = entry;
    const layout = this.overrides.layoutOf(item);
    if (!layout) requireDerived(item, this.written, this.#unread);
    const declared = layout ?? declarationOf(item).fields;
    const scope = this.evaluator.scopeOf(item);
    const fields = declared.flatMap(({ name, type, docs, isPublic }) => {
      const lowered = attempt(() => {
        const of = this.evaluator.evaluate(type, scope);
        return isEmpty(of) ? undefined : this.#lower(of, "codec", entry);
      });
      if (!(lowered instanceof Refusal)) return lowered ? { rust: name, type: lowered, docs, isPublic } : [];
      const isInner = lowered instanceof Failure;
      const failure = new Failure(
        isInner
          ? lowered.message
          : `in the field ${name} of ${pathTo(item).join("::")} (${placeOf(item)}), ${lowered.message}`,
      );
      failure.reason = isInner
        ? `its field ${name} needs a type that is refused: ${lowered.message}`
        : `in its field ${name} (${placeOf(item)}), ${lowered.message}`;
      throw failure;
    });
    const keys = keysFor(fields.map(({ rust }) => rust));
    struct.fields = fields.map((field, i) => ({ ...field, key: keys[i] }));
    struct.parameters = this.#inputsOf(entry).map(({ parameter }) => parameter);
  }

  /** In the order of Rust's parameters. */
  #inputsOf({ inputs }: Entry) {
    return [...inputs.values()].sort((a, b) => rootIndex(a.term) - rootIndex(b.term));
  }

  #input(of: Term & { name: string }, wanted: Sort, user: Entry | undefined): Type {
    if (!user) throw new Refusal(`nothing settles ${show(of)}`);
    const parameter = user.inputs.get(of.key)?.parameter ?? {
      name: of.name,
      rust: show(of),
      sort: this.evaluator.traits.sortOf(of),
    };
    user.inputs.set(of.key, { term: of, parameter });
    if (user.inputs.size > MAX_PARAMETERS)
      throw new Refusal(`more than ${MAX_PARAMETERS} associated types are left open`);
    if (!serves(parameter.sort, wanted)) {
      // A bound that is not understood says nothing, and then the use tells what it is.
      if (parameter.sort !== "codec" && !serves(wanted, parameter.sort))
        throw new Refusal(`${parameter.rust} is a ${parameter.sort}, but is used as a ${wanted}`);
      parameter.sort = wanted;
    }
    return { kind: "parameter", parameter, args: [] };
  }

  #lower(of: Term, wanted: Sort, user: Entry | undefined): Type {
    return this.evaluator.step(() => {
      if (of.kind === "variable" || of.kind === "projection") return this.#input(of, wanted, user);
      if (of.kind === "unknown" || of.kind === "item") return this.#named(of, wanted, user);
      if (of.kind === "member") return this.#member(of, wanted, user);
      this.#require(of, wanted);
      switch (of.kind) {
        case "number":
          if (of.value < 0n || of.value > MAX_LENGTH)
            throw new Refusal(`${of.value} is out of range for a length`);
          return { kind: "number", value: of.value, args: [] };
        case "arithmetic":
          if (of.name === "<<") {
            if (isOpen(of) && (bitsOf(of.integer) ?? 0) < 64)
              throw new Refusal("a length shifts or casts a parameter in a narrow type");
            if (of.args[1].key === "0") return this.#lower(of.args[0], "number", user);
          }
          return {
            kind: "arithmetic",
            name: of.name,
            args: of.args.map((arg) => this.#lower(arg, "number", user)),
          };
        case "curve":
          if (of.name && !hasPairing(knownValue(of) as Curve)) throw new Refusal(`${of.name} has no pairing`);
          return { kind: "curve", name: of.name, args: [] };
        case "class":
          return this.#class(of.name, of.args, user);
        case "standard": {
          if (of.name.startsWith("BTree")) this.#requireOrder(of.args[0], user);
          const isLength = (i: number) => of.name === "BigInt" || (of.name === "Array" && i === 1);
          if (
            of.name === "BigInt" &&
            of.args[0].kind === "number" &&
            (of.args[0].value < 1n || of.args[0].value > 1024n)
          )
            throw new Refusal(`${show(of)} is out of range`);
          return {
            kind: "standard",
            name: of.name,
            args: of.args.map((arg, i) => this.#lower(arg, isLength(i) ? "number" : "codec", user)),
          };
        }
      }
    });
  }

  #require(of: Term, wanted: Sort, sort = this.evaluator.traits.sortOf(of)): void {
    if (!serves(sort, wanted))
      throw new Refusal(`${show(of)} is no ${wanted === "codec" ? "type with bytes" : wanted}`);
  }

  #requireOrder(key: Term, user: Entry | undefined): void {
    for (const open of this.#orders.require(key)) user?.ordered.set(open.key, open);
  }

  #member(of: Term & { kind: "member" }, wanted: Sort, user: Entry | undefined): Type {
    const [owner] = of.args;
    const { name } = of;
    if (name === "weierstrass" || name === "edwards") {
      // A config with both models needs a group for each.
      const isSecond =
        name === "weierstrass" && isOpen(owner) && this.evaluator.traits.modelsOf(owner).size === 2;
      if (isSecond) return this.#input(of, wanted, user);
      this.#require(of, wanted === "prime group" ? "group" : wanted);
      return this.#lower(owner, wanted === "codec" ? "group" : wanted, user);
    }
    const isPrimeBase = name === "baseField" && wanted === "prime field";
    const isPrimeG2 =
      name === "G2" && (knownValue(member(of, "baseField")) as { modulus?: bigint } | undefined)?.modulus;
    if (!isPrimeBase && !isPrimeG2) this.#require(of, wanted);
    if (owner.kind === "curve") {
      if (owner.name && !knownValue(of)) throw new Refusal(`there is no ${name} on ${owner.name}`);
      return { kind: "member", name, args: [{ kind: "curve", name: owner.name, args: [] }] };
    }
    const sorts: Partial<Record<Member, Sort>> = {
      scalarField: "group",
      baseField: isPrimeBase ? "prime group" : "group",
      basePrimeField: "field",
      BigInt: "prime field",
    };
    return { kind: "member", name, args: [this.#lower(owner, sorts[name] ?? "pairing curve", user)] };
  }

  #class(name: string, [argument, domain]: readonly Term[], user: Entry | undefined): Type {
    const { takes } = BUILT_INS.find((each) => each.name === name) as BuiltIn;
    const isOverExtension =
      argument.kind === "member" && !isOpen(argument) && this.evaluator.traits.sortOf(argument) === "field";
    if (name === "poly.DensePolynomial" && isOverExtension)
      return this.#lower(standard("Vec", argument), "codec", user);
    // The class takes only arkwire's own domains.
    if (domain && domain.kind !== "class")
      return this.#lower(standard("Tuple", standard("Vec", argument), domain), "codec", user);
    const sort = takes === "field" ? "prime field" : takes;
    const args = [this.#lower(partFor(argument, sort), sort, user)];
    return { kind: "class", name, args: domain ? [...args, this.#lower(domain, "codec", user)] : args };
  }

  /** A struct, an enum, a config, or a type that is known only by its path. */
  #named(of: Term & { kind: "item" | "unknown" }, wanted: Sort, user: Entry | undefined): Type {
    const path = of.kind === "item" ? pathTo(of.item).join("::") : of.name;
    const codec = this.overrides.codecOf(path);
    if (codec) {
      const given =
        of.kind === "item" &&
        codec.args?.map((arg) =>
          this.evaluator.substitute(
            this.evaluator.evaluate(arg, this.evaluator.scopeOf(of.item)),
            of.item,
            of.args,
          ),
        );
      const args = (given || (codec.args?.length === 0 ? [] : of.args)).map((arg) =>
        this.#lower(arg, this.evaluator.traits.sortOf(arg), user),
      );
      return { kind: "custom", name: codec.name, module: codec.module, args };
    }
    if (of.kind === "unknown") throw new Refusal(of.reason);
    const { item } = of;
    if (definesField(item)) {
      this.#require(of, wanted);
      return { kind: "field", field: ownFieldOf(item), args: [] };
    }
    if (wanted !== "codec")
      throw new Refusal(
        `${path} (${placeOf(item)}) is a ${wanted.replace("prime ", "")} that arkwire does not have. Give one under [codecs] in arkwire.toml`,
      );
    const isGenerated =
      this.overrides.layoutOf(item) || (this.isOwn(item) && derives(item, "CanonicalSerialize"));
    const className = isGenerated ? undefined : classOf(item);
    if (className && of.args.length > 0)
      return this.#lower(term({ kind: "class", name: className }, of.args.slice(0, 1)), wanted, user);

    const entry = this.#entry(item);
    if (user) entry.users.add(user);
    if (entry.failure) throw entry.failure;
    for (const key of [...entry.ordered.values()])
      this.#requireOrder(this.evaluator.substitute(key, item, of.args), user);
    const args = this.#inputsOf(entry).map(({ term: input, parameter }) => {
      const value = this.evaluator.substitute(input, item, of.args);
      const [model] = input.kind === "member" ? [] : [...this.evaluator.traits.modelsOf(input)].sort();
      return this.#lower(model ? member(value, model) : value, parameter.sort, user);
    });
    return { kind: "struct", struct: entry.struct, args };
  }
}
