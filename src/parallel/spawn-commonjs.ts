/** Finds arkwire's worker script where a tool such as Jest rewrites us as CommonJS, which has no `import.meta`. */

import { type Handle, spawnIn } from "./spawn.js";

export const spawnDefault = (): Handle => spawnIn(__dirname);
