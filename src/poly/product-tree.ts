/** Evaluation and interpolation at any n points in O(n log² n) (Modern Computer Algebra, chapter 10). */
import type { PrimeField } from "../algebra/fields/field.js";
import { add, evaluate, multiply } from "./arithmetic.js";
import { divide } from "./division.js";
import { generate, type Scalars, scalars } from "./vectors.js";

/** Up to this many points or coefficients, Horner's rule at each point beats dividing further. */
const HORNER_TERMS = 32;

/** Some points, halved again and again, with the product of X - z over each part. */
export interface ProductTree {
  readonly points: Scalars;
  readonly vanishing: Scalars;
  /** Absent for one point or none. */
  readonly halves?: readonly [ProductTree, ProductTree];
}

/** The tree of `points`, which may repeat. */
export function productTree(F: PrimeField, points: Scalars): ProductTree {
  if (points.length <= 1) return { points, vanishing: scalars(F, [...Array.from(points, F.neg), 1n]) };
  const middle = Math.ceil(points.length / 2);
  const left = productTree(F, points.slice(0, middle));
  const right = productTree(F, points.slice(middle));
  return { points, vanishing: multiply(F, left.vanishing, right.vanishing), halves: [left, right] };
}

/** The values of `f` at the tree's points. */
export function evaluateOnTree(
  F: PrimeField,
  f: Scalars,
  { points, vanishing, halves }: ProductTree,
): Scalars {
  if (!halves || Math.min(points.length, f.length) <= HORNER_TERMS) {
    return generate(F, points.length, (i) => evaluate(F, f, points.at(i)));
  }
  const { remainder } = divide(F, f, vanishing);
  return evaluateOnTree(F, remainder, halves[0]).concat(evaluateOnTree(F, remainder, halves[1]));
}

/**
 * The polynomial of degree below n through n distinct points, by Lagrange's formula: the sum of
 * values[i] / Z′(zᵢ) · Z / (X - zᵢ), where Z vanishes on them all.
 */
export function interpolateOnTree(F: PrimeField, values: Scalars, tree: ProductTree): Scalars {
  const derivative = generate(F, values.length, (i) => F.mul(F.from(i + 1), tree.vanishing.at(i + 1)));
  const inverses = F.batchInverse(evaluateOnTree(F, derivative, tree).toArray());
  const combine = (weights: Scalars, { halves }: ProductTree): Scalars => {
    if (!halves) return weights;
    const [left, right] = halves;
    return add(
      F,
      multiply(F, combine(weights.slice(0, left.points.length), left), right.vanishing),
      multiply(F, combine(weights.slice(left.points.length), right), left.vanishing),
    );
  };
  const weights = generate(F, values.length, (i) => F.mul(values.at(i), inverses[i]));
  return combine(weights, tree);
}
