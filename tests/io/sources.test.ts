import { once } from "node:events";
import { openAsBlob, truncateSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import * as http from "node:http";
import * as http2 from "node:http2";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { bytes, u32, Vec } from "arkwire";
import { bn254 } from "arkwire/curves/bn254";
import { readPtau, readZkey } from "arkwire/formats";
import { readStream } from "arkwire/stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "./support.js";

const numbers = [1, 2, 3];
const small = Vec(u32).serializeCompressed(numbers);
const large = bytes.serializeCompressed(new Uint8Array(2 ** 24));
const statusFor = (source, options) =>
  readStream(bytes, source, { maxBytes: 1000, ...options }).then(
    () => 200,
    (error) => (error.code === "LimitExceeded" ? 413 : 408),
  );

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

describe("a server can answer a request that was refused", () => {
  const answer = async (request, response) => response.writeHead(await statusFor(request)).end();

  test("in http, and the connection serves the next", async () => {
    const connections = vi.fn();
    const url = await listen(http.createServer(answer).on("connection", connections));
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    const post = async (body) => {
      const request = http.request(url, { method: "POST", agent }).end(body);
      const [[response]] = await Promise.all([once(request, "response"), once(request, "finish")]);
      await text(response);
      return response.statusCode;
    };
    expect([await post(large), await post(new Uint8Array(8))]).toEqual([413, 200]);
    expect(connections).toHaveBeenCalledOnce();
  });

  test("in http, while the body stalls", async () => {
    const giveUp = async (request, response) =>
      response.writeHead(await statusFor(request, { signal: AbortSignal.timeout(20) })).end();
    const request = http.request(await listen(http.createServer(giveUp)), { method: "POST" });
    request.write(Uint8Array.of(9));
    const [response] = await once(request, "response");
    request.destroy();
    expect(response.statusCode).toBe(408);
  });

  test.each([
    ["request", answer],
    ["stream", async (stream) => stream.respond({ ":status": await statusFor(stream) }, { endStream: true })],
  ])("in http2, from the event %s", async (event, listener) => {
    const session = http2.connect(await listen(http2.createServer().on(event, listener)));
    onTestFinished(() => session.destroy());
    const [headers] = await once(
      session.request({ ":method": "POST" }).end(large.subarray(0, 2 ** 20)),
      "response",
    );
    expect(headers[":status"]).toBe(413);
  });

  test("as a Request, whose body is not cancelled", async () => {
    const cancel = vi.fn();
    const body = new ReadableStream({ start: (controller) => controller.enqueue(large), cancel });
    const request = new Request("http://localhost/", { method: "POST", body, duplex: "half" });
    expect([await statusFor(request), request.body.locked, cancel.mock.calls]).toEqual([413, false, []]);
  });

  test("but a client's response is destroyed", async () => {
    const url = await listen(http.createServer((_request, response) => response.write(large)));
    const [response] = await once(http.get(url), "response");
    expect([await statusFor(response), response.destroyed]).toEqual([413, true]);
  });
});

test("reads a Request once", async () => {
  const request = new Request("http://localhost/", { method: "POST", body: small });
  expect(await readStream(Vec(u32), request)).toEqual(numbers);
  await expect(readStream(Vec(u32), request)).rejects.toThrow("the request's body has been read already");
  await expect(readStream(u32, new Request("http://localhost/"))).rejects.toMatchObject({
    code: "UnexpectedEnd",
  });
});

test("takes buffers and any view as chunks", async () => {
  const { buffer } = small.slice();
  const chunks = [buffer.slice(0, 4), new DataView(buffer, 4, 8), new Uint32Array(buffer, 12, 2)];
  expect(await readStream(Vec(u32), chunks)).toEqual(numbers);
  const path = join(temporaryFolder(), "numbers");
  writeFileSync(path, small);
  const file = await open(path);
  expect(await readStream(Vec(u32), file.readableWebStream())).toEqual(numbers);
  await file.close();
});

test("unlocks a web source, whatever happens", async () => {
  const [good, bad] = [small, large].map((data) => new Response(data));
  const broken = new ReadableStream({ pull: (controller) => controller.error(new Error("broken")) });
  const stalled = new ReadableStream();
  await readStream(Vec(u32), good);
  for (const source of [bad, broken, stalled])
    expect(await statusFor(source, { signal: AbortSignal.timeout(20) })).not.toBe(200);
  expect([good.body, bad.body, broken, stalled].filter(({ locked }) => locked)).toEqual([]);
});

describe.runIf(process.platform !== "win32")("a file of 4 GiB or more from openAsBlob", () => {
  async function sparseBlob(start, size) {
    const path = join(temporaryFolder(), "large");
    writeFileSync(path, start);
    truncateSync(path, size);
    return openAsBlob(path);
  }

  test.each([0, 4, 100])("is read beyond the %i bytes that it seems to have", async (excess) => {
    const blob = await sparseBlob(large.subarray(0, 8), 2 ** 32 + excess);
    await expect(readStream(bytes, blob, { maxBytes: 2 ** 25 })).rejects.toMatchObject({
      code: expect.stringMatching(/^(TrailingBytes|LimitExceeded)$/),
    });
  });

  test("is not taken for its start", async () => {
    const reading = readStream(u32, await sparseBlob("", 2 ** 32 + 4), { maxBytes: 2 ** 20 });
    await expect(reading).rejects.toMatchObject({ name: "SerializationError" });
    expect(await readStream(Vec(u32), await sparseBlob(small, small.length))).toEqual(numbers);
  });

  test.for([readPtau, readZkey])("is not called cut short by an importer", async (read, { skip }) => {
    const blob = await sparseBlob("ptau", 2 ** 32 + 100);
    skip(blob.size !== 100, "this Node gives the right size");
    await expect(read(bn254, blob)).rejects.toThrow(
      "4 GiB or more, of which Node's openAsBlob gives only 100",
    );
  });
});
