/**
 * Groth16's verification equation. It takes only the parts of a key that it needs, so it also serves Sui's
 * keys, which hold no more.
 */

import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import type { Fp2, Fp12 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve, PreparedG2, PrepareOptions } from "../../algebra/pairing/pairing-curve.js";
import { runSync } from "../../parallel/work.js";
import { scalarsOf } from "./arguments.js";
import { PreparedVerifyingKey, type VerifyingKey } from "./keys.js";
import type { Proof } from "./proof.js";

/** All that verification needs of a key. */
export interface Verifier {
  readonly gammaAbcG1: PackedVector<Point>;
  readonly alphaG1BetaG2: Fp12;
  readonly gammaG2NegPc: Point<Fp2> | PreparedG2;
  readonly deltaG2NegPc: Point<Fp2> | PreparedG2;
}

/** The key with its pairing and its prepared points. */
export function prepareVerifyingKey(vk: VerifyingKey, options?: PrepareOptions): PreparedVerifyingKey {
  const curve = vk.typeArgument;
  return PreparedVerifyingKey.of(curve).from({
    vk,
    alphaG1BetaG2: curve.pairing(vk.alphaG1, vk.betaG2),
    gammaG2NegPc: curve.prepareG2(vk.gammaG2.neg(), options),
    deltaG2NegPc: curve.prepareG2(vk.deltaG2.neg(), options),
  });
}

/** The parts of a key that verification uses. */
export function verifierOf(key: VerifyingKey | PreparedVerifyingKey): Verifier {
  const { vk, ...parts } = key instanceof PreparedVerifyingKey ? key : prepareVerifyingKey(key);
  return { ...parts, gammaAbcG1: vk.gammaAbcG1 };
}

const isIdentity = (q: Point<Fp2> | PreparedG2): boolean => ("infinity" in q ? q.infinity : q.isIdentity);

/** With α or β zero anyone can forge proofs, with γ zero the inputs play no part, and with δ zero C plays none. */
function requireSound({ GT }: PairingCurve, key: Verifier): void {
  if (GT.isIdentity(key.alphaG1BetaG2) || isIdentity(key.gammaG2NegPc) || isIdentity(key.deltaG2NegPc)) {
    throw new RangeError("the key has the identity as α, β, γ or δ, so it proves nothing");
  }
}

/** Throws unless there are as many inputs as the key takes. What is no list is left to `scalarsOf`. */
export function requireInputCount(
  { gammaAbcG1 }: Pick<Verifier, "gammaAbcG1">,
  inputs: Vector<bigint>,
): void {
  const expected = gammaAbcG1.length - 1;
  if (expected < 0) throw new RangeError("the key's gammaAbcG1 is empty, so it fits no circuit");
  if (typeof inputs !== "object" || (inputs?.length ?? expected) === expected) return;
  throw new RangeError(
    `the key takes ${expected} public inputs, without the constant one; found ${inputs.length}`,
  );
}

/** e(A, B) = e(α, β)·e(Σ xᵢ·abcᵢ, γ)·e(C, δ), where x₀ is 1. The proof's points must be in their groups. */
export function verifyProof(
  curve: PairingCurve,
  key: Verifier,
  publicInputs: Vector<bigint>,
  proof: Proof,
): boolean {
  requireSound(curve, key);
  requireInputCount(key, publicInputs);
  const instance = [1n, ...runSync(scalarsOf(curve.Fr, publicInputs, "the public inputs"))];
  const product = curve.multiPairing(
    [proof.a, curve.G1.msm(key.gammaAbcG1, instance), proof.c],
    [proof.b, key.gammaG2NegPc, key.deltaG2NegPc],
  );
  return curve.GT.equals(product, key.alphaG1BetaG2);
}
