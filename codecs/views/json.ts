/** The JSON view of a value. */

import { type CodecLike, type Core, coreOf, type Variant } from "../core/core.js";
import { hexOf } from "../core/hex.js";
import { Compress } from "../core/modes.js";
import { inspecting, serialize } from "../core/operations.js";
import { setMember } from "../core/product.js";
import { unwrapSome } from "../core/some.js";
import type { PackedVector } from "../elements/packed-vector.js";

/** What `JSON.stringify` and `JSON.parse` keep unchanged. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

type Parts = Record<string | number, unknown>;

/** @internal Whether a type's JSON can be `null`, so that an `Option` of it needs `{ some }` to tell the two apart. */
export function hasNull({ shape }: Core<unknown>): boolean {
  if (shape.kind === "lazy" || shape.kind === "mode" || shape.kind === "mapped") return hasNull(shape.inner);
  return shape.kind === "unit" || shape.kind === "option";
}

function view(core: Core<unknown>, value: unknown): Json {
  const { shape } = core;
  switch (shape.kind) {
    case "unit":
    case "bool":
    case "string":
    case "integer":
    case "biguint":
      return typeof value === "bigint" ? String(value) : (value as Json);
    case "bytes":
      return hexOf(value as Uint8Array);
    case "element":
    case "opaque":
      if (shape.kind === "element" && typeof value === "bigint") return String(value);
      // Uncompressed, because a point from an unchecked read need not be on the curve.
      return hexOf(serialize(core, value, Compress.No));
    case "packed":
      return (value as PackedVector<unknown>).toJSON();
    case "sequence":
      return (value as unknown[]).map((each) => view(shape.item, each));
    case "collection":
      return view(shape.inner, shape.entriesOf(value));
    case "mapped":
      return view(shape.inner, shape.encode(value));
    case "lazy":
    case "mode":
      return view(shape.inner, value);
    case "option": {
      if (value === null) return null;
      const some = view(shape.item, unwrapSome(value));
      return hasNull(shape.item) ? { some } : some;
    }
    case "struct": {
      const json = shape.isTuple ? [] : {};
      for (const { key, core } of shape.members) setMember(json, key, view(core, (value as Parts)[key]));
      return json;
    }
    case "enum": {
      const variant = shape.variantOf(value) as Variant;
      return {
        tag: view(shape.tag, variant.tag),
        value: view(variant.core, shape.payloadOf(value, variant)),
      };
    }
  }
}

/**
 * A view of a value that survives `JSON.stringify` with no loss. Bigints become decimal strings; bytes, points
 * and custom values become hex; maps become arrays of pairs.
 */
export function toJSON<T>(type: CodecLike<T>, value: NoInfer<T>): Json {
  const core = coreOf(type);
  return inspecting(core, [value], () => view(core, value));
}
