import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { type CodecLike, type Core, coreOf, type Variant } from "../core/core.js";
import { describe } from "../core/errors.js";
import { Compress, Validate } from "../core/modes.js";
import { deserialize, dryRun, inspecting, serialize } from "../core/operations.js";
import { warnOfTypos } from "../core/options.js";
import type { Packing } from "../core/packing.js";
import { setMember } from "../core/product.js";
import { wantsValidation } from "../core/reader.js";
import { unwrapSome, wrapSome } from "../core/some.js";
import { Validation } from "../core/validation.js";
import type { Writer } from "../core/writer.js";
import { type PackedVector, pack } from "../elements/packed-vector.js";
import { elementCore } from "../elements/runs.js";

/** What `JSON.stringify` and `JSON.parse` keep unchanged. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Options of {@link fromJSON}. */
export interface JsonOptions {
  /** The default is `Validate.Yes`. */
  validate?: Validate;
  /** How deeply the JSON may nest. The default is 256. */
  maxDepth?: number;
}

type Parts = Record<string | number, unknown>;

const isObject = (json: unknown): json is Parts =>
  typeof json === "object" && json !== null && !Array.isArray(json);

/** Whether a type's JSON can be `null`, so that an `Option` of it needs `{ some }` to tell the two apart. */
function hasNull({ shape }: Core<unknown>): boolean {
  if (shape.kind === "lazy" || shape.kind === "mode" || shape.kind === "mapped") return hasNull(shape.inner);
  return shape.kind === "unit" || shape.kind === "option";
}

/** Whether the items are bigints, as those of a prime field are. */
const holdsBigints = (packing: Packing<unknown>): boolean => packing.reject(0n) === undefined;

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
      return bytesToHex(value as Uint8Array);
    case "element":
    case "opaque":
      if (shape.kind === "element" && typeof value === "bigint") return String(value);
      // Uncompressed, because a point from an unchecked read need not be on the curve.
      return bytesToHex(serialize(core, value, Compress.No));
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
 * Gives the JSON the form of a value; a dry run then tests ranges. `at` keeps the path and the depth, and
 * collects the validation that a dry run of the value would miss.
 */
function parse(core: Core<unknown>, json: unknown, at: Writer): unknown {
  const { shape } = core;
  const refuse = (expected: string): never =>
    at.fail("InvalidData", `expected ${expected} for ${core.name}, found ${describe(json)}`);
  const part = (key: string | number, type: Core<unknown>): unknown => {
    const level = at.enter();
    at.path[level] = key;
    const value = parse(type, Object.hasOwn(json as Parts, key) ? (json as Parts)[key] : undefined, at);
    at.depth = level;
    return value;
  };
  const attempt = (convert: () => unknown): unknown => {
    try {
      return convert();
    } catch (cause) {
      return at.blame(cause, "InvalidData", core.name, 0);
    }
  };
  const items = (item: Core<unknown>): unknown[] =>
    Array.isArray(json) ? Array.from(json, (_, i) => part(i, item)) : refuse("an array");
  const decimal = (): bigint =>
    typeof json === "string" && /^-?\d+$/.test(json) ? BigInt(json) : refuse("digits in a string");
  const hex = (): Uint8Array =>
    typeof json === "string" && json.length % 2 === 0 && !/[^\da-f]/i.test(json)
      ? hexToBytes(json)
      : refuse("hex");
  const fitting = (value: unknown): unknown => {
    core.write(at, value);
    return value;
  };

  switch (shape.kind) {
    case "unit":
    case "bool":
    case "string":
      return fitting(json);
    case "integer":
      return fitting(typeof shape.max === "bigint" ? decimal() : json);
    case "biguint":
      return fitting(decimal());
    case "bytes":
      return fitting(hex());
    case "element":
    case "opaque": {
      if (shape.kind === "element" && holdsBigints(shape.packing)) return fitting(decimal());
      const bytes = hex();
      const read = (validate: Validate): unknown => deserialize(core, bytes, Compress.No, validate);
      // A custom codec may validate in `read` what its `write` passes on as plain bytes.
      if (shape.kind === "opaque")
        at.validation?.addInvariant(core.name, () => void read(Validate.Yes), undefined, at.place());
      return attempt(() => read(Validate.No));
    }
    case "packed":
      return pack(shape.packing, items(elementCore(shape.packing)));
    case "sequence":
      return items(shape.item);
    case "collection": {
      const entries = parse(shape.inner, json, at) as unknown[];
      const built = attempt(() => shape.build(entries)) as Set<unknown>;
      return built.size === entries.length ? built : refuse("distinct keys");
    }
    case "mapped": {
      const inner = parse(shape.inner, json, at);
      return attempt(() => shape.decode(inner));
    }
    case "lazy":
    case "mode":
      return parse(shape.inner, json, at);
    case "option":
      if (json === null) return null;
      if (!hasNull(shape.item)) return wrapSome(parse(shape.item, json, at));
      return isObject(json) ? wrapSome(part("some", shape.item)) : refuse("null or { some }");
    case "struct": {
      if (shape.isTuple ? !Array.isArray(json) : !isObject(json))
        refuse(shape.isTuple ? "an array" : "an object");
      const stray = Object.keys(json as Parts).find((name) =>
        shape.members.every(({ key }) => `${key}` !== name),
      );
      if (stray !== undefined) at.fail("InvalidData", `${core.name} has no member ${describe(stray)}`);
      return shape.build(shape.members.map(({ key, core }) => part(key, core)));
    }
    case "enum": {
      const tag = isObject(json) ? part("tag", shape.tag) : undefined;
      const variant =
        shape.variants.find((each) => each.tag === tag) ?? refuse("{ tag, value } with a known tag");
      return shape.build(variant, part("value", variant.core));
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

/** The inverse of {@link toJSON}. It takes what `JSON.parse` returns, and validates like a read. */
export function fromJSON<T>(type: CodecLike<T>, json: unknown, options?: JsonOptions): T {
  const core = coreOf(type);
  warnOfTypos(options, ["validate", "maxDepth"]);
  const validates = wantsValidation(options?.validate ?? Validate.Yes);
  let value: unknown;
  const write = (at: Writer): void => {
    value = parse(core, json, at);
  };
  const [ofCustomParts, ofValue] = [new Validation(), new Validation()];
  dryRun({ write }, undefined, validates ? ofCustomParts : undefined, Compress.No, options ?? {});
  dryRun(core, value as T, validates ? ofValue : undefined);
  if (validates) {
    ofValue.settle();
    ofCustomParts.settle();
  }
  return value as T;
}
