/**
 * The structured reference string in the form that all three families of keys convert through, and the base
 * class of their universal keys.
 */

import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { CanonicalGeneric } from "../../../decorators/generic.js";
import { powers } from "../../algebra/bulk/scalars.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import type { RandomizedOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { check } from "../../parallel/steps.js";
import { portion, runSync, type Work } from "../../parallel/work.js";
import { PowersCheck } from "./powers-check.js";

/** The powers of a secret s in both groups. The universal keys of all three families have this shape. */
export interface Srs {
  /** g, s·g, s²·g, … */
  readonly powersOfG: Vector<Point>;
  /** h, s·h, s²·h, … */
  readonly powersOfG2: Vector<Point<Fp2>>;
}

/** An {@link Srs} in packed form. */
export interface PackedSrs extends Srs {
  readonly powersOfG: PackedVector<Point>;
  readonly powersOfG2: PackedVector<Point<Fp2>>;
}

/** Packs an SRS, which must be on this curve and have a power in G1 and `minG2` of them in G2. */
export function packSrs({ G1, G2 }: PairingCurve, srs: Srs, minG2 = 2): PackedSrs {
  const [powersOfG, powersOfG2] = [Packed(G1).from(srs.powersOfG), Packed(G2).from(srs.powersOfG2)];
  if (powersOfG.length >= 1 && powersOfG2.length >= minG2) return { powersOfG, powersOfG2 };
  const found = `found ${powersOfG.length} and ${powersOfG2.length}`;
  throw new RangeError(`expected at least 1 power in G1 and ${minG2} in G2, ${found}`);
}

/** base, secret·base, and so on up to secret^degree·base. */
export function powersOf<F>(
  G: Group<F>,
  base: Point<F>,
  secret: bigint,
  degree: number,
): PackedVector<Point<F>> {
  return G.batchMul(base, powers(G.scalarField, secret, degree + 1));
}

/** A one-party setup. Streaming KZG and Jellyfish both draw the secret, then g, then h. */
export function insecureSrs(
  { Fr, G1, G2 }: PairingCurve,
  g1Degree: number,
  g2Degree: number,
  rng?: Rng,
): PackedSrs {
  const [secret, g, h] = [Fr.rand(rng), G1.rand(rng), G2.rand(rng)];
  return { powersOfG: powersOf(G1, g, secret, g1Degree), powersOfG2: powersOf(G2, h, secret, g2Degree) };
}

/** What the universal keys of the three families have in common. */
export abstract class UniversalKey extends CanonicalGeneric<PairingCurve> implements Srs {
  abstract powersOfG: PackedVector<Point>;
  abstract readonly powersOfG2: PackedVector<Point<Fp2>>;

  /** The highest degree that the key can commit to. */
  maxDegree(): number {
    return this.powersOfG.length - 1;
  }

  /**
   * Whether the key holds consecutive powers of one secret, by a randomized pairing test, and that secret is
   * neither 0 nor a root of unity of small order. It runs `check` first, and so throws for a point outside its
   * group. It cannot tell who knows the secret.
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
    return (yield* this.powersCheck(rng).findFault()) === undefined;
  }

  /** @internal A check that has been given all of the key's powers. */
  protected powersCheck(rng?: Rng): PowersCheck {
    return new PowersCheck(this.typeArgument, rng).addG1(this.powersOfG).addG2(this.powersOfG2);
  }

  /** @internal */
  checkInvariants(): void {
    if (this.powersOfG.length === 0) throw new Error("there is no power in G1");
  }
}
