/** Reads `Cargo.toml`, with what a package inherits from its workspace. */

import { parse, TomlError } from "smol-toml";
import type { Format } from "../../../codecs/core/modes.js";
import { usageError } from "../../inspect/messages.js";
import { holds, TRIPLE } from "../syntax/attributes.js";
import { inside, mentions, tokenize } from "../syntax/tokens.js";
import { type Files, folderOf, resolvePath } from "./crate.js";

/** A table of TOML. */
export type Table = Readonly<Record<string, unknown>>;

/** One entry of `[dependencies]`. */
export interface Requirement {
  /** The name on the left, which features use. */
  readonly key: string;
  readonly package: string;
  readonly version: string | undefined;
  /** Where it is, if the manifest or a `[patch]` says so. */
  readonly folder: string | undefined;
  readonly features: readonly string[];
  readonly isOptional: boolean;
  /** Whether it is only for other platforms. */
  readonly isForeign: boolean;
  /** Its keys that tell Cargo where to get it, other than `path`. */
  readonly source: Table;
}

/** A package, a workspace, or both. */
export interface Manifest {
  readonly folder: string;
  /** Undefined for a workspace that is no package. */
  readonly package: string | undefined;
  readonly crateName: string;
  readonly rootFile: string;
  readonly isLibrary: boolean;
  readonly isProcMacro: boolean;
  readonly features: Table;
  readonly requirements: readonly Requirement[];
  /** Those of `[dev-dependencies]`. */
  readonly testRequirements: readonly Requirement[];
  /** Those of `[build-dependencies]`. */
  readonly buildRequirements: readonly Requirement[];
  /** The folders of its members, if it is a workspace. */
  readonly members: readonly string[];
  /** The manifest that has `[patch]` and `Cargo.lock`. */
  readonly workspace: { readonly folder: string; readonly table: Table };
}

/** A value as a table. Anything else counts as an empty one. */
export const tableOf = (value: unknown): Table =>
  typeof value === "object" && value !== null ? (value as Table) : {};
/** The strings in a list. */
export const stringsOf = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((each) => typeof each === "string") : [];
const stringOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
/** A package's name as source code spells it. */
export const underscored = (name: string): string => name.replace(/[^\p{XID_Continue}]/gu, "_");

/** The table in a TOML file, or undefined if there is no file. */
export function readToml(files: Files, path: string): Table | undefined {
  const text = files.read(path);
  try {
    return text === undefined ? undefined : parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw usageError(`${path}:${error.line}: ${error.message.split("\n")[0]}`);
  }
}

function workspaceOf(files: Files, folder: string, own: Table): Manifest["workspace"] {
  const named = stringOf(tableOf(own.package).workspace);
  for (let at = named ? resolvePath(folder, named) : folder; ; at = folderOf(at)) {
    const table = at === folder ? own : readToml(files, `${at}/Cargo.toml`);
    if (table?.workspace) return { folder: at, table };
    if (at === folderOf(at)) return { folder, table: own };
  }
}

function matchesGlob(name: string, pattern: string): boolean {
  const [first, ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return name === first;
  const end = pieces.reduce(
    (at, piece) => (name.includes(piece, at) ? name.indexOf(piece, at) + piece.length : Infinity),
    first.length,
  );
  return name.startsWith(first) && name.endsWith(last) && end <= name.length - last.length;
}

function membersOf(files: Files, folder: string, workspace: Table): string[] {
  const expand = (pattern: string): string[] =>
    pattern.split("/").reduce(
      (found, part) =>
        found.flatMap((at) =>
          (part.includes("*")
            ? files
                .list(at)
                .filter((name) => matchesGlob(name, part))
                .sort()
            : [part]
          ).map((name) => resolvePath(at, name)),
        ),
      [folder],
    );
  const excluded = stringsOf(workspace.exclude).flatMap(expand);
  return stringsOf(workspace.members)
    .flatMap(expand)
    .filter((member) => !excluded.includes(member) && files.read(`${member}/Cargo.toml`) !== undefined);
}

function requirementOf(
  key: string,
  value: unknown,
  folder: string,
  workspace: Manifest["workspace"],
): Omit<Requirement, "isForeign"> {
  const entry = (each: unknown): Table => (typeof each === "string" ? { version: each } : tableOf(each));
  const own = entry(value);
  const shared = own.workspace ? entry(tableOf(tableOf(workspace.table.workspace).dependencies)[key]) : {};
  const all = { ...shared, ...own };
  const name = stringOf(all.package) ?? key;
  const [patch] = Object.values(tableOf(workspace.table.patch)).flatMap(
    (source) => stringOf(tableOf(tableOf(source)[name]).path) ?? [],
  );
  const path = stringOf(all.path) ?? patch;
  const defaultsOf = (each: Table): unknown => each["default-features"] ?? each.default_features;
  // A member can turn on the defaults that its workspace turns off, but not the other way round.
  const hasDefaults = defaultsOf(own) === true || defaultsOf(own.workspace ? shared : own) !== false;
  return {
    key,
    package: name,
    version: stringOf(all.version),
    folder: path === undefined ? undefined : resolvePath(own.path ? folder : workspace.folder, path),
    features: [
      ...(hasDefaults ? ["default"] : []),
      ...stringsOf(shared.features),
      ...stringsOf(own.features),
    ],
    isOptional: own.optional === true,
    source: Object.fromEntries(
      Object.entries(all).filter(([each]) => /^(?:version|git|branch|tag|rev|registry)$/.test(each)),
    ),
  };
}

/** Whether the name of a `[target]` table covers the platform that the source is read for. */
const isOurs = (target: string): boolean =>
  target.startsWith("cfg(") ? holds(inside(tokenize(target)[1]), new Set()) : target === TRIPLE;

/** Whether its workspace has Cargo's first resolver, which turns on the features of what is not even built. */
export function hasFirstResolver({ workspace: { table } }: Manifest): boolean {
  const [shared, own] = [tableOf(table.workspace), tableOf(table.package)];
  const edition = tableOf(own.edition).workspace ? tableOf(shared.package).edition : own.edition;
  return (shared.resolver ?? own.resolver ?? (Number(edition) >= 2021 ? "2" : "1")) === "1";
}

/** The manifest in a folder, if it has one. */
export function readManifest(files: Files, folder: string): Manifest | undefined {
  const table = readToml(files, `${folder}/Cargo.toml`);
  if (!table) return undefined;
  const workspace = workspaceOf(files, folder, table);
  const requirements = (section: string): Requirement[] =>
    [[TRIPLE, table] as const, ...Object.entries(tableOf(table.target))].flatMap(([target, sections]) =>
      Object.entries(tableOf(tableOf(sections)[section])).map(([key, value]) => ({
        ...requirementOf(key, value, folder, workspace),
        isForeign: !isOurs(target),
      })),
    );
  const name = stringOf(tableOf(table.package).name);
  const library = resolvePath(folder, stringOf(tableOf(table.lib).path) ?? "src/lib.rs");
  const isLibrary = files.read(library) !== undefined;
  const binary = stringOf(tableOf(tableOf(table.bin)[0]).path) ?? "src/main.rs";
  return {
    folder,
    package: name,
    crateName: underscored(stringOf(tableOf(table.lib).name) ?? name ?? ""),
    rootFile: isLibrary ? library : resolvePath(folder, binary),
    isLibrary,
    isProcMacro: (tableOf(table.lib)["proc-macro"] ?? tableOf(table.lib).proc_macro) === true,
    features: tableOf(table.features),
    requirements: requirements("dependencies"),
    testRequirements: requirements("dev-dependencies"),
    buildRequirements: requirements("build-dependencies"),
    members: membersOf(files, folder, tableOf(table.workspace)),
    workspace,
  };
}

/** The versions that the workspace's lock file has of a package. */
function lockedVersions(files: Files, { workspace }: Manifest, name: string): string[] {
  const lock = files.read(`${workspace.folder}/Cargo.lock`) ?? "";
  return [...lock.matchAll(/^name = "(.*)"\r?\nversion = "(.*)"/gm)].flatMap(([, each, version]) =>
    each === name ? version : [],
  );
}

/** The version of arkworks that a package uses, such as `0.5`, if its manifest or its lock file tells. */
export function arkworksVersion(files: Files, manifest: Manifest): string | undefined {
  const [requirement] = ["ark-serialize", "ark-ff", "ark-ec"].flatMap((name) =>
    manifest.requirements.filter((each) => each.package === name),
  );
  const locked = lockedVersions(files, manifest, "ark-serialize");
  const local =
    requirement?.folder &&
    stringOf(tableOf(readToml(files, `${requirement.folder}/Cargo.toml`)?.package).version);
  const exact = /^[\s^=~]*0\.\d/.test(requirement?.version ?? "") ? requirement?.version : undefined;
  return /0\.\d+/.exec(exact ?? local ?? locked.at(-1) ?? "")?.[0];
}

/** For source with no manifest: these traits ended with arkworks 0.3. */
export const formatOfText = (text: string): Format =>
  ["PairingEngine", "AffineCurve", "ProjectiveCurve"].some(
    (name) => text.includes(name) && mentions(tokenize(text), name),
  )
    ? "0.3"
    : "0.4";

/** The layout of a version of arkworks. */
export const formatOf = (version: string | undefined): Format =>
  version === "0.2" || version === "0.3" ? "0.3" : "0.4";
