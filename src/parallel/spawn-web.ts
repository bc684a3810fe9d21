/** Finds arkwire's worker script in bundles for the web, even if Node runs them. */

import { builtin } from "./platform.js";
import { type Handle, spawnIn } from "./spawn.js";

export function spawnDefault(): Handle {
  if (builtin("worker_threads")) return spawnIn(import.meta.dirname);
  // Vite and webpack bundle a worker when they find exactly this expression.
  return new Worker(new URL("./arkwire-worker.js", import.meta.url), { type: "module" });
}
