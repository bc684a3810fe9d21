/** `Canonical`, the base class whose statics and methods are those of a codec. */

import type { Bytes, BytesLike } from "../codecs/core/arguments.js";
import { codecOf } from "../codecs/core/codec.js";
import { CORE } from "../codecs/core/core.js";
import { brand, describe, SerializationError } from "../codecs/core/errors.js";
import type { Compress, ReadOptions, Validate, WriteOptions } from "../codecs/core/modes.js";
import type { HashFunction } from "../codecs/core/operations.js";
import { setMember } from "../codecs/core/product.js";
import type { Reader } from "../codecs/core/reader.js";
import { clone } from "../codecs/views/clone.js";
import { equals } from "../codecs/views/equals.js";
import { fromJSON, type JsonOptions } from "../codecs/views/from-json.js";
import { type Json, toJSON } from "../codecs/views/json.js";
import { argumentOf, isSameArgument } from "./binding.js";
import { classCoreOf, requireDeclaration } from "./class-core.js";
import { type Class, declarationOf, STATELESS } from "./declarations.js";
import { instantiate } from "./instances.js";
import { RULE } from "./invariants.js";

/** The class on which a static method is called. */
type Self<T> = { readonly prototype: T };
type Input = BytesLike | Reader;

type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
/** `any` passes for a function, and without `strictNullChecks` so does `null`. */
type IsMethod<V> = [V] extends [null] ? false : [V] extends [(...args: never) => unknown] ? true : false;
type DataKey<T, K extends keyof T, Writable> = K extends "typeArgument"
  ? never
  : IsMethod<T[K]> extends true
    ? never
    : IsSame<Pick<T, K>, Readonly<Pick<T, K>>> extends Writable
      ? never
      : K;

/**
 * The properties of `T` that are not methods. The compiler cannot tell a read-only field from a getter, so those
 * are optional.
 */
export type Fields<T> = { [K in keyof T as DataKey<T, K, true>]: T[K] } & {
  [K in keyof T as DataKey<T, K, false>]?: T[K];
};

/**
 * What else `from` takes. No type shows a decorator or an initializer, so any property may be left out, and a missing
 * field is found at run time. Those that are `Given` must have their exact types, which `Partial` would widen.
 */
type SomeFields<T, Given extends keyof Fields<T>> =
  Pick<NoInfer<Fields<T>>, Given> | NoInfer<Canonical & Partial<Fields<T>>>;

const codecOfInstance = <T extends object>(value: T) => codecOf(value.constructor as Self<T>);

interface Cloneable {
  /** A deep copy of the decorated fields, in a new instance of the same class. It validates nothing. */
  clone<T>(this: T, ...none: never[]): T;
  /** Never chosen. With a second signature, the compiler lets a subclass have a `clone` of any other. */
  clone(this: never, ...none: never[]): unknown;
}

/** Beside `Cloneable`, this spares a subclass's own `clone` the word `override`, and does not demand one. */
declare abstract class MayClone {
  abstract clone(this: never, ...none: never[]): unknown;
}

type Cloning = Cloneable & MayClone;

/** Every instance has `clone`. */
export interface Canonical extends Cloning {}

/** The base class that gives a `@canonical` class the methods of a codec, as statics and on instances. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the class has the interface's one method
export abstract class Canonical {
  /** @internal */
  static readonly [STATELESS]: boolean = true;

  /** @internal Says what is missing on a class that was never decorated. */
  static get [CORE](): unknown {
    return classCoreOf(this);
  }

  /** An instance with these fields. It neither copies nor validates them; a missing or unknown one is an error. */
  static from<T extends Canonical>(this: Self<T>, fields: NoInfer<Fields<T>>): T;
  /** The same, without properties that have initializers or `@optional`. */
  static from<T extends Canonical, Given extends keyof Fields<T> = never>(
    this: Self<T>,
    fields: SomeFields<T, Given>,
  ): T;
  static from(this: unknown, fields: object): unknown {
    const type = this as Class;
    const declaration = requireDeclaration(type);
    if (declaration.enum?.variants.every(({ owner }) => owner !== declaration.owner)) {
      throw new TypeError(`${type.name} is an enum: call from on one of its variants, which have @variant`);
    }
    if (typeof fields !== "object" || fields === null) {
      throw new TypeError(`${type.name}.from takes an object of fields, found ${describe(fields)}`);
    }
    const value = instantiate(type);
    const get = (source: object, key: string): unknown =>
      key in Canonical.prototype && !Object.hasOwn(source, key) ? undefined : Reflect.get(source, key);
    for (const { key, origin } of declaration.fields) {
      const isOptional = origin === "optional";
      const given = get(fields, key);
      const part = given !== undefined || (isOptional && key in fields) ? given : get(value, key);
      if (part === undefined && !isOptional) {
        throw new SerializationError("InvalidValue", `a field of ${type.name} is missing`, { path: [key] });
      }
      setMember(value, key, part);
    }
    // An instance of another class is a source to pick from.
    for (const [key, given] of fields instanceof Canonical ? [] : Object.entries(fields)) {
      // A spread brings an arrow function along, which would go on checking the instance that it came from.
      if (given === undefined || key === RULE || declaration.fields.some((field) => field.key === key))
        continue;
      // A property with an initializer stays out of the bytes on purpose. One without would be lost in silence.
      if (get(value, key) === undefined) {
        throw new TypeError(`${type.name} has no field ${key}. Is it misspelt, or does it lack @field?`);
      }
      setMember(value, key, given);
    }
    return value;
  }

  /** The inverse of `toJSON`. It validates, unless the options say otherwise. */
  static fromJSON<T extends Canonical>(this: Self<T>, json: unknown, options?: JsonOptions): T {
    return fromJSON(this, json, options);
  }

  /** The bytes of `value`. It refuses fields of the wrong type, but does not validate points. */
  static serializeWithMode<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    compress: Compress,
    options?: WriteOptions,
  ): Bytes {
    return codecOf(this).serializeWithMode(value, compress, options);
  }

  /** The bytes of `value`, with compressed points. */
  static serializeCompressed<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    options?: WriteOptions,
  ): Bytes {
    return codecOf(this).serializeCompressed(value, options);
  }

  /** The bytes of `value`, with uncompressed points. */
  static serializeUncompressed<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    options?: WriteOptions,
  ): Bytes {
    return codecOf(this).serializeUncompressed(value, options);
  }

  /** How many bytes `serializeWithMode` returns. */
  static serializedSize<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    compress: Compress,
    options?: WriteOptions,
  ): number {
    return codecOf(this).serializedSize(value, compress, options);
  }

  /** How many bytes `serializeCompressed` returns. */
  static compressedSize<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    options?: WriteOptions,
  ): number {
    return codecOf(this).compressedSize(value, options);
  }

  /** How many bytes `serializeUncompressed` returns. */
  static uncompressedSize<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    options?: WriteOptions,
  ): number {
    return codecOf(this).uncompressedSize(value, options);
  }

  /** Throws unless a validated read could have returned `value`. */
  static check<T extends Canonical>(this: Self<T>, value: NoInfer<T>): void {
    codecOf(this).check(value);
  }

  /** `check` for many values, with all their points in one batch. */
  static batchCheck<T extends Canonical>(this: Self<T>, values: Iterable<NoInfer<T>>): void {
    codecOf(this).batchCheck(values);
  }

  /** The digest of the compressed bytes. It is static only, which leaves the name `hash` free for a field. */
  static hash<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    hash: HashFunction,
    options?: WriteOptions,
  ): Bytes {
    return codecOf(this).hash(value, hash, options);
  }

  /** The digest of the uncompressed bytes. */
  static hashUncompressed<T extends Canonical>(
    this: Self<T>,
    value: NoInfer<T>,
    hash: HashFunction,
    options?: WriteOptions,
  ): Bytes {
    return codecOf(this).hashUncompressed(value, hash, options);
  }

  /** From a `Reader`, consumes exactly the value. From bytes, any left over are an error. */
  static deserializeWithMode<T extends Canonical>(
    this: Self<T>,
    input: Input,
    compress: Compress,
    validate: Validate,
    options?: ReadOptions,
  ): T {
    return codecOf(this).deserializeWithMode(input, compress, validate, options);
  }

  /** Reads compressed bytes and validates the value. */
  static deserializeCompressed<T extends Canonical>(this: Self<T>, input: Input, options?: ReadOptions): T {
    return codecOf(this).deserializeCompressed(input, options);
  }

  /** Reads compressed bytes from a trusted source, with no subgroup test and no invariants. */
  static deserializeCompressedUnchecked<T extends Canonical>(
    this: Self<T>,
    input: Input,
    options?: ReadOptions,
  ): T {
    return codecOf(this).deserializeCompressedUnchecked(input, options);
  }

  /** Reads uncompressed bytes and validates the value. */
  static deserializeUncompressed<T extends Canonical>(this: Self<T>, input: Input, options?: ReadOptions): T {
    return codecOf(this).deserializeUncompressed(input, options);
  }

  /** Reads uncompressed bytes from a trusted source, with no test of points and no invariants. */
  static deserializeUncompressedUnchecked<T extends Canonical>(
    this: Self<T>,
    input: Input,
    options?: ReadOptions,
  ): T {
    return codecOf(this).deserializeUncompressedUnchecked(input, options);
  }

  /** The bytes of this value. It refuses fields of the wrong type, but does not validate points. */
  serializeWithMode(compress: Compress, options?: WriteOptions): Bytes {
    return codecOfInstance(this).serializeWithMode(this, compress, options);
  }

  /** The bytes of this value, with compressed points. */
  serializeCompressed(options?: WriteOptions): Bytes {
    return codecOfInstance(this).serializeCompressed(this, options);
  }

  /** The bytes of this value, with uncompressed points. */
  serializeUncompressed(options?: WriteOptions): Bytes {
    return codecOfInstance(this).serializeUncompressed(this, options);
  }

  /** How many bytes `serializeWithMode` returns. */
  serializedSize(compress: Compress, options?: WriteOptions): number {
    return codecOfInstance(this).serializedSize(this, compress, options);
  }

  /** How many bytes `serializeCompressed` returns. */
  compressedSize(options?: WriteOptions): number {
    return codecOfInstance(this).compressedSize(this, options);
  }

  /** How many bytes `serializeUncompressed` returns. */
  uncompressedSize(options?: WriteOptions): number {
    return codecOfInstance(this).uncompressedSize(this, options);
  }

  /** Throws unless a validated read could have returned this value. */
  check(): void {
    codecOfInstance(this).check(this);
  }

  /** Whether `other` has the same class and type argument, and equal fields. */
  equals(other: Canonical): boolean {
    const [mine, theirs] = [this, other].map((value) => value?.constructor as Class);
    const isSameType =
      declarationOf(mine) === declarationOf(theirs) && isSameArgument(argumentOf(mine), argumentOf(theirs));
    return isSameType && equals<unknown>(mine, this, other);
  }

  /** @internal Its public type is in `Cloneable`. */
  clone(): this {
    return clone(codecOfInstance(this), this);
  }

  /** A view that `JSON.stringify` takes and `fromJSON` reads back with no loss. */
  toJSON(): Json {
    return toJSON(codecOfInstance(this), this);
  }
}

brand(Canonical);
