import { CORE, type CodecLike, coreOf } from "../codecs/core/core.js";
import type { PackedVector } from "../codecs/elements/packed-vector.js";
import { bool } from "../codecs/types/bool.js";
import { bytes } from "../codecs/types/bytes.js";
import { Packed } from "../codecs/types/packed.js";
import { Vec } from "../codecs/types/sequence.js";
import { string } from "../codecs/types/string.js";
import { dependsOnArgument } from "./class-core.js";
import { addField, type FieldType } from "./declarations.js";
import { listenForDesignType } from "./design-type.js";
import type { FieldCodec, FieldDecorator, FieldValue, InferringDecorator } from "./field-types.js";

/** The codec for a field's type as `emitDecoratorMetadata` reports it, which is without widths and items. */
function infer(type: unknown, key: string): FieldType {
  if (type === String) return string;
  if (type === Boolean) return bool;
  if (type === Uint8Array) return bytes;
  if (typeof type === "function" && CORE in type && !("typeArgument" in type.prototype)) return type;
  const examples = new Map<unknown, string>([
    [Number, "a number has no width; write @field(u32) or another integer"],
    [BigInt, "a bigint can be many things; write @field(u64) or a field, such as @field(Fr)"],
    [Array, "the type of an array's items is unknown; write @vec(item)"],
    [undefined, "that takes experimentalDecorators and emitDecoratorMetadata; write @field(codec)"],
  ]);
  const advice = examples.get(type) ?? "write @field(codec), such as @field(Option(string)) or @field(G1)";
  throw new TypeError(`@field() cannot infer the codec of ${key}: ${advice}`);
}

function decorator(
  given: FieldType | undefined,
): (target: unknown, context: unknown, member?: unknown) => void {
  const designTypeOf = given ? undefined : listenForDesignType();
  return (target, context, member) => {
    const standard = typeof context === "object" ? (context as ClassFieldDecoratorContext) : undefined;
    const key = standard ? standard.name : context;
    const designType = designTypeOf?.(standard ? undefined : (target as object), key as string);
    // Legacy decorators get a descriptor for methods and accessors, and from Babel one with an initializer.
    const isPlain = standard
      ? standard.kind === "field" && !standard.static && !standard.private
      : typeof target === "object" && (!member || "initializer" in (member as object));
    if (!isPlain || typeof key !== "string") {
      throw new TypeError(`${String(key)} must be a named field that is neither static nor #private`);
    }
    const holder = standard ? standard.metadata : (target as object).constructor;
    if (!holder)
      throw new TypeError("this compiler gives decorators no metadata; use version 2023-11 of them");
    addField(holder, { key, type: given ?? infer(designType, key) });
  };
}

/** Refuses, when the class is defined, what is neither a codec nor a function that makes one. */
function checked(type: unknown): FieldType {
  if (!dependsOnArgument(type)) coreOf(type as CodecLike<unknown>);
  return type as FieldType;
}

/**
 * Makes a field part of its class's bytes. The codec must agree with the field's declared type. In a generic
 * class, give a function from the type argument to the codec.
 */
export function field<C extends FieldCodec>(codec: C): FieldDecorator<FieldValue<C>>;
/** Under `emitDecoratorMetadata`, infers the codec of a string, a boolean, bytes or a decorated class. */
export function field(): InferringDecorator;
export function field(...args: unknown[]): unknown {
  if (args.length > 1) throw new TypeError("@field takes parentheses: @field(codec)");
  return decorator(args.length === 0 ? undefined : checked(args[0]));
}

/** `@field(Vec(item))`, or with `{ packed: true }` for points and field elements, `@field(Packed(item))`. */
export function vec<C extends FieldCodec, const IsPacked extends boolean = false>(
  item: C,
  options?: { packed?: IsPacked },
): FieldDecorator<IsPacked extends true ? PackedVector<FieldValue<C>> : FieldValue<C>[]> {
  const wrap: (codec: CodecLike<unknown>) => CodecLike<unknown> = options?.packed ? Packed : Vec;
  const given: unknown = item;
  return decorator(dependsOnArgument(given) ? (argument) => wrap(given(argument)) : wrap(item));
}
