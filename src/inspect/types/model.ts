/**
 * The one model of a Rust type. A type expression and a crate's source both resolve to it, and it is then bound to
 * codecs or printed as TypeScript.
 */

import type { Format } from "../../../codecs/core/modes.js";
import type { CurveMember } from "./curves.js";

/** What a type argument is at run time. A prime group has its coordinates in a prime field. */
export type Sort = "pairing curve" | "group" | "prime group" | "field" | "prime field" | "codec" | "number";

/** What a generic struct needs to be given: a parameter, or an associated type that its bounds leave open. */
export interface Parameter {
  readonly name: string;
  /** As Rust spells it, such as `P::LeafDigest`. */
  readonly rust: string;
  sort: Sort;
}

/** A field that takes bytes. */
export interface Field {
  /** Its name in JavaScript. */
  readonly key: string;
  /** Its name or position in Rust. */
  readonly rust: string;
  readonly type: Type;
  readonly docs?: readonly string[];
  readonly isPublic?: boolean;
}

/** Where in a crate something is declared. */
export interface Origin {
  /** The crate, its modules, and the name. */
  readonly path: readonly string[];
  readonly docs: readonly string[];
}

/** A struct, for any arguments. */
export interface Struct {
  readonly name: string | undefined;
  readonly origin?: Origin;
  readonly format?: Format;
  parameters: readonly Parameter[];
  fields: readonly Field[];
}

/** A prime field that a crate defines. A small one is ark-ff's `SmallFp`. */
export interface OwnField {
  readonly name: string;
  readonly origin: Origin;
  readonly isSmall: boolean;
  readonly modulus: bigint;
  readonly generator: bigint;
  readonly smallSubgroup: { readonly base: number; readonly adicity: number } | undefined;
}

/** A part of a curve, a group or a field. `Group` is a curve's first group, and `BigInt` a field's integers. */
export type Member = CurveMember | "Group" | "scalarField" | "baseField" | "basePrimeField" | "BigInt";

/** The operators of const expressions. */
export type Operator = "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | "&" | "|" | "^";

/** A type, or a number or a curve that is an argument of one. */
export type Type = { readonly args: readonly Type[] } & (
  | { readonly kind: "standard"; readonly name: string }
  | { readonly kind: "number"; readonly value: bigint }
  | { readonly kind: "arithmetic"; readonly name: Operator }
  /** With no name, it is the curve that the user has chosen. */
  | { readonly kind: "curve"; readonly name: string | undefined }
  | { readonly kind: "member"; readonly name: Member }
  /** One of arkwire's classes, such as `groth16.Proof`. */
  | { readonly kind: "class"; readonly name: string }
  | { readonly kind: "struct"; readonly struct: Struct }
  | { readonly kind: "field"; readonly field: OwnField }
  | { readonly kind: "parameter"; readonly parameter: Parameter }
  /** An export of a user's module. With no module, it is one of `--module`. */
  | { readonly kind: "custom"; readonly name: string; readonly module: string | undefined }
);

const taking = (count: number, names: string) => names.split(" ").map((name) => [name, count] as const);

/** Rust's own types and ark-serialize's, and how many arguments each takes. The model also has `Tuple` and `Array`. */
export const STANDARD: ReadonlyMap<string, number> = new Map([
  ...taking(0, "bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize String BigUint"),
  ...taking(1, "Vec Option BTreeSet HashSet BigInt"),
  ...taking(1, "CompressedChecked CompressedUnchecked UncompressedChecked UncompressedUnchecked"),
  ...taking(2, "BTreeMap HashMap"),
]);

/** Types with the bytes of a `Vec`. */
export const SEQUENCES: readonly string[] = ["VecDeque", "LinkedList"];
/** Types with the bytes of what they point to. */
export const POINTERS: readonly string[] = ["Box", "Rc", "Arc", "Cow"];

/** The value of a const expression, or undefined where Rust would not compile it. */
export function calculate(operator: Operator, a: bigint, b: bigint): bigint | undefined {
  const isShift = operator === "<<" || operator === ">>";
  if (isShift ? b < 0n || b > 127n : b === 0n && (operator === "/" || operator === "%")) return undefined;
  const value = {
    "+": () => a + b,
    "-": () => a - b,
    "*": () => a * b,
    "/": () => a / b,
    "%": () => a % b,
    "<<": () => a << b,
    ">>": () => a >> b,
    "&": () => a & b,
    "|": () => a | b,
    "^": () => a ^ b,
  }[operator]();
  return BigInt.asIntN(129, value) === value ? value : undefined;
}

/** A type and all its arguments, at any depth. It does not enter the fields of structs. */
export const partsOf = (type: Type): Type[] => [type, ...type.args.flatMap(partsOf)];

/** The structs among these types and their arguments. */
export const structsIn = (types: readonly Type[]): Struct[] =>
  types.flatMap(partsOf).flatMap((part) => (part.kind === "struct" ? part.struct : []));

/** The types in the fields of these structs and of all that they need, with their arguments. */
export const partsBelow = (structs: Iterable<Struct>): Type[] =>
  structsFrom(structs).flatMap(({ fields }) => fields.flatMap(({ type }) => partsOf(type)));

/** The structs that these need, themselves included, each once. */
export function structsFrom(roots: Iterable<Struct>): Struct[] {
  const found = new Set(roots);
  for (const { fields } of found) {
    for (const struct of structsIn(fields.map(({ type }) => type))) found.add(struct);
  }
  return [...found];
}
