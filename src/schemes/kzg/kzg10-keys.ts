/** The keys of ark-poly-commit's kzg10. A hiding commitment adds a second polynomial on the base γ·g. */

import { requireInteger } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { BTreeMap } from "../../../codecs/types/collections.js";
import { usize } from "../../../codecs/types/integers.js";
import { Packed } from "../../../codecs/types/packed.js";
import { canonical } from "../../../decorators/class-decorators.js";
import { field, vec } from "../../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../../decorators/generic.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { AsyncOptions, RandomizedOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { all, runSync, type Work } from "../../parallel/work.js";
import { requireMatchingLists, requireOver } from "../../poly/arguments.js";
import { DensePolynomial } from "../../poly/dense.js";
import { Commitment, Proof, Randomness } from "./kzg10-types.js";
import { commit, open, type Polynomial } from "./open.js";
import type { PowersCheck } from "./powers-check.js";
import { packSrs, powersOf, type Srs, UniversalKey } from "./srs.js";
import { verifyClaims } from "./verify.js";

/** The first `count` entries of a map of powers, none of which may be missing. */
function firstPowers<T>(name: string, powers: Map<number, T>, count: number): T[] {
  const found: T[] = [];
  while (found.length < count) {
    const power = powers.get(found.length);
    if (power === undefined)
      throw new RangeError(`${name} lacks power ${found.length} of the ${count} needed`);
    found.push(power);
  }
  return found;
}

const byPower = <T>(powers: Map<number, T>): [number, T][] => [...powers].sort(([a], [b]) => a - b);

/** `kzg10::Powers<E>`: the prover's key. */
@canonical
export class Powers extends CanonicalGeneric<PairingCurve> {
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfG!: PackedVector<Point>;
  /** sⁱ·γ·g, the bases of the blinding polynomial. Empty if the key cannot hide. */
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfGammaG!: PackedVector<Point>;

  /** The number of coefficients that the key can commit to. */
  size(): number {
    return this.powersOfG.length;
  }

  /** `KZG10::commit`. With a `hidingBound`, the polynomial stays hidden through that many openings. */
  commit(
    polynomial: Polynomial,
    options: { hidingBound?: number | undefined; rng?: Rng } = {},
  ): { commitment: Commitment; randomness: Randomness } {
    return runSync(commitHiding(this, polynomial, options));
  }

  /** {@link commit} on all cores. */
  commitAsync(
    polynomial: Polynomial,
    options: { hidingBound?: number | undefined } & RandomizedOptions = {},
  ): Promise<{ commitment: Commitment; randomness: Randomness }> {
    return runAsync(commitHiding(this, polynomial, options), options);
  }

  /** `KZG10::open`, and the value that it proves. A hiding commitment needs its `randomness`. */
  open(polynomial: Polynomial, point: bigint, randomness?: Randomness): { evaluation: bigint; proof: Proof } {
    return runSync(openHiding(this, polynomial, point, randomness));
  }

  /** {@link open} on all cores. */
  openAsync(
    polynomial: Polynomial,
    point: bigint,
    randomness?: Randomness,
    options?: AsyncOptions,
  ): Promise<{ evaluation: bigint; proof: Proof }> {
    return runAsync(openHiding(this, polynomial, point, randomness), options);
  }

  /** @internal */
  checkInvariants(): void {
    if (this.powersOfG.length === 0) throw new Error("there is no power in G1");
  }
}

function* commitHiding(
  key: Powers,
  polynomial: Polynomial,
  options: { hidingBound?: number | undefined; rng?: Rng },
): Work<{ commitment: Commitment; randomness: Randomness }> {
  // Rust takes the bound in this place. Ignoring it would give a commitment that hides nothing.
  if (typeof options !== "object") {
    throw new TypeError(`expected options such as { hidingBound }, found ${describe(options)}`);
  }
  warnOfTypos(options, ["hidingBound", "rng"]);
  const { hidingBound, rng } = options;
  const curve = key.typeArgument;
  let blindingPolynomial = DensePolynomial.of(curve.Fr).zero();
  if (hidingBound !== undefined) {
    if (key.powersOfGammaG.length < 2) throw new RangeError("the key has no powers for hiding commitments");
    requireInteger("hidingBound", hidingBound, 0, key.powersOfGammaG.length - 2);
    blindingPolynomial = DensePolynomial.of(curve.Fr).rand(hidingBound + 1, rng);
  }
  const [plain, blinding] = yield* all([
    commit(curve.G1, key.powersOfG, polynomial),
    commit(curve.G1, key.powersOfGammaG, blindingPolynomial),
  ]);
  return {
    commitment: Commitment.of(curve).from({ point: plain.add(blinding) }),
    randomness: Randomness.of(curve).from({ blindingPolynomial }),
  };
}

function* openHiding(
  key: Powers,
  polynomial: Polynomial,
  point: bigint,
  randomness: Randomness | undefined,
): Work<{ evaluation: bigint; proof: Proof }> {
  const curve = key.typeArgument;
  const hides = randomness !== undefined && !randomness.blindingPolynomial.isZero();
  const { evaluation, proof } = yield* open(curve.G1, key.powersOfG, polynomial, point);
  const blinding = hides
    ? yield* open(curve.G1, key.powersOfGammaG, randomness.blindingPolynomial, point)
    : undefined;
  const w = blinding ? proof.add(blinding.proof) : proof;
  return { evaluation, proof: Proof.of(curve).from({ w, randomV: blinding?.evaluation ?? null }) };
}

/** `kzg10::VerifierKey<E>`. */
@canonical
export class VerifierKey extends CanonicalGeneric<PairingCurve> {
  @field(({ G1 }: PairingCurve) => G1) g!: Point;
  /** The identity if the SRS does not support hiding. */
  @field(({ G1 }: PairingCurve) => G1) gammaG!: Point;
  @field(({ G2 }: PairingCurve) => G2) h!: Point<Fp2>;
  /** s·h, for the secret s. */
  @field(({ G2 }: PairingCurve) => G2) betaH!: Point<Fp2>;

  /** The one power in G1, under the name that `fromSrs` looks for. */
  get powersOfG(): readonly Point[] {
    return [this.g];
  }

  /** The two powers in G2, under the name that `fromSrs` looks for. */
  get powersOfG2(): readonly Point<Fp2>[] {
    return [this.h, this.betaH];
  }

  /** `KZG10::check`: whether the committed polynomial has this value at this point. */
  verify(commitment: Commitment, point: bigint, value: bigint, proof: Proof): boolean {
    return this.batchVerify([commitment], [point], [value], [proof]);
  }

  /**
   * `KZG10::batch_check`: whether every opening holds, in two pairings. The lists must be of one length, and not
   * empty. A prover who can predict `rng` can make errors cancel.
   */
  batchVerify(
    commitments: readonly Commitment[],
    points: Vector<bigint>,
    values: Vector<bigint>,
    proofs: readonly Proof[],
    rng?: Rng,
  ): boolean {
    const curve = this.typeArgument;
    requireMatchingLists({ commitments, points, values, proofs });
    for (const commitment of commitments) requireOver(curve, commitment);
    for (const proof of proofs) requireOver(curve, proof);
    const randomVs = proofs.map(({ randomV }) => curve.Fr.fromBasePrimeField(randomV ?? 0n));
    // With γ = 0 any `randomV` would pass, and with γ = ±1 it would make up for any wrong value.
    const canHide = !this.gammaG.isIdentity && this.gammaG.x !== this.g.x;
    const claims = {
      commitments: commitments.map(({ point }) => point),
      points,
      values,
      proofs: proofs.map(({ w }) => w),
    };
    const holds = verifyClaims(curve, this, claims, rng, { base: this.gammaG, values: randomVs });
    return holds && (canHide || randomVs.every((randomV) => randomV === 0n));
  }
}

/** `kzg10::UniversalParams<E>`, which is also the layout of ark-srs' Aztec files. */
@canonical
export class UniversalParams extends UniversalKey {
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfG!: PackedVector<Point>;
  /** sⁱ·γ·g under the key i. Empty if the SRS does not support hiding. */
  @field(({ G1 }: PairingCurve) => BTreeMap(usize, G1)) powersOfGammaG!: Map<number, Point>;
  @field(({ G2 }: PairingCurve) => G2) h!: Point<Fp2>;
  @field(({ G2 }: PairingCurve) => G2) betaH!: Point<Fp2>;
  /** s⁻ⁱ·h under the key i. Only Sonic's degree bounds use them. */
  @field(({ G2 }: PairingCurve) => BTreeMap(usize, G2)) negPowersOfH!: Map<number, Point<Fp2>>;

  /** The parameters with the G1 powers and first two G2 powers of another key or a ceremony. Both maps are empty. */
  static fromSrs(srs: Srs): UniversalParams {
    const { powersOfG, powersOfG2 } = packSrs(typeArgumentOf(this), srs);
    const [h, betaH] = powersOfG2;
    return this.from({ powersOfG, powersOfGammaG: new Map(), h, betaH, negPowersOfH: new Map() });
  }

  /** `KZG10::setup`, a one-party setup for tests only: whoever runs it can learn the secret and forge proofs. */
  static setupForTesting(maxDegree: number, produceG2Powers = false, rng?: Rng): UniversalParams {
    requireInteger("maxDegree", maxDegree, 1);
    if (typeof produceG2Powers !== "boolean")
      throw new TypeError("produceG2Powers must be a boolean; rng comes third");
    const { Fr, G1, G2 } = typeArgumentOf(this);
    const [beta, g, gammaG, h] = [Fr.rand(rng), G1.rand(rng), G1.rand(rng), G2.rand(rng)];
    const inverses = produceG2Powers ? powersOf(G2, h, Fr.inverse(beta), maxDegree).toArray() : [];
    return this.from({
      powersOfG: powersOf(G1, g, beta, maxDegree),
      powersOfGammaG: new Map(
        powersOf(G1, gammaG, beta, maxDegree + 1)
          .toArray()
          .entries(),
      ),
      h,
      betaH: h.mul(beta),
      negPowersOfH: new Map(inverses.entries()),
    });
  }

  /** h and s·h, under the name that `fromSrs` looks for. */
  get powersOfG2(): PackedVector<Point<Fp2>> {
    return Packed(this.typeArgument.G2).from([this.h, this.betaH]);
  }

  /** Both parties' keys for polynomials of up to this degree. Without a `hidingBound`, commitments cannot hide. */
  trim(degree: number, hidingBound?: number): { powers: Powers; verifierKey: VerifierKey } {
    const curve = this.typeArgument;
    requireInteger("the degree", degree, 0, this.maxDegree());
    if (hidingBound !== undefined) requireInteger("hidingBound", hidingBound);
    const gammas = firstPowers(
      "powersOfGammaG",
      this.powersOfGammaG,
      hidingBound === undefined ? 0 : hidingBound + 2,
    );
    return {
      powers: Powers.of(curve).from({
        powersOfG: this.powersOfG.slice(0, degree + 1),
        powersOfGammaG: Packed(curve.G1).from(gammas),
      }),
      verifierKey: VerifierKey.of(curve).from({
        g: this.powersOfG.at(0),
        gammaG: this.powersOfGammaG.get(0) ?? curve.G1.identity,
        h: this.h,
        betaH: this.betaH,
      }),
    };
  }

  /** @internal Covers both maps too. */
  protected override powersCheck(rng?: Rng): PowersCheck {
    const check = super.powersCheck(rng);
    for (const [power, point] of byPower(this.powersOfGammaG)) check.addGammaG(power, point);
    for (const [power, point] of byPower(this.negPowersOfH)) check.addNegH(power, point);
    return check;
  }
}
