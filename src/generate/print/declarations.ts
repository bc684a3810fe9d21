/** One struct or field as source: a decorated class, a `Struct`, or the declarations of that `Struct`. */

import { type Field, type OwnField, partsOf, type Struct, type Type } from "../../inspect/types/model.js";
import { type Expressions, isDependent, isPacked, itemsOf } from "./expressions.js";
import { angled, docComment, list, WIDTH } from "./text.js";

/** What the declarations of one struct have in common. */
function signatureOf(print: Expressions, struct: Struct) {
  const { layout } = print.imports.place;
  const parameters = struct.parameters.map((parameter) => ({ parameter, ...layout.namesOf(parameter) }));
  const generic = parameters.filter(({ type }) => type !== undefined);
  const variables = generic.map(({ type }) => type as string);
  const name = layout.nameOf(struct);
  return {
    name,
    values: parameters.map(({ value }) => value),
    typed: () => parameters.map(({ parameter, value }) => `${value}: ${print.parameterType(parameter)}`),
    variables: angled(variables),
    /** The name with its type parameters, as it is declared. */
    head:
      name +
      angled(
        generic.map(
          ({ parameter, type }) => `${type} = ${parameter.sort === "codec" ? "unknown" : "bigint"}`,
        ),
      ),
  };
}

/** Whether a field's codec must be looked up late. A user's module may import the generated ones in turn. */
const isLate = (print: Expressions, struct: Struct, type: Type): boolean =>
  partsOf(type).some(
    (part) =>
      part.kind === "custom" ||
      (part.kind === "struct" && !print.imports.place.layout.isReady(part.struct, struct)),
  );

/** The compiler cannot compare a field with its codec if either has a type that is not settled yet. */
function isCheckable(print: Expressions, type: Type): boolean {
  if (partsOf(type).some((part) => part.kind === "custom" && part.args.length > 0)) return false;
  if (type.kind === "standard")
    return !/^Option$|hecked$/.test(type.name) || isCheckable(print, type.args[0]);
  return type.kind === "custom" || !print.mayBeNull(type);
}

function decoratorOf(print: Expressions, struct: Struct, type: Type, argumentsType: string): string {
  const isChecked = isCheckable(print, type);
  const items = isChecked ? itemsOf(type) : undefined;
  const inner = items ?? type;
  let codec = print.codec(inner);
  if (isDependent(inner)) {
    const { values } = signatureOf(print, struct);
    const used = new Set(partsOf(inner).map((part) => part.kind === "parameter" && part.parameter));
    const pattern = values
      .map((value, i) => (used.has(struct.parameters[i]) ? value : ""))
      .join(", ")
      .replace(/[, ]+$/, "");
    codec = `(${values.length > 1 ? `[${pattern}]` : pattern}: ${argumentsType}) => ${codec}`;
  } else if (isLate(print, struct, inner) && !(items && isPacked(items)))
    codec = `${print.value("Lazy")}(() => ${codec})`;
  if (items) return `@${print.value("vec")}(${codec}${isPacked(items) ? ", { packed: true }" : ""})`;
  return `@${print.value("field")}${isChecked ? "" : `<${print.type("FieldCodec")}>`}(${codec})`;
}

function classField(
  print: Expressions,
  struct: Struct,
  { key, type, docs }: Field,
  argumentsType: string,
): string[] {
  const { layout } = print.imports.place;
  const decorator = decoratorOf(print, struct, type, argumentsType);
  // Under `emitDecoratorMetadata`, the plain name of a class would be evaluated before a cyclic import has defined it.
  const isCyclic =
    type.kind === "struct" &&
    !layout.isReady(type.struct, struct) &&
    layout.unitOf(type.struct) !== layout.unitOf(struct);
  const name = isCyclic
    ? `import(${JSON.stringify(print.imports.specifierFor(type.struct))}).${layout.nameOf(type.struct)}`
    : undefined;
  const property = `${key}!: ${print.valueType(type, name)};`;
  const line = `  ${decorator} ${property}`;
  return [
    ...docComment(docs, "  "),
    ...(line.length <= WIDTH ? [line] : [`  ${decorator}`, `  ${property}`]),
  ];
}

/** A decorated class. */
export function printClass(print: Expressions, struct: Struct): string[] {
  const { name, head, variables, typed } = signatureOf(print, struct);
  const { parameters } = struct;
  const alias = parameters.length > 1 ? print.imports.namer.take(`${name}Arguments`) + variables : undefined;
  const argumentsType = alias ?? parameters.map((parameter) => print.parameterType(parameter)).join();
  const base =
    parameters.length > 0 ? `${print.value("CanonicalGeneric")}<${argumentsType}>` : print.value("Canonical");
  const statics = [
    ...(struct.format ? [`  static readonly defaultFormat = "${struct.format}";`] : []),
    ...(alias || variables
      ? list(
          `declare static of: ${variables}(`,
          typed(),
          `) => ${print.type("Bound", [`typeof ${name}`, name + variables])};`,
          "  ",
        )
      : []),
  ];
  const fields = struct.fields.flatMap((field) => classField(print, struct, field, argumentsType));
  const body = [...statics, ...(statics.length > 0 && fields.length > 0 ? [""] : []), ...fields];
  const opening = `export class ${head} extends ${base} {${body.length > 0 ? "" : "}"}`;
  return [
    ...(alias ? [...list(`type ${alias} = [`, typed(), "];"), ""] : []),
    ...docComment(struct.origin?.docs),
    `@${print.value("canonical")}`,
    ...(opening.length <= WIDTH ? [opening] : [`export class ${head}`, `  extends ${base}`, "{"]),
    ...body,
    ...(body.length > 0 || opening.length > WIDTH ? ["}"] : []),
  ];
}

/** A `Struct`, or for a generic struct a function that makes one. */
export function printStruct(print: Expressions, struct: Struct): string[] {
  const { name, values } = signatureOf(print, struct);
  const indent = values.length > 0 ? "  " : "";
  const fields = struct.fields.map(({ key, type }) => {
    const codec = print.codec(type);
    return `${key}: ${isLate(print, struct, type) ? `${print.value("Lazy")}(() => ${codec})` : codec}`;
  });
  const options = `{ name: ${JSON.stringify(struct.name)}${struct.format ? `, defaultFormat: "${struct.format}"` : ""} }`;
  const start = `${indent}${values.length > 0 ? "return" : `export const ${name} =`} ${print.value("Struct")}(`;
  const line = `${start}${fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}"}, ${options});`;
  const call =
    line.length <= WIDTH
      ? [line]
      : [start, ...list("{", fields, "},", `${indent}  `), `${indent}  ${options},`, `${indent});`];
  return [
    ...docComment(struct.origin?.docs),
    ...(values.length > 0 ? [`export function ${name}(${values.join(", ")}) {`, ...call, "}"] : call),
  ];
}

/** The types of what {@link printStruct} prints. */
export function printStructTypes(print: Expressions, struct: Struct): string[] {
  const { name, head, variables, typed, values } = signatureOf(print, struct);
  const docs = docComment(struct.origin?.docs);
  const fields = struct.fields.flatMap(({ key, type, docs }) => [
    ...docComment(docs, "  "),
    `  ${key}: ${print.valueType(type)};`,
  ]);
  const codec = print.type("Codec", [name + variables]);
  return [
    ...docs,
    ...(fields.length > 0
      ? [`export interface ${head} {`, ...fields, "}"]
      : [`export type ${head} = Record<string, never>;`]),
    ...(values.length > 0
      ? list(`export declare function ${name}${variables}(`, typed(), `): ${codec};`)
      : [`export declare const ${name}: ${codec};`]),
  ];
}

/** A prime field, or only its type. */
export function printField(print: Expressions, field: OwnField, isDeclaration: boolean): string[] {
  const name = print.imports.place.layout.nameOf(field);
  const docs = docComment(field.origin.docs);
  if (isDeclaration)
    return [...docs, `export declare const ${name}: ${print.type("PrimeField", [], "arkwire/algebra")};`];
  const { modulus, generator, smallSubgroup } = field;
  const options = [`name: ${JSON.stringify(field.name)}`, `modulus: ${modulus}n`, `generator: ${generator}n`];
  if (smallSubgroup)
    options.push(`smallSubgroup: { base: ${smallSubgroup.base}, adicity: ${smallSubgroup.adicity} }`);
  const make = print.imports.get("arkwire/algebra", field.isSmall ? "smallField" : "primeField", "value");
  return [...docs, ...list(`export const ${name} = ${make}({`, options, "});")];
}
