/** Numbers and words as the page shows them. */
import { counted } from "../../inspect/messages.js";
import { printable } from "../../inspect/printable.js";

export const grouped = (number: number): string => number.toLocaleString("en-US");

export const hex = (byte: number): string => byte.toString(16).padStart(2, "0");

/** With a capital first letter, unless it starts with a name such as `vk.bin`, and nothing in it that hides or reorders text. */
export const sentence = (text: string): string =>
  printable(text.replace(/^[a-z](?=[a-z-]*(?: |$))/, (letter) => letter.toUpperCase()));

/** Such as `96 bytes` or `1.5 MiB`. */
export function sizeText(bytes: number): string {
  if (bytes < 10_000) return counted(bytes, "byte");
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), 4);
  return `${(bytes / 1024 ** power).toFixed(1)} ${"KMGT"[power - 1]}iB`;
}
