/** The option `--module`: a user's own types. */

import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { usageError } from "../inspect/messages.js";
import type { Exports } from "../inspect/types/resolve.js";
import { concerning } from "./errors.js";

/** Runs the user's module and returns what it exports. */
export async function loadModule(path: string): Promise<Exports> {
  await concerning(path, () => statSync(path));
  try {
    const module = await import(pathToFileURL(resolve(path)).href);
    // Of a CommonJS module, Node finds only some names by itself.
    const isCommonJs = typeof module.default === "object" && module.default?.constructor === Object;
    return { ...(isCommonJs ? module.default : {}), ...module };
  } catch (error) {
    const advice = /\.[cm]?ts$/.test(path)
      ? ['Compile it first, or give Node a loader for TypeScript: NODE_OPTIONS="--import tsx".']
      : [];
    throw usageError(`cannot load ${path}: ${error instanceof Error ? error.message : error}`, ...advice);
  }
}
