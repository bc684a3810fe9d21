/** `@field`, `@vec` and `@optional`. */

import { CORE, type CodecLike, coreOf } from "../codecs/core/core.js";
import { warnOfTypos } from "../codecs/core/options.js";
import type { PackedVector } from "../codecs/elements/packed-vector.js";
import { bool } from "../codecs/types/bool.js";
import { bytes } from "../codecs/types/bytes.js";
import { OptionOrUndefined } from "../codecs/types/option.js";
import { Packed } from "../codecs/types/packed.js";
import { Vec } from "../codecs/types/sequence.js";
import { string } from "../codecs/types/string.js";
import { dependsOnArgument } from "./class-core.js";
import {
  addField,
  type Class,
  type DeclaredField,
  type FieldType,
  lineageOf,
  undeclared,
} from "./declarations.js";
import { designTypeOf, listenForDesignTypes } from "./design-type.js";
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

/** What a field decorator is told: a standard context, or the descriptor of the dialect of 2018. */
interface Element extends Partial<Omit<ClassFieldDecoratorContext, "metadata">> {
  readonly metadata?: object;
  readonly key?: unknown;
  readonly placement?: string;
  finisher?(owner: Class): void;
}

/** A decorator for every dialect. With no codec, it infers one. */
function decorator(
  given: FieldType | undefined,
  origin: DeclaredField["origin"] = given ? undefined : "inferred",
): (target: unknown, context: unknown, member?: unknown) => void {
  if (!given) listenForDesignTypes();
  return (target, context, member) => {
    const described = context ?? target;
    const element = typeof described === "object" ? (described as Element) : undefined;
    const key = element ? (element.name ?? element.key) : context;
    const designType = given ?? designTypeOf(element ?? (target as object), key as string);
    // Legacy decorators get a descriptor for methods and accessors, and from Babel one with an initializer.
    const isPlain = element
      ? element.kind === "field" && !element.static && !element.private && element.placement !== "static"
      : typeof target === "object" && (!member || "initializer" in (member as object));
    if (!isPlain || typeof key !== "string") {
      throw new TypeError(`${String(key)} must be a named field that is neither static nor #private`);
    }
    const field: DeclaredField = { key, type: given ?? infer(designType, key), origin };
    if (element?.placement) element.finisher = (owner) => addField(owner, field);
    else addField(element ? element.metadata : (target as object).constructor, field);
    if (!element || element.placement || element.metadata) return;
    // Only an instance shows whether the class that took the field is its own.
    return function (this: object, initial: unknown) {
      if (!lineageOf(this.constructor).includes(field.claimant as Class)) throw undeclared(key);
      return initial;
    };
  };
}

/** Refuses, when the class is defined, what is neither a codec nor a function that makes one. */
function checked(type: unknown): FieldType {
  if (!dependsOnArgument(type)) coreOf(type as CodecLike<unknown>);
  return type as FieldType;
}

/** `wrap(item)`, put off until the type argument is known if `item` depends on it. */
function around(item: unknown, wrap: (codec: CodecLike<unknown>) => CodecLike<unknown>): FieldType {
  return dependsOnArgument(item) ? (argument) => wrap(item(argument)) : wrap(item as CodecLike<unknown>);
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
  warnOfTypos(options, ["packed"]);
  return decorator(around(item, options?.packed ? Packed : Vec));
}

/** An `Option` whose `None` is `undefined`, so that the field can be declared as `name?: T`. */
export function optional<C extends FieldCodec>(item: C): FieldDecorator<FieldValue<C> | undefined> {
  return decorator(around(item, OptionOrUndefined), "optional");
}
