/** Makes the codec of a type in the model. */

import { CORE, type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import * as codecs from "../../../codecs/index.js";
import { requireOrder } from "../../../codecs/views/ordering.js";
import { type PrimeField, primeField, smallField } from "../../algebra/index.js";
import { InspectError, usageError } from "../messages.js";
import { BUILT_INS, type BuiltIn, type Generic } from "./built-in.js";
import { type Curve, findCurve, hasPairing } from "./curves.js";
import { calculate, type Member, type OwnField, type Parameter, type Struct, type Type } from "./model.js";

type Codec = CodecLike<unknown>;
type Given = ReadonlyMap<Parameter, unknown>;

/** What a user's module exports. */
export type Exports = Readonly<Record<string, unknown>>;

/** Generic structs can multiply, so that a short source describes a vast type. */
const MAX_STRUCTS = 20_000;
const MAX_DEPTH = 200;
const MAX_NAME = 200_000;

/** The type cannot be had without a curve, or not on this one. */
export class CurveMismatch extends InspectError {
  constructor(name: string, curve: Curve | undefined) {
    super("Usage", curve ? `there is no ${name} on ${curve.name}` : `${name} needs a curve`);
  }
}

/** Whether a value is a class that needs a type argument. */
export const isGeneric = (value: unknown): value is Generic =>
  typeof value === "function" && "of" in value && "typeArgument" in value.prototype;

/** Whether a value is a codec or a class that is ready for use. */
export function hasCodec(value: unknown): value is Codec {
  try {
    return Boolean((value as { [CORE]?: unknown } | undefined)?.[CORE]);
  } catch {
    // A generic class has none before it has its argument.
    return false;
  }
}

/** A class looks up the codecs of its fields on first use. This is that use. */
export function complete(type: Codec): Codec {
  coreOf(type).minSize({ compress: codecs.Compress.Yes, format: "0.4" });
  return type;
}

/** Rust would not compile a sorted collection of points, and the codec would complain only in a read. */
function ordered(key: Codec): Codec {
  try {
    requireOrder(coreOf(key));
    return key;
  } catch {
    throw usageError(`${coreOf(key).name} has no order, so it cannot be the key of a BTreeMap or a BTreeSet`);
  }
}

const isByte = (type: Type | undefined): boolean => type?.kind === "standard" && type.name === "u8";

function standard({ name, args: [first] }: Type & { kind: "standard" }, args: unknown[]): unknown {
  const [item, second] = args as Codec[];
  switch (name) {
    case "String":
      return codecs.string;
    case "BigInt":
      return codecs.BigInteger(args[0] as number);
    case "Tuple":
      return args.length === 0 ? codecs.unit : codecs.Tuple(...(args as Codec[]));
    case "Array":
      return isByte(first)
        ? codecs.FixedBytes(args[1] as number)
        : codecs.FixedArray(item, args[1] as number);
    case "Vec":
      if (isByte(first)) return codecs.bytes;
      return packingOf(coreOf(item)) ? codecs.Packed(item) : codecs.Vec(item);
    case "BTreeMap":
      return codecs.BTreeMap(ordered(item), second);
    case "BTreeSet":
      return codecs.BTreeSet(ordered(item));
  }
  const same: unknown = Reflect.get(codecs, name);
  return typeof same === "function" ? same(...args) : same;
}

const ownFields = new WeakMap<OwnField, PrimeField>();

/** The field that a crate defines. Bad parameters are a RangeError. */
export function fieldOf(own: OwnField): PrimeField {
  const { name, modulus, generator, smallSubgroup } = own;
  const field =
    ownFields.get(own) ??
    (own.isSmall
      ? smallField({ name, modulus, generator })
      : primeField({ name, modulus, generator, smallSubgroup }));
  ownFields.set(own, field);
  return field;
}

/** A part of a curve, a group or a field, if it has it. */
export function memberOf(owner: unknown, name: Member): unknown {
  const { G, G1, modulusBitSize } = owner as Curve & PrimeField;
  if (name === "BigInt") return modulusBitSize && codecs.BigInteger(Math.ceil(modulusBitSize / 64));
  return name === "Group" ? (G ?? G1) : Reflect.get(owner as object, name);
}

const nameOf = (value: unknown): string =>
  hasCodec(value) ? coreOf(value).name : String((value as Curve).name ?? value);

/** Binds types on one curve. */
export class Binder {
  /** The curves that the results depend on. */
  readonly curves = new Set<Curve>();
  /** The built-in classes among them, with their names. */
  readonly classes = new Map<Codec, string>();
  readonly #instances = new Map<Struct, { args: readonly unknown[]; codec: Codec }[]>();
  #count = 0;
  #depth = 0;

  constructor(
    readonly fallback: Curve | undefined,
    readonly exportsOf: (module: string | undefined) => Exports,
  ) {}

  /** The codec of a type that has no parameter left. */
  codec(type: Type): Codec {
    return complete(this.#value(type, new Map(), "the type") as Codec);
  }

  /** A codec, a number or a curve. `user` is what needs it. */
  #value(type: Type, given: Given, user: string): unknown {
    if (++this.#depth > MAX_DEPTH) throw usageError(`the type nests more than ${MAX_DEPTH} deep`);
    const value = this.#build(type, given, user);
    if (hasCodec(value) && coreOf(value).name.length > MAX_NAME) throw usageError("the type is too large");
    this.#depth--;
    return value;
  }

  #build(type: Type, given: Given, user: string): unknown {
    const name = "name" in type && type.name !== "Group" ? type.name?.replace(/.*\./, "") : undefined;
    const label = (type.kind === "struct" ? type.struct.name : name) ?? user;
    const args = type.args.map((arg) => this.#value(arg, given, label));
    switch (type.kind) {
      case "standard":
        return standard(type, args);
      case "number":
        return Number(type.value);
      case "arithmetic":
        return Number(calculate(type.name, BigInt(args[0] as number), BigInt(args[1] as number)));
      case "curve": {
        const curve = type.name === undefined ? this.fallback : findCurve(type.name);
        if (!curve) throw new CurveMismatch(user, undefined);
        this.curves.add(curve);
        return curve;
      }
      case "member": {
        const member = memberOf(args[0], type.name);
        if (member) return member;
        throw new CurveMismatch(label, args[0] as Curve);
      }
      case "class":
        return this.#class(BUILT_INS.find((each) => each.name === type.name) as BuiltIn, label, type, args);
      case "struct":
        return this.#struct(type.struct, args);
      case "field":
        return fieldOf(type.field);
      case "parameter":
        return given.get(type.parameter);
      case "custom":
        return this.#custom(type, args);
    }
  }

  #class(
    { type, takes, name: fullName }: BuiltIn,
    name: string,
    { args: [, domain] }: Type,
    [argument]: unknown[],
  ): unknown {
    if (takes === "pairing curve") {
      if (!hasPairing(argument as Curve)) throw new CurveMismatch(name, argument as Curve);
    } else if (!((takes === "field" ? "modulus" : "cofactor") in Object(argument))) {
      throw usageError(`${name} takes a ${takes}, found ${nameOf(argument)}`);
    }
    // `Evaluations` takes the class of its domain.
    const more = domain?.kind === "class" ? [BUILT_INS.find((each) => each.name === domain.name)?.type] : [];
    const bound = Reflect.apply(type.of, type, [argument, ...more]) as Codec;
    this.classes.set(bound, fullName);
    return bound;
  }

  #struct(struct: Struct, args: readonly unknown[]): Codec {
    const instances = this.#instances.get(struct) ?? [];
    this.#instances.set(struct, instances);
    const known = instances.find((each) => each.args.every((arg, i) => arg === args[i]));
    if (known) return known.codec;
    this.#count += 1 + (instances.length >> 4);
    if (this.#count > MAX_STRUCTS) throw usageError("the type is too large: its generic structs multiply");
    for (const [i, { sort }] of struct.parameters.entries()) {
      if (sort === "pairing curve" && !hasPairing(args[i] as Curve))
        throw new CurveMismatch(struct.name as string, args[i] as Curve);
    }

    // A struct that contains itself finds this entry while its fields are bound.
    const instance: { args: readonly unknown[]; codec: Codec } = {
      args,
      codec: codecs.Lazy(() => instance.codec),
    };
    instances.push(instance);
    const given = new Map(struct.parameters.map((parameter, i) => [parameter, args[i]]));
    const fields = struct.fields.map(({ key, type }) => [key, this.#value(type, given, key)]);
    const shown = args.map((arg) => nameOf(arg).slice(0, 80)).join(", ");
    instance.codec = codecs.Struct(Object.fromEntries(fields), {
      ...(struct.name && { name: args.length > 0 ? `${struct.name}<${shown}>` : struct.name }),
      ...(struct.format && { defaultFormat: struct.format }),
    });
    return instance.codec;
  }

  #custom({ name, module, args: types }: Type & { kind: "custom" }, args: unknown[]): unknown {
    const value = this.exportsOf(module)[name];
    if (args.length === 0 ? hasCodec(value) : typeof value === "function") {
      if (args.length === 0) return value;
      if (!isGeneric(value)) return (value as (...args: unknown[]) => unknown)(...args);
    } else {
      const wanted = args.length === 0 ? "a codec" : "a function that makes a codec";
      throw usageError(`${module} must export ${wanted} named ${name}`);
    }
    const make = () => complete(Reflect.apply(value.of, value, args) as Codec);
    if (types[0].kind !== "curve") return make();
    const curve = args[0] as Curve;
    try {
      return make();
    } catch (error) {
      if (!hasPairing(curve)) throw new CurveMismatch(name, curve);
      const advice = `If it takes a field or a group, write ${name}<Fr> or ${name}<G1>.`;
      throw usageError(`${name} cannot be made for ${curve.name}: ${(error as Error).message}`, advice);
    }
  }
}
