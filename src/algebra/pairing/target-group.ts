/** GT, the group of a pairing's values, with its codec and subgroup test. */

import { requireBigint } from "../../../codecs/core/arguments.js";
import { codecFrom } from "../../../codecs/core/codec.js";
import { once } from "../../../codecs/core/once.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { fieldPacking } from "../../../codecs/elements/field-layout.js";
import { pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import { elementCore } from "../../../codecs/elements/runs.js";
import type { Point } from "../groups/group.js";
import type { Slot } from "./evaluator.js";
import { isInTargetGroup, type Power, productOfPowers } from "./exponentiation.js";
import type { TargetGroup } from "./pairing-curve.js";
import type { Sextic, Tower } from "./tower.js";
import type { Workspace } from "./workspace.js";

/** How many bases share one chain of squarings, which bounds the memory of their tables. */
const BASES_AT_ONCE = 16;

/**
 * Writes base^exponent as a product of short powers (Galbraith and Scott, "Exponentiation in
 * Pairing-Friendly Groups Using Homomorphisms"): the exponent's digits to the radix of the eigenvalue.
 */
function shortPowers(space: Workspace, base: Slot, exponent: bigint): Power[] {
  const radix = space.tower.eigenvalue;
  const rest = exponent / radix;
  return [
    [base, exponent % radix],
    ...(rest === 0n ? [] : shortPowers(space, space.frobenius(base, 1), rest)),
  ];
}

/** The group in which a curve's pairings land. */
export function targetGroup<F>(
  tower: Tower<F>,
  workspace: () => Workspace,
  pairing: (p: Point, q: Point<F>) => Sextic<F>,
): TargetGroup<Sextic<F>> {
  const { TargetField, G1, G2 } = tower;
  const Fr = G1.scalarField;
  const name = `${tower.name}.GT`;
  const elements = fieldPacking(TargetField);
  const { stride } = elements;

  function isMember(record: Uint8Array): boolean {
    const space = workspace();
    return space.scope(() => isInTargetGroup(space, space.load(record)));
  }

  // A random element of the field would not be in the group.
  const sample = (draw: (bound: bigint) => bigint): Sextic<F> => msm([generator()], [draw(Fr.modulus)]);
  const packing: Packing<Sextic<F>> = {
    ...elements,
    ...{ name, sample },
    findInvalid(runs) {
      let index = 0;
      for (const records of runs) {
        for (let at = 0; at < records.length; at += stride, index++) {
          if (isMember(records.subarray(at, at + stride))) continue;
          const reason = `expected an element of ${name}, found one of ${TargetField.name} whose r-th power is not one`;
          return { index, code: "NotInSubgroup", reason };
        }
      }
      return undefined;
    },
  };

  function msm(bases: Vector<Sextic<F>>, scalars: Vector<bigint>): Sextic<F> {
    const { records, length } = pack(packing, bases);
    if (scalars.length !== length) {
      throw new RangeError(`expected a scalar for each of ${length} bases, found ${scalars.length}`);
    }
    const exponents = Array.from(scalars, (scalar) => {
      requireBigint("a scalar", scalar);
      return Fr.from(scalar);
    });
    const space = workspace();
    const chunk = (start: number, end: number): Slot => {
      const powers = exponents.slice(start, end).flatMap((exponent, i) => {
        const at = (start + i) * stride;
        return shortPowers(space, space.load(records.subarray(at, at + stride)), exponent);
      });
      return productOfPowers(space, powers);
    };
    return space.scope(() => space.read(space.productOfChunks(length, BASES_AT_ONCE, chunk))) as Sextic<F>;
  }

  const generator = once(() => pairing(G1.generator, G2.generator));
  return {
    ...codecFrom(elementCore(packing)),
    name,
    identity: TargetField.one,
    get generator() {
      return generator();
    },
    add: TargetField.mul,
    sub: (a, b) => TargetField.mul(a, TargetField.conjugate(b)),
    neg: TargetField.conjugate,
    double: TargetField.square,
    mul: (a, scalar) => msm([a], [scalar]),
    msm,
    equals: TargetField.equals,
    isIdentity: (a) => TargetField.equals(a, TargetField.one),
    isInSubgroup: (a) => TargetField.isElement(a) && isMember(pack(packing, [a]).records),
    rand: (rng) => pairing(G1.rand(rng), G2.rand(rng)),
  };
}
