/**
 * The aggregator's SRS, plain and prepared. The two layouts differ only just before their last field, so a
 * base class holds the fields up to there.
 */

import { equals, type PackedVector, u32 } from "../../../codecs/index.js";
import { CanonicalGeneric, canonical, field, typeArgumentOf, vec } from "../../../decorators/index.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve, PrepareOptions } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { RandomizedOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { check } from "../../parallel/steps.js";
import { pause, portion, runSync, type Work } from "../../parallel/work.js";
import { PreparedVKey, VKey, WKey } from "./keys.js";
import { findTwoSecretsFault } from "./powers.js";

/** The fields that the plain and the prepared prover's SRS both start with. */
@canonical
abstract class ProverTables extends CanonicalGeneric<PairingCurve> {
  /** The number of proofs in an aggregate. */
  @field(u32) n!: number;
  /** αⁱ·g for i below 2n. */
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) gAlphaPowersTable!: PackedVector<Point>;
  /** αⁱ·h for i below n. */
  @vec((curve: PairingCurve) => curve.G2, { packed: true }) hAlphaPowersTable!: PackedVector<Point<Fp2>>;
  /** βⁱ·g for i below 2n. */
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) gBetaPowersTable!: PackedVector<Point>;
  /** βⁱ·h for i below n. */
  @vec((curve: PairingCurve) => curve.G2, { packed: true }) hBetaPowersTable!: PackedVector<Point<Fp2>>;
  @field((curve: PairingCurve) => VKey.of(curve)) vkey!: VKey;
  abstract wkey: WKey;

  /** How many proofs the keys can commit to. */
  len(): number {
    return this.vkey.len();
  }

  /** Whether the keys are for `n` proofs. As in Rust, it looks at neither the tables nor the field `n`. */
  hasCorrectLen(n: number): boolean {
    return this.vkey.hasCorrectLen(n) && this.wkey.hasCorrectLen(n);
  }

  /** @internal Throws if `n` disagrees with a table or a key. */
  checkInvariants(): void {
    this.requireLength("gAlphaPowersTable", this.gAlphaPowersTable.length, 2 * this.n);
    this.requireLength("hAlphaPowersTable", this.hAlphaPowersTable.length, this.n);
    this.requireLength("gBetaPowersTable", this.gBetaPowersTable.length, 2 * this.n);
    this.requireLength("hBetaPowersTable", this.hBetaPowersTable.length, this.n);
    this.requireLength("vkey", this.vkey.len(), this.n);
    this.requireLength("wkey", this.wkey.len(), this.n);
  }

  /** @internal */
  protected requireLength(name: string, found: number, expected: number): void {
    if (found !== expected)
      throw new Error(`n is ${this.n}, so ${name} needs ${expected} points, found ${found}`);
  }

  /**
   * Whether the tables are the powers of two different secrets, and the keys the right parts of them. It runs
   * `check` first, which may throw. With n = 1 there is no power in G2 to test against, which is a RangeError.
   */
  verifyPowers(rng?: Rng): boolean {
    return runSync(this.holdsPowers(rng));
  }

  /** {@link verifyPowers} on all cores. */
  verifyPowersAsync(options?: RandomizedOptions): Promise<boolean> {
    return runAsync(this.holdsPowers(options?.rng), options);
  }

  /** @internal */
  protected *holdsPowers(rng: Rng | undefined): Work<boolean> {
    yield* portion(0.3, check(this));
    const alpha = { powersOfG: this.gAlphaPowersTable, powersOfG2: this.hAlphaPowersTable };
    const beta = { powersOfG: this.gBetaPowersTable, powersOfG2: this.hBetaPowersTable };
    return (
      (yield* findTwoSecretsFault(this.typeArgument, alpha, beta, rng)) === undefined &&
      this.vkey.a.equals(this.hAlphaPowersTable) &&
      this.vkey.b.equals(this.hBetaPowersTable) &&
      this.wkey.a.equals(this.gAlphaPowersTable.slice(this.n)) &&
      this.wkey.b.equals(this.gBetaPowersTable.slice(this.n))
    );
  }
}

/** What the aggregator of `n` proofs needs, in legogroth16's layout. */
@canonical
export class ProverSRS extends ProverTables {
  @field((curve: PairingCurve) => WKey.of(curve)) wkey!: WKey;
}

/** A {@link ProverSRS} that also holds its `vkey` prepared for pairings, at about 40 KB a proof. */
@canonical
export class PreparedProverSRS extends ProverTables {
  @field((curve: PairingCurve) => PreparedVKey.of(curve)) preparedVkey!: PreparedVKey;
  @field((curve: PairingCurve) => WKey.of(curve)) wkey!: WKey;

  /** Rust's `From<ProverSRS>`. The default version is legogroth16's arkworks, 0.4, which matters on BN254. */
  static fromProverSRS(srs: ProverSRS, options?: PrepareOptions): PreparedProverSRS {
    const preparedVkey = PreparedVKey.of(typeArgumentOf(this)).fromVKey(srs.vkey, options);
    return this.from({ ...srs, preparedVkey });
  }

  /** The prepared key, and the SRS without it. */
  extractPrepared(): { preparedVkey: PreparedVKey; srs: ProverSRS } {
    return { preparedVkey: this.preparedVkey, srs: ProverSRS.of(this.typeArgument).from(this) };
  }

  /** @internal */
  override checkInvariants(): void {
    super.checkInvariants();
    this.requireLength("preparedVkey", this.preparedVkey.len(), this.n);
  }

  /** Also whether `preparedVkey` is `vkey` as some version of arkworks prepares it. */
  override verifyPowers(rng?: Rng): boolean {
    return super.verifyPowers(rng);
  }

  /** @internal */
  protected override *holdsPowers(rng: Rng | undefined): Work<boolean> {
    if (!(yield* super.holdsPowers(rng))) return false;
    return (yield* isPreparedBy(this, "0.4")) || (yield* isPreparedBy(this, "0.6"));
  }
}

function* isPreparedBy(
  { typeArgument: curve, vkey, preparedVkey }: PreparedProverSRS,
  version: "0.4" | "0.6",
): Work<boolean> {
  for (const half of ["a", "b"] as const) {
    for (const [i, prepared] of preparedVkey[half].entries()) {
      if (!equals(curve.G2Prepared, prepared, curve.prepareG2(vkey[half].at(i), { version }))) return false;
      yield* pause();
    }
  }
  return true;
}
