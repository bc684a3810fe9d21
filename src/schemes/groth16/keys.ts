/**
 * Groth16's three keys in ark-groth16's layouts, with the invariants that a validated read adds to Rust's.
 */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { equals } from "../../../codecs/views/equals.js";
import { CanonicalGeneric, canonical, field, vec } from "../../../decorators/index.js";
import type { Fp2, Fp12 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve, PreparedG2 } from "../../algebra/pairing/pairing-curve.js";

/** ark-groth16's `VerifyingKey`. */
@canonical
export class VerifyingKey extends CanonicalGeneric<PairingCurve> {
  @field((curve: PairingCurve) => curve.G1) alphaG1!: Point;
  @field((curve: PairingCurve) => curve.G2) betaG2!: Point<Fp2>;
  @field((curve: PairingCurve) => curve.G2) gammaG2!: Point<Fp2>;
  @field((curve: PairingCurve) => curve.G2) deltaG2!: Point<Fp2>;
  /** One point for the constant one, then one for each public input. */
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) gammaAbcG1!: PackedVector<Point>;
}

/** ark-groth16's `PreparedVerifyingKey`: a key, and what every verification would compute from it. */
@canonical
export class PreparedVerifyingKey extends CanonicalGeneric<PairingCurve> {
  @field((curve: PairingCurve) => VerifyingKey.of(curve)) vk!: VerifyingKey;
  /** The pairing of `vk.alphaG1` and `vk.betaG2`. */
  @field((curve: PairingCurve) => curve.TargetField) alphaG1BetaG2!: Fp12;
  /** The negation of `vk.gammaG2`, prepared for pairings. */
  @field((curve: PairingCurve) => curve.G2Prepared) gammaG2NegPc!: PreparedG2;
  /** The negation of `vk.deltaG2`, prepared for pairings. */
  @field((curve: PairingCurve) => curve.G2Prepared) deltaG2NegPc!: PreparedG2;

  /** @internal Verification uses the prepared parts, so a genuine `vk` beside forged ones would vouch for nothing. */
  checkInvariants(): void {
    const curve = this.typeArgument;
    const { alphaG1, betaG2, gammaG2, deltaG2 } = this.vk;
    const isPreparedFrom = (prepared: PreparedG2, point: Point<Fp2>): boolean =>
      (["0.5", "0.4"] as const).some((version) =>
        equals(curve.G2Prepared, curve.prepareG2(point, { version }), prepared),
      );
    if (!curve.TargetField.equals(this.alphaG1BetaG2, curve.pairing(alphaG1, betaG2))) {
      throw new Error("alphaG1BetaG2 is not the pairing of vk.alphaG1 and vk.betaG2");
    }
    if (!isPreparedFrom(this.gammaG2NegPc, gammaG2.neg())) throw new Error("gammaG2NegPc is not -vk.gammaG2");
    if (!isPreparedFrom(this.deltaG2NegPc, deltaG2.neg())) throw new Error("deltaG2NegPc is not -vk.deltaG2");
  }
}

/** ark-groth16's `ProvingKey`. It does not record which reduction it was made for. */
@canonical
export class ProvingKey extends CanonicalGeneric<PairingCurve> {
  @field((curve: PairingCurve) => VerifyingKey.of(curve)) vk!: VerifyingKey;
  @field((curve: PairingCurve) => curve.G1) betaG1!: Point;
  @field((curve: PairingCurve) => curve.G1) deltaG1!: Point;
  /** One point for each variable, as in the next two. */
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) aQuery!: PackedVector<Point>;
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) bG1Query!: PackedVector<Point>;
  @vec((curve: PairingCurve) => curve.G2, { packed: true }) bG2Query!: PackedVector<Point<Fp2>>;
  /** As long as the evaluation domain in circom's reduction, and one shorter in arkworks' own. */
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) hQuery!: PackedVector<Point>;
  /** One point for each witness. */
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) lQuery!: PackedVector<Point>;

  /** @internal The queries must agree on the number of variables. */
  checkInvariants(): void {
    const variables = this.vk.gammaAbcG1.length + this.lQuery.length;
    for (const name of ["aQuery", "bG1Query", "bG2Query"] as const) {
      if (this[name].length !== variables) {
        throw new Error(
          `${name} has ${this[name].length} points, but vk.gammaAbcG1 and lQuery have ${variables}`,
        );
      }
    }
  }
}
