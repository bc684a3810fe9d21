import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { bls12_381 } from "../../curves/bls12_381.js";
import { bn254 } from "../../curves/bn254.js";

/** The curves that snarkjs has. It writes the first name, and reads any in either case and punctuation. */
export const SNARKJS_CURVES = [
  { curve: bn254, names: ["bn128", "bn254", "altbn128"] },
  { curve: bls12_381, names: ["bls12381"] },
];

/** What snarkjs calls a curve. One that it does not have is a RangeError. */
export function snarkjsNames(curve: PairingCurve): string[] {
  requirePairingCurve(curve);
  const known = SNARKJS_CURVES.find((each) => each.curve.Fq.modulus === curve.Fq.modulus);
  if (!known) throw new RangeError(`snarkjs has only bn254 and bls12_381, not ${curve.name}`);
  return known.names;
}
