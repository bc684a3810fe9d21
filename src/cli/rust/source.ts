/** Opens the Rust source of `generate` and of `--rust`. */

import { statSync } from "node:fs";
import { openSource, type Source, type SourceOptions } from "../../generate/open.js";
import type { Project } from "../../generate/project.js";
import type { Type } from "../../inspect/types/model.js";
import { concerning } from "../errors.js";
import { loadModule } from "../module.js";
import { locateWithCargo } from "./cargo.js";
import { absolute, disk } from "./disk.js";

/** Opens a crate, a workspace or a file. */
export async function openRust(path: string, options: SourceOptions): Promise<Source> {
  await concerning(path, () => statSync(path));
  const config = options.config === undefined ? undefined : absolute(options.config);
  return openSource(
    disk,
    absolute(path),
    { ...options, config, workingFolder: absolute(".") },
    locateWithCargo,
  );
}

/** Runs the modules that have the user's codecs among these types, and no other. */
export async function loadCodecs(project: Project, types: readonly Type[]): Promise<void> {
  for (const type of types) {
    if (type.kind === "custom" && type.module !== undefined && !project.modules.has(type.module))
      project.modules.set(type.module, await loadModule(type.module));
  }
}
