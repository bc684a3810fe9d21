import { u32 } from "../../../codecs/types/integers.js";
import { CanonicalGeneric, canonical, field } from "../../../decorators/index.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { RandomizedOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { check } from "../../parallel/steps.js";
import { portion, runSync, type Work } from "../../parallel/work.js";
import { findTwoSecretsFault } from "./powers.js";

/** What the verifier of an aggregate of `n` proofs needs: the generators, times 1, α and β. */
@canonical
export class VerifierSRS extends CanonicalGeneric<PairingCurve> {
  @field(u32) n!: number;
  @field((curve: PairingCurve) => curve.G1) g!: Point;
  @field((curve: PairingCurve) => curve.G2) h!: Point<Fp2>;
  @field((curve: PairingCurve) => curve.G1) gAlpha!: Point;
  @field((curve: PairingCurve) => curve.G1) gBeta!: Point;
  @field((curve: PairingCurve) => curve.G2) hAlpha!: Point<Fp2>;
  @field((curve: PairingCurve) => curve.G2) hBeta!: Point<Fp2>;

  /** Whether both groups hold the same two different secrets. It runs `check` first, which may throw. */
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
    const alpha = { powersOfG: [this.g, this.gAlpha], powersOfG2: [this.h, this.hAlpha] };
    const beta = { powersOfG: [this.g, this.gBeta], powersOfG2: [this.h, this.hBeta] };
    return (yield* findTwoSecretsFault(this.typeArgument, alpha, beta, rng)) === undefined;
  }
}
