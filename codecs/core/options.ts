/** Plain JavaScript ignores a misspelt option. Unknown keys must keep working, so a near miss gets a warning. */

/** Keys that some call knows, or that have had their warning. */
const settled = /* @__PURE__ */ new Set<string>();

/** Whether `edits` insertions, deletions, replacements or swaps of neighbours turn `a` into `b`. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (edits < 0 || a === b) return edits >= 0;
  const after = (i: number, j: number, cost = 1): boolean => isWithin(a.slice(i), b.slice(j), edits - cost);
  if (a[0] === b[0]) return after(1, 1, 0);
  return after(1, 0) || after(0, 1) || after(1, 1) || (a[0] === b[1] && a[1] === b[0] && after(2, 2));
}

/** @internal Whether `key` is `name` but for case and a slip or two. No option of arkwire is this near another call's. */
export function isNear(key: string, name: string): boolean {
  return isWithin(key.toLowerCase(), name.toLowerCase(), name.length < 3 ? 0 : name.length < 8 ? 1 : 2);
}

/** @internal Warns, once for each key, about keys of `options` that are near one of `known`. It never throws. */
export function warnOfTypos(options: object | undefined, known: readonly string[]): void {
  if (!options) return;
  try {
    for (const key in options) {
      const meant = !settled.has(key) && known.find((name) => isNear(key, name));
      if (!meant) continue;
      settled.add(key);
      if (!known.includes(key)) console.warn(`arkwire ignores the option ${key}. Did you mean ${meant}?`);
    }
  } catch {
    // A proxy may refuse to list its keys.
  }
}
