/** All that needs the Rust parser, which is loaded only when there is Rust to read. */
import { openSource } from "../../generate/open.js";
import type { Project } from "../../generate/project.js";
import { Refusal } from "../../generate/refusal.js";
import type { RustRecord } from "../session.js";

export { readPastedRust } from "../../generate/pasted.js";

/** Opens the source of `--rust` from the command's record of it. */
export function replay({ path, options, files, folders, cargo }: RustRecord): Project {
  const locate = () =>
    typeof cargo === "object"
      ? new Map(cargo)
      : new Refusal(cargo ?? "to find it, name it in `arkwire view --type`");
  return openSource(
    { read: (file) => files[file], list: (folder) => folders[folder] ?? [] },
    path,
    options,
    locate,
  ).project;
}
