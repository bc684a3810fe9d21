import { type CodecLike, coreOf } from "../core/core.js";
import { inspecting } from "../core/operations.js";
import { compareKeys, sortKey } from "./ordering.js";

/** Whether two values of a type are equal in every part. A value that cannot be written is an error. */
export function equals<T>(type: CodecLike<T>, a: NoInfer<T>, b: NoInfer<T>): boolean {
  const core = coreOf(type);
  return inspecting(core, [a, b], () => compareKeys(sortKey(core, a), sortKey(core, b)) === 0);
}
