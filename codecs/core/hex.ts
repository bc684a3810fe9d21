/** Hex for the JSON view. @noble/hashes' checks of its arguments would put the smallest bundle over its limit. */

const PAIRS = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** A string that is built from short pieces holds far more memory than its length. */
const PIECE_BYTES = 4096;

/** @internal */
export function hexOf(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const pairs: string[] = [];
    for (const byte of bytes.subarray(start, start + PIECE_BYTES)) pairs.push(PAIRS[byte]);
    text += pairs.join("");
  }
  return text;
}

/** @internal Undefined unless `text` is pairs of hex digits, in either case. */
export function parseHex(text: unknown): Uint8Array | undefined {
  if (typeof text !== "string" || text.length % 2 !== 0 || /[^\da-f]/i.test(text)) return undefined;
  const digit = (at: number): number => (text.charCodeAt(at) & 15) + 9 * (text.charCodeAt(at) >> 6);
  return new Uint8Array(text.length / 2).map((_, i) => 16 * digit(2 * i) + digit(2 * i + 1));
}
