/** The public face of SnarkPack. It checks arguments, and leaves the work to prover.ts and verifier.ts. */

import { oncePer } from "../../../codecs/core/once.js";
import type { Vector } from "../../../codecs/elements/packed-vector.js";
import type { NotAny, With } from "../../../decorators/substitute.js";
import type { BW6Curve } from "../../algebra/pairing/bw6.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { portion, runSync, type Work } from "../../parallel/work.js";
import { requireMatchingLists } from "../../poly/arguments.js";
import { requireTranscript, type Transcript } from "../../transcript/transcript.js";
import type { PreparedVerifyingKey, VerifyingKey } from "../groth16/keys.js";
import type { Proof } from "../groth16/proof.js";
import { AggregateProof } from "./aggregate-proof.js";
import { proofVectors, requireInstance, requireProverSrs, statementOf, verifierSrsOf } from "./arguments.js";
import { Protocol } from "./protocol.js";
import { createAggregate } from "./prover.js";
import type { PreparedProverSRS, ProverSRS } from "./prover-srs.js";
import { verifyAggregate } from "./verifier.js";
import { VerifierSRS } from "./verifier-srs.js";

/** Turns Groth16 proofs under one key into one aggregate, whose size and pairings grow with log n. */
export class SnarkPack {
  static readonly #on = oncePer((curve: PairingCurve) => new SnarkPack(curve));
  readonly curve: PairingCurve;

  private constructor(curve: PairingCurve) {
    this.curve = curve;
  }

  /** `of` for BW6-761, whose points of G2 have other types. */
  static of<E extends BW6Curve>(curve: NotAny<E>): With<SnarkPack, BW6Curve>;
  /** The scheme on a pairing curve. The same curve gives the same object. */
  static of(curve: PairingCurve): SnarkPack;
  static of(curve: PairingCurve | BW6Curve): unknown {
    requirePairingCurve(curve as PairingCurve);
    return SnarkPack.#on(curve as PairingCurve);
  }

  /**
   * The aggregate of 1 to `proverSrs.n` proofs, where `publicInputs[i]` are those of `proofs[i]`. It does not verify
   * the proofs: if one is false, so is the aggregate.
   */
  aggregate(
    proverSrs: ProverSRS | PreparedProverSRS,
    verifyingKey: VerifyingKey | PreparedVerifyingKey,
    publicInputs: readonly Vector<bigint>[],
    proofs: readonly Proof[],
  ): AggregateProof {
    return runSync(this.#aggregate(proverSrs, verifyingKey, publicInputs, proofs));
  }

  /** {@link aggregate} on all cores. */
  aggregateAsync(
    proverSrs: ProverSRS | PreparedProverSRS,
    verifyingKey: VerifyingKey | PreparedVerifyingKey,
    publicInputs: readonly Vector<bigint>[],
    proofs: readonly Proof[],
    options?: AsyncOptions,
  ): Promise<AggregateProof> {
    return runAsync(this.#aggregate(proverSrs, verifyingKey, publicInputs, proofs), options);
  }

  /**
   * Whether the aggregate shows that each list of inputs has a proof. It is safe on an aggregate that was read
   * unchecked. It throws only for a value of another class or curve, and for inputs that the key cannot take.
   */
  verify(
    verifierSrs: VerifierSRS,
    verifyingKey: VerifyingKey | PreparedVerifyingKey,
    publicInputs: readonly Vector<bigint>[],
    aggregate: AggregateProof,
  ): boolean {
    requireInstance(this.curve, verifierSrs, VerifierSRS);
    requireInstance(this.curve, aggregate, AggregateProof);
    return verifyAggregate(runSync(statementOf(verifierSrs, verifyingKey, publicInputs)), aggregate);
  }

  /**
   * The bytes of legogroth16's `aggregate_proofs`, for exactly `proverSrs.n` proofs. THAT CRATE'S TRANSCRIPT IS
   * UNSOUND: such an aggregate convinces no careful verifier, and {@link verify} refuses it.
   */
  aggregateForLegogroth16(
    proverSrs: ProverSRS | PreparedProverSRS,
    transcript: Transcript,
    proofs: readonly Proof[],
  ): AggregateProof {
    return runSync(this.#aggregateForLegogroth16(proverSrs, transcript, proofs));
  }

  /** {@link aggregateForLegogroth16} on all cores. */
  aggregateForLegogroth16Async(
    proverSrs: ProverSRS | PreparedProverSRS,
    transcript: Transcript,
    proofs: readonly Proof[],
    options?: AsyncOptions,
  ): Promise<AggregateProof> {
    return runAsync(this.#aggregateForLegogroth16(proverSrs, transcript, proofs), options);
  }

  *#aggregate(
    srs: ProverSRS | PreparedProverSRS,
    key: VerifyingKey | PreparedVerifyingKey,
    publicInputs: readonly Vector<bigint>[],
    proofs: readonly Proof[],
  ): Work<AggregateProof> {
    requireProverSrs(this.curve, srs);
    requireMatchingLists({ proofs, "lists of public inputs": publicInputs });
    const statement = yield* statementOf(verifierSrsOf(srs), key, publicInputs);
    const vectors = yield* portion(0.02, proofVectors(this.curve, proofs, srs.n));
    return yield* createAggregate(srs, yield* Protocol.start(statement), vectors);
  }

  *#aggregateForLegogroth16(
    srs: ProverSRS | PreparedProverSRS,
    transcript: Transcript,
    proofs: readonly Proof[],
  ): Work<AggregateProof> {
    requireProverSrs(this.curve, srs);
    requireTranscript(transcript);
    requireMatchingLists({ proofs });
    if (proofs.length !== srs.n || srs.n < 2) {
      throw new RangeError(
        `legogroth16 takes at least 2 proofs, and as many as the SRS is for, which is ${srs.n}; found ${proofs.length}`,
      );
    }
    const vectors = yield* portion(0.02, proofVectors(this.curve, proofs, srs.n));
    return yield* createAggregate(srs, Protocol.ofLegogroth16(this.curve, transcript), vectors);
  }
}
