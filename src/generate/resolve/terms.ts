/** Types as the compiler sees them: with names resolved, and with parameters that are yet to be filled in. */

import type { Group } from "../../algebra/groups/group.js";
import { memberOf } from "../../inspect/types/bind.js";
import { findCurve } from "../../inspect/types/curves.js";
import { calculate, type Member, type Operator, type Sort } from "../../inspect/types/model.js";
import type { Item, Macros, Module } from "../crates/module.js";
import { Refusal } from "../refusal.js";
import type { Clause, ParameterSyntax } from "../syntax/ast.js";

/** Where syntax is evaluated. */
export interface Scope {
  readonly module: Module;
  readonly macros?: Macros;
  /** Parameters and `Self`. They are evaluated on demand, because bounds can mention each other. */
  readonly names: ReadonlyMap<string, () => Term>;
  readonly clauses: readonly Clause[];
  /** In a trait or its impl, that trait. */
  readonly trait?: (() => TraitUse | undefined) | undefined;
  /** Whether a name needs no import, as in a type expression. */
  readonly isLoose?: boolean;
}

/** A trait whose source is at hand, with its arguments. */
export interface TraitUse {
  readonly item: Item;
  readonly args: readonly Term[];
}

/** A curve's config stands for its group, and one config can serve both of these models. */
export type CurveModel = "weierstrass" | "edwards";

type Head =
  | { readonly kind: "standard" | "class"; readonly name: string }
  /** `integer` is its type, such as `u8`, if that is known. */
  | { readonly kind: "number"; readonly value: bigint; readonly integer?: string | undefined }
  | { readonly kind: "arithmetic"; readonly name: Operator; readonly integer: string | undefined }
  | { readonly kind: "curve"; readonly name: string | undefined }
  | { readonly kind: "member"; readonly name: Member | CurveModel }
  | {
      readonly kind: "variable";
      readonly name: string;
      readonly item: Item;
      readonly index: number;
      readonly syntax: ParameterSyntax;
      readonly scope: Scope;
    }
  /** An associated type or const that is not settled. Its arguments are its owner, then those of the trait. */
  | { readonly kind: "projection"; readonly name: string; readonly trait: Item | undefined }
  | { readonly kind: "item"; readonly item: Item }
  /** What cannot be known. That matters only if its bytes are needed. */
  | { readonly kind: "unknown"; readonly name: string; readonly reason: string };

/** Two terms are the same type if they have the same key. */
export type Term = Head & { readonly args: readonly Term[]; readonly key: string };

const MAX_KEY = 3000;

function keyOf(head: Head): string {
  if (head.kind === "number") return String(head.value);
  if (head.kind === "arithmetic") return `a${head.integer}:${head.name}`;
  if (head.kind === "item") return `#${head.item.id}`;
  if (head.kind === "variable") return `#${head.item.id}.${head.index}`;
  return `${head.kind[0]}${head.kind === "projection" ? head.trait?.id : ""}:${head.name}`;
}

/** Makes a term. Aliases can double a type's size at each step, so the size is bounded. */
export function term(head: Head, args: readonly Term[] = []): Term {
  const key = args.length > 0 ? `${keyOf(head)}<${args.map((arg) => arg.key).join()}>` : keyOf(head);
  if (key.length > MAX_KEY) throw new Refusal("its type is too large");
  return { ...head, args, key };
}

export const standard = (name: string, ...args: Term[]): Term => term({ kind: "standard", name }, args);
export const number = (value: bigint | number, integer?: string): Term =>
  term({ kind: "number", value: BigInt(value), integer });
export const curve = (name: string | undefined): Term => term({ kind: "curve", name });
export const unknown = (name: string, reason: string, args: readonly Term[] = []): Term =>
  term({ kind: "unknown", name, reason }, args);

/** The width of an integer type. Undefined for any other name. */
export function bitsOf(name: string | undefined): number | undefined {
  const width = /^[iu](8|16|32|64|128|size)$/.exec(name ?? "")?.[1];
  return width === undefined ? undefined : Number(width) || 64;
}

/** An operation on constants of a type, worked out if both are known. */
export function arithmetic(name: Operator, a: Term, b: Term, integer: string | undefined): Term {
  if (a.kind !== "number" || b.kind !== "number") return term({ kind: "arithmetic", name, integer }, [a, b]);
  const value = calculate(name, a.value, b.value);
  if (value === undefined) return unknown(name, `${a.value} ${name} ${b.value} has no value`);
  // Only this shift drops bits. Any other overflow does not compile.
  if (name !== "<<") return number(value, integer);
  const bits = bitsOf(integer);
  if (bits && b.value >= bits) return unknown(name, `a shift by ${b.value} is out of range for ${integer}`);
  if (bits) return number((integer?.[0] === "u" ? BigInt.asUintN : BigInt.asIntN)(bits, value), integer);
  return value >= 0n && value < 128n
    ? number(value)
    : unknown(name, `${a.value} << ${b.value} depends on its type, which is not known`);
}

/** The curve, group or field that a term is, if it is one of a curve that arkwire has. */
export function knownValue(of: Term): unknown {
  if (of.kind === "curve") return of.name && findCurve(of.name);
  if (of.kind !== "member" || of.name === "weierstrass" || of.name === "edwards") return undefined;
  const owner = knownValue(of.args[0]);
  return owner && memberOf(owner, of.name);
}

/** The members of a curve that are groups. */
export const GROUPS: readonly string[] = ["G1", "G2", "G", "SW", "Group"];

/** A part of a curve, a group or a field, in its shortest form. */
export function member(of: Term, name: Member | CurveModel): Term {
  const plain = () => term({ kind: "member", name }, [of]);
  if (of.kind === "curve" && name === "Group" && of.name)
    return member(of, findCurve(of.name)?.G ? "G" : "G1");
  if (of.kind !== "member") return plain();
  const [owner] = of.args;
  if (of.name === "weierstrass" || of.name === "edwards") return member(owner, name);
  if (name === "basePrimeField" && ["Fr", "Fq", "scalarField", name].includes(of.name)) return of;
  if (!GROUPS.includes(of.name)) return plain();
  if (name === "scalarField") return member(owner, "Fr");
  if (name === "baseField" && of.name !== "G2") return member(owner, "Fq");
  if (name !== "weierstrass" && name !== "edwards") return plain();
  const group = knownValue(of) as Group | undefined;
  if (!group || group.equation.model === name) return of;
  const other = member(owner, name === "edwards" ? "G" : "SW");
  const isOther = (knownValue(other) as Group | undefined)?.equation.model === name;
  return isOther ? other : unknown(group.name, `arkwire does not have ${group.name} in the ${name} model`);
}

/** A type expression may give a curve where its scalar field or its first group is meant. */
export const partFor = (of: Term, sort: Sort): Term =>
  of.kind === "curve" && /field|group/.test(sort) ? member(of, sort.endsWith("field") ? "Fr" : "Group") : of;

/** Whether a term is `()` or `PhantomData`. */
export const isEmpty = (of: Term): boolean =>
  of.kind === "standard" && of.name === "Tuple" && of.args.length === 0;

/** Whether a term depends on a parameter. */
export const isOpen = (of: Term): boolean => of.kind === "variable" || of.args.some(isOpen);

/** A term much as Rust would spell it. */
export function show(of: Term): string {
  const args = of.args.map(show);
  if (of.kind === "projection" || of.kind === "member") return `${args[0]}::${of.name}`;
  if (of.kind === "arithmetic") return `${args[0]} ${of.name} ${args[1]}`;
  const name = of.kind === "number" ? of.value : of.kind === "item" ? of.item.name : (of.name ?? "E");
  return args.length > 0 ? `${name}<${args.join(", ")}>` : `${name}`;
}
