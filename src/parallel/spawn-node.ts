/** Finds arkwire's worker script in Node, Bun and Deno, and in bundles made for them. */

// biome-ignore lint/style/useNodejsImportProtocol: webpack knows a worker only by this name.
import { Worker } from "worker_threads";
import { type Handle, spawnIn } from "./spawn.js";

export function spawnDefault(): Handle {
  // esbuild leaves `import.meta` empty in a CommonJS bundle.
  if (!import.meta.url) return spawnIn(__dirname);
  // webpack and Turbopack bundle a worker when they find exactly this expression, its options included.
  return new Worker(new URL("./arkwire-worker.js", import.meta.url), { execArgv: [] });
}
