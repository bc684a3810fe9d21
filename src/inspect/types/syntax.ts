/** Parses types as Rust writes them. It gives no meaning to names. */
import { type InspectError, usageError } from "../messages.js";

/** A name with its path and its arguments: `ark_groth16::Proof<Bn254>`. */
export interface Named {
  readonly kind: "named";
  readonly path: readonly string[];
  readonly args: readonly Expression[];
}

/** A parsed type. A struct's `name` and an array's `length` can be missing; such an array is a slice. */
export type Expression =
  | Named
  | { readonly kind: "tuple"; readonly items: readonly Expression[] }
  | { readonly kind: "array"; readonly item: Expression; readonly length: number | undefined }
  | {
      readonly kind: "struct";
      readonly name: string | undefined;
      readonly fields: ReadonlyMap<string, Expression>;
    };

const TOKEN = /[\p{ID_Continue}$]+|::|\S/gu;
/** A number counts as a name, for the sake of `BigInt<4>`. */
const WORD = /^[\p{ID_Continue}$]/u;
const NAME = /^[\p{ID_Start}_$]/u;
const MAX_NESTING = 64;

class Parser {
  readonly #text: string;
  readonly #tokens: RegExpMatchArray[];
  #at = 0;
  #depth = 0;

  constructor(text: string) {
    this.#text = text.replace(/\s/g, " ");
    this.#tokens = [...this.#text.matchAll(TOKEN)];
  }

  whole(): Expression {
    const type = this.#type();
    if (this.#next !== undefined) throw this.#expected("the end");
    return type;
  }

  get #next(): string | undefined {
    return this.#tokens[this.#at]?.[0];
  }

  #expected(what: string): InspectError {
    const column = this.#tokens[this.#at]?.index ?? this.#text.length;
    const found = this.#next === undefined ? "the end" : `"${this.#next}"`;
    return usageError(
      `in the type, expected ${what}, found ${found}`,
      `  ${this.#text}`,
      `  ${" ".repeat(column)}^`,
    );
  }

  #skip(token: string): boolean {
    if (this.#next !== token) return false;
    this.#at++;
    return true;
  }

  #take(pattern: RegExp, what: string): string {
    if (!pattern.test(this.#next ?? "")) throw this.#expected(what);
    return this.#tokens[this.#at++][0];
  }

  /** Items with commas between them, and perhaps one after the last. */
  #listUntil<T>(end: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.#skip(end)) {
      items.push(item());
      if (!this.#skip(",") && this.#next !== end) throw this.#expected(`"," or "${end}"`);
    }
    return items;
  }

  #type(): Expression {
    if (++this.#depth > MAX_NESTING) throw usageError(`the type nests more than ${MAX_NESTING} deep`);
    const type = this.#skip("(") ? this.#tuple() : this.#skip("[") ? this.#array() : this.#namedOrStruct();
    this.#depth--;
    return type;
  }

  #tuple(): Expression {
    const items = this.#listUntil(")", () => this.#type());
    const isParenthesized = items.length === 1 && this.#tokens[this.#at - 2][0] !== ",";
    return isParenthesized ? items[0] : { kind: "tuple", items };
  }

  #array(): Expression {
    const item = this.#type();
    const digits = this.#skip(";") ? this.#take(/^\d[\d_]{0,14}$/, "a length") : undefined;
    if (!this.#skip("]")) throw this.#expected(digits ? '"]"' : '";" or "]"');
    return { kind: "array", item, length: digits ? Number(digits.replaceAll("_", "")) : undefined };
  }

  #namedOrStruct(): Expression {
    this.#skip("pub");
    this.#skip("struct");
    if (this.#skip("{")) return this.#struct(undefined);
    const path = [this.#take(WORD, "a type")];
    while (this.#skip("::") || this.#skip(".")) if (this.#next !== "<") path.push(this.#take(NAME, "a name"));
    if (this.#skip("{")) return this.#struct(path.at(-1));
    return { kind: "named", path, args: this.#skip("<") ? this.#listUntil(">", () => this.#type()) : [] };
  }

  #struct(name: string | undefined): Expression {
    const fields = new Map<string, Expression>();
    this.#listUntil("}", () => {
      this.#skip("pub");
      if (fields.has(this.#next ?? "")) throw this.#expected("a field with a new name");
      const key = this.#take(NAME, "the name of a field");
      if (!this.#skip(":")) throw this.#expected('":"');
      fields.set(key, this.#type());
    });
    return { kind: "struct", name, fields };
  }
}

/** Parses the argument of `--type`. A mistake is an error that points at its place. */
export function parseType(text: string): Expression {
  return new Parser(text).whole();
}
