/** Starts the worker. */
import type { Engine } from "../engine/engine.js";
import { connect } from "../rpc.js";

interface TrustedTypes {
  createPolicy(
    name: string,
    rules: { createScriptURL(): string },
  ): { createScriptURL(unused: string): string };
}

const url = new URL("engine.js", import.meta.url).href;
// The page's policy lets no string become markup or a script, except this one.
const policy = (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy("engine", {
  createScriptURL: () => url,
});

export const engine = connect<Engine>(new Worker(policy?.createScriptURL("") ?? url, { type: "module" }));
