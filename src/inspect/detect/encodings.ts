/** Bytes that were saved as text. */
import { describe, SerializationError } from "../../../codecs/core/errors.js";
import { isDataError, movedTo } from "../../cli/errors.js";
import { type Bytes, inMemory } from "../../formats/bytes.js";
import { JsonPart } from "../../formats/shared/json.js";
import { decodeBase64, decodeHex, decodeText, hintFor, parseJson, recognize } from "../../formats/text.js";
import type { Encoding } from "../document.js";

/** Text is decoded all at once. */
const MAX_TEXT_BYTES = 2 ** 28;
/** A shorter file can be all printable by chance. */
const SURELY_TEXT = 16;

/** The first kilobyte of a file. */
export const startOf = (bytes: Bytes): Uint8Array => bytes.read(0, Math.min(bytes.size, 1024)) as Uint8Array;

/** The start of a file as text, unless it looks binary. */
export function textAtStart(bytes: Bytes): string | undefined {
  let text: string;
  try {
    text = decodeText(startOf(bytes));
  } catch {
    return undefined;
  }
  // Every format here is ASCII. A few other characters are mistakes to point out, and no sign of binary data.
  const others = text.replace(/[\s!-~]/g, "");
  return text.trim() !== "" && others.length <= text.length / 20 && !/\p{Cc}/u.test(others)
    ? text.trimStart()
    : undefined;
}

/** All of a text file. */
export function allText(bytes: Bytes): Uint8Array {
  if (bytes.size <= MAX_TEXT_BYTES) return bytes.read(0, bytes.size) as Uint8Array;
  throw new SerializationError(
    "LimitExceeded",
    "text of more than 256 MiB cannot be read; turn it into binary first",
  );
}

/** Whether text starts like `[1, 0, 255]`. snarkjs puts its numbers in quotes. */
export const isByteList = (text: string): boolean => /^\[\s*\d{1,3}\s*[,\]]/.test(text);

function decodeDecimal(text: string): Uint8Array {
  // Rust's `{:#?}` leaves a comma after the last.
  const list = new JsonPart(parseJson(text.replace(/,\s*\]\s*$/, "]")));
  return Uint8Array.from(
    list.map((item) => (item.integer() < 256n ? Number(item.value) : item.refuse("a byte"))),
  );
}

const DECODERS = { hex: decodeHex, base64: decodeBase64, decimal: decodeDecimal };

/** A file's bytes, under one idea of its encoding. */
export interface Decoded {
  readonly encoding: Encoding;
  readonly bytes: Bytes;
}

/** serde and most logs put quotes around it. */
const unquoted = (text: string): string => text.trim().replace(/^["']|["']$/g, "");

function decodeAs(bytes: Bytes, encoding: Encoding): Decoded {
  return {
    encoding,
    bytes: encoding === "binary" ? bytes : inMemory(DECODERS[encoding](unquoted(decodeText(allText(bytes))))),
  };
}

function encodingOf(text: string): Encoding | undefined {
  if (isByteList(text)) return "decimal";
  const kind = recognize(text);
  if (kind === "hex" || kind === "a hex dump with offsets") return "hex";
  const characters = text.replace(/\s|0x/gi, "");
  // Hex with a typing mistake is valid base64 too. Real base64 with so few letters is mostly zeros, "AAAA".
  const strays = characters.replace(/[\da-f]/gi, "").length;
  if (strays <= characters.length / 20 && !characters.includes("AAAAA")) return "hex";
  return kind === "base64" || /^([\w+/-]+=?=?\s*\n)*[\w+/-]+=?=?\s*$/.test(text) ? "base64" : undefined;
}

/** The ways to take a file: the one that was asked for, or else those that its looks allow. */
export function decodings(bytes: Bytes, wanted: Encoding | undefined): Decoded[] {
  if (wanted) return [decodeAs(bytes, wanted)];
  const text = textAtStart(bytes);
  const binary = bytes.size < SURELY_TEXT || text === undefined ? [decodeAs(bytes, "binary")] : [];
  if (text === undefined) return binary;
  const encoding = encodingOf(unquoted(text));
  try {
    if (encoding) return [...binary, decodeAs(bytes, encoding)];
    const reason = `expected binary data, hex or base64, found text that starts with ${describe(text.split("\n")[0])}${hintFor(text)}`;
    throw new SerializationError("InvalidData", `${reason}. To take it as bytes, pass --encoding binary`);
  } catch (error) {
    if (!isDataError(error)) throw error;
    if (binary.length > 0) return binary;
    // Its offset would count decoded bytes, which the user cannot see.
    throw movedTo(error, undefined);
  }
}

/** What else a binary file that fits nothing may be. */
export function guessFor(bytes: Bytes): string[] {
  const start = startOf(bytes);
  if (start[0] === 0xff && start[1] === 0xfe) {
    return [
      "It starts like UTF-16 or UTF-32 text. Windows PowerShell's > turns bytes into such text, beyond repair.",
    ];
  }
  if (Buffer.from(start).includes("\uFFFD\uFFFD"))
    return ["It seems to have been saved as UTF-8 text, which replaced some bytes."];
  const kind = start[0] === 0 || start[1] === 0 ? undefined : recognize(start);
  return kind ? [`It looks like ${kind}.`] : [];
}
