/** `arkwire/files`: loads and atomic saves by path, in Node. */

export type { SavedFile } from "./atomic.js";
export { loadFile, saveFile } from "./files.js";
export { type KeyStreamOptions, KzgFiles } from "./kzg.js";
