/** Text as people and their tools save it. Every importer of text, and the command line, reads through this. */

import { asBytes, type BytesLike } from "../../codecs/core/arguments.js";
import { isBytes } from "../../codecs/core/cursor.js";
import { describe, SerializationError } from "../../codecs/core/errors.js";
import { viewOf } from "../../codecs/core/packing.js";
import { decodable } from "../../codecs/types/string.js";
import { bytesFromBase64, bytesFromHex } from "../../codecs/views/text.js";

/** A string, or the bytes of a text file in UTF-8 or UTF-16. */
export type TextInput = string | Uint8Array;

/** @internal How much of a file is looked at to tell what it is. */
export const SAMPLE_BYTES = 1024;

/** `replaceAll` for one character. The engine's own takes some 40 bytes of memory for each match. */
function replaceCharacter(text: string, from: string, to: string): string {
  if (!text.includes(from)) return text;
  return Array.from(text.matchAll(/.{1,65536}/gs), ([piece]) => piece.split(from).join(to)).join("");
}

const startsWith = (bytes: Uint8Array, ...prefix: number[]): boolean =>
  prefix.every((byte, i) => bytes[i] === byte);

function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return "UTF-32";
  // Without a byte-order mark, the zero half of a first ASCII character tells the order.
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return "UTF-16LE";
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return "UTF-16BE";
  return "UTF-8";
}

/**
 * @internal The characters of a file, with no byte-order mark, no end-of-file mark and only `\n` between lines.
 * Our formats keep their data in ASCII, so a byte of a legacy code page becomes U+FFFD and fails only in data.
 */
export function decodeText(input: TextInput): string {
  if (typeof input !== "string" && !isBytes(input)) {
    throw new TypeError(`expected text as a string or a Uint8Array, found ${describe(input)}`);
  }
  const text = typeof input === "string" ? input : charactersOf(input);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS tools end a file with Ctrl-Z
  return replaceCharacter(text.replace(/^\uFEFF+|\x1a$|\r\r?(?=\n)/g, ""), "\r", "\n");
}

/** For Jest's jsdom, which has no `TextDecoder`. All but ASCII and a byte-order mark becomes U+FFFD. */
function asciiOf(bytes: Uint8Array, encoding: string): string {
  const width = encoding === "UTF-8" ? 1 : 2;
  const view = viewOf(bytes);
  let text = "";
  for (let at = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0; at + width <= bytes.length; at += width) {
    const code = width === 1 ? bytes[at] : view.getUint16(at, encoding === "UTF-16LE");
    text += String.fromCharCode(code < 0x80 || code === 0xfeff ? code : 0xfffd);
  }
  return text;
}

function charactersOf(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === "UTF-32") {
    throw new SerializationError("InvalidData", "expected text in UTF-8 or UTF-16, found UTF-32", {
      offset: 0,
    });
  }
  try {
    return globalThis.TextDecoder
      ? new TextDecoder(encoding).decode(decodable(bytes))
      : asciiOf(bytes, encoding);
  } catch (cause) {
    throw new SerializationError("LimitExceeded", `${bytes.length} bytes are too many for one string`, {
      cause,
    });
  }
}

/** @internal The place of a character for `SerializationError`, such as `line 3`. */
export function lineAt(text: string, index: number): string {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < index; at = text.indexOf("\n", at + 1)) line++;
  return `line ${line}`;
}

/** The first thing that is no token of JSON. An engine's message may have no position, or a later one. */
function findStray(text: string): number {
  const token = /[ \t\n]+|[[\]{}:]|,(?![ \t\n]*[\]},])|".*?(?<!\\)"|-?\d[\d.eE+-]*|true|false|null/y;
  let at = 0;
  while (token.test(text)) at = token.lastIndex;
  return at;
}

/** What editors and chats add to JSON, by the text from the place of the error. */
const SLIPS = [
  [/^,\s*[\]}]/, ". JSON allows no comma after the last item"],
  [/^(\/[/*]|#)/, ". JSON allows no comments"],
  [/^```/, ". Remove the Markdown fence"],
] as const;

/** An array or an object costs up to 300 bytes. Real files have one for each point, or every 160 characters. */
function requireFewBrackets(text: string): void {
  const most = 2 ** 16 + Math.floor(text.length / 32);
  for (let at = 0, count = 0; at < text.length; at++) {
    if ((text[at] !== "[" && text[at] !== "{") || ++count <= most) continue;
    const reason = `expected at most ${most} arrays and objects in ${text.length} characters of JSON, found more`;
    throw new SerializationError("LimitExceeded", reason, { path: lineAt(text, at) });
  }
}

/** V8 hashes a name of 16,384 characters or more by its length, so that many of them take quadratic time. */
const MAX_NAME = 1024;

function requireShortNames(text: string): void {
  const colon = /\s*:/y;
  for (let start = text.indexOf('"'); start >= 0; ) {
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    const length = end - start - 1;
    colon.lastIndex = end + 1;
    if (length > MAX_NAME && colon.test(text)) {
      const reason = `expected a member's name of at most ${MAX_NAME} characters, found one of ${length}`;
      throw new SerializationError("LimitExceeded", reason, { path: lineAt(text, start) });
    }
    start = text.indexOf('"', end + 1);
  }
}

/** @internal The value of JSON text. Anything but text is taken to be parsed already. */
export function parseJson(input: unknown): unknown {
  const source = typeof input === "string" ? input : asBytes(input);
  if (source === undefined) return input;
  const text = decodeText(source);
  requireFewBrackets(text);
  requireShortNames(text);
  try {
    return JSON.parse(text);
  } catch (cause) {
    // The engine's own message quotes the text raw, control characters and all.
    const position = Number(/ at position (\d+)/.exec(String(cause))?.[1] ?? text.length);
    const stray = Math.min(position, findStray(text));
    // A file of keys and proofs is mostly strings, so that is where it is cut.
    const at = /^"[^"\n]*\n?$/.test(text.slice(stray)) ? text.length : stray;
    const found = at < text.length ? describe(text.slice(at, at + 20)) : "the end of the text";
    const slip = SLIPS.find(([pattern]) => pattern.test(text.slice(at)))?.[1];
    const reason = `expected JSON, found ${found}${slip ?? hintFor(source, "JSON")}`;
    const code = at < text.length ? "InvalidData" : "UnexpectedEnd";
    throw new SerializationError(code, reason, { path: lineAt(text, at) });
  }
}

const KINDS = [
  [/^version https:\/\/git-lfs/, "a Git LFS pointer"],
  [/^<(!doctype|html|\?xml)/i, "a web page"],
  [/^[[{]\s*["[\]{}\d]/, "JSON"],
  [/^[\da-f]{6,8}(: | {1,2})[\da-f]{2}([\da-f]{2})? /i, "a hex dump with offsets"],
  [/^(0x)?[\da-f]([\da-f\s]|0x)*0?$/i, "hex"],
  [/^[\w+/\s-]+=?=?$/, "base64"],
] as const;

/** What an importer may be given in place of its own format. It cannot ask the list, which loads them all. */
const MAGIC = [
  [[0x1f, 0x8b, 0x08], "a gzip archive"],
  [[0x50, 0x4b, 0x03, 0x04], "a zip archive"],
  [[0x70, 0x74, 0x61, 0x75, 1, 0], "a .ptau file"],
  [[0x7a, 0x6b, 0x65, 0x79, 1, 0], "a .zkey file"],
  [[0x77, 0x74, 0x6e, 0x73, 2, 0], "a .wtns file"],
  [[0x72, 0x31, 0x63, 0x73, 1, 0], "an .r1cs file"],
] as const;

/** @internal What {@link recognize} can tell. */
export type Kind = (typeof KINDS | typeof MAGIC)[number][1];

/** @internal What a file looks like, by its start. It is a guess, for messages: binary data can be anything. */
export function recognize(input: TextInput): Kind | undefined {
  const start = input.slice(0, SAMPLE_BYTES);
  if (typeof start !== "string") {
    const known = MAGIC.find(([magic]) => startsWith(start, ...magic));
    if (known || encodingOf(start) === "UTF-32") return known?.[1];
  }
  const text = decodeText(start).trim();
  // Words and spaces are in base64's alphabet too, but it has long runs.
  return KINDS.find(
    ([pattern, kind]) => pattern.test(text) && (kind !== "base64" || /^\S{24}/.test(text)),
  )?.[1];
}

/** @internal A sentence to append to a message, if the input looks like something else than was expected. */
export function hintFor(input: TextInput, expected?: Kind): string {
  const kind = recognize(input);
  return kind === undefined || kind === expected ? "" : `. The input looks like ${kind}`;
}

/** @internal Bytes from hex in either case, wrapped or spaced in any way, with or without `0x` on each word. */
export function decodeHex(input: TextInput): Uint8Array {
  const text = decodeText(input);
  if (recognize(text) === "a hex dump with offsets") {
    const reason = "expected plain hex, found a hex dump with offsets. `xxd -r` turns one back into bytes";
    throw new SerializationError("InvalidData", reason, { path: "line 1" });
  }
  return bytesFromHex(text.replace(/(?<!\S)0x/gi, ""));
}

/** @internal Bytes from base64 in the standard or the URL alphabet, wrapped or not, with or without padding. */
export function decodeBase64(input: TextInput): Uint8Array {
  return bytesFromBase64(replaceCharacter(replaceCharacter(decodeText(input), "-", "+"), "_", "/"));
}

/** @internal Bytes as they are, or from a string of hex. An error has the path `name`. */
export function bytesOrHex(input: BytesLike | string, name = ""): Uint8Array {
  try {
    return asBytes(input) ?? decodeHex(input as string);
  } catch (error) {
    if (!(error instanceof SerializationError) || !name) throw error;
    throw new SerializationError(error.code, error.reason, { path: name, offset: error.offset });
  }
}

/** @internal The start of a file as text without leading space, unless it looks binary. */
export function textOf(start: TextInput): string | undefined {
  let text: string;
  try {
    text = decodeText(start);
  } catch {
    return undefined;
  }
  // Every format here is ASCII. A few other characters are mistakes to point out, and no sign of binary data.
  const others = text.replace(/[\s!-~]/g, "");
  return text.trim() !== "" && others.length <= text.length / 20 && !/\p{Cc}/u.test(others)
    ? text.trimStart()
    : undefined;
}
