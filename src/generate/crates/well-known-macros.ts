/** Macros of other crates that make items, and that are expanded here without their source. */

import { holds } from "../syntax/attributes.js";
import { paste } from "../syntax/macros.js";
import { inside, splitAtCommas, stringOf, type Tree, tokenize } from "../syntax/tokens.js";

/** The first branch of `cfg_if!` whose condition holds. */
function branchOf(input: readonly Tree[], features: ReadonlySet<string>): Tree[] {
  const isTaken = (tree: Tree, at: number): boolean =>
    tree.text === "{" &&
    (input[at - 1]?.text === "else" || holds(inside(inside(input[at - 1])[1]), features));
  return inside(input.find(isTaken));
}

/** ark-ff's `define_field!`, as the derive that it stands for. */
function defineField(input: readonly Tree[]): Tree[] | undefined {
  const options = new Map(
    splitAtCommas(input).map(([key, , value]) => [key?.text, stringOf(value) ?? value?.text]),
  );
  const [name, modulus, generator] = ["name", "modulus", "generator"].map((key) => options.get(key) ?? "");
  if (!/^\w+ \d{1,2000} \d+$/.test(`${name} ${modulus} ${generator}`)) return undefined;
  const derive = BigInt(modulus) < 1n << 64n ? "SmallFpConfig" : "MontConfig";
  return tokenize(`#[derive(${derive})] #[modulus = "${modulus}"] #[generator = "${generator}"]
    pub struct ${name}Config;
    pub type ${name} = ${name}Config;`);
}

/** What one of these macros makes of its input. Undefined for any other. */
export function wellKnownMacro(
  name: string,
  input: readonly Tree[],
  features: ReadonlySet<string>,
): Tree[] | undefined {
  if (name === "cfg_if") return branchOf(input, features);
  if (name === "paste") return paste(input);
  if (name === "define_field") return defineField(input);
  return ["lazy_static", "thread_local", "compile_error"].includes(name) ? [] : undefined;
}
