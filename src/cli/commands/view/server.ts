/** Serves a fixed table of contents to this machine, and to no one who lacks its address. No request names a path on disk. */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import type { ByteView } from "../../../formats/bytes.js";
import { usageError } from "../../../inspect/messages.js";

/** All that is served, by its path after the token. */
export type Site = Map<string, ByteView>;

const CHUNK_BYTES = 2 ** 20;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** The page has a narrower policy of its own. Its workers take theirs from here. */
const HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; style-src 'self'; img-src 'self'; frame-ancestors 'none'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
  "accept-ranges": "bytes",
};

/** The start and the end of one range of bytes. Any other header is ignored, as HTTP allows. */
function rangeOf(header: string | undefined, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (first) return [Number(first), last ? Math.min(Number(last) + 1, size) : size];
  return last ? [Math.max(size - Number(last), 0), size] : undefined;
}

async function* chunksOf(bytes: ByteView, start: number, end: number): AsyncGenerator<Uint8Array> {
  for (let at = start; at < end; at += CHUNK_BYTES)
    yield await bytes.read(at, Math.min(CHUNK_BYTES, end - at));
}

function answer(site: Site, prefix: Buffer, request: IncomingMessage, response: ServerResponse): unknown {
  const { method, url = "", headers, socket } = request;
  const refuse = (status: number, more = {}) => response.writeHead(status, { ...HEADERS, ...more }).end();
  // Another name means that some site has pointed its own at this machine.
  const [, port = "80"] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? "") ?? ["", ""];
  if (port !== String(socket.localPort)) return refuse(403);
  const start = Buffer.from(url).subarray(0, prefix.length);
  if (start.length < prefix.length || !timingSafeEqual(start, prefix)) return refuse(403);
  if (method !== "GET" && method !== "HEAD") return refuse(405, { allow: "GET, HEAD" });
  const [path] = url.slice(prefix.length).split("?");
  if (path === "") return refuse(308, { location: `${prefix}/` });
  const name = path === "/" ? "index.html" : path.slice(1);
  const bytes = path.startsWith("/") && site.get(name);
  if (!bytes) return refuse(404);

  const range = rangeOf(headers.range, bytes.size);
  const [from, to] = range ?? [0, bytes.size];
  if (range && from >= to) return refuse(416, { "content-range": `bytes */${bytes.size}` });
  response.writeHead(range ? 206 : 200, {
    ...HEADERS,
    "content-type": TYPES[extname(name)] ?? "application/octet-stream",
    "content-length": to - from,
    ...(range && { "content-range": `bytes ${from}-${to - 1}/${bytes.size}` }),
  });
  // If the file has shrunk or the client has gone, the connection ends, and nothing else does.
  return method === "HEAD" ? response.end() : pipeline(chunksOf(bytes, from, to), response).catch(() => {});
}

/** Starts the server, on a free port if `port` is 0. */
export async function serve(site: Site, port: number): Promise<{ url: string; close(): void }> {
  if (port > 0xffff) throw usageError(`--port takes at most 65535, found ${port}`);
  const prefix = Buffer.from(`/${randomBytes(16).toString("hex")}`);
  const server = createServer((request, response) => answer(site, prefix, request, response));
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}/`,
    close: () => server.close().closeAllConnections(),
  };
}
