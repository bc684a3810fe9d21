import { once } from "node:events";
import { request } from "node:http";
import { afterAll, beforeAll, expect, it } from "vitest";
import { serve } from "../../src/cli/commands/view/server.js";
import { inMemory } from "../../src/formats/bytes.js";

const text = (content) => inMemory(Buffer.from(content));
const site = new Map([
  ["index.html", text("<p>")],
  ["files/0", text("0123456789")],
  ["files/1", { size: 10, read: () => Promise.reject(new Error("the file shrank")) }],
]);
let [server, root] = [];
beforeAll(async () => {
  server = await serve(site, 0);
  root = new URL(server.url);
});
afterAll(() => server.close());

/** Sends the path exactly as it is given. */
async function get(path, headers = {}, method = "GET") {
  const [response] = await once(
    request({ host: root.hostname, port: root.port, path, headers, method }).end(),
    "response",
  );
  return {
    status: response.statusCode,
    headers: response.headers,
    body: (await response.toArray()).join(""),
  };
}

it("listens on 127.0.0.1, behind a token that is new each time", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  const other = await serve(site, 0);
  other.close();
  expect(new URL(other.url).pathname).not.toBe(root.pathname);
  const { status, body, headers } = await get(root.pathname);
  expect([status, body, headers["content-type"]]).toEqual([200, "<p>", "text/html; charset=utf-8"]);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
  expect(headers).toMatchObject({ "referrer-policy": "no-referrer", "x-content-type-options": "nosniff" });
  expect((await get(root.pathname.slice(0, -1))).headers.location).toBe(root.pathname);
});

it("refuses a request without the token", async () => {
  for (const path of ["/", "/files/0", `/${"0".repeat(32)}/files/0`, `${root.pathname.slice(0, -2)}/files/0`])
    expect(await get(path), path).toMatchObject({ status: 403, body: "" });
});

it("refuses any other Host", async () => {
  const statusFor = async (host) => (await get(`${root.pathname}files/0`, { host })).status;
  expect(await statusFor(`localhost:${root.port}`)).toBe(200);
  for (const host of [
    `example.test:${root.port}`,
    `127.0.0.1.example.test:${root.port}`,
    "127.0.0.1:1",
    "127.0.0.1",
  ])
    expect(await statusFor(host), host).toBe(403);
});

it("serves only what it was given, and only to be read", async () => {
  for (const path of [
    "files/2",
    "files/",
    "../package.json",
    "%2e%2e/package.json",
    "files/0/",
    "constructor",
  ])
    expect((await get(root.pathname + path)).status, path).toBe(404);
  expect((await get(`${root.pathname.slice(0, -1)}xindex.html`)).status).toBe(404);
  expect((await get(`${root.pathname}files/0`, {}, "PUT")).status).toBe(405);
  const { body, headers } = await get(`${root.pathname}files/0`, {}, "HEAD");
  expect([body, headers["content-length"], headers["content-type"]]).toEqual([
    "",
    "10",
    "application/octet-stream",
  ]);
});

it.each([
  ["bytes=2-4", 206, "234", "bytes 2-4/10"],
  ["bytes=7-", 206, "789", "bytes 7-9/10"],
  ["bytes=-2", 206, "89", "bytes 8-9/10"],
  ["bytes=8-99999999999999999999", 206, "89", "bytes 8-9/10"],
  ["bytes=10-", 416, "", "bytes */10"],
  ["bytes=5-2", 416, "", "bytes */10"],
  ["bytes=0-1,4-5", 200, "0123456789", undefined],
])("answers the range %s", async (range, ...expected) => {
  const { status, body, headers } = await get(`${root.pathname}files/0`, { range });
  expect([status, body, headers["content-range"]]).toEqual(expected);
});

it("outlives a file that cannot be read", async () => {
  await expect(get(`${root.pathname}files/1`)).rejects.toThrow();
  expect((await get(root.pathname)).status).toBe(200);
});
