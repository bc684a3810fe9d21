/**
 * Jellyfish's univariate KZG. As in Rust, the operations belong to a scheme object and take the parameters as
 * an argument.
 */

import { requireInteger } from "../../../codecs/core/arguments.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { NotAny, With } from "../../../decorators/substitute.js";
import { resize } from "../../algebra/bulk/vectors.js";
import type { Point } from "../../algebra/groups/group.js";
import type { BW6Curve } from "../../algebra/pairing/bw6.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { fftPoints, powers, scalePoints } from "../../parallel/steps.js";
import { inGroups, portion, runSync, type Work } from "../../parallel/work.js";
import { requireMatchingLists, requireOver } from "../../poly/arguments.js";
import { nextPowerOfTwo } from "../../poly/arithmetic.js";
import { type EvaluationDomain, Radix2EvaluationDomain } from "../../poly/domains.js";
import { evaluateOnTree, productTree } from "../../poly/product-tree.js";
import { type Scalars, scalars } from "../../poly/vectors.js";
import { proveEach, quotientCommitments } from "./fk23.js";
import {
  type TrimmedParams,
  type UnivariateProverParam,
  UnivariateUniversalParams,
  type UnivariateVerifierParam,
} from "./jellyfish-params.js";
import {
  batchCommit,
  checkedCoefficients,
  coefficientsOf,
  commit,
  type MultiPointOpening,
  type Opening,
  open,
  openingPoints,
  openOnTree,
  type Polynomial,
} from "./open.js";
import { verify, verifyClaims, verifyMultiPoint } from "./verify.js";

/** Several values, each with a proof of its own. */
export interface Openings {
  proofs: Point[];
  evaluations: bigint[];
}

/** Jellyfish's FFT size: the least power of two strictly above the degree. */
function fftSize(degree: number): number {
  requireInteger("the degree", degree);
  return nextPowerOfTwo(degree + 1);
}

const schemes = new WeakMap<PairingCurve, UnivariateKzgPCS>();

/** Jellyfish's `UnivariateKzgPCS<E>`. Commitments and proofs are plain points of G1, and have their bytes. */
export class UnivariateKzgPCS {
  /** What `of` was given. */
  readonly curve: PairingCurve;

  private constructor(curve: PairingCurve) {
    this.curve = curve;
  }

  /** `of` for BW6-761, whose points of G2 have other types. */
  static of<E extends BW6Curve>(curve: NotAny<E>): With<UnivariateKzgPCS, BW6Curve>;
  /** The scheme on one curve. */
  static of(curve: PairingCurve): UnivariateKzgPCS;
  static of(argument: PairingCurve | BW6Curve): unknown {
    const curve = argument as PairingCurve;
    requirePairingCurve(curve);
    const scheme = schemes.get(curve) ?? new UnivariateKzgPCS(curve);
    schemes.set(curve, scheme);
    return scheme;
  }

  /** A one-party setup, for tests only: whoever runs it can learn the secret and forge proofs. */
  genSrsForTesting(maxDegree: number, rng?: Rng): UnivariateUniversalParams {
    return UnivariateUniversalParams.of(this.curve).genSrsForTesting(maxDegree, rng);
  }

  /** {@link genSrsForTesting}, for proofs that cover up to `verifierDegree` points. */
  genSrsForTestingWithVerifierDegree(
    proverDegree: number,
    verifierDegree: number,
    rng?: Rng,
  ): UnivariateUniversalParams {
    return UnivariateUniversalParams.of(this.curve).genSrsForTestingWithVerifierDegree(
      proverDegree,
      verifierDegree,
      rng,
    );
  }

  /** Both parties' parameters, for proofs of one point each. */
  trim(srs: UnivariateUniversalParams, degree: number): TrimmedParams {
    return this.trimWithVerifierDegree(srs, degree, 1);
  }

  /** Both parties' parameters, for proofs that cover up to `verifierDegree` points. */
  trimWithVerifierDegree(
    srs: UnivariateUniversalParams,
    proverDegree: number,
    verifierDegree: number,
  ): TrimmedParams {
    requireOver(this.curve, srs);
    return srs.trimWithVerifierDegree(proverDegree, verifierDegree);
  }

  /** {@link trim} to the least power of two above `degree`, which Rust's `multi_open` needs. Ours does not. */
  trimFftSize(srs: UnivariateUniversalParams, degree: number): TrimmedParams {
    return this.trim(srs, fftSize(degree));
  }

  /** The commitment to a polynomial. It does not hide the polynomial. */
  commit(param: UnivariateProverParam, polynomial: Polynomial): Point {
    return runSync(commit(this.curve.G1, param.powersOfG, polynomial));
  }

  /** {@link commit} on all cores. */
  commitAsync(param: UnivariateProverParam, polynomial: Polynomial, options?: AsyncOptions): Promise<Point> {
    return runAsync(commit(this.curve.G1, param.powersOfG, polynomial), options);
  }

  /** One commitment for each polynomial. */
  batchCommit(param: UnivariateProverParam, polynomials: readonly Polynomial[]): Point[] {
    return runSync(batchCommit(this.curve.G1, param.powersOfG, polynomials));
  }

  /** {@link batchCommit} on all cores. */
  batchCommitAsync(
    param: UnivariateProverParam,
    polynomials: readonly Polynomial[],
    options?: AsyncOptions,
  ): Promise<Point[]> {
    return runAsync(batchCommit(this.curve.G1, param.powersOfG, polynomials), options);
  }

  /** The value of a polynomial at a point, and its proof. */
  open(param: UnivariateProverParam, polynomial: Polynomial, point: bigint): Opening {
    return runSync(open(this.curve.G1, param.powersOfG, polynomial, point));
  }

  /** {@link open} on all cores. */
  openAsync(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    point: bigint,
    options?: AsyncOptions,
  ): Promise<Opening> {
    return runAsync(open(this.curve.G1, param.powersOfG, polynomial, point), options);
  }

  /** Opens polynomials[i] at points[i]. As in Rust, the commitments play no part in the proofs. */
  batchOpen(
    param: UnivariateProverParam,
    commitments: Vector<Point>,
    polynomials: readonly Polynomial[],
    points: Vector<bigint>,
  ): Openings {
    return runSync(this.#batchOpen(param, commitments, polynomials, points));
  }

  /** {@link batchOpen} on all cores. */
  batchOpenAsync(
    param: UnivariateProverParam,
    commitments: Vector<Point>,
    polynomials: readonly Polynomial[],
    points: Vector<bigint>,
    options?: AsyncOptions,
  ): Promise<Openings> {
    return runAsync(this.#batchOpen(param, commitments, polynomials, points), options);
  }

  /** Whether the committed polynomial has this value at this point. */
  verify(
    param: UnivariateVerifierParam,
    commitment: Point,
    point: bigint,
    value: bigint,
    proof: Point,
  ): boolean {
    requireOver(this.curve, param);
    return verify(this.curve, param, commitment, point, value, proof);
  }

  /** {@link verify} for each i, with two pairings in all. The prover must not be able to predict `rng`. */
  batchVerify(
    param: UnivariateVerifierParam,
    commitments: Vector<Point>,
    points: Vector<bigint>,
    values: Vector<bigint>,
    proofs: Vector<Point>,
    rng?: Rng,
  ): boolean {
    requireOver(this.curve, param);
    return verifyClaims(this.curve, param, { commitments, points, values, proofs }, rng);
  }

  /** {@link open} at each of any points, by FK23 where that is faster. */
  multiOpen(param: UnivariateProverParam, polynomial: Polynomial, points: Vector<bigint>): Openings {
    return runSync(this.#multiOpen(param, polynomial, points));
  }

  /** {@link multiOpen} on all cores. */
  multiOpenAsync(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    points: Vector<bigint>,
    options?: AsyncOptions,
  ): Promise<Openings> {
    return runAsync(this.#multiOpen(param, polynomial, points), options);
  }

  /** Jellyfish's domain for opening a polynomial of this degree at `numPoints` roots of unity. */
  multiOpenRouEvalDomain(degree: number, numPoints: number): Radix2EvaluationDomain {
    requireInteger("the number of points", numPoints, 1);
    return Radix2EvaluationDomain.of(this.curve.Fr).create(Math.max(fftSize(degree) + 1, numPoints));
  }

  /** {@link open} at the first `numPoints` elements of a domain that holds the polynomial, in O(n log n). */
  multiOpenRou(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    numPoints: number,
    domain: EvaluationDomain,
  ): Openings {
    return runSync(this.#multiOpenRou(param, polynomial, numPoints, domain));
  }

  /** {@link multiOpenRou} on all cores. */
  multiOpenRouAsync(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    numPoints: number,
    domain: EvaluationDomain,
    options?: AsyncOptions,
  ): Promise<Openings> {
    return runAsync(this.#multiOpenRou(param, polynomial, numPoints, domain), options);
  }

  /** The proofs of {@link multiOpenRou}. */
  multiOpenRouProofs(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    numPoints: number,
    domain: EvaluationDomain,
  ): Point[] {
    return runSync(this.#rouProofs(param, polynomial, numPoints, domain));
  }

  /** {@link multiOpenRouProofs} on all cores. */
  multiOpenRouProofsAsync(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    numPoints: number,
    domain: EvaluationDomain,
    options?: AsyncOptions,
  ): Promise<Point[]> {
    return runAsync(this.#rouProofs(param, polynomial, numPoints, domain), options);
  }

  /** The values of {@link multiOpenRou}. */
  multiOpenRouEvals(polynomial: Polynomial, numPoints: number, domain: EvaluationDomain): bigint[] {
    return runSync(this.#rouEvaluations(polynomial, numPoints, domain));
  }

  /** The values of a polynomial at distinct points, and one proof of them all. */
  multiPointOpen(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    points: Vector<bigint>,
  ): MultiPointOpening {
    return runSync(this.#multiPointOpen(param, polynomial, points));
  }

  /** {@link multiPointOpen} on all cores. */
  multiPointOpenAsync(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    points: Vector<bigint>,
    options?: AsyncOptions,
  ): Promise<MultiPointOpening> {
    return runAsync(this.#multiPointOpen(param, polynomial, points), options);
  }

  /** Whether the committed polynomial has these values. The verifier's degree must cover the points. */
  multiPointVerify(
    param: UnivariateVerifierParam,
    commitment: Point,
    points: Vector<bigint>,
    values: Vector<bigint>,
    proof: Point,
  ): boolean {
    requireOver(this.curve, param);
    return verifyMultiPoint(this.curve, param.powersOfG, param.powersOfG2, {
      commitment,
      points,
      values,
      proof,
    });
  }

  *#batchOpen(
    param: UnivariateProverParam,
    commitments: Vector<Point>,
    polynomials: readonly Polynomial[],
    points: Vector<bigint>,
  ): Work<Openings> {
    requireMatchingLists({ polynomials, commitments, points });
    const openings = yield* inGroups(
      Array.from(points, (point, i) => open(this.curve.G1, param.powersOfG, polynomials[i], point)),
    );
    return {
      proofs: openings.map((each) => each.proof),
      evaluations: openings.map((each) => each.evaluation),
    };
  }

  *#multiOpen(param: UnivariateProverParam, polynomial: Polynomial, points: Vector<bigint>): Work<Openings> {
    const { Fr, G1 } = this.curve;
    requireMatchingLists({ points });
    const f = yield* checkedCoefficients(G1, param.powersOfG, polynomial);
    const tree = productTree(Fr, scalars(Fr, points));
    return {
      proofs: yield* proveEach(G1, param.powersOfG, f, tree),
      evaluations: evaluateOnTree(Fr, f, tree).toArray(),
    };
  }

  *#multiPointOpen(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    points: Vector<bigint>,
  ): Work<MultiPointOpening> {
    return yield* openOnTree(
      this.curve.G1,
      param.powersOfG,
      polynomial,
      openingPoints(this.curve.Fr, points),
    );
  }

  *#multiOpenRou(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    numPoints: number,
    domain: EvaluationDomain,
  ): Work<Openings> {
    return {
      proofs: yield* this.#rouProofs(param, polynomial, numPoints, domain),
      evaluations: yield* this.#rouEvaluations(polynomial, numPoints, domain),
    };
  }

  *#rouProofs(
    param: UnivariateProverParam,
    polynomial: Polynomial,
    numPoints: number,
    domain: EvaluationDomain,
  ): Work<Point[]> {
    const { Fr, G1 } = this.curve;
    const f = yield* checkedCoefficients(
      G1,
      param.powersOfG,
      yield* this.#within(domain, polynomial, numPoints),
    );
    let h = yield* portion(0.7, quotientCommitments(G1, param.powersOfG, f));
    if (domain.cosetOffset !== 1n) {
      h = yield* portion(0.2, scalePoints(G1, h, yield* powers(Fr, domain.cosetOffset, h.length)));
    }
    return (yield* fftPoints(G1, resize(G1, h, domain.size), domain.groupGen)).slice(0, numPoints).toArray();
  }

  *#rouEvaluations(polynomial: Polynomial, numPoints: number, domain: EvaluationDomain): Work<bigint[]> {
    return domain
      .fft(yield* this.#within(domain, polynomial, numPoints))
      .slice(0, numPoints)
      .toArray();
  }

  *#within(domain: EvaluationDomain, polynomial: Polynomial, numPoints: number): Work<Scalars> {
    requireOver(this.curve.Fr, domain);
    requireInteger("the number of points", numPoints, 1, domain.size);
    const f = yield* coefficientsOf(this.curve.Fr, polynomial);
    if (f.length <= domain.size) return f;
    throw new RangeError(`a domain of size ${domain.size} is too small for ${f.length} coefficients`);
  }
}
