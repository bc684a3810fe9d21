/** The three parameter types of Jellyfish's univariate KZG (jf-pcs 0.2). */
import { requireInteger } from "../../../codecs/core/arguments.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { canonical } from "../../../decorators/class-decorators.js";
import { field, vec } from "../../../decorators/field.js";
import { CanonicalGeneric, typeArgumentOf } from "../../../decorators/generic.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import { insecureSrs, packSrs, type Srs, UniversalKey } from "./srs.js";

/** Jellyfish stores its first powers twice, and uses now one copy and now the other. */
function checkCopies<F>(
  name: string,
  powers: PackedVector<Point<F>>,
  copies: Record<string, Point<F>>,
): void {
  for (const [i, [key, copy]] of Object.entries(copies).slice(0, powers.length).entries()) {
    if (!copy.equals(powers.at(i))) throw new Error(`${key} differs from ${name}[${i}]`);
  }
}

/** The powers in G2 of parameters whose list may be left empty, since single openings do not use it. */
function allPowersOfH({
  h,
  betaH,
  powersOfH,
}: UnivariateUniversalParams | UnivariateVerifierParam): PackedVector<Point<Fp2>> {
  return powersOfH.length >= 2 ? powersOfH : powersOfH.slice(0, 0).concat([h, betaH]);
}

/** What the prover keeps of an SRS. */
@canonical
export class UnivariateProverParam extends CanonicalGeneric<PairingCurve> {
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfG!: PackedVector<Point>;

  /** @internal */
  checkInvariants(): void {
    if (this.powersOfG.length === 0) throw new Error("there is no power in G1");
  }
}

/** What the verifier keeps of an SRS. The two lists serve multi-point proofs. */
@canonical
export class UnivariateVerifierParam extends CanonicalGeneric<PairingCurve> {
  @field(({ G1 }: PairingCurve) => G1) g!: Point;
  @field(({ G2 }: PairingCurve) => G2) h!: Point<Fp2>;
  /** s·h, for the secret s. */
  @field(({ G2 }: PairingCurve) => G2) betaH!: Point<Fp2>;
  @vec(({ G2 }: PairingCurve) => G2, { packed: true }) powersOfH!: PackedVector<Point<Fp2>>;
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfG!: PackedVector<Point>;

  /** The powers in G2, under the name that `fromSrs` looks for. */
  get powersOfG2(): PackedVector<Point<Fp2>> {
    return allPowersOfH(this);
  }

  /** @internal */
  checkInvariants(): void {
    checkCopies("powersOfG", this.powersOfG, { g: this.g });
    checkCopies("powersOfH", this.powersOfH, { h: this.h, betaH: this.betaH });
  }
}

/** The prover's and the verifier's share of an SRS. */
export interface TrimmedParams {
  proverParam: UnivariateProverParam;
  verifierParam: UnivariateVerifierParam;
}

/** Jellyfish's SRS. Its layout is not that of kzg10's `UniversalParams`. */
@canonical
export class UnivariateUniversalParams extends UniversalKey {
  @vec(({ G1 }: PairingCurve) => G1, { packed: true }) powersOfG!: PackedVector<Point>;
  @field(({ G2 }: PairingCurve) => G2) h!: Point<Fp2>;
  @field(({ G2 }: PairingCurve) => G2) betaH!: Point<Fp2>;
  @vec(({ G2 }: PairingCurve) => G2, { packed: true }) powersOfH!: PackedVector<Point<Fp2>>;

  /** The parameters with the powers of another family's key, or of a ceremony. They share their memory. */
  static fromSrs(srs: Srs): UnivariateUniversalParams {
    const { powersOfG, powersOfG2: powersOfH } = packSrs(typeArgumentOf(this), srs);
    return this.from({ powersOfG, h: powersOfH.at(0), betaH: powersOfH.at(1), powersOfH });
  }

  /** A one-party setup, for tests only: whoever runs it can learn the secret and forge proofs. */
  static genSrsForTesting(maxDegree: number, rng?: Rng): UnivariateUniversalParams {
    return this.genSrsForTestingWithVerifierDegree(maxDegree, 1, rng);
  }

  /** {@link genSrsForTesting}, for proofs that cover up to `verifierDegree` points. */
  static genSrsForTestingWithVerifierDegree(
    proverDegree: number,
    verifierDegree: number,
    rng?: Rng,
  ): UnivariateUniversalParams {
    requireInteger("the prover's degree", proverDegree);
    requireInteger("the verifier's degree", verifierDegree, 1);
    const degree = Math.max(proverDegree, verifierDegree);
    return this.fromSrs(insecureSrs(typeArgumentOf(this), degree, verifierDegree, rng));
  }

  /** The powers in G2, under the name that `fromSrs` looks for. */
  get powersOfG2(): PackedVector<Point<Fp2>> {
    return allPowersOfH(this);
  }

  /** What it takes to commit to polynomials of up to this degree. It shares this SRS's memory. */
  extractProverParam(degree: number): UnivariateProverParam {
    requireInteger("the prover's degree", degree, 0, this.maxDegree());
    return UnivariateProverParam.of(this.typeArgument).from({
      powersOfG: this.powersOfG.slice(0, degree + 1),
    });
  }

  /** What it takes to verify proofs that cover up to `degree` points. It keeps no hold on this SRS. */
  extractVerifierParam(degree: number): UnivariateVerifierParam {
    const { powersOfG, powersOfG2, h, betaH } = this;
    requireInteger("the verifier's degree", degree, 1, Math.min(powersOfG.length, powersOfG2.length) - 1);
    return UnivariateVerifierParam.of(this.typeArgument).from({
      g: powersOfG.at(0),
      h,
      betaH,
      powersOfH: powersOfG2.slice(0, degree + 1).concat(),
      powersOfG: powersOfG.slice(0, degree + 1).concat(),
    });
  }

  /** Both parties' parameters, for proofs of one point each. */
  trim(degree: number): TrimmedParams {
    return this.trimWithVerifierDegree(degree, 1);
  }

  /** Both parties' parameters, for proofs that cover up to `verifierDegree` points. */
  trimWithVerifierDegree(proverDegree: number, verifierDegree: number): TrimmedParams {
    return {
      proverParam: this.extractProverParam(proverDegree),
      verifierParam: this.extractVerifierParam(verifierDegree),
    };
  }

  /** @internal */
  override checkInvariants(): void {
    super.checkInvariants();
    checkCopies("powersOfH", this.powersOfH, { h: this.h, betaH: this.betaH });
  }
}
