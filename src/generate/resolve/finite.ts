/** A struct that holds itself with no `Vec` or `Option` between has no value, and no size. */

import type { Struct, Type } from "../../inspect/types/model.js";
import { Refusal } from "../refusal.js";

/** Structs that are known not to contain themselves by value. */
const finite = new WeakSet<Struct>();

/** Throws if a struct contains itself by value. */
export function requireFinite(struct: Struct, outer: readonly Struct[] = []): void {
  if (finite.has(struct)) return;
  if (outer.includes(struct)) throw new Refusal(`${struct.name} contains itself without end`);
  if (outer.length > 100) throw new Refusal("its structs nest more than 100 deep");
  const visit = (type: Type): void => {
    if (type.kind === "struct") requireFinite(type.struct, [...outer, struct]);
    else if (type.kind === "standard" && /^(?:Tuple|Array|\w+hecked)$/.test(type.name))
      type.args.forEach(visit);
  };
  for (const { type } of struct.fields) visit(type);
  finite.add(struct);
}
