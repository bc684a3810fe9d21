/** Cubic extension fields, such as Fq6. */

import { once } from "../../../codecs/core/once.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import {
  assertNonResidueIsElement,
  type ExtensionParameters,
  extensionField,
  nonResidueMultiplier,
  orderOf,
} from "./extension.js";
import type { Cubic, CubicField, Field } from "./field.js";
import { factorOut } from "./integers.js";
import { type TwoAdicSubgroup, tonelliShanks } from "./square-root.js";
import { cubicRing } from "./tower.js";

/** What defines a cubic extension. */
export interface CubicParameters<T> extends ExtensionParameters<T> {
  /**
   * The constant coefficient (the others are zero) of Rust's `QUADRATIC_NONRESIDUE_TO_T`. It only decides
   * which of the two roots `sqrt` returns. By default it is that power of the prime field's generator.
   */
  quadraticNonResidueToT?: T;
}

/** The prime field's generator if that is no square in `F`, or else the first non-square of a search. */
function nonSquare<T>(F: Field<T>): T {
  const radix = F.characteristic < 64n ? F.characteristic : 64n;
  let candidate = F.from(F.basePrimeField.generator);
  // The top coefficient changes fastest, because all elements of a subfield may be squares.
  for (let count = 1n; F.legendre(candidate) !== -1; count++) {
    const digits = Array.from({ length: F.extensionDegree }, (_, i) => (count / radix ** BigInt(i)) % radix);
    candidate = F.fromBasePrimeFieldElements(digits.reverse());
  }
  return candidate;
}

/** As the degree is odd, the roots of unity of order 2^k all lie in the base field. */
function twoAdicSubgroup<T>({
  baseField: F,
  quadraticNonResidueToT,
}: CubicParameters<T>): TwoAdicSubgroup<Cubic<T>> {
  const { adicity: twoAdicity, cofactor: trace } = factorOut(orderOf(F) ** 3n - 1n, 2n);
  const root = once(() => ({
    c0: quadraticNonResidueToT ?? F.pow(nonSquare(F), trace % (orderOf(F) - 1n)),
    c1: F.zero,
    c2: F.zero,
  }));
  return { trace, twoAdicity, root };
}

/** `cubicField` without its tests, for built-in parameters. */
export function knownCubicField<T>(parameters: CubicParameters<T>): CubicField<T> {
  const F = parameters.baseField;
  const subgroup = once(() => twoAdicSubgroup(parameters));
  const field: CubicField<T> = extensionField<Cubic<T>, T>(parameters, {
    degree: 3,
    ring: cubicRing(F, nonResidueMultiplier(parameters)),
    split: (a) => [a.c0, a.c1, a.c2],
    join: ([c0, c1, c2]) => ({ c0, c1, c2 }),
    isZero: (a) => F.isZero(a.c0) && F.isZero(a.c1) && F.isZero(a.c2),
    equals: (a, b) => F.equals(a.c0, b.c0) && F.equals(a.c1, b.c1) && F.equals(a.c2, b.c2),
    sqrt: (a) => (field.legendre(a) === -1 ? null : tonelliShanks(field, subgroup(), a)),
  });
  return field;
}

/** baseField[v] / (v³ - nonResidue). A non-residue that is a cube is a RangeError. */
export function cubicField<T>(parameters: CubicParameters<T>): CubicField<T> {
  warnOfTypos(parameters, ["name", "baseField", "nonResidue", "quadraticNonResidueToT"]);
  assertNonResidueIsElement(parameters);
  const { baseField: F, nonResidue, quadraticNonResidueToT: root } = parameters;
  const units = orderOf(F) - 1n;
  if (units % 3n !== 0n)
    throw new RangeError(`every element of ${F.name} is a cube, so it has no non-residue`);
  if (F.isZero(nonResidue) || F.equals(F.pow(nonResidue, units / 3n), F.one)) {
    throw new RangeError(`the non-residue is a cube in ${F.name}, so it defines no field`);
  }
  if (root !== undefined) {
    const { adicity } = factorOut(units, 2n);
    if (!F.isElement(root) || !F.equals(F.pow(root, 1n << BigInt(adicity - 1)), F.neg(F.one))) {
      throw new RangeError(`quadraticNonResidueToT must be an element of ${F.name} of order 2^${adicity}`);
    }
  }
  return knownCubicField({ ...parameters });
}
