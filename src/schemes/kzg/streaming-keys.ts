/** ark-poly-commit's streaming KZG, in memory. Rust cannot serialize these keys; the bytes are derive's. */
import { requireInteger } from "../../../codecs/core/arguments.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { canonical } from "../../../decorators/class-decorators.js";
import { vec } from "../../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../../decorators/generic.js";
import { powers } from "../../algebra/bulk/scalars.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { generate } from "../../parallel/steps.js";
import { all, runSync, type Work } from "../../parallel/work.js";
import { requireMatchingLists } from "../../poly/arguments.js";
import { scalars } from "../../poly/vectors.js";
import {
  batchCommit,
  checkedCoefficients,
  checkedPoints,
  combine,
  commit,
  type Opening,
  open,
  openingPoints,
  openOnTree,
  type Polynomial,
} from "./open.js";
import { scatter } from "./scatter.js";
import { insecureSrs, packSrs, type Srs, UniversalKey } from "./srs.js";
import { maxEvalPoints, verify, verifyMultiPoint } from "./verify.js";

/** `streaming_kzg::CommitterKey<E>`. Commitments and proofs are plain points of G1. */
@canonical
export class CommitterKey extends UniversalKey {
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfG!: PackedVector<Point>;
  @vec(({ G2 }: PairingCurve) => G2, { packed: true }) powersOfG2!: PackedVector<Point<Fp2>>;

  /**
   * A one-party setup, FOR TESTS ONLY: whoever runs it can learn the secret and forge proofs. From the same
   * seed it gives the key of Rust's `new`. For a real key, pass a ceremony's powers to {@link fromSrs}.
   */
  static create(maxDegree: number, maxEvalPoints: number, rng?: Rng): CommitterKey {
    requireInteger("maxDegree", maxDegree);
    requireInteger("maxEvalPoints", maxEvalPoints);
    return this.fromSrs(
      insecureSrs(typeArgumentOf(this), maxDegree, Math.min(maxDegree, maxEvalPoints), rng),
    );
  }

  /** The key with the powers of another family's key, or of a ceremony. It shares their memory. */
  static fromSrs(srs: Srs): CommitterKey {
    return this.from(packSrs(typeArgumentOf(this), srs, 1));
  }

  /** How many points one proof can cover. */
  maxEvalPoints(): number {
    return maxEvalPoints(this.powersOfG, this.powersOfG2);
  }

  /** Rust's `VerifierKey::from(&key)`. */
  verifierKey(): VerifierKey {
    return VerifierKey.of(this.typeArgument).fromSrs(this);
  }

  /** The commitment to a polynomial of degree at most `maxDegree()`. */
  commit(polynomial: Polynomial): Point {
    return runSync(commit(this.typeArgument.G1, this.powersOfG, polynomial));
  }

  /** {@link commit} on all cores. */
  commitAsync(polynomial: Polynomial, options?: AsyncOptions): Promise<Point> {
    return runAsync(commit(this.typeArgument.G1, this.powersOfG, polynomial), options);
  }

  /** One commitment for each polynomial. */
  batchCommit(polynomials: readonly Polynomial[]): Point[] {
    return runSync(batchCommit(this.typeArgument.G1, this.powersOfG, polynomials));
  }

  /** {@link batchCommit} on all cores. */
  batchCommitAsync(polynomials: readonly Polynomial[], options?: AsyncOptions): Promise<Point[]> {
    return runAsync(batchCommit(this.typeArgument.G1, this.powersOfG, polynomials), options);
  }

  /**
   * The key in which base j of this one is added into slot indices[j]. Committing to f with it is committing
   * to f[indices[0]], f[indices[1]], … with this one.
   */
  indexBy(indices: readonly number[]): CommitterKey {
    const { length } = this.powersOfG;
    requireInteger("the number of indices", indices.length, 1, length);
    for (const index of indices) requireInteger("an index", index, 0, length - 1);
    const powersOfG = scatter(this.typeArgument.G1, this.powersOfG, indices);
    return CommitterKey.of(this.typeArgument).from({ powersOfG, powersOfG2: this.powersOfG2 });
  }

  /** The value of a polynomial at a point, and its proof. */
  open(polynomial: Polynomial, point: bigint): Opening {
    return runSync(open(this.typeArgument.G1, this.powersOfG, polynomial, point));
  }

  /** {@link open} on all cores. */
  openAsync(polynomial: Polynomial, point: bigint, options?: AsyncOptions): Promise<Opening> {
    return runAsync(open(this.typeArgument.G1, this.powersOfG, polynomial, point), options);
  }

  /** One proof of the values of a polynomial at up to `maxEvalPoints()` distinct points. */
  openMultiPoints(polynomial: Polynomial, points: Vector<bigint>): Point {
    return runSync(openMultiPoints(this, polynomial, points));
  }

  /** {@link openMultiPoints} on all cores. */
  openMultiPointsAsync(
    polynomial: Polynomial,
    points: Vector<bigint>,
    options?: AsyncOptions,
  ): Promise<Point> {
    return runAsync(openMultiPoints(this, polynomial, points), options);
  }

  /**
   * One proof for several polynomials at the same points. The challenge must be random, and chosen after the
   * commitments, the points and the claimed values are fixed.
   */
  batchOpenMultiPoints(polynomials: readonly Polynomial[], points: Vector<bigint>, challenge: bigint): Point {
    return runSync(batchOpenMultiPoints(this, polynomials, points, challenge));
  }

  /** {@link batchOpenMultiPoints} on all cores. */
  batchOpenMultiPointsAsync(
    polynomials: readonly Polynomial[],
    points: Vector<bigint>,
    challenge: bigint,
    options?: AsyncOptions,
  ): Promise<Point> {
    return runAsync(batchOpenMultiPoints(this, polynomials, points, challenge), options);
  }

  /** @internal */
  override checkInvariants(): void {
    super.checkInvariants();
    if (this.powersOfG2.length === 0) throw new Error("there is no power in G2");
  }
}

function* openMultiPoints(key: CommitterKey, polynomial: Polynomial, points: Vector<bigint>): Work<Point> {
  const { Fr, G1 } = key.typeArgument;
  return (yield* openOnTree(G1, key.powersOfG, polynomial, openingPoints(Fr, points, key.maxEvalPoints())))
    .proof;
}

function* batchOpenMultiPoints(
  key: CommitterKey,
  polynomials: readonly Polynomial[],
  points: Vector<bigint>,
  challenge: bigint,
): Work<Point> {
  const { Fr, G1 } = key.typeArgument;
  requireMatchingLists({ polynomials });
  const fs = yield* all(polynomials.map((polynomial) => checkedCoefficients(G1, key.powersOfG, polynomial)));
  // At least one range, so that the challenge is checked.
  const length = fs.reduce((most, f) => Math.max(most, f.length), 1);
  const combined = yield* generate(Fr, length, (...range) =>
    combine(
      Fr,
      fs.map((f) => f.slice(...range)),
      challenge,
    ),
  );
  return yield* openMultiPoints(key, combined, points);
}

/** `streaming_kzg::VerifierKey<E>`. For k points at once it holds k powers in G1 and k + 1 in G2. */
@canonical
export class VerifierKey extends CanonicalGeneric<PairingCurve> {
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfG!: PackedVector<Point>;
  @vec(({ G2 }: PairingCurve) => G2, { packed: true }) powersOfG2!: PackedVector<Point<Fp2>>;

  /** The key for as many points as the SRS allows. It keeps no hold on the rest of the SRS. */
  static fromSrs(srs: Srs): VerifierKey {
    const { powersOfG, powersOfG2 } = packSrs(typeArgumentOf(this), srs, 1);
    const points = maxEvalPoints(powersOfG, powersOfG2);
    return this.from({
      powersOfG: powersOfG.slice(0, points).concat(),
      powersOfG2: powersOfG2.slice(0, points + 1).concat(),
    });
  }

  /** How many points one proof can cover. */
  maxEvalPoints(): number {
    return maxEvalPoints(this.powersOfG, this.powersOfG2);
  }

  /** Whether the committed polynomial has the value `evaluation` at `point`. */
  verify(commitment: Point, point: bigint, evaluation: bigint, proof: Point): boolean {
    if (this.maxEvalPoints() === 0)
      throw new RangeError("the key was made for 0 points, so it can verify none");
    const key = { g: this.powersOfG.at(0), h: this.powersOfG2.at(0), betaH: this.powersOfG2.at(1) };
    return verify(this.typeArgument, key, commitment, point, evaluation, proof);
  }

  /**
   * Whether the polynomial in commitments[i] has the value evaluations[i][j] at points[j]. The challenge is
   * that of `batchOpenMultiPoints`; for one commitment, any will do.
   */
  verifyMultiPoints(
    commitments: Vector<Point>,
    points: Vector<bigint>,
    evaluations: readonly Vector<bigint>[],
    proof: Point,
    challenge: bigint,
  ): boolean {
    const { Fr, G1 } = this.typeArgument;
    requireMatchingLists({ commitments, "lists of evaluations": evaluations });
    for (const values of evaluations) requireMatchingLists({ points, evaluations: values });
    if (challenge === 0n && commitments.length > 1) {
      throw new RangeError("the challenge 0 would leave all commitments but the first unchecked");
    }
    // Before any work on the commitments, although `verifyMultiPoint` would refuse bad points too.
    checkedPoints(Fr, points, this.maxEvalPoints());
    const rows = evaluations.map((values) => scalars(Fr, values));
    const values = combine(Fr, rows, challenge);
    G1.batchCheck(commitments);
    const commitment = G1.msm(commitments, powers(Fr, challenge, commitments.length));
    return verifyMultiPoint(this.typeArgument, this.powersOfG, this.powersOfG2, {
      commitment,
      points,
      values,
      proof,
    });
  }

  /** @internal */
  checkInvariants(): void {
    const [inG1, inG2] = [this.powersOfG.length, this.powersOfG2.length];
    if (inG2 !== inG1 + 1)
      throw new Error(`expected one power more in G2 than in G1, found ${inG2} and ${inG1}`);
  }
}
