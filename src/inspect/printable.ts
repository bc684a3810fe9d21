/** Text from a file or an argument, made safe to show. */

/** Controls (C0 and C1), format characters (the bidirectional ones among them), separators, lone surrogates. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu;

/** Replaces what a terminal or a page would act on or hide by `\uXXXX`, which is also right inside a JSON string. */
export function printable(text: string): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(UNPRINTABLE, (character) => character.split("").map(escapeUnit).join(""));
}
