/** Deep copies, made by walking a type's shape. */
import { type CodecLike, type Core, coreOf, type Variant } from "../core/core.js";
import { Compress, Validate } from "../core/modes.js";
import { deserialize, inspecting, serialize } from "../core/operations.js";
import { unwrapSome, wrapSome } from "../core/some.js";

const NO_LIMITS = {
  maxDepth: Infinity,
  maxZeroSizedItems: Infinity,
  maxHeapBytes: Infinity,
  maxWorkPerByte: Infinity,
};

function copy(core: Core<unknown>, value: unknown): unknown {
  const { shape } = core;
  switch (shape.kind) {
    case "bytes":
      return new Uint8Array(value as Uint8Array);
    case "element":
    case "opaque":
      // Bigints and points cannot change. Elements of extension fields and custom values go through their bytes.
      if (shape.kind === "element" && Object.isFrozen(value)) return value;
      return deserialize(
        core,
        serialize(core, value, Compress.No, NO_LIMITS),
        Compress.No,
        Validate.No,
        NO_LIMITS,
      );
    case "sequence":
      return (value as unknown[]).map((each) => copy(shape.item, each));
    case "collection":
      return shape.build(copy(shape.inner, shape.entriesOf(value)) as unknown[]);
    case "mapped":
      return shape.decode(copy(shape.inner, shape.encode(value)));
    case "lazy":
    case "mode":
      return copy(shape.inner, value);
    case "option":
      return value === null ? null : wrapSome(copy(shape.item, unwrapSome(value)));
    case "struct":
      return shape.build(
        shape.members.map(({ key, core }) => copy(core, (value as Record<string, unknown>)[key])),
      );
    case "enum": {
      const variant = shape.variantOf(value) as Variant;
      return shape.build(variant, copy(variant.core, shape.payloadOf(value, variant)));
    }
    default:
      return value;
  }
}

/**
 * An equal value that shares nothing mutable with `value`. It validates nothing, but a value that cannot be
 * written is an error.
 */
export function clone<T>(type: CodecLike<T>, value: NoInfer<T>): T {
  const core = coreOf(type);
  return inspecting(core, [value], () => copy(core, value) as T);
}
