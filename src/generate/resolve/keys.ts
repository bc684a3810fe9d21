/** The names that a struct's fields have in JavaScript. */

/** Members of `Canonical` and of every object, which a field must not hide. */
const TAKEN =
  /^(?:(?:un)?compressedSize|serialize(?:WithMode|Compressed|Uncompressed|dSize)|check|checkInvariants|clone|equals|toJSON|typeArgument|constructor|toString|toLocaleString|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|__\w+__)$/;

/** `powers_of_g` as `powersOfG`. The first letter keeps its case, and an underscore stays between digits. */
export const camelCase = (name: string): string =>
  name
    .replace(/^_+(?=\p{XID_Start})/u, "")
    .replace(/(?<=[^_])_+(\p{XID_Start})/gu, (_, letter) => letter.toUpperCase())
    .replace(/(?<=[^_\d])_+(?=\d)/g, "");

/** A distinct key for each name. Names that camel case would confuse keep their spelling. */
export function keysFor(names: readonly string[]): string[] {
  const wanted = names.map((name) =>
    /^\d/.test(name) ? (names.length === 1 ? "value" : `field${name}`) : camelCase(name),
  );
  const counts = new Map<string, number>();
  for (const key of wanted) counts.set(key, (counts.get(key) ?? 0) + 1);
  const used = new Set<string>();
  return wanted.map((first, i) => {
    let key = counts.get(first) === 1 ? first : names[i];
    if (TAKEN.test(key)) key = key.startsWith("__") ? `${key}$` : `${key}_`;
    while (used.has(key)) key += "_";
    used.add(key);
    return key;
  });
}
