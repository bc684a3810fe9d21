/** SnarkPack's universal SRS: how it is made from two ceremonies, and cut to a number of proofs. */

import { type Bytes, type BytesLike, requireInteger } from "../../../codecs/core/arguments.js";
import type { ReadOptions, WriteOptions } from "../../../codecs/core/modes.js";
import type { Reader } from "../../../codecs/core/reader.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { CanonicalGeneric, canonical, typeArgumentOf, vec } from "../../../decorators/index.js";
import { powers } from "../../algebra/bulk/scalars.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { RandomizedOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { check } from "../../parallel/steps.js";
import { portion, runSync, type Work } from "../../parallel/work.js";
import type { Srs } from "../kzg/srs.js";
import { compactFormat } from "./compact-format.js";
import { VKey, WKey } from "./keys.js";
import { findTwoSecretsFault } from "./powers.js";
import { ProverSRS } from "./prover-srs.js";
import { VerifierSRS } from "./verifier-srs.js";

/** The powers of two secrets α and β in both groups, from which the SRS for any number of proofs is cut. */
@canonical
export class GenericSRS extends CanonicalGeneric<PairingCurve> {
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) gAlphaPowers!: PackedVector<Point>;
  @vec((curve: PairingCurve) => curve.G2, { packed: true }) hAlphaPowers!: PackedVector<Point<Fp2>>;
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) gBetaPowers!: PackedVector<Point>;
  @vec((curve: PairingCurve) => curve.G2, { packed: true }) hBetaPowers!: PackedVector<Point<Fp2>>;

  /** An SRS for up to `size` proofs, for tests only: whoever knows what `rng` gave can forge aggregates. */
  static setupFakeSrs(size: number, rng?: Rng): GenericSRS {
    requireInteger("size", size, 1);
    const { Fr, G1, G2 } = typeArgumentOf(this);
    const alphas = powers(Fr, Fr.rand(rng), 2 * size);
    const betas = powers(Fr, Fr.rand(rng), 2 * size);
    return this.from({
      gAlphaPowers: G1.batchMul(G1.generator, alphas),
      hAlphaPowers: G2.batchMul(G2.generator, alphas),
      gBetaPowers: G1.batchMul(G1.generator, betas),
      hBetaPowers: G2.batchMul(G2.generator, betas),
    });
  }

  /**
   * Joins the results of two independent ceremonies. It validates the points, and strings that would
   * fail `verifyPowers` are a RangeError that says why.
   */
  static fromPowersOfTau(alpha: Srs, beta: Srs, rng?: Rng): GenericSRS {
    return runSync(joinCeremonies(this, alpha, beta, rng));
  }

  /** {@link fromPowersOfTau} on all cores. */
  static fromPowersOfTauAsync(alpha: Srs, beta: Srs, options?: RandomizedOptions): Promise<GenericSRS> {
    return runAsync(joinCeremonies(this, alpha, beta, options?.rng), options);
  }

  /** Reads and validates the format of Rust's `GenericSRS::read`, which is not the canonical one. */
  static read(input: BytesLike | Reader, options?: ReadOptions): GenericSRS {
    return this.from(compactFormat(typeArgumentOf(this)).deserializeCompressed(input, options));
  }

  /** The bytes of Rust's `GenericSRS::write`. That format needs all four vectors to have one length. */
  write(options?: WriteOptions): Bytes {
    return compactFormat(this.typeArgument).serializeCompressed(this, options);
  }

  /** Whether the vectors are the powers of two different secrets. It runs `check` first, which may throw. */
  verifyPowers(rng?: Rng): boolean {
    return runSync(findFault(this, rng)) === undefined;
  }

  /** {@link verifyPowers} on all cores. */
  async verifyPowersAsync(options?: RandomizedOptions): Promise<boolean> {
    return (await runAsync(findFault(this, options?.rng), options)) === undefined;
  }

  /** The SRS for aggregates of exactly `n` proofs, a power of two. It takes 2n powers in G1 and n in G2. */
  specialize(n: number): { proverSrs: ProverSRS; verifierSrs: VerifierSRS } {
    requireInteger("the number of proofs", n, 1, 2 ** 31);
    if ((n & (n - 1)) !== 0) throw new RangeError(`the number of proofs must be a power of two, found ${n}`);
    // The verifier needs α·h and β·h even for one proof.
    const inG2 = Math.max(n, 2);
    const needs = { gAlphaPowers: 2 * n, hAlphaPowers: inG2, gBetaPowers: 2 * n, hBetaPowers: inG2 };
    for (const [key, needed] of Object.entries(needs)) {
      const { length } = this[key as keyof typeof needs];
      if (length < needed) throw new RangeError(`n = ${n} needs ${needed} points in ${key}, found ${length}`);
    }

    const curve = this.typeArgument;
    const { gAlphaPowers: gAlpha, hAlphaPowers: hAlpha, gBetaPowers: gBeta, hBetaPowers: hBeta } = this;
    return {
      proverSrs: ProverSRS.of(curve).from({
        n,
        gAlphaPowersTable: gAlpha.slice(0, 2 * n),
        hAlphaPowersTable: hAlpha.slice(0, n),
        gBetaPowersTable: gBeta.slice(0, 2 * n),
        hBetaPowersTable: hBeta.slice(0, n),
        vkey: VKey.of(curve).from({ a: hAlpha.slice(0, n), b: hBeta.slice(0, n) }),
        wkey: WKey.of(curve).from({ a: gAlpha.slice(n, 2 * n), b: gBeta.slice(n, 2 * n) }),
      }),
      verifierSrs: VerifierSRS.of(curve).from({
        n,
        g: gAlpha.at(0),
        h: hAlpha.at(0),
        gAlpha: gAlpha.at(1),
        gBeta: gBeta.at(1),
        hAlpha: hAlpha.at(1),
        hBeta: hBeta.at(1),
      }),
    };
  }
}

function* joinCeremonies(
  type: typeof GenericSRS,
  alpha: Srs,
  beta: Srs,
  rng: Rng | undefined,
): Work<GenericSRS> {
  const { G1, G2 } = typeArgumentOf(type);
  const srs = type.from({
    gAlphaPowers: Packed(G1).from(alpha.powersOfG),
    hAlphaPowers: Packed(G2).from(alpha.powersOfG2),
    gBetaPowers: Packed(G1).from(beta.powersOfG),
    hBetaPowers: Packed(G2).from(beta.powersOfG2),
  });
  const fault = yield* findFault(srs, rng);
  if (fault) throw new RangeError(`these strings make no SRS: ${fault}`);
  return srs;
}

/** It validates the points first, and throws for one outside its group. */
function* findFault(srs: GenericSRS, rng: Rng | undefined): Work<string | undefined> {
  yield* portion(0.3, check(srs));
  const alpha = { powersOfG: srs.gAlphaPowers, powersOfG2: srs.hAlphaPowers };
  const beta = { powersOfG: srs.gBetaPowers, powersOfG2: srs.hBetaPowers };
  return yield* findTwoSecretsFault(srs.typeArgument, alpha, beta, rng);
}
