/** Turns generated code into running modules. Where the host refuses, it notes why, and callers use bigint. */

import { set, v128 } from "./emitter.js";
import { ModuleBuilder } from "./module.js";

/** The host has refused a module, or memory for one. It says nothing about the data. */
export class HostRefusal extends Error {}

let lastRefusal: string | undefined;

/** Why work in this thread last had to do without WebAssembly, and the cure. Undefined if none has. */
export const refusalReason = (): string | undefined => lastRefusal;

/** Notes a refusal, and returns it to be thrown. */
function refusal(what: string, cause: unknown, cure: string): HostRefusal {
  lastRefusal = `${what} (${cause}). ${cure}`;
  return new HostRefusal(lastRefusal, { cause });
}

/** What `action` gives, or undefined if the host refuses it. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof HostRefusal) return undefined;
    throw error;
  }
}

const MORE_MEMORY =
  "Raise the process's memory limits. Lift `ulimit -v`, as each WebAssembly memory reserves 10 GB of addresses.";

/** The refusal for memory that could not be had. */
export const outOfMemory = (cause: unknown): HostRefusal =>
  refusal("WebAssembly got no memory", cause, MORE_MEMORY);

/** Throws a refusal unless a tiny module with SIMD compiles. It saves generating a large one in vain. */
export function requireCompiler(): void {
  const probe = new ModuleBuilder();
  probe.routine((locals) => set(locals.v128(), v128.load(0)));
  const binary = probe.finish({});
  try {
    new WebAssembly.Module(binary);
  } catch (cause) {
    if (typeof WebAssembly === "undefined") {
      throw refusal("WebAssembly is missing", cause, "Turn it on: in Node, leave out --jitless.");
    }
    if (!WebAssembly.validate(binary)) {
      throw refusal("WebAssembly has no SIMD here", cause, "Use a newer engine or processor.");
    }
    const cure =
      "Under a content security policy, add 'wasm-unsafe-eval' to script-src. workerd has no such setting.";
    throw refusal("Compiling WebAssembly is forbidden", cause, cure);
  }
}

/** Compiles a module, after `requireCompiler`. A fault in the generated code is no refusal. */
export function compile(binary: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(binary);
  } catch (cause) {
    throw WebAssembly.validate(binary) ? outOfMemory(cause) : cause;
  }
}

/** Starts a module. Ours run nothing at the start, so only memory can be lacking. */
export function instantiate(module: WebAssembly.Module, imports?: WebAssembly.Imports): WebAssembly.Instance {
  try {
    return new WebAssembly.Instance(module, imports);
  } catch (cause) {
    throw cause instanceof WebAssembly.LinkError ? cause : outOfMemory(cause);
  }
}
