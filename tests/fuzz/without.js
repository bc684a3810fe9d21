// Loaded with --import before tsx, it removes one of the fixes in fixes.js as the source is read. No file is changed.
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";
import { fixes } from "./fixes.js";

if (isMainThread) register(import.meta.url);

export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context);
  const { file, check, without } = fixes[process.env.FUZZ_WITHOUT];
  if (!new URL(url).pathname.endsWith(`/${file}`)) return loaded;
  return { ...loaded, source: String(loaded.source).replace(check, () => without) };
}
