/** Each entry removes one bound: in `file`, the text `check` becomes `without`. A target that `match`es then shows `fault`. */
export const fixes = {
  "equal hashes": {
    file: "codecs/types/collisions.ts",
    check: "count <= FEW_KEYS",
    without: "true",
    match: "multiples of 2\\^64",
    fault: /engineSteps; the bound/,
  },
  "sets in keys": {
    file: "codecs/core/work.ts",
    check: "reader.work += steps;",
    without: "",
    match: "inside sorted sets from bytes",
    fault: /blocks; the bound/,
  },
  "recursion in a set": {
    file: "codecs/views/rewrite.ts",
    check: "current = { reader };",
    without: "",
    match: "recursive custom codec in a set from bytes",
    fault: /blocks; the bound/,
  },
  "long decimals": {
    file: "codecs/views/from-json.ts",
    check: "const digits = json.length - json.search(/[1-9]|$/);",
    without: "const digits = 0;",
    match: "decimal for u64 from JSON",
    fault: /engineSteps; the bound/,
  },
  "the heap": {
    file: "codecs/core/reader.ts",
    check: "this.heapBytes += bytes;",
    without: "",
    match: "too many BulletproofGens.* from bytes",
    fault: /heap out of memory/,
  },
  "waiting invariants": {
    file: "codecs/core/validation.ts",
    check: "MAX_WAITING = 1 << 16",
    without: "MAX_WAITING = Infinity",
    match: "too many waiting invariants from bytes",
    fault: /heap out of memory/,
  },
};
