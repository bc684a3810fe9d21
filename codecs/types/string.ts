import { type Codec, codecFrom } from "../core/codec.js";
import { hexOf } from "../core/hex.js";
import type { Reader } from "../core/reader.js";
import type { Writer } from "../core/writer.js";

/** Up to this length, a loop beats the call into the engine's text coders. */
const SHORT = 64;

// Jest's jsdom has neither coder, and there the URI functions stand in. They are as strict, but slower.
// Rust keeps a leading byte-order mark as content, which is what `ignoreBOM` asks for.
const decoder = globalThis.TextDecoder && new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = globalThis.TextEncoder && new TextEncoder();

/** @internal `bytes`, or a copy if their buffer is shared or resizable, which browsers' `TextDecoder` refuses. */
export function decodable(bytes: Uint8Array): Uint8Array {
  const { buffer } = bytes;
  const isPlain = buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable;
  return isPlain ? bytes : new Uint8Array(bytes);
}

function decode(bytes: Uint8Array): string {
  return decoder ? decoder.decode(decodable(bytes)) : decodeURIComponent(hexOf(bytes).replace(/../g, "%$&"));
}

function encode(text: string, bytes: Uint8Array): void {
  if (encoder) encoder.encodeInto(text, bytes);
  else bytes.set(Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0)));
}

/** For each short length, an array to collect character codes in. */
const codesOfLength: number[][] = [];

function readAscii(input: Uint8Array, start: number, length: number): string | undefined {
  codesOfLength[length] ??= Array.from({ length }, () => 0);
  const codes = codesOfLength[length];
  for (let i = 0; i < length; i++) {
    const code = input[start + i];
    if (code > 0x7f) return undefined;
    codes[i] = code;
  }
  return String.fromCharCode.apply(null, codes);
}

function read(reader: Reader): string {
  const length = reader.readCount(1);
  const start = reader.advance(length, "a string");
  const ascii = length <= SHORT ? readAscii(reader.input, start, length) : undefined;
  try {
    return ascii ?? decode(reader.input.subarray(start, start + length));
  } catch (cause) {
    const offset = reader.offset - length - 8;
    // By name, because the decoder may be of another realm.
    if (!/^(Type|URI)/.test((cause as Error).name)) reader.blame(cause, "LimitExceeded", "String", offset);
    const reason = "expected a string in UTF-8, found other bytes. For binary data, use the codec `bytes`";
    return reader.fail("InvalidData", reason, offset);
  }
}

/** The length in UTF-8, or -1 if there is a lone surrogate, which the encoder would replace. */
function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x80) continue;
    length += code < 0x800 ? 1 : 2;
    if (code >> 11 === 0x1b && (code >= 0xdc00 || text.charCodeAt(++i) >> 10 !== 0x37)) return -1;
  }
  return length;
}

/** Writes the count and the text, or else nothing. */
function writeAscii(writer: Writer, text: string): boolean {
  const { length } = text;
  const at = writer.reserve(8 + length);
  const { buffer, view } = writer;
  let bits = 0;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    buffer[at + 8 + i] = code;
    bits |= code;
  }
  view.setUint32(at, length, true);
  view.setUint32(at + 4, 0);
  if (bits > 0x7f) writer.position = at;
  return bits <= 0x7f;
}

function write(writer: Writer, value: string): void {
  if (typeof value !== "string") writer.refuse("a string", value);
  if (value.length <= SHORT && writeAscii(writer, value)) return;
  const length = utf8Length(value);
  if (length < 0) writer.refuse("a string with no lone surrogate, which UTF-8 cannot hold", value);
  writer.writeCount(length);
  const at = writer.reserve(length);
  encode(value, writer.buffer.subarray(at, at + length));
}

/** Rust's `String`: a count of bytes, then UTF-8. */
export const string: Codec<string> = /* @__PURE__ */ codecFrom<string>({
  name: "String",
  shape: { kind: "string" },
  read,
  write,
  size: (value) => 8 + utf8Length(value),
  minSize: () => 8,
});
