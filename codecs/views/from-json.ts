/** Reads the JSON view of a value, with the validation and the limits of a read of its bytes. */

import { type CodecLike, type Core, coreOf } from "../core/core.js";
import { describe } from "../core/errors.js";
import { slotBytes, TYPED_ARRAY_BYTES } from "../core/heap.js";
import { parseHex } from "../core/hex.js";
import { Compress, type ReadOptions, Validate } from "../core/modes.js";
import { check, dryRun } from "../core/operations.js";
import { warnOfTypos } from "../core/options.js";
import type { Packing } from "../core/packing.js";
import { Reader } from "../core/reader.js";
import { wrapSome } from "../core/some.js";
import type { Place } from "../core/validation.js";
import { spendWork } from "../core/work.js";
import { Writer } from "../core/writer.js";
import { hasNull } from "./json.js";

/** Options of {@link fromJSON}. The limits are those of a read, and a character counts as a byte. */
export interface JsonOptions
  extends Pick<ReadOptions, "maxZeroSizedItems" | "maxHeapBytes" | "maxWorkPerByte"> {
  /** The default is `Validate.Yes`. */
  validate?: Validate;
  /** How deeply the JSON may nest. The default is 256. */
  maxDepth?: number;
}

type Parts = Record<string | number, unknown>;

const isObject = (json: unknown): json is Parts =>
  typeof json === "object" && json !== null && !Array.isArray(json);

/** Whether the items are bigints, as those of a prime field are. */
const holdsBigints = (packing: Packing<unknown>): boolean => packing.reject(0n) === undefined;

/** Keeps the path, the limits and the batch. Its offset counts characters, roughly, and so is never shown. */
class JsonReader extends Reader {
  declare input: Uint8Array;
  /** Whether a user's function has made a part of the value. */
  hasCustomParts = false;
  readonly #writer = Object.assign(new Writer(), { sink() {}, isDry: true, place: () => this.place() });

  override place(): Place {
    return Object.assign(super.place(), { offset: undefined });
  }

  /** Returns `value`, or throws what a write of it would. */
  fit(core: Core<unknown>, value: unknown): unknown {
    core.write(this.#writer, value);
    return value;
  }

  /** Reads a part that the JSON holds as bytes. */
  readFrom(bytes: Uint8Array, core: Core<unknown>): unknown {
    this.base = this.offset;
    this.position = 0;
    this.input = bytes;
    const value = core.read(this);
    if (this.remaining > 0) this.failTrailing(core.name);
    return value;
  }
}

function parse(core: Core<unknown>, json: unknown, at: JsonReader): unknown {
  const { shape } = core;
  const refuse = (expected: string): never =>
    at.fail("InvalidData", `expected ${expected} for ${core.name}, found ${describe(json)}`);
  const part = (key: string | number, type: Core<unknown>): unknown => {
    const child = Object.hasOwn(json as Parts, key) ? (json as Parts)[key] : undefined;
    const level = at.enter();
    at.path[level] = key;
    at.base += 2;
    at.spendHeap(slotBytes(type) + (typeof child === "object" && child ? 56 : 0));
    const value = parse(type, child, at);
    at.depth = level;
    return value;
  };
  const items = (item: Core<unknown>): unknown[] =>
    Array.isArray(json) ? Array.from(json, (_, i) => part(i, item)) : refuse("an array");
  /** Converting takes more than linear time, so the length is tested first. */
  const decimal = (maxDigits: number): unknown => {
    if (typeof json !== "string" || !/^-?\d+$/.test(json)) return refuse("digits in a string");
    const digits = json.length - json.search(/[1-9]|$/);
    if (digits > maxDigits)
      at.fail("InvalidValue", `expected ${core.name}, found a number of ${digits} digits`);
    at.base += json.length;
    spendWork(at, digits ** 2 / 2 ** 14, "converting so many digits");
    return at.fit(core, BigInt(json));
  };
  const hex = (): Uint8Array => parseHex(json) ?? refuse("hex");

  switch (shape.kind) {
    case "unit":
    case "bool":
      return at.fit(core, json);
    case "string":
      at.base += (at.fit(core, json) as string).length;
      return json;
    case "integer":
      // A number that is just too long still gets the message that names the range.
      return typeof shape.max === "bigint" ? decimal(2 * shape.max.toString(16).length) : at.fit(core, json);
    case "biguint":
      return decimal(Infinity);
    case "bytes": {
      const bytes = hex();
      at.base += 2 * bytes.length;
      at.spendHeap(TYPED_ARRAY_BYTES);
      return at.fit(core, bytes);
    }
    case "element":
      if (!holdsBigints(shape.packing)) return at.readFrom(hex(), core);
      at.spendHeap(shape.heapBytes);
      return decimal(4 * shape.packing.stride);
    case "opaque":
      at.hasCustomParts = true;
      return at.readFrom(hex(), core);
    case "packed": {
      const { heapBytes } = at;
      const vector = shape.from(items(shape.item));
      // The items are objects only until they are packed.
      at.heapBytes = heapBytes;
      at.spendHeap(2 * TYPED_ARRAY_BYTES);
      return vector;
    }
    case "sequence":
      if (Array.isArray(json) && json.length !== (shape.length ?? json.length)) at.fit(core, json);
      return items(shape.item);
    case "collection": {
      const entries = parse(shape.inner, json, at) as unknown[];
      const built = shape.build(entries, at, 0) as Set<unknown>;
      return built.size === entries.length ? built : refuse("distinct keys");
    }
    case "mapped": {
      const mark = at.batch.mark();
      at.hasCustomParts = true;
      return shape.finish(at, parse(shape.inner, json, at), 0, mark);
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
      // Listing the keys of a long array would make a string of each index.
      const names = shape.isTuple ? (json as unknown[]).slice(0, shape.members.length + 1) : (json as Parts);
      const stray = Object.keys(names).find((name) => shape.members.every(({ key }) => `${key}` !== name));
      if (stray !== undefined) at.fail("InvalidData", `${core.name} has no member ${describe(stray)}`);
      const value = shape.build(shape.members.map(({ key, core }) => part(key, core)));
      shape.submit(at, value, 0);
      return value;
    }
    case "enum": {
      const tag = isObject(json) ? part("tag", shape.tag) : undefined;
      const variant =
        shape.variants.find((each) => each.tag === tag) ?? refuse("{ tag, value } with a known tag");
      return shape.build(variant, part("value", variant.core));
    }
  }
}

/** The inverse of {@link toJSON}. It takes what `JSON.parse` returns, and validates like a read. */
export function fromJSON<T>(type: CodecLike<T>, json: unknown, options?: JsonOptions): T {
  const core = coreOf(type);
  warnOfTypos(options, ["validate"]);
  const validate = options?.validate ?? Validate.Yes;
  const at = new JsonReader(new Uint8Array());
  const read = (): T => {
    // As under `check`, no wrapper exempts a part.
    at.checksAll = validate === Validate.Yes;
    return parse(core, json, at) as T;
  };
  const value = at.run(
    { name: core.name, read },
    Compress.No,
    validate,
    { ...options, format: "0.4", strict: false },
    true,
  );
  // What a user's function has made may differ from what it was given.
  if (at.hasCustomParts) (validate === Validate.Yes ? check : dryRun)(core, value);
  return value;
}
