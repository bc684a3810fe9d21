/** Identifiers, comments and line breaks. Whatever comes from the Rust source passes through here, and stays text. */

/** The width that lines are kept to, where they can be broken. */
export const WIDTH = 110;

/** Reserved words, and the globals that generated code or a compiler's helpers use. */
const RESERVED = new Set(
  `any arguments as asserts async await bigint boolean break case catch class const continue debugger declare default
  delete do else enum eval export extends false finally for function if implements import in infer instanceof interface
  is keyof let never new null number object package private protected public readonly require exports return static string
  super switch symbol this throw true try typeof undefined unique unknown var void while with yield globalThis
  Array BigInt Boolean Error Function Infinity Map Math NaN Number Object Promise Record Reflect ReturnType Set String
  Symbol TypeError Uint8Array WeakMap`.split(/\s+/),
);

/** `ark_groth16` as `ArkGroth16`. */
export const pascalCase = (name: string): string =>
  name
    .replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, letter) => letter.toUpperCase())
    .replace(/^\P{XID_Start}/u, "_$&");

/** Hands out names that are valid and distinct. */
export class Namer {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** The first of these names that is free, or else the last with a suffix. */
  take(...wishes: string[]): string {
    const names = wishes.map((wish) =>
      wish.replace(/[^\p{XID_Continue}]/gu, "_").replace(/^(?![\p{XID_Start}_])/u, "_"),
    );
    const isFree = (name: string) => !RESERVED.has(name) && !this.#taken.has(name);
    let name = names.find(isFree) ?? `${names.at(-1)}_`;
    for (let count = 2; !isFree(name); count++) name = `${names.at(-1)}_${count}`;
    this.#taken.add(name);
    return name;
  }

  /** Keeps names from being handed out. */
  reserve(names: Iterable<string>): void {
    for (const name of names) this.#taken.add(name);
  }
}

/** Text with no character that ends a line, hides itself or turns the reading order. */
export const oneLine = (text: string): string =>
  text.replace(/[^\P{Cc}\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ");

/** A doc comment. Nothing in it can end it, or be a tag that steers a compiler. */
export function docComment(docs: readonly string[] = [], indent = ""): string[] {
  const lines = docs.map((line) =>
    oneLine(line)
      .replaceAll("*/", "*\\/")
      .replace(/(?<!\w)@(?=\w)|@(?=internal)/g, "&#64;")
      .trimEnd(),
  );
  if (lines.length <= 1) return lines.map((line) => `${indent}/** ${line} */`);
  return [`${indent}/**`, ...lines.map((line) => `${indent} * ${line}`.trimEnd()), `${indent} */`];
}

/** A list on one line if it fits, and otherwise with a line for each item. */
export function list(start: string, items: readonly string[], end: string, indent = ""): string[] {
  const pad = start.endsWith("{") && items.length > 0 ? " " : "";
  const line = `${indent}${start}${pad}${items.join(", ")}${pad}${end}`;
  if (line.length <= WIDTH || items.length === 0) return [line];
  return [`${indent}${start}`, ...items.map((item) => `${indent}  ${item},`), `${indent}${end}`];
}

/** `<A, B>`, or nothing. */
export const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(", ")}>` : "");
