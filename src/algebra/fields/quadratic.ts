/** Quadratic extension fields, such as Fq2 and Fq12. */

import { warnOfTypos } from "../../../codecs/core/options.js";
import {
  assertNonResidueIsElement,
  type ExtensionParameters,
  extensionField,
  nonResidueMultiplier,
} from "./extension.js";
import type { Quadratic, QuadraticField } from "./field.js";
import { quadraticRing } from "./tower.js";

/** The complex method: algorithm 8 of Adj and Rodríguez-Henríquez, "Square root computation over even extension fields". */
function squareRoot<T>(field: QuadraticField<T>, a: Quadratic<T>): Quadratic<T> | null {
  const F = field.baseField;
  if (F.isZero(a.c1)) {
    const real = F.sqrt(a.c0);
    if (real !== null) return { c0: real, c1: F.zero };
    // The quotient of two non-squares is a square.
    return { c0: F.zero, c1: F.sqrt(F.div(a.c0, field.nonResidue)) as T };
  }
  const length = F.sqrt(field.norm(a));
  if (length === null) return null;
  const mean = F.mulByBasePrimeField(F.add(a.c0, length), (F.characteristic + 1n) / 2n);
  // The product of these two is nonResidue·(c1/2)², so exactly one is a square.
  const c0 = F.sqrt(F.legendre(mean) === 1 ? mean : F.sub(mean, length)) as T;
  return { c0, c1: F.div(a.c1, F.double(c0)) };
}

/** `quadraticField` without its tests, for built-in parameters. */
export function knownQuadraticField<T>(parameters: ExtensionParameters<T>): QuadraticField<T> {
  const F = parameters.baseField;
  const ring = quadraticRing(F, nonResidueMultiplier(parameters));
  const field: QuadraticField<T> = {
    ...extensionField<Quadratic<T>, T>(parameters, {
      degree: 2,
      ring,
      split: (a) => [a.c0, a.c1],
      join: ([c0, c1]) => ({ c0, c1 }),
      isZero: (a) => F.isZero(a.c0) && F.isZero(a.c1),
      equals: (a, b) => F.equals(a.c0, b.c0) && F.equals(a.c1, b.c1),
      sqrt: (a) => squareRoot(field, a),
    }),
    conjugate: ring.conjugate,
  };
  return field;
}

/** baseField[u] / (u² - nonResidue). A non-residue that is a square is a RangeError. */
export function quadraticField<T>(parameters: ExtensionParameters<T>): QuadraticField<T> {
  warnOfTypos(parameters, ["name", "baseField", "nonResidue"]);
  assertNonResidueIsElement(parameters);
  const { baseField, nonResidue } = parameters;
  if (baseField.legendre(nonResidue) !== -1) {
    throw new RangeError(`the non-residue is a square in ${baseField.name}, so it defines no field`);
  }
  return knownQuadraticField(parameters);
}
