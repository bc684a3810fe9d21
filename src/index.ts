/** `arkwire`: the codecs and the decorators. All else in this folder has an entry point of its own. */

export * from "../codecs/index.js";
export * from "../decorators/index.js";
