/**
 * Finds equal keys by sorting. A `Map` would take quadratic time on keys that were chosen to collide: V8 hashes
 * only the low 64 bits of a bigint, numbers without a seed, and long strings by their length.
 */

/** The items in rising order, with equal ones together in the order that they came in. */
export function groupBySorting<T>(items: Iterable<T>, compare: (a: T, b: T) => number): T[][] {
  const groups: T[][] = [];
  for (const item of [...items].sort(compare)) {
    const last = groups.at(-1);
    if (last && compare(last[0], item) === 0) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** One entry for each key, in rising order, with the sum of that key's values. */
export function sumByKey<K, V>(
  entries: Iterable<readonly [K, V]>,
  compare: (a: K, b: K) => number,
  add: (a: V, b: V) => V,
): [K, V][] {
  return groupBySorting(entries, ([a], [b]) => compare(a, b)).map((group) => [
    group[0][0],
    group.map(([, value]) => value).reduce((sum, value) => add(sum, value)),
  ]);
}
