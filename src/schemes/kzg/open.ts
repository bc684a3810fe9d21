/**
 * The prover's half of KZG (Kate, Zaverucha and Goldberg, 2010), which all three families of keys share.
 * `bases` are g, s·g, s²·g, … for the secret s, so that an MSM evaluates a polynomial at s in the exponent.
 */
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { resize } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { msm, packScalars } from "../../parallel/steps.js";
import { inGroups, inRanges, type Work } from "../../parallel/work.js";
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
export function* coefficientsOf(Fr: PrimeField, polynomial: Polynomial): Work<Scalars> {
  return trim(yield* packScalars(Fr, polynomial instanceof DensePolynomial ? polynomial.coeffs : polynomial));
}

/** Throws if a polynomial has more coefficients than the key has powers. */
export function requireFit(coefficients: number, powers: number): void {
  if (coefficients <= powers) return;
  throw new RangeError(
    `the polynomial has ${coefficients} coefficients, but the key has only ${powers} powers`,
  );
}

/** {@link coefficientsOf} a polynomial that must fit the key. */
export function* checkedCoefficients<F>(
  G: Group<F>,
  bases: PackedVector<Point<F>>,
  polynomial: Polynomial,
): Work<Scalars> {
  const f = yield* coefficientsOf(G.scalarField, polynomial);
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
export function* commit<F>(
  G: Group<F>,
  bases: PackedVector<Point<F>>,
  polynomial: Polynomial,
): Work<Point<F>> {
  const f = yield* checkedCoefficients(G, bases, polynomial);
  return yield* msm(G, bases.slice(0, f.length), f);
}

/** `divide` by a monic divisor, from the top and a range at a time. The quotient is padded to the length of `f`. */
export function* divideInRanges(Fr: PrimeField, f: Scalars, divisor: Scalars, carry: Vector<bigint> = []) {
  const quotient = resize(Fr, [], f.length);
  let remainder = resize(Fr, carry, divisor.length - 1);
  // Ranges much shorter than the divisor would each cost as much as a long one.
  let done = 0;
  yield* inRanges(f.length, (_, end) => {
    if (end < f.length && end - done < divisor.length) return;
    const step = divide(Fr, f.slice(f.length - end, f.length - done).concat(remainder), divisor);
    quotient.records.set(step.quotient.records, (f.length - end) * f.packing.stride);
    [remainder, done] = [step.remainder, end];
  });
  return { quotient, remainder };
}

/** The proof is the commitment to the quotient of f by the polynomial that vanishes on the points. */
export function* openOnTree(
  G1: Group,
  bases: PackedVector<Point>,
  polynomial: Polynomial,
  tree: ProductTree,
): Work<MultiPointOpening> {
  const Fr = G1.scalarField;
  const f = yield* checkedCoefficients(G1, bases, polynomial);
  const { quotient, remainder } = yield* divideInRanges(Fr, f, tree.vanishing);
  return {
    evaluations: evaluateOnTree(Fr, remainder, tree).toArray(),
    proof: yield* commit(G1, bases, quotient),
  };
}

/** {@link openOnTree} for one point. */
export function* open(
  G1: Group,
  bases: PackedVector<Point>,
  polynomial: Polynomial,
  point: bigint,
): Work<Opening> {
  const { evaluations, proof } = yield* openOnTree(
    G1,
    bases,
    polynomial,
    openingPoints(G1.scalarField, [point]),
  );
  return { evaluation: evaluations[0], proof };
}

/** One commitment for each polynomial. */
export function* batchCommit(
  G1: Group,
  bases: PackedVector<Point>,
  polynomials: readonly Polynomial[],
): Work<Point[]> {
  requireMatchingLists({ polynomials });
  return yield* inGroups(polynomials.map((polynomial) => commit(G1, bases, polynomial)));
}
