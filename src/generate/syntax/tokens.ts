/** Cuts Rust text into token trees, which is the form that macros and attributes have. It accepts any text. */

/** On the first tree of what a macro has matched as a type, an expression or the like. Other macros cannot look inside. */
export interface Opaque {
  readonly fragment: string;
  /** How many trees it has. */
  readonly length: number;
}

/** A single token. A doc comment becomes the tokens of `#[doc = "…"]`. */
export interface Token {
  readonly kind: "word" | "lifetime" | "literal" | "punctuation";
  readonly text: string;
  readonly line: number;
  /** The text of a doc comment. */
  readonly doc?: string;
  /** Whether `<` or `>` touches the next token, as in a shift. */
  readonly isJoint?: boolean;
  readonly opaque?: Opaque;
}

/** Tokens between brackets. `text` is the opening one. */
export interface Group {
  readonly kind: "group";
  readonly text: string;
  readonly line: number;
  readonly trees: Tree[];
  /** Whether its brackets do not match. */
  isBroken?: boolean;
  readonly opaque?: Opaque;
}

export type Tree = Token | Group;

/** The closing bracket of each opening one. */
export const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const MAX_NESTING = 128;
const WORD = String.raw`(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*`;
const TOKEN = new RegExp(
  [
    String.raw`(\s+)`,
    String.raw`(//[^\n]*|/\*)`,
    `([bc]?r#*")`,
    String.raw`([bc]?"[^"\\]*(?:\\[^][^"\\]*)*"?|b?'(?:\\.[^'\n]{0,9}|[^'\\\n])'|\d\w*(?:\.\d\w*)?)`,
    `('${WORD})`,
    `(${WORD})`,
    String.raw`::|->|=>|\.\.[.=]?|&&|\|\||[-+*/%^&|=!]=|[^]`,
  ].join("|"),
  "uy",
);
/** What starts an item, when it stands at the start of a line. */
const ITEM_START = /^(?:#|\/\/\/|(?:pub|struct|enum|type|use|mod|impl|trait|fn|const)$)/;

/** Block comments nest. */
function commentEnd(text: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(text);
    if (!mark) return text.length;
    depth += mark[0] === "/*" ? 1 : -1;
  }
  return marks.lastIndex;
}

function docAttribute(comment: string, line: number): Tree[] {
  if (!/^\/(?:\/\/(?!\/)|\*\*(?![*/])|[/*]!)/.test(comment)) return [];
  const doc = comment[1] === "/" ? comment.slice(3) : comment.slice(3, -2).replace(/^[ \t]*\*/gm, "");
  const mark = (text: string): Token => ({ kind: "punctuation", text, line });
  const trees: Tree[] = [
    { kind: "word", text: "doc", line },
    mark("="),
    { kind: "literal", text: '""', line, doc },
  ];
  return [mark("#"), ...(comment[2] === "!" ? [mark("!")] : []), { kind: "group", text: "[", line, trees }];
}

function scan(text: string, trustsIndentation: boolean): { trees: Tree[]; isBalanced: boolean } {
  const open: Group[] = [{ kind: "group", text: "", line: 1, trees: [] }];
  const breakOff = (depth: number): void => {
    for (const group of open.splice(depth)) group.isBroken = true;
  };
  let line = 1;
  for (let at = /^\uFEFF?(?:#!(?!\s*\[).*)?/.exec(text)?.[0].length ?? 0; at < text.length; ) {
    TOKEN.lastIndex = at;
    const [first, space, comment, raw, literal, lifetime, word] = TOKEN.exec(text) as RegExpExecArray;
    let end = at + first.length;
    if (comment === "/*") end = commentEnd(text, end);
    if (raw) {
      const closer = `"${raw.replace(/[^#]/g, "")}`;
      const found = text.indexOf(closer, end);
      end = found < 0 ? text.length : found + closer.length;
    }
    const token = text.slice(at, end);
    if (trustsIndentation && text[at - 1] === "\n" && ITEM_START.test(token)) breakOff(1);
    const top = open[open.length - 1];

    if (comment) top.trees.push(...docAttribute(token, line));
    else if (word || lifetime)
      top.trees.push({ kind: word ? "word" : "lifetime", text: token.normalize(), line });
    else if (raw || literal) top.trees.push({ kind: "literal", text: token, line });
    else if ("([{".includes(token)) {
      const group: Group = { kind: "group", text: token, line, trees: [] };
      if (open.length > MAX_NESTING) top.isBroken = true;
      else {
        top.trees.push(group);
        open.push(group);
      }
    } else if (")]}".includes(token)) {
      let depth = open.length - 1;
      while (depth > 0 && CLOSERS[open[depth].text] !== token && open[depth].text !== "{") depth--;
      if (CLOSERS[open[depth].text] !== token) top.isBroken = true;
      else {
        breakOff(depth + 1);
        open.pop();
      }
    } else if (!space) {
      const isJoint = (token === "<" || token === ">") && "<>=".includes(text[end]);
      top.trees.push({ kind: "punctuation", text: token, line, isJoint });
    }
    if (space || comment || raw || literal) for (let i = at; i < end; i++) if (text[i] === "\n") line++;
    at = end;
  }
  const isBalanced = open.length === 1;
  breakOff(1);
  return { trees: open[0].trees, isBalanced };
}

/** The token trees of a text. A bracket that is never closed ends where the next item starts a line. */
export function tokenize(text: string): Tree[] {
  const { trees, isBalanced } = scan(text, false);
  return isBalanced ? trees : scan(text, true).trees;
}

/** The trees inside a group, or none for a token. */
export const inside = (tree: Tree | undefined): Tree[] => (tree?.kind === "group" ? tree.trees : []);

/** A name without the `r#` of a raw identifier. */
export const plain = (name: string): string => name.replace(/^r#/, "");

/** Whether a word occurs, at any depth. */
export const mentions = (trees: readonly Tree[], word: string): boolean =>
  trees.some((tree) => (tree.kind === "group" ? mentions(tree.trees, word) : tree.text === word));

/** How a token changes the depth of angle brackets. */
export const angleOf = ({ text }: Tree): number => (text === "<" ? 1 : text === ">" ? -1 : 0);

/** Cuts at the commas that are outside angle brackets. */
export function splitAtCommas(trees: readonly Tree[]): Tree[][] {
  const parts: Tree[][] = [[]];
  let depth = 0;
  for (const tree of trees) {
    depth += angleOf(tree);
    if (tree.text === "," && depth <= 0) parts.push([]);
    else parts[parts.length - 1].push(tree);
  }
  return parts.at(-1)?.length ? parts : parts.slice(0, -1);
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

/** The value of a string literal. */
export function stringOf(tree: Tree | undefined): string | undefined {
  if (tree?.kind !== "literal") return undefined;
  if (tree.doc !== undefined) return tree.doc;
  const opener = /^(?:r(#*))?"/.exec(tree.text);
  if (!opener) return undefined;
  const body = tree.text.slice(opener[0].length, -1 - (opener[1]?.length ?? 0));
  if (opener[1] !== undefined) return body;
  return body.replace(
    /\\(?:x(\p{AHex}{2})|u\{(\p{AHex}{1,5})\}|\r?\n\s*|(.))/gu,
    (_, byte, point, single = "") =>
      (byte ?? point)
        ? String.fromCodePoint(Number.parseInt(byte ?? point, 16))
        : (ESCAPES[single] ?? single),
  );
}
