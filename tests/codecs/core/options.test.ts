import { readFileSync } from "node:fs";
import * as ark from "arkwire";
import { beforeEach, expect, test, vi } from "vitest";
import { isNear } from "../../../codecs/core/options.js";

const { Compress, u8 } = ark;
const byte = Uint8Array.of(1);
const same = (value) => value;
const functions = { read: (r) => r.read(u8), write: (w, value) => w.write(u8, value), size: () => 1 };
const nested = (options) =>
  ark.defineCodec({ ...functions, read: (reader) => u8.deserializeCompressed(reader, options) });

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => void warn.mockClear());

test.each([
  ["strcit", "strict", (options) => u8.deserializeCompressed(byte, options)],
  ["Strict", "strict", (options) => nested(options).deserializeCompressed(byte)],
  ["max_depth", "maxDepth", (options) => u8.serializeCompressed(1, options)],
  ["fromat", "format", (options) => u8.compressedSize(1, options)],
  ["formt", "format", (options) => new ark.Writer().write(u8, 1, Compress.No, options)],
  ["compressed", "compress", (options) => ark.toHex(u8, 1, options)],
  ["validat", "validate", (options) => ark.fromBase64(u8, "AQ", options)],
  ["vaildate", "validate", (options) => ark.fromJSON(u8, 1, options)],
  ["checkInvariant", "checkInvariants", (options) => ark.Struct({}, options)],
  ["tgas", "tags", (options) => ark.Enum({ a: u8 }, options)],
  ["compar", "compare", (options) => ark.BTreeSet(u8, options)],
  ["batchcheck", "batchCheck", (options) => ark.defineCodec({ ...functions, ...options })],
  ["nmae", "name", (options) => ark.Mapped(u8, { decode: same, encode: same, ...options })],
])("%s gets one warning that names %s", (key, meant, call) => {
  call({ [key]: true });
  call({ [key]: true });
  expect(warn.mock.calls).toEqual([[`arkwire ignores the option ${key}. Did you mean ${meant}?`]]);
});

test("unrelated keys, other calls' options and a proxy that hides its keys pass in silence", () => {
  const hiding = new Proxy({}, { ownKeys: () => expect.unreachable() });
  for (const options of [{ strict: true, label: 1, ["x".repeat(1e5)]: 1, maxBytes: 1, signal: 1 }, hiding]) {
    expect(u8.deserializeCompressed(byte, options)).toBe(1);
    expect(u8.serializeCompressed(1, options)).toEqual(byte);
  }
  ark.Enum({ a: u8 }, { tag: u8, tags: { a: 1 } });
  expect(warn).not.toHaveBeenCalled();
});

test("no option is near one of another call", () => {
  const report = readFileSync(new URL("../../../api/arkwire.api.md", import.meta.url), "utf8");
  const groups = [
    ...report.matchAll(/interface \w*(?:Options|Definition|Mapping)\b.*\{\n([\s\S]*?)^\}/gm),
  ].map(([, body]) => [...body.matchAll(/^ {4}(?:readonly )?(\w+)\??[:(]/gm)].map(([, key]) => key));
  const keys = [...new Set(groups.flat())];
  expect(keys).toEqual(expect.arrayContaining(["strict", "sha256", "batchCheck"]));
  const confused = groups.flatMap((known) =>
    keys.filter((key) => !known.includes(key) && known.some((name) => isNear(key, name))),
  );
  expect(confused).toEqual([]);
});
