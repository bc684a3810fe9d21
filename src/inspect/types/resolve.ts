/** Gives the names in a type expression their meaning. */
import { CORE, type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { packingOf } from "../../../codecs/elements/runs.js";
import * as codecs from "../../../codecs/index.js";
import { requireOrder } from "../../../codecs/views/ordering.js";
import { InspectError, usageError } from "../messages.js";
import { argumentFrom, type BoundType, BUILT_INS, type BuiltIn, type Generic } from "./built-in.js";
import {
  CURVE_MEMBERS,
  type Curve,
  type CurveMember,
  DETECTED_CURVES,
  findCurve,
  hasPairing,
} from "./curves.js";
import { type Expression, type Named, parseType } from "./syntax.js";

type Type = CodecLike<unknown>;

/** What a user's module exports. */
export type Exports = Readonly<Record<string, unknown>>;

function vec(item: Type): Type {
  if (item === u8) return codecs.bytes;
  return packingOf(coreOf(item)) ? codecs.Packed(item) : codecs.Vec(item);
}

/** Rust would not compile a sorted collection of points, and the codec would complain only in a read. */
function ordered(key: Type): Type {
  try {
    requireOrder(coreOf(key));
    return key;
  } catch {
    throw usageError(`${coreOf(key).name} has no order, so it cannot be the key of a BTreeMap or a BTreeSet`);
  }
}

const { bool, u8, u16, u32, u64, usize, i8, i16, i32, i64, isize, BigUint, string } = codecs;
const SCALARS: Type[] = [
  codecs.u128,
  codecs.i128,
  bool,
  u8,
  u16,
  u32,
  u64,
  usize,
  i8,
  i16,
  i32,
  i64,
  isize,
  BigUint,
  string,
];

const alike = (names: string[], make: (item: Type) => Type) => names.map((name) => [name, make]);

/** Rust's own types and ark-serialize's. Each function takes as many arguments as its type. */
const STANDARD = new Map([
  ...SCALARS.map((type) => [coreOf(type).name, () => type]),
  ...alike(["Vec", "VecDeque", "LinkedList"], vec),
  ...alike(["Box", "Rc", "Arc", "Cow"], (item) => item),
  ["Option", codecs.Option],
  ["BTreeMap", (key: Type, value: Type) => codecs.BTreeMap(ordered(key), value)],
  ["BTreeSet", (item: Type) => codecs.BTreeSet(ordered(item))],
  ["HashMap", codecs.HashMap],
  ["HashSet", codecs.HashSet],
  ["CompressedChecked", codecs.CompressedChecked],
  ["CompressedUnchecked", codecs.CompressedUnchecked],
  ["UncompressedChecked", codecs.UncompressedChecked],
  ["UncompressedUnchecked", codecs.UncompressedUnchecked],
] as [string, (...args: Type[]) => Type][]);

/** Rust's names for the parts of a curve. Projective points have the bytes of affine ones. */
const MEMBER_NAMES = new Map<string, CurveMember>([
  ...CURVE_MEMBERS.map((member) => [member, member] as const),
  ...(["Affine", "Projective"] as const).flatMap((form) => [
    [`G1${form}`, "G1"] as const,
    [`G2${form}`, "G2"] as const,
    [`Edwards${form}`, "G"] as const,
    [`SW${form}`, "SW"] as const,
    [form, "G"] as const,
  ]),
  ["ScalarField", "Fr"],
  ["BaseField", "Fq"],
  ["PairingOutput", "GT"],
]);

/** The type cannot be had without a curve, or not on this one. */
class CurveMismatch extends InspectError {
  constructor(name: string, curve: Curve | undefined) {
    super("Usage", curve ? `there is no ${name} on ${curve.name}` : `${name} needs a curve`);
  }
}

const isGeneric = (value: unknown): value is Generic =>
  typeof value === "function" && "of" in value && "typeArgument" in value.prototype;

function hasCodec(value: unknown): value is Type {
  try {
    return Boolean((value as { [CORE]?: unknown } | undefined)?.[CORE]);
  } catch {
    // A generic class has none before it has its argument.
    return false;
  }
}

/** The built-in class that a path names. The family may be left out if the name is unique, or be a crate. */
export function findBuiltIn(path: readonly string[]): BuiltIn | undefined {
  const name = path.at(-1)?.toLowerCase();
  const named = BUILT_INS.filter((each) => each.name.toLowerCase().endsWith(`.${name}`));
  const families = path.slice(0, -1).map((part) => part.toLowerCase().replace(/^ark_|^streaming_/, ""));
  const inFamily = named.filter((each) => families.includes(each.name.split(".")[0]));
  const found = families.length > 0 ? inFamily : named;
  if (found.length === 1 || named.length === 0) return found[0];
  throw usageError(`for ${path.join(".")}, write ${named.map((each) => each.name).join(" or ")}`);
}

/** Builds one expression on one curve. */
class Builder {
  /** The curves that the result depends on. */
  readonly curves = new Set<Curve>();

  constructor(
    readonly exports: Exports,
    readonly fallback: Curve | undefined,
  ) {}

  build(expression: Expression): Type {
    switch (expression.kind) {
      case "named":
        return this.#named(expression);
      case "tuple":
        return expression.items.length === 0
          ? codecs.unit
          : codecs.Tuple(...expression.items.map((item) => this.build(item)));
      case "array": {
        const [item, length] = [this.build(expression.item), expression.length];
        if (length === undefined) return vec(item);
        return item === u8 ? codecs.FixedBytes(length) : codecs.FixedArray(item, length);
      }
      case "struct": {
        const fields = [...expression.fields].map(([key, type]) => [key, this.build(type)]);
        return codecs.Struct(Object.fromEntries(fields), expression.name ? { name: expression.name } : {});
      }
    }
  }

  #named(named: Named): Type {
    const { path, args } = named;
    const name = path.at(-1) as string;
    if (path.length === 1 && Object.hasOwn(this.exports, name)) return this.#exported(named);
    if (name === "PhantomData") return codecs.PhantomData;
    if (name === "BigInt") {
      const [limbs] = this.#arguments(named, 1, 1);
      return codecs.BigInteger(limbs.kind === "named" ? Number(limbs.path.join()) : Number.NaN);
    }
    const make = STANDARD.get(name);
    if (make) return make(...this.#arguments(named, make.length, make.length).map((arg) => this.build(arg)));

    const member = MEMBER_NAMES.get(name);
    if (member) {
      const curve = this.#use(name, path.slice(0, -1).map(findCurve).find(Boolean) ?? this.#curveIn(named));
      return curve[member] ?? this.#mismatch(name, curve);
    }
    const builtIn = findBuiltIn(path);
    if (!builtIn) {
      const exported = Object.keys(this.exports).filter(
        (key) => hasCodec(this.exports[key]) || isGeneric(this.exports[key]),
      );
      throw usageError(
        `unknown type "${path.join(".")}"`,
        exported.length > 0
          ? `The module exports ${exported.join(", ")}.`
          : "`arkwire types` lists the built-in ones, and --module adds yours.",
      );
    }
    if (builtIn.takes !== "pairing curve" && args.length > 0 && !this.#isCurve(args[0])) {
      const argument = this.build(this.#arguments(named, 1, 1)[0]);
      if (!((builtIn.takes === "field" ? "modulus" : "cofactor") in argument)) {
        throw usageError(`${name} takes a ${builtIn.takes}, found ${coreOf(argument).name}`);
      }
      return builtIn.type.of(argument as never) as Type;
    }
    const curve = this.#use(name, this.#curveIn(named));
    return builtIn.type.of((argumentFrom(curve, builtIn) ?? this.#mismatch(name, curve)) as never) as Type;
  }

  #exported(named: Named): Type {
    const [name] = named.path;
    const value = this.exports[name];
    if (hasCodec(value)) {
      this.#arguments(named, 0, 0);
      return value;
    }
    if (!isGeneric(value))
      throw usageError(`the module's ${name} is neither a codec nor a class with @canonical`);
    const [arg] = this.#arguments(named, 0, 1);
    if (arg && !this.#isCurve(arg)) return value.of(this.build(arg) as never) as Type;
    const curve = this.#use(name, this.#curveIn(named));
    try {
      return complete(value.of(curve as never) as Type);
    } catch (error) {
      if (!hasPairing(curve)) this.#mismatch(name, curve);
      const advice = `If it takes a field or a group, write ${name}<Fr> or ${name}<G1>.`;
      throw usageError(`${name} cannot be made for ${curve.name}: ${(error as Error).message}`, advice);
    }
  }

  #arguments({ path, args }: Named, least: number, most: number): readonly Expression[] {
    if (args.length >= least && args.length <= most) return args;
    throw usageError(
      `${path.at(-1)} takes ${most} type argument${most === 1 ? "" : "s"}, found ${args.length}`,
    );
  }

  /** `E` is what Rust code calls a curve that it leaves open. */
  #isCurve(arg: Expression): arg is Named {
    return (
      arg.kind === "named" && (arg.path.join() === "E" || findCurve(arg.path.at(-1) as string) !== undefined)
    );
  }

  #curveIn(named: Named): Curve | undefined {
    const [arg] = this.#arguments(named, 0, 1);
    if (arg && !this.#isCurve(arg))
      throw usageError(`${named.path.at(-1)} takes a curve, as in ${named.path.at(-1)}<Bn254>`);
    return arg && findCurve(arg.path.at(-1) as string);
  }

  #use(name: string, named: Curve | undefined): Curve {
    const curve = named ?? this.fallback ?? this.#mismatch(name, undefined);
    this.curves.add(curve);
    return curve;
  }

  #mismatch(name: string, curve: Curve | undefined): never {
    throw new CurveMismatch(name, curve);
  }
}

/** A class looks up the codecs of its fields on first use. This is that use. */
function complete(type: Type): Type {
  coreOf(type).minSize({ compress: codecs.Compress.Yes, format: "0.4" });
  return type;
}

function bind(
  text: string,
  expression: Expression,
  exports: Exports,
  fallback: Curve | undefined,
): BoundType {
  const builder = new Builder(exports, fallback);
  let type: Type;
  try {
    type = complete(builder.build(expression));
  } catch (error) {
    // The combinators and a user's classes refuse bad arguments in this way.
    if (error instanceof TypeError || error instanceof RangeError)
      throw usageError(`in the type, ${error.message}`);
    throw error;
  }
  const [named] = builder.curves;
  const curve = fallback && builder.curves.has(fallback) ? fallback : named;
  if (fallback && curve && curve !== fallback)
    throw usageError(`the type names ${curve.name}, but --curve is ${fallback.name}`);
  const builtIn = BUILT_INS.find((each) => Object.getPrototypeOf(type) === each.type);
  const isDefault =
    builtIn && curve && type === builtIn.type.of((argumentFrom(curve, builtIn) ?? curve) as never);
  return {
    name: isDefault ? builtIn.name : text.trim().replace(/\s+/g, " "),
    core: coreOf(type),
    curve,
    builtIn,
    type,
  };
}

/** The type that `text` spells. If it needs a curve and none is given, it comes once for each that suits it. */
export function resolveType(text: string, curve?: Curve, exports: Exports = {}): BoundType[] {
  const expression = parseType(text);
  let mismatch: unknown;
  const on = (each: Curve | undefined): BoundType[] => {
    try {
      return [bind(text, expression, exports, each)];
    } catch (error) {
      if (!(error instanceof CurveMismatch)) throw error;
      mismatch = error;
      return [];
    }
  };
  const given = on(curve);
  const types = given.length > 0 || curve ? given : DETECTED_CURVES.flatMap(on);
  if (types.length === 0) throw mismatch;
  return types;
}
