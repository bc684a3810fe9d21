/** The generated files: one for each Rust module, and an index. */

import type { Type } from "../../inspect/types/model.js";
import { printClass, printField, printStruct, printStructTypes } from "./declarations.js";
import { Expressions, type Style } from "./expressions.js";
import { Imports } from "./imports.js";
import { isStruct, type Layout, type Unit } from "./layout.js";
import { markerFor, type Output } from "./marker.js";
import { list, Namer } from "./text.js";

/** What all files of one run share. */
export interface Target {
  readonly layout: Layout;
  /** An absolute path. */
  readonly folder: string;
  readonly style: Style;
}

/** Prints a file once for each extension of the style. The body is given as paragraphs. */
function filesFor(
  { layout, folder, style }: Target,
  unit: Pick<Unit, "stem" | "taken">,
  source: string,
  body: (print: Expressions, extension: string) => string[][],
): Output[] {
  return (style === "class" ? [".ts"] : [".js", ".d.ts"]).map((extension) => {
    const imports = new Imports({ layout, folder, stem: unit.stem, taken: unit.taken });
    const paragraphs = body(new Expressions(imports, style), extension);
    const path = `${folder}/${unit.stem}${extension}`;
    const all = [[`// ${markerFor(path, source)}`], imports.lines(), ...paragraphs].filter(
      (lines) => lines.length > 0,
    );
    return { path, text: `${all.map((lines) => lines.join("\n")).join("\n\n")}\n` };
  });
}

function moduleFiles(target: Target, unit: Unit): Output[] {
  return filesFor(target, unit, unit.module.join("::"), (print, extension) => {
    const printOne = extension === ".ts" ? printClass : extension === ".js" ? printStruct : printStructTypes;
    return unit.declared.map((each) =>
      isStruct(each) ? printOne(print, each) : printField(print, each, extension === ".d.ts"),
    );
  });
}

/** Exports everything. Of types with the same name, a dependency's gives way, and the others all get longer names. */
function indexFiles(target: Target): Output[] {
  const { layout } = target;
  const isOwn = ({ module }: Unit) => layout.crates.includes(module[0]);
  const units = [...layout.units.filter(isOwn), ...layout.units.filter((unit) => !isOwn(unit))];
  const counts = new Map<string, number>();
  const keyOf = (unit: Unit, name: string) => `${isOwn(unit)} ${name}`;
  for (const unit of units)
    for (const key of unit.declared.map((each) => keyOf(unit, layout.nameOf(each))))
      counts.set(key, (counts.get(key) ?? 0) + 1);
  const isUnique = (unit: Unit, name: string) =>
    counts.get(keyOf(unit, name)) === 1 && (isOwn(unit) || !counts.has(`true ${name}`));
  const namer = new Namer([...counts.keys()].map((key) => key.replace(/^\w+ /, "")));
  const lines = units.flatMap((unit) => {
    const names = unit.declared.map((each) => {
      const name = layout.nameOf(each);
      return isUnique(unit, name) ? name : `${name} as ${namer.take(...layout.longerNames(each))}`;
    });
    return list("export {", names.sort(), `} from ${JSON.stringify(`./${unit.stem}.js`)};`);
  });
  return filesFor(target, { stem: "index", taken: [] }, layout.crates.join(", "), () => [
    lines.length > 0 ? lines : ["export {};"],
  ]);
}

/** The files of all structs in the layout. */
export const printFiles = (target: Target): Output[] => [
  ...target.layout.units.flatMap((unit) => moduleFiles(target, unit)),
  ...indexFiles(target),
];

/** A module that pairs each file of vectors with its type, for a test on this side. */
export function printTestTypes(
  target: Target,
  cases: readonly { readonly vectors: string; readonly type: Type }[],
): Output[] {
  return filesFor(
    target,
    { stem: "tests/types", taken: ["types"] },
    target.layout.crates.join(", "),
    (print, extension) => {
      const annotation =
        extension === ".js" ? "" : `: Record<string, ${print.type("CodecLike", ["unknown"])}>`;
      const doc = "/** The type of each file of vectors, for `checkVectors`. */";
      if (extension === ".d.ts") return [[doc, `export declare const types${annotation};`]];
      const entries = cases.map(({ vectors, type }) => `  ${JSON.stringify(vectors)}: ${print.codec(type)},`);
      return [[doc, `export const types${annotation} = {`, ...entries, "};"]];
    },
  );
}
