/** A type of the model as JavaScript that makes its codec, and as the TypeScript type of its values. */

import type { Group } from "../../algebra/groups/group.js";
import { memberOf } from "../../inspect/types/bind.js";
import { findCurve } from "../../inspect/types/curves.js";
import { type Parameter, partsOf, type Struct, type Type } from "../../inspect/types/model.js";
import type { Imports } from "./imports.js";
import { angled, pascalCase } from "./text.js";

/** Decorated classes in TypeScript, or `Struct` in JavaScript. */
export type Style = "class" | "struct";

const ALGEBRA = "arkwire/algebra";
const TOWERS = new Map([
  ["2", "Fp2"],
  ["3,2", "Fp6"],
  ["2,3,2", "Fp12"],
]);

const isNamed = (type: Type | undefined, name: string): boolean =>
  type?.kind === "standard" && type.name === name;
const isBW6 = (type: Type): boolean => type.kind === "curve" && type.name === "bw6_761";

/** Whether a type has a parameter in it. */
export const isDependent = (type: Type): boolean => partsOf(type).some(({ kind }) => kind === "parameter");

/** Whether a `Vec` of this type is packed. */
export function isPacked(item: Type): boolean {
  if (item.kind === "parameter") return item.parameter.sort !== "codec";
  return item.kind === "field" || (item.kind === "member" && !/Prepared|BigInt/.test(item.name));
}

/** The items of a `Vec` that does not hold bytes. */
export const itemsOf = (type: Type): Type | undefined =>
  isNamed(type, "Vec") && !isNamed(type.args[0], "u8") ? type.args[0] : undefined;

/** A curve, a group or a field whose values have the same TypeScript type as this one's. */
function exampleOf(type: Type): unknown {
  const any = findCurve("bn254");
  if (type.kind === "curve") return findCurve(type.name as string);
  if (type.kind === "field") return any?.Fr;
  if (type.kind === "parameter")
    return { "pairing curve": any, "prime field": any?.Fr, "prime group": any?.G1 }[
      type.parameter.sort as string
    ];
  const owner = type.kind === "member" ? exampleOf(type.args[0]) : undefined;
  return owner && type.kind === "member" ? memberOf(owner, type.name) : undefined;
}

/** Prints types for one file. */
export class Expressions {
  constructor(
    readonly imports: Imports,
    readonly style: Style,
  ) {}

  /** A value that `arkwire` exports. */
  value(name: string): string {
    return this.imports.get("arkwire", name, "value");
  }

  /** A type that `arkwire` or another of its entry points exports. */
  type(name: string, args: readonly string[] = [], module = "arkwire"): string {
    return this.imports.get(module, name, "type") + angled(args);
  }

  /** The TypeScript type of what is given for a parameter. */
  parameterType(parameter: Parameter): string {
    const variable = this.imports.place.layout.namesOf(parameter).type;
    const { sort } = parameter;
    if (sort === "number") return sort;
    if (sort === "codec") return this.type("CodecLike", [variable as string]);
    return this.type(
      pascalCase(sort === "prime group" ? "group" : sort),
      variable ? [variable] : [],
      ALGEBRA,
    );
  }

  /** The expression of a codec, a number or a curve. */
  codec(type: Type): string {
    const call = (callee: string, args = type.args) =>
      `${callee}(${args.map((arg) => this.codec(arg)).join(", ")})`;
    const [first, second] = type.args;
    switch (type.kind) {
      case "standard": {
        const { name } = type;
        if (isNamed(first, "u8") && name === "Vec") return this.value("bytes");
        if (isNamed(first, "u8") && name === "Array") return call(this.value("FixedBytes"), [second]);
        if (!first) return this.value({ String: "string", Tuple: "unit" }[name] ?? name);
        return call(
          this.value(
            { Array: "FixedArray", BigInt: "BigInteger", Vec: isPacked(first) ? "Packed" : name }[name] ??
              name,
          ),
        );
      }
      case "number":
        return String(type.value);
      case "arithmetic": {
        const [a, b] = type.args.map((arg) =>
          arg.kind === "arithmetic" && arg.name !== "/" ? `(${this.codec(arg)})` : this.codec(arg),
        );
        return type.name === "/" ? `Math.floor(${a} / ${b})` : `${a} ${type.name} ${b}`;
      }
      case "curve":
        return this.imports.get(`arkwire/curves/${type.name}`, type.name as string, "value");
      case "member":
        if (type.name === "BigInt")
          return `${this.value("BigInteger")}(Math.ceil(${this.#prime(first)}.modulusBitSize / 64))`;
        return `${this.codec(first)}.${type.name}`;
      case "class": {
        const domain =
          second?.kind === "class" && second.name !== "poly.GeneralEvaluationDomain"
            ? `, ${this.#class(second.name, "value")}`
            : "";
        return `${this.#class(type.name, "value")}.of(${type.name.startsWith("poly.") ? this.#prime(first) : this.codec(first)}${domain})`;
      }
      case "struct": {
        const name = this.imports.declared(type.struct, "value");
        const args = type.args.map((arg, i) => this.#argument(arg, type.struct, type.struct.parameters[i]));
        return args.length === 0 ? name : `${name}${this.style === "class" ? ".of" : ""}(${args.join(", ")})`;
      }
      case "field":
        return this.imports.declared(type.field, "value");
      case "parameter":
        return this.imports.place.layout.namesOf(type.parameter).value;
      case "custom":
        return first ? call(this.#custom(type, "value")) : this.#custom(type, "value");
    }
  }

  #argument(arg: Type, { parameters }: Struct, { sort }: Parameter): string {
    if (sort === "prime field") return this.#prime(arg);
    // Only the `of` that a class inherits takes BW6-761 for a `PairingCurve`.
    const needsCast = isBW6(arg) && parameters.length > 1 && this.style === "class";
    return needsCast
      ? `${this.codec(arg)} as unknown as ${this.type("PairingCurve", [], ALGEBRA)}`
      : this.codec(arg);
  }

  /** A field that Rust's bounds show to be prime. */
  #prime(field: Type): string {
    const isBase = field.kind === "member" && field.name === "baseField";
    if (!isBase || this.style !== "class") return this.codec(field);
    return `(${this.codec(field)} as ${this.type("PrimeField", [], ALGEBRA)})`;
  }

  #class(fullName: string, use: "value" | "type"): string {
    const [family, name] = fullName.split(".");
    if (family === "kzg10") return `${this.imports.get("arkwire/kzg", family, use)}.${name}`;
    return this.imports.get(`arkwire/${family}`, name, use);
  }

  #custom({ module, name }: Type & { kind: "custom" }, use: "value" | "type"): string {
    return this.imports.get(this.imports.specifierOf(module as string), name, use);
  }

  /** The type of a user's codec, or of a part of it. */
  #typeOfCustom(type: Type): string {
    if (type.kind === "member") return `(${this.#typeOfCustom(type.args[0])})[${JSON.stringify(type.name)}]`;
    const own = `typeof ${this.#custom(type as Type & { kind: "custom" }, "type")}`;
    return type.args.length > 0 ? `ReturnType<${own}>` : own;
  }

  #element(value: unknown): string {
    const degrees: number[] = [];
    for (let at = value; typeof at === "object"; at = (at as { c0: unknown }).c0)
      degrees.push(Object.keys(at as object).length);
    const tower = TOWERS.get(degrees.join());
    if (tower) return this.type(tower, [], ALGEBRA);
    return degrees.reduceRight(
      (inner, degree) => this.type(degree === 2 ? "Quadratic" : "Cubic", [inner], ALGEBRA),
      "bigint",
    );
  }

  #point(coordinate: string): string {
    return this.type("Point", coordinate === "bigint" ? [] : [coordinate], ALGEBRA);
  }

  #coordinate(group: Type): string {
    const example = exampleOf(group) as Group<unknown> | undefined;
    if (example) return this.#element(example.baseField.zero);
    if (group.kind === "parameter") return this.imports.place.layout.namesOf(group.parameter).type as string;
    return `${this.valueType(group)}["x"]`;
  }

  #memberType(type: Type & { kind: "member" }): string {
    const [owner] = type.args;
    if (/^(?:Fr|Fq|scalarField|basePrimeField|BigInt)$/.test(type.name)) return "bigint";
    if (type.name === "baseField") return this.#coordinate(owner);
    const example = exampleOf(type) as { zero?: unknown; identity?: unknown } | undefined;
    if (!example) return this.type("Infer", [this.#typeOfCustom(type)]);
    if (type.name === "G1Prepared") return this.#point("bigint");
    if (type.name === "G2Prepared")
      return isBW6(owner)
        ? this.type("BW6PreparedG2", [], "arkwire/curves/bw6_761")
        : this.type("PreparedG2", [], ALGEBRA);
    return "baseField" in example && "cofactor" in example
      ? this.#point(this.#coordinate(type))
      : this.#element(example.zero ?? example.identity);
  }

  /** Whether the values of a type may include `null`, so that `Option` must tell it from `None`. */
  mayBeNull(type: Type): boolean {
    if (type.kind === "parameter") return type.parameter.sort === "codec" || type.parameter.sort === "field";
    if (type.kind === "member") return type.name === "baseField" && !exampleOf(type);
    if (type.kind !== "standard") return type.kind === "custom";
    return type.name.endsWith("hecked")
      ? this.mayBeNull(type.args[0])
      : type.name === "Option" || (type.name === "Tuple" && type.args.length === 0);
  }

  #standardType({ name, args }: Type & { kind: "standard" }): string {
    const [first] = args;
    const all = () => args.map((arg) => this.valueType(arg));
    if (name === "Tuple") return first ? `[${all().join(", ")}]` : "null";
    if (name === "Option") return this.mayBeNull(first) ? this.type("Optional", all()) : `${all()} | null`;
    if (/(?:Map|Set)$/.test(name)) return name.slice(-3) + angled(all());
    if (name.endsWith("hecked")) return this.valueType(first);
    if (name !== "Vec" && name !== "Array")
      return { bool: "boolean", String: "string" }[name] ?? (/64|128|Big/.test(name) ? "bigint" : "number");
    if (isNamed(first, "u8")) return "Uint8Array";
    const item = this.valueType(first);
    if (name === "Vec" && isPacked(first)) return this.type("PackedVector", [item]);
    return item.endsWith("| null") ? `(${item})[]` : `${item}[]`;
  }

  /** The TypeScript type of a codec's values. `name` stands in for that of a struct. */
  valueType(type: Type, name?: string): string {
    const onBW6 = (text: string) =>
      type.args.length === 1 && isBW6(type.args[0])
        ? this.type("OnBW6", [text], "arkwire/curves/bw6_761")
        : text;
    const withArguments = (base: string, args: string[]) =>
      base + angled(args.every((arg) => arg === "bigint") ? [] : args);
    switch (type.kind) {
      case "standard":
        return this.#standardType(type);
      case "member":
        return this.#memberType(type);
      case "class":
        return onBW6(
          withArguments(
            this.#class(type.name, "type"),
            type.name.startsWith("bulletproofs.") ? [this.#coordinate(type.args[0])] : [],
          ),
        );
      case "struct": {
        const { parameters } = type.struct;
        const args = type.args.flatMap((arg, i) => {
          const { sort } = parameters[i];
          return sort === "group"
            ? this.#coordinate(arg)
            : sort === "field" || sort === "codec"
              ? this.valueType(arg)
              : [];
        });
        const base = name ?? this.imports.declared(type.struct, "type");
        return onBW6(
          parameters.some(({ sort }) => sort === "codec") ? base + angled(args) : withArguments(base, args),
        );
      }
      case "parameter":
        if (type.parameter.sort.endsWith("group")) return this.#point(this.#coordinate(type));
        return this.imports.place.layout.namesOf(type.parameter).type ?? "bigint";
      case "custom":
        return this.type("Infer", [this.#typeOfCustom(type)]);
      default:
        return "bigint";
    }
  }
}
