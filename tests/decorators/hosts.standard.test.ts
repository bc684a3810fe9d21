import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { linesOf } from "../support/sandbox.js";

const { exports } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const curves = readdirSync(new URL("../../src/curves", import.meta.url)).filter((name) =>
  name.endsWith(".ts"),
);
const entryPoints = [
  ...Object.keys(exports).filter((path) => exports[path]?.default && !/\*|worker/.test(path)),
  ...curves.map((name) => `./curves/${name.slice(0, -3)}`),
].map((path) => `arkwire${path.slice(1)}`);

/** The package's own classes have standard decorators, as tsc compiles them. */
const PROGRAM = String.raw`
  for (const name of ${JSON.stringify(entryPoints)}) await import(name);
  const { Canonical, canonical, field, fromHex, string, toHex } = await import("arkwire");
  const { bn254 } = await import("arkwire/curves/bn254");
  const { fromSnarkjsPublicSignals } = await import("arkwire/formats");
  const { CommitterKey } = await import("arkwire/kzg");
  const Key = CommitterKey.of(bn254);
  console.log(Key.deserializeCompressed(Key.create(2, 1).serializeCompressed()).powersOfG.length);

  class Named extends Canonical {}
  field(string)(Named.prototype, "name");
  canonical(Named);
  const shared = new SharedArrayBuffer(18);
  new Uint8Array(shared).set(Named.from({ name: "\ufeffé%😀" }).serializeCompressed());
  console.log(Buffer.from(shared).toString("hex"), escape(Named.deserializeCompressed(shared).name));

  for (const bad of ["ff", "c080", "eda080", "e282"]) {
    try {
      fromHex(string, "0" + bad.length / 2 + "00".repeat(7) + bad);
    } catch ({ name, code }) {
      console.log(name, code);
    }
  }
  for (const encoding of ["utf8", "utf16le"]) {
    const file = Buffer.from('\ufeff["5"]', encoding);
    const resizable = new ArrayBuffer(file.length, { maxByteLength: 64 });
    new Uint8Array(resizable).set(file);
    console.log(String(fromSnarkjsPublicSignals(bn254, resizable)));
  }`;

const BROWSERS_DECODER = `globalThis.TextDecoder = class extends TextDecoder {
  decode(bytes) {
    if (bytes.buffer instanceof SharedArrayBuffer || bytes.buffer.resizable) throw new TypeError("refused");
    return super.decode(bytes);
  }
};`;

test.each([
  ["frozen intrinsics", "", ["--frozen-intrinsics"]],
  ["no text coders, as in Jest's jsdom", "delete globalThis.TextDecoder; delete globalThis.TextEncoder;", []],
  ["a decoder that refuses shared and resizable buffers, as browsers' does", BROWSERS_DECODER, []],
])("every entry point loads, and classes and strings work, with %s", (_name, prelude, flags) => {
  expect(linesOf(prelude + PROGRAM, ...flags)).toEqual([
    "3",
    "0a00000000000000efbbbfc3a925f09f9880 %uFEFF%E9%25%uD83D%uDE00",
    ...Array(4).fill("SerializationError InvalidData"),
    "5",
    "5",
  ]);
});
