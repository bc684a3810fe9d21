/** Bytes that were saved as text. */

import { describe, SerializationError } from "../../../codecs/core/errors.js";
import { type ByteView, inMemory } from "../../formats/bytes.js";
import { allText, isByteList, type Sample } from "../../formats/sample.js";
import { JsonPart } from "../../formats/shared/json.js";
import { decodeBase64, decodeHex, decodeText, hintFor, parseJson, recognize } from "../../formats/text.js";
import type { Encoding } from "../document.js";
import { isDataError, movedTo } from "../messages.js";

/** A shorter file can be all printable by chance. */
const SURELY_TEXT = 16;
/** The bytes of U+FFFD in UTF-8. */
const REPLACEMENT = "\xef\xbf\xbd";

function decodeDecimal(text: string): Uint8Array {
  // Rust's `{:#?}` leaves a comma after the last.
  const list = new JsonPart(parseJson(text.replace(/,\s*\]$/, "]")));
  return Uint8Array.from(
    list.map((item) => (item.integer() < 256n ? Number(item.value) : item.refuse("a byte"))),
  );
}

const DECODERS = { hex: decodeHex, base64: decodeBase64, decimal: decodeDecimal };

/** A file's bytes, under one idea of its encoding. */
export interface Decoded {
  readonly encoding: Encoding;
  readonly bytes: ByteView;
}

/** serde and most logs put quotes around it. */
const unquoted = (text: string): string => text.trim().replace(/^["']|["']$/g, "");

async function decodeAs(bytes: ByteView, encoding: Encoding): Promise<Decoded> {
  if (encoding === "binary") return { encoding, bytes };
  return { encoding, bytes: inMemory(DECODERS[encoding](unquoted(decodeText(await allText(bytes))))) };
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
export async function decodings({ bytes, text }: Sample, wanted: Encoding | undefined): Promise<Decoded[]> {
  if (wanted) return [await decodeAs(bytes, wanted)];
  const binary = bytes.size < SURELY_TEXT || text === undefined ? [await decodeAs(bytes, "binary")] : [];
  if (text === undefined) return binary;
  const encoding = encodingOf(unquoted(text));
  try {
    if (encoding) return [...binary, await decodeAs(bytes, encoding)];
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
export function guessFor({ start }: Sample): string[] {
  if (start[0] === 0xff && start[1] === 0xfe) {
    return [
      "It starts like UTF-16 or UTF-32 text. Windows PowerShell's > turns bytes into such text, beyond repair.",
    ];
  }
  if (String.fromCharCode(...start).includes(REPLACEMENT.repeat(2)))
    return ["It seems to have been saved as UTF-8 text, which replaced some bytes."];
  const kind = start[0] === 0 || start[1] === 0 ? undefined : recognize(start);
  return kind ? [`It looks like ${kind}.`] : [];
}
