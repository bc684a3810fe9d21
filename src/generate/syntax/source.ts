/** Runs @lezer/rust on tokens, and turns its nodes into syntax. */

import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/rust";
import { Depth, Refusal } from "../refusal.js";
import {
  type Clause,
  type Constraint,
  type Declaration,
  type Import,
  type ParameterSyntax,
  type Path,
  pathOf,
  type Segment,
  type Syntax,
} from "./ast.js";
import { grouped } from "./precedence.js";
import { CLOSERS, inside, plain, type Tree } from "./tokens.js";

const strict = parser.configure({ strict: true });
const MAX_LENGTH = 200_000;
const NAMES = /Identifier$|^(?:self|super|crate|SelfType)$/;
const nesting = new Depth(100, "it nests too deeply");

/** All children of a node. */
export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** The children that are neither punctuation nor keywords. */
export const partsOf = (node: SyntaxNode | null): SyntaxNode[] =>
  node ? childrenOf(node).filter(({ name }) => /^[A-Z]/.test(name) && name !== "Lifetime") : [];

/** Tokens as text that the parser takes, and the way back from its nodes. */
export class Source {
  readonly root: SyntaxNode;
  readonly #trees = new Map<number, Tree>();
  #text = "";

  constructor(trees: readonly Tree[]) {
    this.#print(trees);
    try {
      this.root = strict.parse(this.#text).topNode.firstChild as SyntaxNode;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const at = Number(/\d+/.exec(error.message));
      throw new Refusal(
        `it has a syntax error near \`${this.#text.slice(Math.max(0, at - 24), at + 24).trim()}\``,
      );
    }
  }

  #print(trees: readonly Tree[]): void {
    for (let at = 0; at < trees.length; at++) {
      const [tree, next] = [trees[at], trees[at + 1]?.text];
      if (this.#text.length > MAX_LENGTH) throw new Refusal("its declaration is too long");
      // The grammar lacks these, and they mean nothing: a turbofish in a type, and an empty bound.
      const isIdle = tree.text === "+" || (tree.text === ":" && trees[0].text !== "const");
      if (isIdle && [",", ">", "{", ";", "where", "="].includes(next) && trees[0].kind === "word") continue;
      if (
        tree.text === "::" &&
        next === "<" &&
        trees[at + 4]?.text !== "(" &&
        !this.#text.startsWith("const")
      )
        continue;
      this.#trees.set(this.#text.length, tree);
      if (tree.kind === "group") {
        if (tree.isBroken) throw new Refusal("it has a syntax error: its brackets do not match");
        this.#text += tree.text;
        if (trees[at - 1]?.text !== "!") this.#print(tree.trees);
        this.#text += `${CLOSERS[tree.text]} `;
      } else {
        // The grammar also lacks most letters outside ASCII.
        const text =
          tree.kind === "word"
            ? tree.text.replace(/[^\w#]/g, "x")
            : tree.kind === "lifetime"
              ? "'a"
              : tree.text;
        this.#text += tree.isJoint && ["<", ">", "="].includes(next) ? text : `${text} `;
      }
    }
  }

  text(node: SyntaxNode): string {
    return this.#text.slice(node.from, node.to);
  }

  name(node: SyntaxNode): string {
    return plain(this.#trees.get(node.from)?.text ?? "");
  }

  #arguments(list: SyntaxNode): Pick<Segment, "args" | "constraints"> {
    const parts = partsOf(list).filter(({ name }) => name !== "ArithOp");
    const constraints = parts
      .filter(({ name }) => name === "TypeBinding")
      .map((node): Constraint => {
        const [name, value] = partsOf(node);
        const isBounds = value.name === "TraitBounds";
        return {
          name: this.name(name),
          equals: isBounds ? undefined : this.syntax(value),
          bounds: isBounds ? this.bounds(value) : [],
        };
      });
    return {
      args: parts.filter(({ name }) => name !== "TypeBinding").map((node) => this.syntax(node)),
      constraints,
    };
  }

  path(node: SyntaxNode): Path {
    const segments: Segment[] = [];
    let qualified: Syntax[] = [];
    const visit = (part: SyntaxNode): void => {
      if (part.name === "QualifiedScope") qualified = partsOf(part).map((each) => this.syntax(each));
      else if (part.name === "TypeArgList")
        segments.push({ ...(segments.pop() as Segment), ...this.#arguments(part) });
      else if (part.firstChild) nesting.within(() => childrenOf(part).forEach(visit));
      else if (NAMES.test(part.name) || (part.name === "::" && part.from === node.from))
        segments.push({ name: this.name(part), args: [], constraints: [] });
    };
    visit(node);
    const [owner, trait] = qualified;
    return { kind: "path", owner, trait: trait?.kind === "path" ? trait : undefined, segments };
  }

  bounds(list: SyntaxNode | null): Path[] {
    return partsOf(list).flatMap((node) => {
      if (node.name === "RemovedTraitBound") return [];
      const bound = this.syntax(/TraitBound$/.test(node.name) ? (partsOf(node).at(-1) as SyntaxNode) : node);
      if (bound.kind === "path") return bound;
      // After `for<'a>` the grammar takes all that follows as one type.
      const rest = node.getChild("BoundedType");
      return rest
        ? nesting.within(() => this.bounds(rest))
        : node.name === "BoundedType"
          ? nesting.within(() => this.bounds(node))
          : pathOf(["Fn"]);
    });
  }

  syntax(node: SyntaxNode): Syntax {
    return nesting.within(() => this.#syntax(node));
  }

  /** The grammar applies `as` to all that is on its left, so only the order of its tree is trusted. */
  #chain(top: SyntaxNode): Syntax {
    const operands: Syntax[] = [];
    const operators: string[] = [];
    const visit = (node: SyntaxNode): void => {
      const isCast = node.name === "TypeCastExpression";
      if (!isCast && node.name !== "BinaryExpression") return void operands.push(this.syntax(node));
      const parts = partsOf(node);
      nesting.within(() => {
        visit(parts[0]);
        operators.push(isCast ? "as" : this.text(parts[1]));
        visit(parts[isCast ? 1 : 2]);
      });
    };
    visit(top);
    return grouped(operands, operators);
  }

  #syntax(node: SyntaxNode): Syntax {
    const parts = partsOf(node);
    const part = (index: number): Syntax => this.syntax(parts[index]);
    if (NAMES.test(node.name) || /^Generic(?:Type|Function)$/.test(node.name)) return this.path(node);
    switch (node.name) {
      case "UnitType":
      case "TupleType":
        if (parts.length === 1 && !node.getChild(",")) return part(0);
        return { kind: "tuple", items: parts.map((each) => this.syntax(each)) };
      case "ArrayType":
        return { kind: "array", item: part(0), length: parts[1] && part(1) };
      case "Block":
        if (parts.length !== 1) break;
        return part(0);
      case "ReferenceType":
      case "ParenthesizedExpression":
      case "ExpressionStatement":
      case "ConstBlock":
        if (parts.length === 0) break;
        return part(0);
      case "TypeCastExpression":
      case "BinaryExpression":
        return this.#chain(node);
      case "Integer": {
        const digits = this.text(node).replace(/_|[iu](?:\d+|size)$/g, "");
        if (digits.length > 130 || /^0[box]$/.test(digits)) break;
        return {
          kind: "number",
          value: BigInt(digits),
          suffix: /[iu](?:\d+|size)$/.exec(this.text(node))?.[0],
        };
      }
      case "CallExpression": {
        const args = () => partsOf(parts[1]).map((each) => this.syntax(each));
        if (parts[0].name === "FieldExpression") {
          const [receiver, method] = partsOf(parts[0]);
          if (!method) break;
          return {
            kind: "call",
            callee: pathOf([".", this.name(method)]),
            args: [this.syntax(receiver), ...args()],
          };
        }
        const callee = part(0);
        if (callee.kind !== "path") break;
        return { kind: "call", callee, args: args() };
      }
      case "MacroInvocation":
        if (parts.length < 2) break;
        return { kind: "macro", path: this.path(parts[0]), input: inside(this.#trees.get(parts[1].from)) };
    }
    return {
      kind: "other",
      text: this.text(node)
        .slice(0, 80)
        .replace(/ (?=[,.)\]>(])| (?=::)|(?<=::|\.) /g, ""),
    };
  }

  generics(item: SyntaxNode): Pick<Declaration, "parameters" | "clauses"> {
    const clauses: Clause[] = [];
    const parameter = (node: SyntaxNode): ParameterSyntax[] => {
      const [first, second, third] = partsOf(node);
      if (node.firstChild?.name === "Lifetime") return [];
      if (node.name === "OptionalTypeParameter")
        return parameter(first).map((each) => ({ ...each, fallback: this.syntax(second) }));
      if (node.name === "ConstParameter")
        return [
          { name: this.name(first), constType: this.syntax(second), fallback: third && this.syntax(third) },
        ];
      if (!/TypeIdentifier|TypeParameter/.test(node.name)) return [];
      if (second) clauses.push({ subject: pathOf([this.name(node)]), bounds: this.bounds(second) });
      return [{ name: this.name(node), constType: undefined, fallback: undefined }];
    };
    const parameters = partsOf(item.getChild("TypeParamList")).flatMap(parameter);
    for (const clause of item
      .getChildren("WhereClause")
      .flatMap((where) => where.getChildren("TypeBoundClause"))) {
      const [subject, bounds] = partsOf(clause);
      const type = subject.name === "HigherRankedTraitBound" ? (subject.lastChild as SyntaxNode) : subject;
      clauses.push({ subject: this.syntax(type), bounds: this.bounds(bounds) });
    }
    return { parameters, clauses };
  }

  imports(node: SyntaxNode, prefix: readonly string[]): Import[] {
    const children = /^(?:Scoped|Use)/.test(node.name) ? childrenOf(node) : [node];
    const isName = (part: SyntaxNode) =>
      NAMES.test(part.name) || (part.name === "::" && part.from === node.from);
    const namesIn = (parts: SyntaxNode[]) =>
      parts.filter(isName).flatMap((part) => this.path(part).segments.map(({ name }) => name));
    if (node.name === "UseList")
      return children
        .filter(({ name }) => /^\w/.test(name))
        .flatMap((each) => nesting.within(() => this.imports(each, prefix)));
    const path = [...prefix, ...namesIn(node.name === "UseAsClause" ? children.slice(0, 1) : children)];
    if (node.name === "ScopedUseList") return this.imports(node.lastChild as SyntaxNode, path);
    if (node.name === "UseWildcard") return [{ name: undefined, path }];
    if (path.length > 1 && path.at(-1) === "self") path.pop();
    return [
      { name: node.name === "UseAsClause" ? this.name(node.lastChild as SyntaxNode) : path.at(-1), path },
    ];
  }
}
