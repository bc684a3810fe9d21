/** The bytes of a value as hex or base64. */
import { base64nopad, hex } from "@scure/base";
import { type CodecLike, coreOf } from "../core/core.js";
import { describe, SerializationError } from "../core/errors.js";
import { Compress, READ_OPTIONS, type ReadOptions, Validate, type WriteOptions } from "../core/modes.js";
import { deserialize, serialize } from "../core/operations.js";
import { warnOfTypos } from "../core/options.js";

/** Options of {@link toHex} and {@link toBase64}. */
export interface TextWriteOptions extends WriteOptions {
  /** The default is `Compress.Yes`. */
  compress?: Compress;
}

/** Options of {@link fromHex} and {@link fromBase64}. With `strict`, the text too must be as we write it. */
export interface TextReadOptions extends ReadOptions, TextWriteOptions {
  /** The default is `Validate.Yes`. */
  validate?: Validate;
}

interface Alphabet {
  readonly name: string;
  readonly coder: { encode(bytes: Uint8Array): string; decode(text: string): Uint8Array };
  /** What people and tools add around the digits. */
  readonly decoration: RegExp;
  readonly foreign: RegExp;
  readonly bitsPerDigit: number;
}

const PIECE = 1 << 16;

const HEX: Alphabet = { name: "hex", coder: hex, decoration: /^0x/i, foreign: /[^\da-f]/i, bitsPerDigit: 4 };
const BASE64: Alphabet = {
  name: "base64 in the standard alphabet",
  coder: base64nopad,
  decoration: /==?$/,
  foreign: /[^\da-z+/]/i,
  bitsPerDigit: 6,
};

/** A piece at a time, because a regular expression holds some tens of bytes for each match. \s takes in the byte-order mark. */
function withoutSpace(text: string): string {
  if (!/\s/.test(text)) return text;
  const pieces: string[] = [];
  for (let at = 0; at < text.length; at += PIECE)
    pieces.push(
      text
        .slice(at, at + PIECE)
        .split(/\s+/)
        .join(""),
    );
  return pieces.join("");
}

function bytesOf(alphabet: Alphabet, text: string, strict?: boolean): Uint8Array {
  const { name, coder, decoration, foreign, bitsPerDigit } = alphabet;
  if (typeof text !== "string") throw new TypeError(`expected ${name} as a string, found ${describe(text)}`);
  const digits = withoutSpace(text).replace(decoration, "");
  const refuse = (found: string, index: number): never => {
    const offset = Math.floor((index * bitsPerDigit) / 8);
    throw new SerializationError("InvalidData", `expected ${name}, found ${found}`, { offset });
  };
  const stray = digits.search(foreign);
  if (stray >= 0) refuse(`the character ${describe(digits[stray])}`, stray);
  let bytes: Uint8Array;
  try {
    bytes = coder.decode(digits);
  } catch {
    return refuse("text that ends in the middle of a byte. It may be cut short", digits.length);
  }
  if (strict && coder.encode(bytes) !== text) {
    const reason = `expected ${name} as it is written, found spaces, a prefix, padding or another case`;
    throw new SerializationError("NonCanonical", reason, { offset: 0 });
  }
  return bytes;
}

/** @internal The bytes that {@link fromHex} would read. */
export const bytesFromHex = (text: string): Uint8Array => bytesOf(HEX, text);

/** @internal The bytes that {@link fromBase64} would read. */
export const bytesFromBase64 = (text: string): Uint8Array => bytesOf(BASE64, text);

function write<T>(alphabet: Alphabet, type: CodecLike<T>, value: T, options?: TextWriteOptions): string {
  warnOfTypos(options, ["compress"]);
  return alphabet.coder.encode(serialize(coreOf(type), value, options?.compress ?? Compress.Yes, options));
}

function read<T>(alphabet: Alphabet, type: CodecLike<T>, text: string, options?: TextReadOptions): T {
  warnOfTypos(options, ["compress", "validate", ...READ_OPTIONS]);
  const { compress = Compress.Yes, validate = Validate.Yes, strict } = options ?? {};
  return deserialize(coreOf(type), bytesOf(alphabet, text, strict), compress, validate, options);
}

/** The bytes of a value in lower-case hex, with no prefix. */
export function toHex<T>(type: CodecLike<T>, value: NoInfer<T>, options?: TextWriteOptions): string {
  return write(HEX, type, value, options);
}

/** Reads a value from hex in either case. White space and a leading `0x` are ignored. */
export function fromHex<T>(type: CodecLike<T>, text: string, options?: TextReadOptions): T {
  return read(HEX, type, text, options);
}

/** The text that ark-serialize's serde wrappers write: base64 with no padding. */
export function toBase64<T>(type: CodecLike<T>, value: NoInfer<T>, options?: TextWriteOptions): string {
  return write(BASE64, type, value, options);
}

/** Reads a value from base64, as ark-serialize's serde wrappers write it. White space and padding are ignored. */
export function fromBase64<T>(type: CodecLike<T>, text: string, options?: TextReadOptions): T {
  return read(BASE64, type, text, options);
}
