/** Tells the two curves of other systems apart by their fields, so that a bundle need not have both. */
import { describe } from "../../../codecs/core/errors.js";
import type { Group } from "../../algebra/groups/group.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { Fq as blsFq } from "../../curves/fields/bls12_381.js";
import { Fq as bnFq } from "../../curves/fields/bn254.js";

/** Whether a group is one of BN254's. If it is not one of BLS12-381's either, `system` is said not to have it. */
export function isOnBn254<F>(G: Group<F>, system: string): boolean {
  const field = G?.baseField;
  if (!field) throw new TypeError(`expected a group or one of its points, found ${describe(G)}`);
  const isBn254 = field.characteristic === bnFq.modulus;
  if (G.equation.model === "weierstrass" && (isBn254 || field.characteristic === blsFq.modulus))
    return isBn254;
  throw new RangeError(`${system} has only bn254 and bls12_381, not ${G.name}`);
}

/** Refuses any curve but BN254. */
export function requireBn254(curve: PairingCurve, system: string): void {
  requirePairingCurve(curve);
  if (curve.Fq.modulus !== bnFq.modulus) throw new RangeError(`${system} has only bn254, not ${curve.name}`);
}
