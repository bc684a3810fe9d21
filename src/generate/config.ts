/** `arkwire.toml`: what the user says of types whose bytes the source does not show. */

import { usageError } from "../inspect/messages.js";
import { type Files, folderOf, resolvePath } from "./crates/crate.js";
import { readToml, stringsOf, tableOf } from "./crates/manifest.js";
import { attempt, Refusal } from "./refusal.js";
import type { UserCodec } from "./resolve/layouts.js";
import type { FieldSyntax, Syntax } from "./syntax/ast.js";
import { parseFields, parseType } from "./syntax/parse.js";
import { tokenize } from "./syntax/tokens.js";

/** The content of the file. Both tables go by Rust paths. */
export interface Config {
  readonly codecs: ReadonlyMap<string, UserCodec>;
  readonly layouts: ReadonlyMap<string, readonly FieldSyntax[] | "declared">;
  /** Types for `--tests`, with their arguments, as the Rust test is to spell them. */
  readonly tests: readonly string[];
}

/** What holds when there is no file. */
export const NO_CONFIG: Config = { codecs: new Map(), layouts: new Map(), tests: [] };

function codecOf(text: string, folder: string): UserCodec {
  const [, module, name, args] =
    /^(.+)#([\p{XID_Start}_$][\p{XID_Continue}$]*)(?:<(.*)>)?$/su.exec(text) ?? [];
  if (!module) throw new Refusal('expected a module and its export, as in "./codecs.js#Tag"');
  const list = args?.trim()
    ? (parseType(tokenize(`(${args.replace(/,\s*$/, "")},)`)) as Syntax & { kind: "tuple" }).items
    : [];
  return {
    module: module.startsWith(".") ? resolvePath(folder, module) : module,
    name,
    args: args === undefined ? undefined : list,
  };
}

function layoutOf(text: string): readonly FieldSyntax[] | "declared" {
  if (text === "declared") return text;
  const trees = tokenize(text);
  const isBody = trees.length === 1 && "{(".includes(trees[0].text);
  return parseFields(isBody ? trees[0] : { kind: "group", text: "(", line: 1, trees }, new Set());
}

/** Reads the file, or gives undefined if there is none. */
export function readConfig(files: Files, path: string): Config | undefined {
  const table = readToml(files, path);
  if (!table) return undefined;
  const stray = Object.keys(table).find((key) => !["codecs", "layouts", "tests"].includes(key));
  if (stray !== undefined)
    throw usageError(
      `${path}: unknown section "${stray}"`,
      "The sections are [layouts], [codecs] and [tests].",
    );
  const section = <T>(name: string, parse: (text: string) => T): Map<string, T> =>
    new Map(
      Object.entries(tableOf(table[name])).map(([key, text]) => {
        const value =
          typeof text === "string" ? attempt(() => parse(text)) : new Refusal("expected a string");
        if (value instanceof Refusal) throw usageError(`${path}: "${key}" in [${name}]: ${value.message}`);
        return [key, value];
      }),
    );
  return {
    codecs: section("codecs", (text) => codecOf(text, folderOf(path))),
    layouts: section("layouts", layoutOf),
    tests: stringsOf(tableOf(table.tests).types),
  };
}
