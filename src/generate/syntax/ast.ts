/** Declarations as they are written, with no name resolved. Lifetimes are left out. */

import type { Tree } from "./tokens.js";

/** `Name<A, B, Item = C, Other: Bound>`. */
export interface Segment {
  readonly name: string;
  readonly args: readonly Syntax[];
  readonly constraints: readonly Constraint[];
}

/** What a bound says about one of its trait's associated types. */
export interface Constraint {
  readonly name: string;
  readonly equals: Syntax | undefined;
  readonly bounds: readonly Path[];
}

/** `a::B<C>`, or `<Owner as Trait>::B`. A path that starts with `::` has that as its first name. */
export interface Path {
  readonly kind: "path";
  readonly owner?: Syntax | undefined;
  readonly trait?: Path | undefined;
  readonly segments: readonly Segment[];
}

/** A type or a constant. Rust's grammar cannot always tell the two apart. */
export type Syntax =
  | Path
  | { readonly kind: "tuple"; readonly items: readonly Syntax[] }
  | { readonly kind: "array"; readonly item: Syntax; readonly length: Syntax | undefined }
  | { readonly kind: "number"; readonly value: bigint; readonly suffix?: string | undefined }
  /** The value of a const, with its declared type. */
  | { readonly kind: "typed"; readonly value: Syntax; readonly type: Syntax }
  | { readonly kind: "operation"; readonly operator: string; readonly operands: readonly Syntax[] }
  | { readonly kind: "call"; readonly callee: Path; readonly args: readonly Syntax[] }
  | { readonly kind: "macro"; readonly path: Path; readonly input: readonly Tree[] }
  | { readonly kind: "other"; readonly text: string };

/** A type parameter or a const one. */
export interface ParameterSyntax {
  readonly name: string;
  /** The type of a const parameter. */
  readonly constType: Syntax | undefined;
  readonly fallback: Syntax | undefined;
}

/** `Subject: A + B`, from a list of parameters or from `where`. A trait's supertraits have the subject `Self`. */
export interface Clause {
  readonly subject: Syntax;
  readonly bounds: readonly Path[];
}

/** A field. One of a tuple struct has its position for a name. */
export interface FieldSyntax {
  readonly name: string;
  readonly type: Syntax;
  readonly docs: readonly string[];
  readonly isPublic: boolean;
}

/** What any item declares. Each kind of item leaves some of it empty. */
export interface Declaration {
  readonly parameters: readonly ParameterSyntax[];
  readonly clauses: readonly Clause[];
  readonly fields: readonly FieldSyntax[];
  /** The type of an alias or an impl, or the value of a const. */
  readonly value: Syntax | undefined;
  /** The trait of an impl. */
  readonly trait: Path | undefined;
  /** Those of an associated type. */
  readonly bounds: readonly Path[];
}

/** One name that a `use` brings in, or with no name a glob. */
export interface Import {
  readonly name: string | undefined;
  readonly path: readonly string[];
}

/** A path of plain names. The arguments go on the last. */
export const pathOf = (names: readonly string[], args: readonly Syntax[] = []): Path => ({
  kind: "path",
  segments: names.map((name, i) => ({ name, args: i === names.length - 1 ? args : [], constraints: [] })),
});

/** The names of a path. */
export const namesOf = ({ segments }: Path): string[] => segments.map(({ name }) => name);

/** The name, if the syntax is one bare name. */
export const bareName = (syntax: Syntax | undefined): string | undefined =>
  syntax?.kind === "path" && !syntax.owner && syntax.segments.length === 1
    ? syntax.segments[0].name
    : undefined;
