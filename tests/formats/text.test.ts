import { gzipSync } from "node:zlib";
import { sha512 } from "@noble/hashes/sha2.js";
import { describe, expect, it } from "vitest";
import { decodeBase64, decodeHex, decodeText, parseJson, recognize } from "../../src/formats/text.js";
import { refusal } from "../support/points.js";
import { SAVED_AS } from "./samples.js";

const bytes = sha512(Uint8Array.of(1));
const [hex, base64, base64url] = ["hex", "base64", "base64url"].map((name) =>
  Buffer.from(bytes).toString(name),
);
const wrap = (text, width) => text.match(new RegExp(`.{1,${width}}`, "g")).join("\n");

describe.each(Object.entries(SAVED_AS))("text saved as %s", (_name, save) => {
  it("gives the same JSON, hex and base64, and is recognized", () => {
    const value = { name: "é€", list: [1, "2"] };
    const json = save(JSON.stringify(value, null, 1));
    expect(parseJson(json)).toEqual(value);
    expect(recognize(json)).toBe("JSON");
    for (const text of [hex, `0X${wrap(hex.toUpperCase(), 15)}`, hex.replace(/../g, "0x$& ")]) {
      expect(decodeHex(save(text))).toEqual(bytes);
      expect(recognize(save(text))).toBe("hex");
    }
    for (const text of [wrap(base64, 64), base64url]) {
      expect(decodeBase64(save(text))).toEqual(bytes);
      expect(recognize(save(text))).toBe("base64");
    }
  });
});

describe("text that cannot be read", () => {
  it.each([
    ['{\n "a": 1,\n "b": x\n}', "InvalidData", "line 3"],
    ['{\r "a": [1,\r 2,]\r}', "InvalidData", "line 3"],
    ['{\r\n "a": 1\r\n "b": 2}', "InvalidData", "line 3"],
    ["[1]\n[2]", "InvalidData", "line 2"],
    ['{\n "a": [', "UnexpectedEnd", "line 2"],
    ['{\n "a": "12', "UnexpectedEnd", "line 2"],
    ["", "UnexpectedEnd", "line 1"],
  ])("names the line in the JSON %j", (text, code, path) => {
    expect(refusal(() => parseJson(text))).toMatchObject({ code, path });
  });

  it("has a long name in JSON, where a long value is fine", () => {
    const long = "a".repeat(1024);
    const value = { [long]: `${long}":`, "\\": [`${long}b`] };
    expect(parseJson(JSON.stringify(value))).toEqual(value);
    for (const name of [`${long}b`, `\\"${long}`]) {
      expect(refusal(() => parseJson(`{"\\\\": 1,\n"${name}" : 2}`))).toMatchObject({
        code: "LimitExceeded",
        path: "line 2",
      });
    }
  });

  it("quotes no control character raw", () => {
    expect(() => parseJson("\x1b[2J")).toThrow('found "\\u001b[2J"');
  });

  it("names the cause", () => {
    expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0))).toThrow(/found UTF-32/);
    expect(() => decodeText(new ArrayBuffer(1))).toThrow(TypeError);
    expect(() => parseJson(gzipSync("{}"))).toThrow(/looks like a gzip archive/);
    expect(() => parseJson("<!DOCTYPE html>")).toThrow(/looks like a web page/);
    expect(() => parseJson('{"a": "\\"",\n}')).toThrow(/no comma after the last item \(at line 1\)/);
    expect(() => parseJson("// saved\n{}")).toThrow(/no comments/);
    expect(() => parseJson("```json\n{}\n```")).toThrow(/Markdown fence/);
    expect(() => decodeHex("abc")).toThrow(/in the middle of a byte/);
    expect(() => decodeHex("ab0xcd")).toThrow(/the character "x"/);
  });

  it.each([
    "00000000: 7074 6175 0100 0000  ptau....",
    "00000000  70 74 61 75 01 00 00 00  |ptau....|",
    "0000000 7470 7561 0001 0000\n0000010",
  ])("does not take the offsets of the dump %j for data", (dump) => {
    expect(() => decodeHex(dump)).toThrow(/a hex dump with offsets/);
  });

  it("recognizes neither binary data nor prose", () => {
    for (const input of [bytes, new Uint8Array(40), new Uint8Array(0), "a few plain words"]) {
      expect(recognize(input)).toBeUndefined();
    }
  });
});
