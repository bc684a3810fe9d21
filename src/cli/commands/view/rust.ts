/** `--rust` for the page, which has no disk and no Cargo. The generator runs here once, and what it reads is noted. */
import { existsSync } from "node:fs";
import type { Files } from "../../../generate/crates/crate.js";
import type { Locate } from "../../../generate/crates/packages.js";
import { Refusal } from "../../../generate/refusal.js";
import { modelOf } from "../../../inspect/types/resolve.js";
import type { RustRecord } from "../../../viewer/session.js";
import { loadModule } from "../../module.js";
import { locateWithCargo } from "../../rust/cargo.js";
import { disk } from "../../rust/disk.js";
import { openRust, placed } from "../../rust/source.js";
import type { InputOptions } from "../context.js";

/** The record covers `--type` and every struct of the source. `modules` have the codecs of its config. */
export async function recordRust(
  path: string,
  options: InputOptions,
): Promise<{ record: RustRecord; modules: string[] }> {
  const record: RustRecord = { ...placed(path, options), files: {}, folders: {} };
  const files: Files = {
    read(file) {
      const text = disk.read(file);
      if (text !== undefined) record.files[file] = text;
      return text;
    },
    list: (folder) => (record.folders[folder] ??= disk.list(folder)),
  };
  const locate: Locate = (roots) => {
    const answer = locateWithCargo(roots);
    record.cargo = answer instanceof Refusal ? answer.message : [...answer];
    return answer;
  };
  const { project } = await openRust(path, options, files, locate);
  const { type, module } = options;
  if (type !== undefined) modelOf(type, module === undefined ? {} : await loadModule(module), project);
  project.all();
  return {
    record,
    modules: Array.from(project.config.codecs.values(), (codec) => codec.module).filter(existsSync),
  };
}
