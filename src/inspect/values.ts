/** The values of leaves, as JSON and as text. */
import { bytesToHex } from "@noble/hashes/utils.js";
import { Compress } from "../../codecs/core/modes.js";
import { serialize } from "../../codecs/core/operations.js";
import { Validation } from "../../codecs/core/validation.js";
import type { Json } from "../../codecs/views/json.js";
import type { Point } from "../algebra/groups/group.js";
import type { Part } from "../io/walker/parts.js";
import type { Walker } from "../io/walker/walker.js";

/** The value of a leaf. `text` is all of it, and `brief` at most a line. */
export interface Value {
  readonly json: Json;
  readonly text: string;
  readonly brief: string;
  /** A point other than the identity, which random bytes rarely are. */
  readonly isPoint?: boolean;
}

function shortened(text: string, limit: number, head: number, tail: number): string {
  if (text.length <= limit) return text;
  const [start, end] = [[...text.slice(0, 2 * head)].slice(0, head), [...text.slice(-2 * tail)].slice(-tail)];
  return `${start.join("")}…${end.join("")}`;
}

/** A field element: a number, or its coefficients c0, c1 and so on. */
const elementJson = (value: unknown): Json =>
  typeof value === "bigint" ? String(value) : Object.values(value as object).map(elementJson);

const nested = (json: Json): string =>
  Array.isArray(json) ? `[${json.map(nested).join(", ")}]` : String(json);

function numeric(json: Json, text: string, digits: number): Value {
  const brief = text.replace(/\d{21,}/g, (number) => shortened(number, 20, digits, digits / 2));
  return { json, text, brief: shortened(brief, 72, 48, 16) };
}

function elementValue(value: unknown): Value {
  const point = value as Point<unknown>;
  if (typeof value !== "object" || !("isIdentity" in point)) {
    const json = elementJson(value);
    return numeric(json, nested(json), typeof value === "bigint" ? 12 : 6);
  }
  if (point.isIdentity) return { json: "identity", text: "identity", brief: "identity" };
  const [x, y] = [elementJson(point.x), elementJson(point.y)];
  const shown = numeric({ x, y }, `(${nested(x)}, ${nested(y)})`, 6);
  const isGenerator = point.equals(point.group.generator);
  return { ...shown, brief: isGenerator ? "generator" : shown.brief, isPoint: true };
}

function hexValue(bytes: Uint8Array): Value {
  const hex = bytesToHex(bytes);
  return { json: hex, text: `0x${hex}`, brief: `0x${shortened(hex, 48, 32, 12)}` };
}

/** Reads a leaf. Its value does not depend on the mode of the file. */
export async function readValue(walker: Walker, part: Part, validates: boolean): Promise<Value> {
  const batch = new Validation();
  walker.reader.batch = batch;
  const value = await walker.read({ ...part, validates });
  if (validates) batch.settle();
  switch (part.core.shape.kind) {
    case "element":
      return elementValue(value);
    case "bytes":
      return hexValue(value as Uint8Array);
    case "opaque":
      return hexValue(serialize(part.core, value, Compress.No));
    case "string":
      return {
        json: value as string,
        text: JSON.stringify(value),
        brief: JSON.stringify(shortened(value as string, 60, 44, 12)),
      };
    default:
      return numeric(typeof value === "bigint" ? String(value) : (value as Json), String(value ?? "()"), 12);
  }
}
