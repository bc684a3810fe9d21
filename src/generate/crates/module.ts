/** A module: its items, with `cfg` applied and macros expanded. It is read when it is first asked for a name. */

import { attempt, Budget, Refusal } from "../refusal.js";
import type { Import } from "../syntax/ast.js";
import { type Attribute, attributesAt, configured, docsOf, textOf } from "../syntax/attributes.js";
import { type RawItem, splitItems } from "../syntax/items.js";
import { expand, type Macro } from "../syntax/macros.js";
import { parseImports } from "../syntax/parse.js";
import { inside, mentions, plain, stringOf, type Tree, tokenize } from "../syntax/tokens.js";
import { type Crate, folderOf, relativePath, resolvePath } from "./crate.js";
import { wellKnownMacro } from "./well-known-macros.js";

/** The macros that are defined above some place, the nearest first. */
export type Macros = { readonly macro: Macro; readonly outer: Macros } | undefined;

/** An item where it stands. One that a macro has made stands where the macro is used. */
export interface Item extends RawItem {
  readonly kind: "item";
  readonly id: number;
  readonly module: Module;
  readonly file: string;
  readonly macros: Macros;
}

/** Something of a crate whose source is not read. `absence` says why it cannot be. */
export interface External {
  readonly kind: "external";
  readonly path: readonly string[];
  readonly absence?: string | undefined;
  /** The path of the import that it stands for, if that leads to nothing that is read. */
  readonly lost?: string;
}

/** What a name can stand for. */
export type Definition = Module | Item | Macro | External;

/** The same name can mean one thing in each. */
export type Namespace = "type" | "value" | "macro";

/** With no `scope`, it is public. */
export type Visible<T> = T & { readonly scope: Module | undefined };

/** What modules need from the project. */
export interface Loader {
  read(file: string): string | undefined;
  /** For all reading and expanding together. */
  readonly budget: Budget;
  /** The word for `$crate`. */
  wordFor(crate: Crate): string;
  findMacro(module: Module, path: readonly string[]): Macro | undefined;
  /** Tells of something that may have held structs, and could not be read. */
  report(module: Module, name: string, reason: string): void;
}

/** Where items are being read. */
interface Place {
  readonly file: string;
  /** That of the outermost macro. */
  readonly line?: number;
  readonly depth: number;
  readonly budget?: Budget;
}

const MAX_DEPTH = 256;
const MACRO_STEPS = 1_000_000;
const NAMESPACES = new Map<string, Namespace>([
  ...["struct", "enum", "union", "type", "trait"].map((keyword) => [keyword, "type"] as const),
  ...["const", "static", "fn"].map((keyword) => [keyword, "value"] as const),
]);
let lastId = 0;

/** `file:line`, for messages. */
export const placeOf = ({ module, file, line }: Pick<Item, "module" | "file" | "line">): string =>
  `${relativePath(module.crate.folder, file).replace(/^\.\//, "")}:${line}`;

/** The crate, the modules and the name of an item. */
export const pathTo = ({ module, name }: Item): string[] => [...module.path, name];

const macroPathOf = ({ trees }: RawItem): string[] =>
  trees.slice(0, -2).flatMap(({ text }) => (text === "::" ? [] : plain(text)));

/** A module of a crate. */
export class Module {
  readonly kind = "module";
  readonly root: Module;
  readonly path: readonly string[];
  /** By namespace and name, as in `type Proof`. */
  readonly definitions = new Map<string, Visible<{ definition: Definition }>>();
  readonly imports = new Map<string, Visible<Import>[]>();
  readonly globs: Visible<Import>[] = [];
  readonly children: Module[] = [];
  readonly items: Item[] = [];
  /** The uses of macros that could not be expanded. */
  readonly unexpanded: Item[] = [];
  /** The crates of `#[macro_use] extern crate`. */
  readonly macroCrates: string[] = [];
  docs: string[] = [];
  /** Those that are in scope so far. */
  macros: Macros;
  /** Where the files of its modules are. */
  #folder = "";
  #isInline = false;
  #file: string | undefined;
  #open: (() => void) | undefined;
  /** Uses of macros that are named by a path, which can be looked up only when all is read. */
  readonly #pending: (() => void)[] = [];

  /** The root module of a crate, or with a parent one that `mod` declares. */
  constructor(
    readonly loader: Loader,
    readonly crate: Crate,
    readonly parent?: Module,
    name = crate.name,
  ) {
    this.root = parent?.root ?? this;
    this.path = [...(parent?.path ?? []), name];
    if (!parent) this.#open = () => this.#openFile([crate.rootFile], true, 0);
  }

  /** Reads the module, and expands the macros that are defined above their use. */
  read(): this {
    const open = this.#open;
    this.#open = undefined;
    const failure = open && attempt(open);
    if (failure) this.loader.report(this, "", failure.message);
    return this;
  }

  /** Reads the module, and expands all its macros. */
  complete(): this {
    this.read();
    for (let next = this.#pending.shift(); next; next = this.#pending.shift()) next();
    return this;
  }

  /** This module and all below it, each after `prepare`. */
  walk(prepare: "read" | "complete"): Module[] {
    const modules: Module[] = [this];
    for (const module of modules) for (const child of module[prepare]().children) modules.push(child);
    return modules;
  }

  /** The items in the braces of a trait or an impl. */
  membersOf(owner: Item): Item[] {
    const budget = this.#macroBudget();
    const members = (trees: readonly Tree[], depth: number): Item[] =>
      splitItems(trees).flatMap((raw) => {
        if (!configured(raw.attributes, this.crate.features)) return [];
        if (raw.keyword !== "!") return { ...owner, ...raw, line: owner.line, id: ++lastId };
        const output =
          depth < MAX_DEPTH &&
          attempt(() => this.expand(macroPathOf(raw), inside(raw.trees.at(-1)), owner.macros, budget));
        return Array.isArray(output) ? members(output, depth + 1) : [];
      });
    return members(inside(owner.trees.at(-1)), 0);
  }

  /** What a macro makes of its input, or undefined if its definition cannot be found. */
  expand(
    path: readonly string[],
    input: readonly Tree[],
    macros: Macros,
    budget = this.#macroBudget(),
  ): Tree[] | undefined {
    const macro = this.#above(path, macros) ?? this.loader.findMacro(this, path);
    return macro && expand(macro, input, budget);
  }

  #macroBudget(): Budget {
    return new Budget(MACRO_STEPS, "its expansion is too large", this.loader.budget);
  }

  #above(path: readonly string[], macros: Macros): Macro | undefined {
    for (let at = macros; at && path.length === 1; at = at.outer) {
      this.loader.budget.spend(1 / 16);
      if (at.macro.name === path[0]) return at.macro;
    }
    return undefined;
  }

  #tokensOf(file: string): Tree[] | undefined {
    const text = this.loader.read(file);
    return text === undefined ? undefined : tokenize(text);
  }

  /** A file that `ownsFolder`, such as `mod.rs`, has its modules beside it. */
  #openFile(candidates: readonly string[], ownsFolder: boolean, depth: number): void {
    for (const file of candidates) {
      for (let at = this.parent; at; at = at.parent)
        if (at.#file === file) throw new Refusal("the module contains itself");
      const trees = this.#tokensOf(file);
      if (!trees) continue;
      this.#file = file;
      this.#folder = ownsFolder || file.endsWith("/mod.rs") ? folderOf(file) : file.replace(/\.rs$/, "");
      this.#body(trees, { file, depth });
      return;
    }
    throw new Refusal(`its file ${relativePath(this.crate.folder, candidates[0])} cannot be read`);
  }

  #body(trees: readonly Tree[], place: Place): void {
    const { attributes, end } = attributesAt(trees, 0, true);
    const active = configured(attributes, this.crate.features);
    if (!active) return;
    this.docs = docsOf(active);
    this.#add(trees.slice(end), place);
  }

  #scopeOf(visibility: readonly string[]): Module | undefined {
    if (visibility.length === 0) return undefined;
    return visibility.reduce<Module>((at, word) => {
      if (word === "self" || word === "super") return word === "self" ? at : (at.parent ?? at);
      return word === "crate" ? this.root : (at.children.find(({ path }) => path.at(-1) === word) ?? at);
    }, this);
  }

  #add(trees: readonly Tree[], place: Place): void {
    if (place.depth > MAX_DEPTH) throw new Refusal(`macros and modules nest more than ${MAX_DEPTH} deep`);
    for (const raw of splitItems(trees)) {
      const attributes = configured(raw.attributes, this.crate.features);
      if (!attributes) continue;
      (place.budget ?? this.loader.budget).spend(50);
      const { file, line = raw.line } = place;
      this.#addItem(
        { ...raw, kind: "item", id: ++lastId, attributes, module: this, file, line, macros: this.macros },
        place,
      );
    }
  }

  #addItem(item: Item, place: Place): void {
    const { keyword, name, trees } = item;
    const scope = this.#scopeOf(item.visibility);
    const has = (wanted: string) => item.attributes.some(([first]: Attribute) => first?.text === wanted);
    const addImport = (each: Import): void => {
      if (each.name === undefined) this.globs.push({ ...each, scope });
      else this.imports.set(each.name, [...(this.imports.get(each.name) ?? []), { ...each, scope }]);
    };
    if (keyword === "!") this.#use(item, place);
    else if (keyword === "use") {
      const imports = attempt(() => parseImports(item));
      if (Array.isArray(imports)) imports.forEach(addImport);
    } else if (keyword === "crate") {
      const alias = trees[2]?.text === "as" ? plain(trees[3]?.text ?? "") : name;
      addImport({ name: alias, path: name === "self" ? ["crate"] : ["::", name] });
      if (has("macro_use")) this.macroCrates.push(name);
    } else if (keyword === "macro_rules") {
      const macro: Macro = {
        kind: "macro",
        name,
        body: inside(trees[3]),
        crate: this.loader.wordFor(this.crate),
      };
      this.macros = { macro, outer: this.macros };
      if (has("macro_export"))
        this.root.definitions.set(`macro ${name}`, { definition: macro, scope: undefined });
    } else if (keyword === "mod") {
      const child = this.#child(item, place);
      this.definitions.set(`type ${name}`, { definition: child, scope });
      if (has("macro_use")) this.macros = child.read().macros;
    } else {
      this.items.push(item);
      // An import of a derive must lead somewhere, or it would hide the trait of the same name.
      const [derive] = inside(item.attributes.find(([first]) => first?.text === "proc_macro_derive")?.[1]);
      if (derive) this.definitions.set(`macro ${derive.text}`, { definition: item, scope });
      const key = `${NAMESPACES.get(keyword)} ${name}`;
      if (NAMESPACES.has(keyword) && !this.definitions.has(key))
        this.definitions.set(key, { definition: item, scope });
    }
  }

  #child({ name, trees, attributes, file }: Item, place: Place): Module {
    const child = new Module(this.loader, this.crate, this, name);
    const [path, depth] = [textOf(attributes, "path"), place.depth + 1];
    const given = path && resolvePath(this.#isInline ? this.#folder : folderOf(file), path);
    const stem = `${this.#folder}/${name}`;
    child.macros = this.macros;
    child.#open = () => {
      if (trees[2]?.text !== "{")
        return child.#openFile(given ? [given] : [`${stem}.rs`, `${stem}/mod.rs`], Boolean(given), depth);
      child.#folder = given || stem;
      child.#isInline = true;
      child.#body(inside(trees[2]), { ...place, depth });
    };
    this.children.push(child);
    return child;
  }

  /** Expands the use of a macro. */
  #use(item: Item, outer: Place): void {
    const path = macroPathOf(item);
    const input = inside(item.trees.at(-1));
    const budget = outer.budget ?? this.#macroBudget();
    const place = { file: item.file, line: item.line, depth: outer.depth + 1, budget };
    const run = (work: () => void): void => {
      const failure = attempt(work);
      if (!failure) return;
      this.unexpanded.push(item);
      this.loader.report(
        this,
        `${item.name}!`,
        `the macro at ${placeOf(item)} cannot be expanded: ${failure.message}`,
      );
    };
    const addOutput = (): void => {
      const output = this.expand(path, input, item.macros, budget);
      if (output) this.#add(output, place);
      else if (mentions(input, "CanonicalSerialize") || mentions(input, "CanonicalDeserialize"))
        throw new Refusal("it is no macro_rules whose source is at hand");
      else this.unexpanded.push(item);
    };
    run(() => {
      if (this.#above(path, item.macros)) return addOutput();
      if (item.name === "include") {
        const file = resolvePath(folderOf(item.file), stringOf(input[0]) ?? ".");
        const trees = this.#tokensOf(file);
        if (!trees) throw new Refusal("its file cannot be read, or is made by a build script");
        return this.#add(trees, { file, depth: place.depth, budget });
      }
      const output = wellKnownMacro(item.name, input, this.crate.features);
      if (output) return this.#add(output, place);
      this.#pending.push(() => {
        const atEnd = this.macros;
        this.macros = item.macros;
        run(addOutput);
        this.macros = atEnd;
      });
    });
  }
}
