import { fileURLToPath } from "node:url";
import { openSource } from "../../src/generate/open.js";
import { printFiles } from "../../src/generate/print/files.js";
import { Layout } from "../../src/generate/print/layout.js";
import { Refusal } from "../../src/generate/refusal.js";
import { findCurve } from "../../src/inspect/types/curves.js";
import { resolveType } from "../../src/inspect/types/resolve.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const WORKSPACE = `${ROOT}tests/generate/workspace`;

/** In test sources, `@` before `struct`, `pub` or `enum` stands for the derive. */
export const derived = (source) =>
  source.replace(/@(?= ?(?:struct|pub|enum)\b)/g, "#[derive(CanonicalSerialize, CanonicalDeserialize)] ");

/** A project of files in memory. A string is the one file `/lib.rs`. */
export function projectOf(source, options = {}, path = typeof source === "string" ? "/p/lib.rs" : "/p") {
  const entries = Object.entries(typeof source === "string" ? { "lib.rs": source } : source);
  const texts = new Map(entries.map(([name, text]) => [`/p/${name}`, derived(text)]));
  const list = (folder) => [
    ...new Set(
      [...texts.keys()].flatMap((name) =>
        name.startsWith(`${folder}/`) ? name.slice(folder.length + 1).split("/")[0] : [],
      ),
    ),
  ];
  const locate = () => new Refusal("there is no Cargo here");
  return openSource({ read: (name) => texts.get(name), list }, path, options, locate).project;
}

function spell({ shape, name }) {
  if (shape.kind !== "struct" || shape.isTuple) return name;
  return `{${shape.members.map(({ key, core }) => `${key}: ${spell(core)}`).join(", ")}}`;
}

/** The fields of a type, with those of the structs that it holds directly. BN254 goes unnamed. */
export function layoutOf(project, type = "S", curve = undefined) {
  const [{ core }] = resolveType(type, curve && findCurve(curve), {}, project);
  return spell(core).replaceAll("bn254.", "");
}

/** The text of each generated file. */
export function printed(project, style = "class") {
  const crates = project.roots.map(({ crate }) => crate.name);
  const layout = new Layout(project.all().structs, crates, (struct) => project.structs.itemOf(struct).line);
  return Object.fromEntries(
    printFiles({ layout, folder: "/out", style }).map(({ path, text }) => [path.slice(5), text]),
  );
}

/** The reason for each refusal. */
export const refusals = (project) =>
  Object.fromEntries(project.all().refused.map(({ type, reason }) => [type, reason]));
