/** Checks of what callers pass to a prover or a verifier. */

import { describe } from "../../../codecs/core/errors.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { BulletproofGens } from "./bulletproof-gens.js";

/** @internal Refuses a value of another class or, if one is given, of another group. */
export function requireInstance<F>(
  type: abstract new () => { readonly typeArgument: { readonly name: string } },
  value: unknown,
  group?: Group<F>,
): void {
  if (!(value instanceof type)) throw new TypeError(`expected ${type.name}, found ${describe(value)}`);
  if (group && value.typeArgument !== group) {
    throw new TypeError(`expected ${type.name} on ${group.name}, found one on ${value.typeArgument.name}`);
  }
}

/** @internal Party 0's generators for so many multipliers, rounded up to a power of two. */
export function generatorsFor<F>(
  group: Group<F>,
  gens: BulletproofGens<F>,
  multipliers: number,
): { G: PackedVector<Point<F>>; H: PackedVector<Point<F>> } {
  requireInstance(BulletproofGens, gens, group);
  let n = 1;
  while (n < multipliers) n *= 2;
  if (gens.gensCapacity < n) {
    throw new RangeError(
      `too few generators: ${multipliers} multipliers need a gensCapacity of ${n}, found ${gens.gensCapacity}`,
    );
  }
  const share = gens.share(0);
  return { G: share.G(n), H: share.H(n) };
}
