// Only compiled: the web's functions take what arkwire writes.
import { string } from "arkwire";
import { toReadableStream } from "arkwire/stream";

export function send(url: string) {
  const body = string.serializeCompressed("é");
  return [
    fetch(url, { method: "POST", body }),
    new Blob([body]),
    new Response(toReadableStream(string, "é")),
    crypto.subtle.digest("SHA-256", body),
  ];
}
