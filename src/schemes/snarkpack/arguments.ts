/** Checks of what callers pass to SnarkPack, and the forms in which the prover and the verifier take it. */

import { describe } from "../../../codecs/core/errors.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { Vec } from "../../../codecs/types/sequence.js";
import { gather, packFor } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { checkAs } from "../../parallel/steps.js";
import type { Work } from "../../parallel/work.js";
import { nextPowerOfTwo } from "../../poly/arithmetic.js";
import { scalarsOf } from "../groth16/arguments.js";
import { PreparedVerifyingKey, VerifyingKey } from "../groth16/keys.js";
import { Proof } from "../groth16/proof.js";
import { requireInputCount } from "../groth16/verifier.js";
import type { Statement } from "./protocol.js";
import type { ProofVectors } from "./prover.js";
import { PreparedProverSRS, ProverSRS } from "./prover-srs.js";
import { VerifierSRS } from "./verifier-srs.js";

type OnCurve = abstract new () => { readonly typeArgument: PairingCurve };

/** @internal Refuses a value that is of none of the classes, or on another curve. */
export function requireInstance(curve: PairingCurve, value: unknown, ...types: OnCurve[]): void {
  const [{ name }] = types;
  if (!types.some((type) => value instanceof type)) {
    throw new TypeError(`expected ${name}, found ${describe(value)}`);
  }
  const { typeArgument } = value as InstanceType<OnCurve>;
  if (typeArgument !== curve) {
    throw new TypeError(`expected ${name} on ${curve.name}, found one on ${typeArgument.name}`);
  }
}

/** @internal Refuses an SRS whose vectors cannot be halved down to one point. Its points are trusted. */
export function requireProverSrs(curve: PairingCurve, srs: ProverSRS | PreparedProverSRS): void {
  requireInstance(curve, srs, ProverSRS, PreparedProverSRS);
  for (const part of [srs, srs.vkey, srs.wkey]) part.checkInvariants();
  if (nextPowerOfTwo(srs.n) !== srs.n)
    throw new RangeError(`the SRS's n must be a power of two, found ${srs.n}`);
}

/** @internal The verifier's SRS that goes with a prover's. For one proof, α·h and β·h are unknown, and the identity. */
export function verifierSrsOf(srs: ProverSRS | PreparedProverSRS): VerifierSRS {
  const { typeArgument: curve, n } = srs;
  const [[g, gAlpha], [, gBeta]] = [srs.gAlphaPowersTable, srs.gBetaPowersTable];
  const [h, hAlpha = curve.G2.identity] = srs.hAlphaPowersTable;
  const [, hBeta = curve.G2.identity] = srs.hBetaPowersTable;
  return VerifierSRS.of(curve).from({ n, g, h, gAlpha, gBeta, hAlpha, hBeta });
}

/** @internal The statement, once each list of inputs is seen to be reduced and to fit the key. */
export function* statementOf(
  srs: VerifierSRS,
  verifyingKey: VerifyingKey | PreparedVerifyingKey,
  publicInputs: readonly Vector<bigint>[],
): Work<Statement> {
  const curve = srs.typeArgument;
  requireInstance(curve, verifyingKey, VerifyingKey, PreparedVerifyingKey);
  const key = verifyingKey instanceof PreparedVerifyingKey ? verifyingKey.vk : verifyingKey;
  if (!Array.isArray(publicInputs)) {
    throw new TypeError(`expected an array of each proof's public inputs, found ${describe(publicInputs)}`);
  }
  const inputs: (readonly bigint[])[] = [];
  for (const [i, ofOne] of publicInputs.entries()) {
    requireInputCount(key, ofOne);
    inputs.push(yield* scalarsOf(curve.Fr, ofOne, `the public inputs of proof ${i}`));
  }
  return { srs, key, inputs };
}

/** @internal The proofs' points, with the last proof repeated up to `n`. It throws for one outside its group. */
export function* proofVectors(curve: PairingCurve, proofs: readonly Proof[], n: number): Work<ProofVectors> {
  if (proofs.length > n) throw new RangeError(`the SRS is for at most ${n} proofs, found ${proofs.length}`);
  for (const proof of proofs) requireInstance(curve, proof, Proof);
  // Proofs come from others, and may have been read unchecked.
  yield* checkAs(Vec(Proof.of(curve)), [...proofs]);
  const padded = <F>(G: Group<F>, part: (proof: Proof) => Point<F>) =>
    gather(packFor(G, proofs.map(part)), n, (i) => Math.min(i, proofs.length - 1));
  return {
    A: padded(curve.G1, ({ a }) => a),
    B: padded(curve.G2, ({ b }) => b),
    C: padded(curve.G1, ({ c }) => c),
  };
}
