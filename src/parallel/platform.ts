/** What differs between Node and browsers. Node's modules are asked for at run time, so no bundler sees them. */
import { once } from "../../codecs/core/once.js";

interface Builtins {
  crypto: typeof import("node:crypto");
  os: typeof import("node:os");
  worker_threads: typeof import("node:worker_threads");
}

/** One of Node's modules, or undefined elsewhere. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Builtins[Name] | undefined;
}

/** How many threads can run at once. */
export function coreCount(): number {
  return builtin("os")?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Prints a warning as Node does. A browser's console shows a worker's failure by itself. */
export function warn(message: string): void {
  globalThis.process?.emitWarning?.(message, { code: "ARKWIRE_NO_WORKERS" });
}

/** The channels of the turns that are under way. A browser may collect one that nothing holds, with its message. */
const channels = /* @__PURE__ */ new Set<MessageChannel>();

/** Lets timers, input and painting run. Browsers would slow a timer down, in a hidden tab to one a second. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    if (typeof MessageChannel !== "function") return void setTimeout(resolve);
    const channel = new MessageChannel();
    channels.add(channel);
    channel.port1.onmessage = () => {
      channels.delete(channel);
      resolve(channel.port1.close());
    };
    channel.port2.postMessage(undefined);
  });
}

/** A timer that keeps no process alive. Returns what cancels it. */
export function backgroundTimer(milliseconds: number, action: () => void): () => void {
  const timer = setTimeout(action, milliseconds);
  timer.unref?.();
  return () => clearTimeout(timer);
}

const closedPort = /* @__PURE__ */ once(() => {
  const { port1 } = new MessageChannel();
  port1.close();
  return port1;
});

/**
 * Frees a buffer now, and leaves it empty. A collector lets some 64 MB of dead buffers pile up in each
 * thread first. What is handed over to a closed port is dropped.
 */
export function free(buffer: ArrayBufferLike): void {
  try {
    closedPort().postMessage(undefined, [buffer as ArrayBuffer]);
  } catch {
    // jsdom has no ports, and workerd's transfer nothing. There it is left to the collector.
  }
}
