/** Finds arkwire's worker script in Node, Bun and Deno, and in bundles made for them. */

import { Worker } from "node:worker_threads";
import { type Handle, NODE_OPTIONS, spawnIn } from "./spawn.js";

export function spawnDefault(): Handle {
  // esbuild leaves `import.meta` empty in a CommonJS bundle.
  if (!import.meta.url) return spawnIn(__dirname);
  // webpack bundles a worker when it finds exactly this expression, with this import.
  return new Worker(new URL("./arkwire-worker.js", import.meta.url), NODE_OPTIONS);
}
