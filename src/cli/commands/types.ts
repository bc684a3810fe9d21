/** `arkwire types`. */
import { BUILT_INS } from "../../inspect/types/built-in.js";
import { CURVE_MEMBERS, CURVES } from "../../inspect/types/curves.js";
import { Exit } from "../errors.js";
import { print } from "../terminal.js";
import type { Context } from "./context.js";

function wrapped(words: readonly string[]): string[] {
  return (words.join(" ").match(/\S.{0,75}(?= |$)/g) ?? []).map((line) => `  ${line}`);
}

/** Lists all the names that `--type` and `--curve` take. */
export async function types({ streams }: Context): Promise<Exit> {
  await print(streams, [
    "Classes:",
    ...wrapped(BUILT_INS.map(({ name }) => name)),
    "Parts of a curve:",
    ...wrapped(CURVE_MEMBERS),
    "Rust's types:",
    ...wrapped([
      "bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize String BigUint BigInt<N> Vec<T> Option<T> BTreeMap<K,V> BTreeSet<T>",
      "HashMap<K,V> HashSet<T> [T;N] (A,B) {name:T}",
    ]),
    "Curves:",
    ...wrapped(CURVES.map(({ name }) => name)),
  ]);
  return Exit.Ok;
}
