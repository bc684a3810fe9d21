/** Parses one declaration: applies `cfg` to its tokens, and hands what is left to the grammar. */

import { Refusal } from "../refusal.js";
import { type Declaration, type Import, pathOf, type Syntax } from "./ast.js";
import { attributesAt, configured, docsOf } from "./attributes.js";
import { type RawItem, visibilityAt } from "./items.js";
import { childrenOf, partsOf, Source } from "./source.js";
import { angleOf, inside, splitAtCommas, type Tree } from "./tokens.js";

const mark = (text: string): Tree => ({ kind: /\w/.test(text) ? "word" : "punctuation", text, line: 0 });

/** The names that a `use` brings in. */
export function parseImports({ trees }: RawItem): Import[] {
  const source = new Source(trees);
  return source.imports(childrenOf(source.root)[1], []);
}

/** A type, from its tokens. */
export function parseType(trees: readonly Tree[]): Syntax {
  const source = new Source([mark("type"), mark("T"), mark("="), ...trees, mark(";")]);
  return source.syntax(partsOf(source.root)[1]);
}

/** A const expression, from its tokens. */
export function parseConstant(trees: readonly Tree[]): Syntax {
  const source = new Source([...["const", "N", ":", "T", "="].map(mark), ...trees, mark(";")]);
  return source.syntax(partsOf(source.root)[2]);
}

/** The fields in a struct's brackets, without those that `cfg` removes. */
export function parseFields(body: Tree | undefined, features: ReadonlySet<string>): Declaration["fields"] {
  if (body?.kind === "group" && body.isBroken)
    throw new Refusal("it has a syntax error: its brackets do not match");
  const kept = splitAtCommas(inside(body)).flatMap((trees) => {
    const { attributes, end } = attributesAt(trees, 0);
    const active = configured(attributes, features);
    const { visibility, end: start } = visibilityAt(trees, end);
    return active
      ? { docs: docsOf(active), isPublic: visibility.length === 0, trees: trees.slice(start) }
      : [];
  });
  if (!body || kept.length === 0) return [];
  // In parentheses, the grammar would take the start of `crate::T` for a visibility. So all fields get names.
  const isTuple = body.text === "(";
  const trees = kept.flatMap((field) => [
    ...(isTuple ? [mark("f"), mark(":")] : []),
    ...field.trees,
    mark(","),
  ]);
  const source = new Source([mark("struct"), mark("S"), { kind: "group", text: "{", line: 0, trees }]);
  const nodes = partsOf(partsOf(source.root)[1]);
  if (nodes.length !== kept.length || nodes.some(({ name }) => name !== "FieldDeclaration"))
    throw new Refusal("it has a syntax error in its fields");
  return nodes.map((node, i) => {
    const [name, type] = partsOf(node).slice(-2);
    const { docs, isPublic } = kept[i];
    return { name: isTuple ? String(i) : source.name(name), type: source.syntax(type), docs, isPublic };
  });
}

/** An item's tokens, without the generic parameters that `cfg` removes. */
function configuredTrees({ keyword, trees }: RawItem, features: ReadonlySet<string>): readonly Tree[] {
  const start = keyword === "impl" ? 1 : 2;
  if (trees[start]?.text !== "<") return trees;
  let end = start + 1;
  for (let depth = 1; end < trees.length; end++) {
    depth += angleOf(trees[end]);
    if (depth === 0) break;
  }
  const kept = splitAtCommas(trees.slice(start + 1, end)).flatMap((parameter) => {
    const { attributes, end: first } = attributesAt(parameter, 0);
    return configured(attributes, features) ? [mark(","), ...parameter.slice(first)] : [];
  });
  return kept.length === 0
    ? [...trees.slice(0, start), ...trees.slice(end + 1)]
    : [...trees.slice(0, start + 1), ...kept.slice(1), ...trees.slice(end)];
}

/** What an item declares. The items inside a trait or an impl are parsed by themselves. */
export function parseDeclaration(item: RawItem, features: ReadonlySet<string>): Declaration {
  const { keyword } = item;
  const trees = configuredTrees(item, features);
  const declared = {
    parameters: [],
    clauses: [],
    fields: [],
    value: undefined,
    trait: undefined,
    bounds: [],
  };
  const equals = trees.findIndex(({ text }) => text === "=");
  if (keyword === "const") {
    if (equals < 0) return declared;
    const [type, value] = [parseType(trees.slice(3, equals)), parseConstant(trees.slice(equals + 1, -1))];
    return { ...declared, value: { kind: "typed", type, value } };
  }

  let depth = 0;
  const isBody = ({ text }: Tree, at: number): boolean => {
    depth += text === "<" ? 1 : text === ">" ? -1 : 0;
    return text === "{"
      ? at === trees.length - 1
      : keyword === "struct" &&
          text === "(" &&
          depth === 0 &&
          !trees.slice(0, at).some((each) => each.text === "where");
  };
  const body = keyword === "type" ? undefined : trees.find(isBody);
  const source = new Source(
    trees.map((tree) => (tree === body ? { ...tree, trees: [], isBroken: false } : tree)),
  );
  const { root } = source;
  const { parameters, clauses } = source.generics(root);
  const bounds = source.bounds(root.getChild("TraitBounds"));
  const types = partsOf(root).filter(
    ({ name }) => !/^(?:TypeParamList|WhereClause|TraitBounds)$|List$/.test(name),
  );
  const [first, second] =
    keyword === "impl" || root.name === "TypeItem" ? types.map((node) => source.syntax(node)) : [];
  return {
    parameters,
    clauses: keyword === "trait" ? [{ subject: pathOf(["Self"]), bounds }, ...clauses] : clauses,
    fields: keyword === "struct" ? parseFields(body, features) : [],
    value: second ?? first,
    trait: keyword === "impl" && second && first.kind === "path" ? first : undefined,
    bounds,
  };
}
