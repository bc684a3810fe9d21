/** Expands `macro_rules`. Items have no hygiene, so matching and copying tokens is all that it takes. */

import { type Budget, Refusal } from "../refusal.js";
import { itemAt, visibilityAt } from "./items.js";
import { angleOf, inside, plain, stringOf, type Tree } from "./tokens.js";

/** A macro's definition. */
export interface Macro {
  readonly kind: "macro";
  readonly name: string;
  readonly body: readonly Tree[];
  /** The word that `$crate` becomes. */
  readonly crate: string;
}

/** What a variable has matched: tokens, or one such match for each round of a repetition. */
type Match = { readonly trees: readonly Tree[] } | readonly Match[];
type Matches = Map<string, Match>;

const MAX_NESTING = 128;
const AFTER_TYPE = new Set([",", "=", "=>", ";", "|", ":", "as", "where", "{", ">", "#"]);
const AFTER_EXPRESSION = new Set([",", ";", "=>"]);
/** Words after which a type goes on. */
const TYPE_PREFIXES = new Set(["dyn", "impl", "mut", "const", "unsafe", "extern"]);
/** What these fragments match stays plain tokens. */
const TRANSPARENT = new Set(["tt", "ident", "lifetime"]);
/** The opaque fragments that a fragment can start with. One that is not listed takes any. */
const STARTS_WITH = new Map<string, readonly string[]>([
  ["ident", []],
  ["lifetime", []],
  ["block", ["block"]],
  ["vis", ["vis"]],
  ["literal", ["literal", "expr"]],
  ["ty", ["ty", "path"]],
  ["path", ["ty", "path", "meta"]],
  ["expr", ["expr", "literal", "path", "block"]],
]);

function typeEnd(trees: readonly Tree[], from: number): number {
  let depth = 0;
  let at = from;
  for (; at < trees.length; at++) {
    const [before, tree] = [trees[at - 1], trees[at]];
    const isComplete =
      at > from &&
      (before.kind === "word"
        ? !TYPE_PREFIXES.has(before.text)
        : before.kind === "group" || before.text === ">");
    const startsAnother =
      tree.kind === "literal" || (isComplete && (tree.kind === "word" || tree.text === "["));
    if (depth === 0 && (AFTER_TYPE.has(tree.text) || startsAnother || tree.text === "@")) break;
    depth += angleOf(tree);
  }
  return at;
}

function expressionEnd(trees: readonly Tree[], from: number): number {
  let depth = 0;
  let at = from;
  for (; at < trees.length && (depth > 0 || !AFTER_EXPRESSION.has(trees[at].text)); at++) {
    if (depth > 0 || at === from || trees[at - 1].text === "::") depth += angleOf(trees[at]);
  }
  return at;
}

/** Where a fragment of this kind ends. It is `from` if there is none. */
function fragmentEnd(fragment: string, trees: readonly Tree[], from: number): number {
  const tree: Tree | undefined = trees[from];
  const one = (fits: boolean): number => (fits ? from + 1 : from);
  if (!tree) return from;
  if (tree.opaque && STARTS_WITH.get(fragment)?.includes(tree.opaque.fragment) === false) return from;
  switch (fragment) {
    case "tt":
      return from + (tree.opaque?.length ?? 1);
    case "ident":
      return one(tree.kind === "word" && tree.text !== "_");
    case "lifetime":
      return one(tree.kind === "lifetime");
    case "block":
      return one(tree.text === "{");
    case "literal":
      if (tree.opaque && tree.kind === "group")
        return one(
          tree.text === "{" && tree.trees.length === 2 && fragmentEnd(fragment, tree.trees, 0) === 2,
        );
      if (tree.text === "-" && trees[from + 1]?.kind === "literal") return from + 2;
      return one(tree.kind === "literal" || tree.text === "true" || tree.text === "false");
    case "vis":
      return visibilityAt(trees, from).end;
    case "item": {
      const { item, end } = itemAt(trees, from);
      if (!item) return from;
      return item.keyword === "!" && trees[end]?.text === ";" ? end + 1 : end;
    }
    case "ty":
    case "path":
      return typeEnd(trees, from);
    default:
      return tree.text === "@" ? from : expressionEnd(trees, from);
  }
}

/** What a variable stands for, when its fragment has matched these trees. */
function captured(fragment: string, matched: readonly Tree[]): readonly Tree[] {
  if (TRANSPARENT.has(fragment) || matched.length === 0) return matched;
  // Braces keep an expression together, and are allowed wherever a constant is.
  const trees: readonly Tree[] =
    fragment === "expr" && matched.length > 1
      ? [{ kind: "group", text: "{", line: matched[0].line, trees: [...matched] }]
      : matched;
  return [{ ...trees[0], opaque: { fragment, length: trees.length } }, ...trees.slice(1)];
}

/** `$( … ) separator operator` at `at`, if that is what stands there. */
function repetitionAt(trees: readonly Tree[], at: number) {
  if (trees[at].text !== "$" || trees[at + 1]?.text !== "(") return undefined;
  const isOperator = (tree: Tree | undefined) => ["*", "+", "?"].includes(tree?.text ?? "");
  const hasSeparator =
    !isOperator(trees[at + 2]) || (trees[at + 2].text === "+" && isOperator(trees[at + 3]));
  const last = hasSeparator ? at + 3 : at + 2;
  return {
    body: inside(trees[at + 1]),
    separator: hasSeparator ? trees[at + 2] : undefined,
    operator: trees[last]?.text,
    last,
  };
}

function variablesIn(trees: readonly Tree[], budget: Budget): string[] {
  budget.spend(trees.length);
  return trees.flatMap((tree, at) =>
    tree.kind === "group" ? variablesIn(tree.trees, budget) : trees[at - 1]?.text === "$" ? [tree.text] : [],
  );
}

/** Matches a pattern against the input from `from` on, and returns where the match ends, or -1. */
function match(
  pattern: readonly Tree[],
  input: readonly Tree[],
  from: number,
  matches: Matches,
  budget: Budget,
): number {
  let at = from;
  for (let i = 0; i < pattern.length; i++) {
    budget.spend();
    const wanted = pattern[i];
    const repetition = repetitionAt(pattern, i);
    if (repetition) {
      const { body, separator, operator } = repetition;
      const rounds: Matches[] = [];
      while (at < input.length && (operator !== "?" || rounds.length === 0)) {
        const start = separator && rounds.length > 0 ? at + 1 : at;
        if (start > at && input[at].text !== separator?.text) break;
        const round: Matches = new Map();
        const end = match(body, input, start, round, budget);
        if (end <= start) break;
        rounds.push(round);
        at = end;
      }
      if (operator === "+" && rounds.length === 0) return -1;
      for (const name of variablesIn(body, budget)) {
        budget.spend(rounds.length);
        matches.set(
          name,
          rounds.map((round) => round.get(name) ?? []),
        );
      }
      i = repetition.last;
    } else if (wanted.text === "$" && pattern[i + 2]?.text === ":" && pattern[i + 3]) {
      const fragment = pattern[i + 3].text.replace("expr_2021", "expr");
      const end = fragmentEnd(fragment, input, at);
      if (end === at && fragment !== "vis") return -1;
      budget.spend(end - at);
      matches.set(pattern[i + 1].text, { trees: captured(fragment, input.slice(at, end)) });
      at = end;
      i += 3;
    } else {
      const found = input[at++];
      if (found?.text !== wanted.text || found.opaque) return -1;
      if (
        wanted.kind === "group" &&
        match(wanted.trees, inside(found), 0, matches, budget) !== inside(found).length
      )
        return -1;
    }
  }
  return at;
}

/** Copies trees, and counts them: what a macro makes can hold one tree many times. */
function copy(trees: readonly Tree[], budget: Budget, depth: number): Tree[] {
  budget.spend(trees.length);
  if (depth > MAX_NESTING) throw new Refusal(`it nests brackets more than ${MAX_NESTING} deep`);
  return trees.map((tree) =>
    tree.kind === "group" ? { ...tree, trees: copy(tree.trees, budget, depth + 1) } : tree,
  );
}

function transcribe(body: readonly Tree[], matches: Matches, budget: Budget, depth: number): Tree[] {
  const output: Tree[][] = [];
  budget.spend(body.length + 1);
  for (let i = 0; i < body.length; i++) {
    const tree = body[i];
    const repetition = repetitionAt(body, i);
    const value = tree.text === "$" ? matches.get(body[i + 1]?.text) : undefined;
    const lists = variablesIn(repetition?.body ?? [], budget).flatMap((name) => {
      const list = matches.get(name);
      return list && !("trees" in list) ? [[name, list] as const] : [];
    });
    // A repetition of no known variable belongs to a macro that this one defines.
    if (repetition && lists.length > 0) {
      for (let round = 0; round < lists[0][1].length; round++) {
        if (round > 0 && repetition.separator) output.push([repetition.separator]);
        budget.spend(matches.size);
        const inner = new Map([
          ...matches,
          ...lists.map(([name, list]) => [name, list[round] ?? []] as const),
        ]);
        output.push(transcribe(repetition.body, inner, budget, depth));
      }
      i = repetition.last;
    } else if (value && "trees" in value) {
      output.push(copy(value.trees, budget, depth));
      i++;
    } else if (tree.kind === "group")
      output.push([{ ...tree, trees: transcribe(tree.trees, matches, budget, depth + 1) }]);
    else output.push([tree]);
  }
  return output.flat();
}

/** What the first rule that fits makes of the input. */
export function expand(macro: Macro, input: readonly Tree[], budget: Budget): Tree[] {
  const { body } = macro;
  for (let at = 0; at + 2 < body.length; at += 4) {
    const matches: Matches = new Map([["crate", { trees: [{ kind: "word", text: macro.crate, line: 0 }] }]]);
    if (match(inside(body[at]), input, 0, matches, budget) === input.length)
      return transcribe(inside(body[at + 2]), matches, budget, 0);
  }
  throw new Refusal("none of its rules fits");
}

const CASES: Readonly<Record<string, (text: string) => string>> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  snake: (text) => text.replace(/(?<=[^_])\p{Lu}/gu, "_$&").toLowerCase(),
  camel: (text) => text.replace(/(?:^|_)(.)/gu, (_, letter) => letter.toUpperCase()),
};

/** The macro of the crate `paste`, which joins `[<A B>]` into one name. */
export function paste(trees: readonly Tree[]): Tree[] {
  return trees.map((tree) => {
    if (tree.kind !== "group") return tree;
    if (tree.text !== "[" || tree.trees[0]?.text !== "<" || tree.trees.at(-1)?.text !== ">")
      return { ...tree, trees: paste(tree.trees) };
    const pieces: string[] = [];
    for (const [at, piece] of tree.trees.entries()) {
      if (piece.kind === "punctuation") continue;
      const isCase = tree.trees[at - 1].text === ":" && Object.hasOwn(CASES, piece.text);
      pieces.push(isCase ? CASES[piece.text](pieces.pop() ?? "") : (stringOf(piece) ?? plain(piece.text)));
    }
    const text = pieces.join("");
    if (!/^[\p{XID_Start}_]\p{XID_Continue}{0,255}$/u.test(text))
      throw new Refusal("it pastes what is no name");
    return { kind: "word", text, line: tree.line };
  });
}
