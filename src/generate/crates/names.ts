/** What a path means in a module: items, `use` with renames and globs, other crates, and the prelude. */

import { Budget, Depth, Refusal } from "../refusal.js";
import type { Import } from "../syntax/ast.js";
import type { Macro } from "../syntax/macros.js";
import type { Crate, Files } from "./crate.js";
import { type Definition, type Item, type Loader, Module, type Namespace } from "./module.js";

/** What is known of some crates without their source. */
export interface Knowledge {
  /** Whether a package is one of them. */
  hasPackage(name: string): boolean;
  /** Whether one of them exports this. */
  hasPath(path: readonly string[]): boolean;
}

/** Part of a crate that could not be read. */
export interface Problem {
  readonly module: Module;
  readonly name: string;
  readonly reason: string;
}

/** How far a path leads through modules. The names that are left are associated items. */
export interface Found {
  readonly definition: Definition;
  readonly used: number;
}

const PRELUDE = /^(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str|String|Vec|Option|Box|size_of)$/;
const NAMESPACES: readonly Namespace[] = ["type", "value", "macro"];
/** More source earns more steps. */
const FREE_STEPS = 8_000_000;
const STEPS_A_BYTE = 8;

const isLost = (definition: Definition | undefined): boolean =>
  definition?.kind === "external" && definition.lost !== undefined;

function isWithin(viewer: Module | undefined, scope: Module | undefined): boolean {
  for (let at = viewer; at; at = at.parent) if (at === scope) return true;
  return scope === undefined;
}

/** The modules of all crates, and the names in them. */
export class Names implements Loader {
  readonly budget = new Budget(FREE_STEPS, "the source takes too many steps to read");
  readonly problems: Problem[] = [];
  readonly #roots = new Map<Crate, Module>();
  readonly #words = new Map<string, Crate>();
  readonly #imported = new Map<Import, Partial<Record<Namespace, Definition>>>();
  /** Imports can be cyclic, so one that is being followed counts for nothing. */
  readonly #following = new Set<Import>();
  /** Globs that lead nowhere. One that failed inside another import may only have been cut short by a cycle. */
  readonly #failed = new Set<Import>();
  readonly #failedWithin = new Set<Import>();
  readonly #read = new Set<string>();
  readonly #searchedForMacros = new Set<Module>();
  readonly #depth = new Depth(400, "its imports lead through too many modules");

  constructor(
    readonly files: Files,
    readonly knowledge: Knowledge,
  ) {}

  /** The root module of a crate. */
  rootOf(crate: Crate): Module {
    const root = this.#roots.get(crate) ?? new Module(this, crate);
    this.#roots.set(crate, root);
    return root;
  }

  read(file: string): string | undefined {
    const text = this.files.read(file);
    const size = text?.length ?? 0;
    this.budget.spend(1000 + size / 8 - (this.#read.has(file) ? 0 : STEPS_A_BYTE * size));
    this.#read.add(file);
    return text;
  }

  wordFor(crate: Crate): string {
    const word = `$crate${[...this.#roots.keys()].indexOf(crate)}`;
    this.#words.set(word, crate);
    return word;
  }

  report(module: Module, name: string, reason: string): void {
    this.problems.push({ module, name, reason });
  }

  findMacro(module: Module, path: readonly string[]): Macro | undefined {
    // `#[macro_export]` and `#[macro_use]` bring a macro into scope with no import.
    const homes =
      path.length === 1 ? [[], ["crate"], ...module.root.macroCrates.map((name) => ["::", name])] : [[]];
    for (const home of homes) {
      const found = this.resolve(module, [...home, ...path], "macro")?.definition;
      // What the macro makes may be what a glob has lacked.
      this.#failed.clear();
      if (found?.kind === "macro") return found;
    }
    return undefined;
  }

  /** Follows a path as far as it names modules. Its last name is looked for in `namespace`. */
  resolve(module: Module, path: readonly string[], namespace: Namespace): Found | undefined {
    const namespaceAt = (index: number) => (index === path.length - 1 ? namespace : "type");
    let used = path[0] === "::" ? 2 : 1;
    let at =
      path[0] === "::"
        ? (this.#crate(module, path[1]) ?? this.lookUp(module.root, path[1], namespaceAt(1)))
        : this.#first(module, path[0], namespaceAt(0));
    // With no manifest, or in a broken one, a path can start with any crate.
    if (!at && used < path.length) at = this.#external(path[used - 1], "no dependency has that name");
    for (; at && used < path.length; used++) {
      const name = path[used];
      if (at.kind === "external") at = { ...at, path: [...at.path, name] };
      else if (at.kind !== "module") break;
      else if (name === "super" || name === "self") at = name === "super" ? at.parent : at;
      else {
        // What a macro makes there must not be taken for what the module imports for itself.
        const viewers = at.complete().unexpanded.length > 0 ? [module] : [];
        at = this.lookUp(at, name, namespaceAt(used), viewers);
      }
    }
    return at && { definition: at, used };
  }

  #external(name: string, absence: string): Definition {
    return { kind: "external", path: [name], absence: this.knowledge.hasPackage(name) ? undefined : absence };
  }

  #crate({ crate }: Module, name: string): Definition | undefined {
    const dependency = crate.dependencies.get(name);
    const isKnown = this.knowledge.hasPackage(dependency?.package ?? name);
    if (isKnown || !dependency) return isKnown ? this.#external(dependency?.package ?? name, "") : undefined;
    const loaded = dependency.load();
    return loaded instanceof Refusal
      ? this.#external(dependency.package, loaded.message)
      : this.rootOf(loaded);
  }

  #first(module: Module, name: string, namespace: Namespace): Definition | undefined {
    if (name === "crate" || name === "self" || name === "super")
      return { crate: module.root, self: module, super: module.parent }[name];
    const origin = this.#words.get(name);
    if (origin) return this.rootOf(origin);
    const direct = this.#direct(module.complete(), name, namespace)?.definition;
    // `use std::u64` names a module, and leaves the type as it is.
    if (direct && !(direct.kind === "module" && /^(?:[iu]\d+|bool)$/.test(name))) return direct;
    const fromRoot = () =>
      namespace === "type" ? this.#direct(module.root.complete(), name, namespace)?.definition : undefined;
    const found =
      (namespace === "type" ? this.#crate(module, name) : undefined) ??
      this.#inGlobs(module, name, namespace, [], new Set());
    if (found) return found;
    if (PRELUDE.test(name)) return { kind: "external", path: ["std", name] };
    // That is where `extern crate` puts its names, and where the paths of the edition of 2015 start.
    const outer = fromRoot();
    return outer?.kind === "module" || (outer?.kind === "external" && outer.path.length === 1)
      ? outer
      : undefined;
  }

  /** What a module has under a name. Only what each of the `viewers` can see counts; undefined is another crate. */
  lookUp(
    module: Module,
    name: string,
    namespace: Namespace,
    viewers: readonly (Module | undefined)[] = [],
    seen = new Set<Module>(),
  ): Definition | undefined {
    if (seen.has(module)) return undefined;
    seen.add(module);
    const direct = this.#direct(module.complete(), name, namespace);
    if (!direct) return this.#inGlobs(module, name, namespace, viewers, seen);
    return viewers.every((viewer) => isWithin(viewer, direct.scope)) ? direct.definition : undefined;
  }

  #direct(
    module: Module,
    name: string,
    namespace: Namespace,
  ): { definition: Definition; scope: Module | undefined } | undefined {
    this.budget.spend(4);
    if (namespace === "macro" && !module.parent && !this.#searchedForMacros.has(module)) {
      this.#searchedForMacros.add(module);
      module.walk("read");
    }
    const own = module.definitions.get(`${namespace} ${name}`);
    if (own) return own;
    const imports = module.imports.get(name) ?? [];
    for (const each of imports) {
      const definition = this.#follow(module, each, namespace);
      if (definition) return { definition, scope: each.scope };
    }
    // An import that leads nowhere names something that is not read. That still hides globs and the prelude.
    const leadsNowhere = (each: Import) =>
      !this.#following.has(each) &&
      NAMESPACES.every((other) => other === namespace || !this.#follow(module, each, other));
    const lost = namespace === "macro" ? undefined : imports.find(leadsNowhere);
    return (
      lost && {
        definition: { kind: "external", path: ["", name], lost: lost.path.join("::") },
        scope: lost.scope,
      }
    );
  }

  #inGlobs(
    module: Module,
    name: string,
    namespace: Namespace,
    viewers: readonly (Module | undefined)[],
    seen: Set<Module>,
  ): Definition | undefined {
    // Fetching another crate's source is slow, so those globs come last, and are not asked for the prelude's names.
    const isFar = ({ path }: Import) => {
      const dependency = module.crate.dependencies.get(path[0]);
      return (
        dependency !== undefined && !dependency.isLocal && !this.knowledge.hasPackage(dependency.package)
      );
    };
    this.budget.spend(module.globs.length);
    const globs = module.globs.filter(({ scope }) => viewers.every((viewer) => isWithin(viewer, scope)));
    // What a known crate exports is known only roughly, so source goes first.
    let known: Definition | undefined;
    let lost: Definition | undefined;
    for (const glob of [
      ...globs.filter((each) => !isFar(each)),
      ...(PRELUDE.test(name) ? [] : globs.filter(isFar)),
    ]) {
      if (known && isFar(glob)) break;
      const target = this.#follow(module, glob, "type");
      if (target?.kind === "external") {
        const path = [...target.path, name];
        if (namespace === "type" && this.knowledge.hasPath(path)) known ??= { ...target, path };
      } else if (target?.kind === "module") {
        const found = this.#depth.within(() =>
          this.lookUp(target, name, namespace, [...viewers.slice(0, 1), module], seen),
        );
        if (found && found.kind !== "external") return found;
        if (isLost(found)) lost ??= found;
        else known ??= found;
      }
    }
    return known ?? lost;
  }

  #follow(module: Module, each: Import, namespace: Namespace): Definition | undefined {
    const known = this.#imported.get(each);
    if (known?.[namespace] || this.#following.has(each)) return known?.[namespace];
    const isGlob = each.name === undefined;
    if (this.#failed.has(each) || this.#failedWithin.has(each)) return undefined;
    this.#following.add(each);
    try {
      const { path } = each;
      // `pub(crate) use name;` gives a path to a macro that stands above it.
      for (let at = module.macros; at && namespace === "macro" && path.length === 1; at = at.outer)
        if (at.macro.name === path[0]) return at.macro;
      const isCrate = path.length === 1 || (path.length === 2 && path[0] === "::");
      const found = this.#depth.within(() =>
        this.resolve(module, isGlob ? [...path, "self"] : path, namespace),
      );
      let definition = found && found.used >= path.length ? found.definition : undefined;
      if (isGlob && definition?.kind === "external")
        definition = { ...definition, path: definition.path.slice(0, -1) };
      if (!found && isCrate && namespace === "type")
        definition = this.#external(path.at(-1) as string, "no dependency has that name");
      // A macro that is yet to be expanded may still make it.
      if (isLost(definition)) return definition;
      if (definition) this.#imported.set(each, { ...known, [namespace]: definition });
      else if (isGlob) (this.#following.size === 1 ? this.#failed : this.#failedWithin).add(each);
      return definition;
    } finally {
      this.#following.delete(each);
      if (this.#following.size === 0) this.#failedWithin.clear();
    }
  }

  /** The shortest path by which other crates can name an item. Undefined if it is private. */
  publicPath(item: Item): string[] | undefined {
    const { root } = item.module;
    const paths = new Map([[root, [root.crate.name]]]);
    const seenOutside = (module: Module, name: string) => this.lookUp(module, name, "type", [undefined]);
    const all = root.walk("complete");
    const aliases = all.flatMap(({ imports }) =>
      [...imports.values()].flat().filter(({ name, path, scope }) => !scope && name !== path.at(-1)),
    );
    const moduleNames = new Set([
      ...all.map(({ path }) => path.at(-1)),
      ...aliases.map(({ name }) => name),
    ] as string[]);
    const itemNames = [
      item.name,
      ...aliases.filter(({ path }) => path.at(-1) === item.name).map(({ name }) => name as string),
    ];
    for (const [module, path] of paths) {
      const name = itemNames.find((each) => seenOutside(module, each) === item);
      if (name) return [...path, name];
      for (const each of moduleNames) {
        const child = seenOutside(module, each);
        if (child?.kind === "module" && child.root === root && !paths.has(child))
          paths.set(child, [...path, each]);
      }
    }
    return undefined;
  }
}
