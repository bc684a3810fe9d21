/** Opens the Rust source of `generate` and of `--rust`. */

import { statSync } from "node:fs";
import { openSource, type Source, type SourceOptions } from "../../generate/open.js";
import type { Project } from "../../generate/project.js";
import type { Type } from "../../inspect/types/model.js";
import { concerning } from "../errors.js";
import { loadModule } from "../module.js";
import { locateWithCargo } from "./cargo.js";
import { absolute, disk } from "./disk.js";

/** A source and its options, with every path absolute. */
export function placed(path: string, options: SourceOptions): { path: string; options: SourceOptions } {
  const config = options.config === undefined ? undefined : absolute(options.config);
  return { path: absolute(path), options: { ...options, config, workingFolder: absolute(".") } };
}

/** Opens a crate, a workspace or a file. */
export async function openRust(
  path: string,
  options: SourceOptions,
  files = disk,
  locate = locateWithCargo,
): Promise<Source> {
  await concerning(path, () => statSync(path));
  const source = placed(path, options);
  return openSource(files, source.path, source.options, locate);
}

/** Runs the modules that have the user's codecs among these types, and no other. */
export async function loadCodecs(project: Project, types: readonly Type[]): Promise<void> {
  for (const type of types) {
    if (type.kind === "custom" && type.module !== undefined && !project.modules.has(type.module))
      project.modules.set(type.module, await loadModule(type.module));
  }
}
