/**
 * The prover's half of KZG (Kate, Zaverucha and Goldberg, 2010), which all three families of keys share.
 * `bases` are g, s·g, s²·g, … for the secret s, so that an MSM evaluates a polynomial at s in the exponent.
 */
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { requireDistinct, requireMatchingLists } from "../../poly/arguments.js";
import { add, scale, trim } from "../../poly/arithmetic.js";
import { DensePolynomial } from "../../poly/dense.js";
import { divide } from "../../poly/division.js";
import { evaluateOnTree, type ProductTree, productTree } from "../../poly/product-tree.js";
import { type Scalars, scalars } from "../../poly/vectors.js";

/** A polynomial, or its coefficients with the constant term first. */
export type Polynomial = DensePolynomial | Vector<bigint>;

/** A polynomial's value at a point, and the proof of it. */
export interface Opening {
  evaluation: bigint;
  proof: Point;
}

/** A polynomial's values at several points, and one proof of them all. */
export interface MultiPointOpening {
  evaluations: bigint[];
  proof: Point;
}

/** The coefficients of `polynomial` up to the last that is not zero. */
export function coefficientsOf(Fr: PrimeField, polynomial: Polynomial): Scalars {
  return trim(scalars(Fr, polynomial instanceof DensePolynomial ? polynomial.coeffs : polynomial));
}

/** Throws if a polynomial has more coefficients than the key has powers. */
export function requireFit(coefficients: number, powers: number): void {
  if (coefficients <= powers) return;
  throw new RangeError(
    `the polynomial has ${coefficients} coefficients, but the key has only ${powers} powers`,
  );
}

/** {@link coefficientsOf} a polynomial that must fit the key. */
export function checkedCoefficients<F>(
  G: Group<F>,
  bases: PackedVector<Point<F>>,
  polynomial: Polynomial,
): Scalars {
  const f = coefficientsOf(G.scalarField, polynomial);
  requireFit(f.length, bases.length);
  return f;
}

/** The points of a multi-point proof, packed: at least one, at most `limit`, and no two the same. */
export function checkedPoints(Fr: PrimeField, points: Vector<bigint>, limit: number): Scalars {
  requireMatchingLists({ points });
  if (points.length > limit) {
    throw new RangeError(`the key has powers for at most ${limit} points at once, found ${points.length}`);
  }
  const packed = scalars(Fr, points);
  requireDistinct(packed);
  return packed;
}

/** The tree of {@link checkedPoints}. */
export function openingPoints(Fr: PrimeField, points: Vector<bigint>, limit = Infinity): ProductTree {
  return productTree(Fr, checkedPoints(Fr, points, limit));
}

/** Σ challengeⁱ·polynomials[i]. */
export function combine(Fr: PrimeField, polynomials: readonly Scalars[], challenge: bigint): Scalars {
  Fr.fromBasePrimeField(challenge);
  return polynomials.reduceRight((sum, f) => add(Fr, scale(Fr, sum, challenge), f));
}

/** f(s)·g. */
export function commit<F>(G: Group<F>, bases: PackedVector<Point<F>>, polynomial: Polynomial): Point<F> {
  const f = checkedCoefficients(G, bases, polynomial);
  return G.msm(bases.slice(0, f.length), f);
}

/** The proof is the commitment to the quotient of f by the polynomial that vanishes on the points. */
export function openOnTree(
  G1: Group,
  bases: PackedVector<Point>,
  polynomial: Polynomial,
  tree: ProductTree,
): MultiPointOpening {
  const { quotient, remainder } = divide(
    G1.scalarField,
    checkedCoefficients(G1, bases, polynomial),
    tree.vanishing,
  );
  return {
    evaluations: evaluateOnTree(G1.scalarField, remainder, tree).toArray(),
    proof: commit(G1, bases, quotient),
  };
}

/** {@link openOnTree} for one point. */
export function open(G1: Group, bases: PackedVector<Point>, polynomial: Polynomial, point: bigint): Opening {
  const { evaluations, proof } = openOnTree(G1, bases, polynomial, openingPoints(G1.scalarField, [point]));
  return { evaluation: evaluations[0], proof };
}
