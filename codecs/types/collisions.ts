/**
 * V8 hashes numbers with a fixed function, bigints by their low 64 bits, and long strings by their length. Keys can
 * so be chosen to share a bucket of a `Map` or a `Set`, which then takes quadratic time to fill. This predicts that.
 */

/** V8 looks at the characters of a string up to this length. */
const MAX_HASHED_LENGTH = 16_383;
const LONG_BIGINT = 1n << 1024n;
/** A few keys cost little, even all in one bucket. */
const FEW_KEYS = 16;

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Thomas Wang's mix of 32 bits. */
function mix32(key: number): number {
  let hash = (~key + (key << 15)) | 0;
  hash = Math.imul(hash ^ (hash >>> 12), 5);
  hash = Math.imul(hash ^ (hash >>> 4), 2057);
  return hash ^ (hash >>> 16);
}

/** Thomas Wang's mix of 64 bits into 32. */
function mix64(key: bigint): number {
  let hash = BigInt.asUintN(64, ~key + (key << 18n));
  hash = BigInt.asUintN(64, (hash ^ (hash >> 31n)) * 21n);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 11n)) * 65n);
  return Number(BigInt.asIntN(32, hash ^ (hash >> 22n)));
}

/** The hash that V8 gives a key, and the steps that comparing it takes. No steps if the hash cannot be foreseen. */
function hashOf(key: unknown): [hash: number, steps: number] {
  if (typeof key === "bigint") {
    const size = key < 0n ? -key : key;
    return [mix64(BigInt.asUintN(64, size)), size < LONG_BIGINT ? 1 : size.toString(16).length >> 8];
  }
  if (typeof key === "number") {
    if (key === (key | 0)) return [mix32(key), 1];
    double.setFloat64(0, key);
    return [mix64(double.getBigUint64(0)), 1];
  }
  return typeof key === "string" && key.length > MAX_HASHED_LENGTH ? [key.length, key.length >> 4] : [0, 0];
}

/** @internal The steps that V8 takes to compare these distinct keys with each other as they enter one table. */
export function collisionSteps(count: number, keyAt: (index: number) => unknown): number {
  if (count <= FEW_KEYS) return 0;
  const hashes = new Int32Array(count);
  const costs = new Int32Array(count);
  for (let i = 0; i < count; i++) [hashes[i], costs[i]] = hashOf(keyAt(i));
  let steps = 0;
  // The table doubles when it has two keys for each bucket.
  for (let buckets = FEW_KEYS; buckets < count; buckets *= 2) {
    const loads = new Int32Array(buckets);
    for (let i = 0; i < Math.min(count, 2 * buckets); i++) {
      if (costs[i] === 0) continue;
      const earlier = loads[hashes[i] & (buckets - 1)]++;
      if (i >= buckets) steps += earlier * costs[i];
    }
  }
  return steps;
}
