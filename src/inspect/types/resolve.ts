/** Gives the names in a type expression their meaning. */
import { type CodecLike, coreOf } from "../../../codecs/core/core.js";
import { usageError } from "../messages.js";
import { Binder, CurveMismatch, type Exports, hasCodec, isGeneric } from "./bind.js";
import { argumentFrom, type BoundType, BUILT_INS, type BuiltIn } from "./built-in.js";
import { CURVE_MEMBERS, type Curve, type CurveMember, DETECTED_CURVES, findCurve } from "./curves.js";
import { POINTERS, SEQUENCES, STANDARD, type Type } from "./model.js";
import { type Expression, type Named, parseType } from "./syntax.js";

export type { Exports };

/** The types of Rust source, which an expression can name beside the built-in ones. */
export interface RustTypes {
  /** Undefined if the name is none of them. */
  typeOf(named: Named): Type | undefined;
  /** What a module of the user's codecs exports. */
  exportsOf(module: string): Exports;
}

/** Rust's names for the parts of a curve. Projective points have the bytes of affine ones. */
export const MEMBER_NAMES: ReadonlyMap<string, CurveMember> = new Map<string, CurveMember>([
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

const standard = (name: string, ...args: Type[]): Type => ({ kind: "standard", name, args });
const number = (value: number | string): Type => ({ kind: "number", value: BigInt(value), args: [] });

function argumentsOf({ path, args }: Named, least: number, most: number): readonly Expression[] {
  if (args.length >= least && args.length <= most) return args;
  throw usageError(
    `${path.at(-1)} takes ${most} type argument${most === 1 ? "" : "s"}, found ${args.length}`,
  );
}

/** `E` is what Rust code calls a curve that it leaves open. */
const isCurve = (arg: Expression): arg is Named =>
  arg.kind === "named" && (arg.path.join() === "E" || findCurve(arg.path.at(-1) as string) !== undefined);

const curveNamed = (curve: Curve | undefined): Type => ({ kind: "curve", name: curve?.name, args: [] });

function curveIn(named: Named): Type {
  const [arg] = argumentsOf(named, 0, 1);
  if (arg && !isCurve(arg))
    throw usageError(`${named.path.at(-1)} takes a curve, as in ${named.path.at(-1)}<Bn254>`);
  return curveNamed(arg && findCurve(arg.path.at(-1) as string));
}

/** Turns an expression into the model. */
class Names {
  constructor(
    readonly exports: Exports,
    readonly rust: RustTypes | undefined,
  ) {}

  typeOf(expression: Expression): Type {
    switch (expression.kind) {
      case "named":
        return this.#named(expression);
      case "tuple":
        return standard("Tuple", ...expression.items.map((item) => this.typeOf(item)));
      case "array": {
        const [item, length] = [this.typeOf(expression.item), expression.length];
        return length === undefined ? standard("Vec", item) : standard("Array", item, number(length));
      }
      case "struct": {
        const fields = [...expression.fields].map(([key, type]) => ({
          key,
          rust: key,
          type: this.typeOf(type),
        }));
        return { kind: "struct", struct: { name: expression.name, parameters: [], fields }, args: [] };
      }
    }
  }

  #named(named: Named): Type {
    const { path, args } = named;
    const name = path.at(-1) as string;
    if (path.length === 1 && Object.hasOwn(this.exports, name)) return this.#exported(named);
    const own = this.rust?.typeOf(named);
    if (own) return own;
    const exactly = (count: number) => argumentsOf(named, count, count).map((arg) => this.typeOf(arg));
    if (name === "PhantomData") return standard("Tuple");
    if (name === "BigInt") {
      const [limbs] = argumentsOf(named, 1, 1);
      if (limbs.kind === "named" && /^\d+$/.test(limbs.path.join()))
        return standard(name, number(limbs.path[0]));
      throw usageError("in the type, BigInt takes a number of limbs");
    }
    if (POINTERS.includes(name)) return exactly(1)[0];
    if (SEQUENCES.includes(name)) return standard("Vec", ...exactly(1));
    const count = STANDARD.get(name);
    if (count !== undefined) return standard(name, ...exactly(count));

    const member = MEMBER_NAMES.get(name);
    if (member) {
      const curve = path.slice(0, -1).map(findCurve).find(Boolean);
      return { kind: "member", name: member, args: [curve ? curveNamed(curve) : curveIn(named)] };
    }
    const builtIn = findBuiltIn(path) ?? this.#unknown(path);
    const of = (argument: Type): Type => ({ kind: "class", name: builtIn.name, args: [argument] });
    if (builtIn.takes === "pairing curve") return of(curveIn(named));
    if (args.length > 0 && !isCurve(args[0])) return of(exactly(1)[0]);
    return of({ kind: "member", name: builtIn.takes === "field" ? "Fr" : "Group", args: [curveIn(named)] });
  }

  #unknown(path: readonly string[]): never {
    const exported = Object.keys(this.exports).filter(
      (key) => hasCodec(this.exports[key]) || isGeneric(this.exports[key]),
    );
    const advice = this.rust
      ? "The Rust source has no such type, and `arkwire types` lists the built-in ones."
      : "`arkwire types` lists the built-in ones, and --rust or --module adds yours.";
    throw usageError(
      `unknown type "${path.join(".")}"`,
      exported.length > 0 ? `The module exports ${exported.join(", ")}.` : advice,
    );
  }

  #exported(named: Named): Type {
    const [name] = named.path;
    const value = this.exports[name];
    const custom = (...args: Type[]): Type => ({ kind: "custom", name, module: undefined, args });
    if (hasCodec(value)) {
      argumentsOf(named, 0, 0);
      return custom();
    }
    if (!isGeneric(value))
      throw usageError(`the module's ${name} is neither a codec nor a class with @canonical`);
    const [arg] = argumentsOf(named, 0, 1);
    return custom(arg && !isCurve(arg) ? this.typeOf(arg) : curveIn(named));
  }
}

function bind(text: string, model: Type, binder: Binder): BoundType {
  const { fallback, curves } = binder;
  let type: CodecLike<unknown>;
  try {
    type = binder.codec(model);
  } catch (error) {
    // The combinators and a user's classes refuse bad arguments in this way.
    if (error instanceof TypeError || error instanceof RangeError)
      throw usageError(`in the type, ${error.message}`);
    throw error;
  }
  const [named] = curves;
  const curve = fallback && curves.has(fallback) ? fallback : named;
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

/** The model of the type that `text` spells. */
export const modelOf = (text: string, exports: Exports, rust: RustTypes | undefined): Type =>
  new Names(exports, rust).typeOf(parseType(text));

/** The type that `text` spells. If it needs a curve and none is given, it comes once for each that suits it. */
export function resolveType(
  text: string,
  curve?: Curve,
  exports: Exports = {},
  rust?: RustTypes,
): BoundType[] {
  const model = modelOf(text, exports, rust);
  const exportsOf = (module: string | undefined): Exports =>
    module === undefined ? exports : (rust?.exportsOf(module) ?? {});
  let mismatch: unknown;
  const on = (each: Curve | undefined): BoundType[] => {
    try {
      return [bind(text, model, new Binder(each, exportsOf))];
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
