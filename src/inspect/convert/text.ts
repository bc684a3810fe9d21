/** A conversion's bytes as hex or base64. */
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { base64, hex } from "@scure/base";

type Write = (chunk: Uint8Array) => Promise<void>;

/** Node's own encoders are many times as fast as those that it would otherwise fall back on. */
const encode = (bytes: Uint8Array, encoding: "hex" | "base64"): Uint8Array =>
  globalThis.Buffer
    ? Buffer.from(Buffer.from(bytes).toString(encoding))
    : utf8ToBytes({ hex, base64 }[encoding].encode(bytes));

/** A `write` that turns bytes into one line of text. Call its `end` after the last chunk. */
export function asText(write: Write, encoding: "hex" | "base64"): Write & { end(): Promise<void> } {
  let rest: Uint8Array = new Uint8Array();
  function writeText(chunk: Uint8Array): Promise<void> {
    const bytes = concatBytes(rest, chunk);
    // base64 takes three bytes at a time.
    const end = bytes.length - (bytes.length % 3);
    rest = bytes.subarray(end);
    return write(encode(bytes.subarray(0, end), encoding));
  }
  return Object.assign(writeText, {
    end: () => write(concatBytes(encode(rest, encoding), utf8ToBytes("\n"))),
  });
}
