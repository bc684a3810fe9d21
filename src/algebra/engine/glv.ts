/**
 * The method of Gallant, Lambert and Vanstone. If a cheap map ψ of the curve multiplies the prime-order subgroup
 * by λ, then k·P = k₀·P + k₁·ψ(P) + … for parts k_j that are a half or a quarter as long as k, and as many of the
 * doublings go. **Outside the subgroup it gives wrong results.**
 */

import { addressesFrom } from "../../kernel/machine.js";
import type { Field, PrimeField } from "../fields/field.js";
import type { ShortCurve } from "./curve.js";
import type { Endomorphism } from "./membership.js";
import { constantLoader } from "./models.js";

/** An endomorphism ψ of a group, and the splitting of scalars that goes with it. */
export interface Glv {
  /** Short k_j of either sign, with Σ k_j·λ^j ≡ k. */
  split(scalar: bigint): bigint[];
  /** ψ(P) for each point, in new memory. */
  images(curve: ShortCurve, points: Int32Array): Int32Array;
}

/** The map that multiplies x and y by `factors`, after raising them to the power p if it `isTwisted`. */
function coordinateMap<F>(field: Field<F>, factors: readonly [F, F], isTwisted: boolean): Glv["images"] {
  const load = constantLoader(field, factors);
  const isOne = factors.map((factor) => field.equals(factor, field.one));
  return ({ machine: F }, points) => {
    const images = addressesFrom(F.allocate(2 * points.length), 2 * F.size, points.length);
    const mark = F.mark();
    // In the place of the identity, any elements will do.
    const constants = load(F);
    const from = points.map((point) => point || constants[0]);
    const V = F.vectors(points.length);
    for (const [i, factor] of constants.entries()) {
      const plain = V.gather(from, i * F.size);
      const twisted = isTwisted ? V.frobenius(plain) : plain;
      V.scatter(isOne[i] ? twisted : V.mul(twisted, V.fill(factor), twisted), images, i * F.size);
    }
    F.release(mark);
    for (let i = 0; i < points.length; i++) images[i] = points[i] && images[i] | (points[i] & 1);
    return images;
  };
}

/** The digits of `scalar` in a base of either sign, lowest first. */
export function digitsInBase(scalar: bigint, base: bigint): bigint[] {
  const digits: bigint[] = [];
  for (let rest = scalar; rest !== 0n; rest /= base) digits.push(rest % base);
  return digits;
}

/** By the endomorphism of a subgroup test, whose eigenvalue is short already. */
export function shortGlv<F>(field: Field<F>, order: bigint, { x, y, eigenvalue }: Endomorphism<F>): Glv {
  return {
    split: (scalar) => digitsInBase(scalar % order, eigenvalue),
    images: coordinateMap(field, [x, y], field.extensionDegree > 1),
  };
}

/** A cube root of 1 other than 1, in a field whose modulus is 1 mod 3. */
export function cubeRootOfUnity(F: PrimeField): bigint {
  for (let base = 2n; ; base++) {
    const root = F.pow(base, F.modulus / 3n);
    if (root !== 1n) return root;
  }
}

/** By (x, y) → (β·x, y) on y² = x³ + b, where β and its `eigenvalue` λ are cube roots of 1. */
export function cubicGlv<F>(field: Field<F>, order: bigint, beta: F, eigenvalue: bigint): Glv {
  // Euclid's algorithm, stopped halfway, gives a short (a, b) with a + b·λ ≡ 0.
  let [previousA, a, previousB, b] = [order, eigenvalue, 0n, -1n];
  while (a * a > order) {
    const quotient = previousA / a;
    [previousA, a, previousB, b] = [a, previousA - quotient * a, b, previousB - quotient * b];
  }
  // With ω² + ω + 1 = 0, a + b·ω then kills the group, and k is replaced by its remainder modulo that.
  const norm = a * a - a * b + b * b;
  const nearest = (n: bigint): bigint => (2n * n + (n < 0n ? -norm : norm)) / (2n * norm);
  return {
    split(scalar) {
      const k = scalar % order;
      const [c, d] = [nearest(k * (a - b)), nearest(-k * b)];
      return [k - c * a + d * b, d * (b - a) - c * b];
    },
    images: coordinateMap(field, [beta, field.one], false),
  };
}

/** `table`, and its images under ψ, ψ² and so on: one table for each of `parts`. */
export function tablesFor(curve: ShortCurve, table: Int32Array, parts: number, glv?: Glv): Int32Array[] {
  const tables = [table];
  while (glv && tables.length < parts) tables.push(glv.images(curve, tables[tables.length - 1]));
  return tables;
}
