/** An engine that runs out of heap ends the process, so a read keeps an estimate of what its value takes. */

/** @internal A typed array and its buffer. Up to 64 bytes of contents are on the heap too. */
export const TYPED_ARRAY_BYTES = 208;
/** @internal What a value holds while it waits for a user's check. */
export const ENTRY_BYTES = 512;
/** @internal A guess at what a user's `decode` or `read` makes, beside the parts that it is given. */
export const USER_VALUE_BYTES = 64;

interface Node {
  getBuiltinModule?(name: string): { getHeapStatistics(): { heap_size_limit: number } } | undefined;
}

/** @internal The default of `maxHeapBytes`. Only Node tells the size of its heap; 2 GiB is usual in a browser. */
export function heapShare(): number {
  const node = (globalThis as { process?: Node }).process;
  const size = node?.getBuiltinModule?.("v8")?.getHeapStatistics().heap_size_limit || 2 ** 31;
  return size * (size > 2 ** 30 ? 0.75 : 0.5);
}

/** @internal What a value takes in its container. Objects count themselves, but a bigint or a `Some` does not. */
export function slotBytes({ shape }: { shape: { kind: string; max?: number | bigint } }): number {
  return "inner" in shape || shape.kind === "option" || typeof shape.max === "bigint" ? 48 : 16;
}
