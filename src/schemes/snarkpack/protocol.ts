/**
 * The order, labels and encoding of SnarkPack's messages and challenges, for the prover and the verifier alike.
 * docs/snarkpack.md specifies them. They are legogroth16's and more, so that Rust can use that crate's verifier.
 */

import { bytesToNumberLE, concatBytes } from "@noble/curves/utils.js";
import { codecOf } from "../../../codecs/core/codec.js";
import type { CodecLike } from "../../../codecs/core/codec-like.js";
import { u64 } from "../../../codecs/types/integers.js";
import { Vec } from "../../../codecs/types/sequence.js";
import type { Fp12 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { pause, type Work } from "../../parallel/work.js";
import { Transcript } from "../../transcript/transcript.js";
import { VerifyingKey } from "../groth16/keys.js";
import type { AggregateProof, GipaProof, TippMippProof } from "./aggregate-proof.js";
import { PairCommitment } from "./pair-commitment.js";
import { VerifierSRS } from "./verifier-srs.js";

/** @internal The four values that the argument is about. A round sends cross terms of the same form. */
export interface Claim {
  comAb: PairCommitment;
  comC: PairCommitment;
  zAb: Fp12;
  zC: Point;
}

/** @internal What is left of the vectors and keys after the last round. */
export type Finals = Omit<GipaProof, "nproofs" | "commsAb" | "commsC" | "zAb" | "zC">;

/** @internal What an aggregate shows: under `key`, each list of `inputs` has a proof. */
export interface Statement {
  readonly srs: VerifierSRS;
  readonly key: VerifyingKey;
  readonly inputs: readonly (readonly bigint[])[];
}

/** @internal Each method sends one step's messages, and returns the challenge that answers them. */
export class Protocol {
  readonly #curve: PairingCurve;
  readonly #transcript: Transcript;
  /** Without it, round 0 and the final A, B and C are left out, as in legogroth16. That is unsound. */
  readonly #isComplete: boolean;
  /** The challenge of the latest round. */
  #y: bigint | undefined;

  private constructor(curve: PairingCurve, transcript: Transcript, isComplete: boolean) {
    this.#curve = curve;
    this.#transcript = transcript;
    this.#isComplete = isComplete;
  }

  /** Our transcript, which starts with the whole statement. */
  static *start({ srs, key, inputs }: Statement): Work<Protocol> {
    const curve = key.typeArgument;
    const protocol = new Protocol(curve, Transcript.create("arkwire snarkpack v1"), true);
    // A prover's SRS for one proof has no α·h or β·h.
    const shared = srs.n > 1 ? srs : { ...srs, hAlpha: curve.G2.identity, hBeta: curve.G2.identity };
    protocol.#send(VerifierSRS.of(curve), { srs: VerifierSRS.of(curve).from(shared) });
    protocol.#send(VerifyingKey.of(curve), { "verifying-key": key });
    protocol.#send(u64, { count: BigInt(inputs.length) });
    const list = Vec(curve.Fr);
    for (const ofOne of inputs) {
      protocol.#send(list, { "public-inputs": [...ofOne] });
      yield* pause();
    }
    return protocol;
  }

  /** legogroth16's transcript, which no verifier may use. */
  static ofLegogroth16(curve: PairingCurve, transcript: Transcript): Protocol {
    return new Protocol(curve, transcript, false);
  }

  /** Returns r. */
  commitments({ comAb, comC }: Pick<AggregateProof, "comAb" | "comC">): bigint {
    this.#send(PairCommitment.of(this.#curve), { "AB-commitment": comAb, "C-commitment": comC });
    return this.#challenge("r-random-fiatshamir");
  }

  /** The challenge that follows is the first round's. */
  innerProducts({ zAb, zC }: Pick<AggregateProof, "zAb" | "zC">): void {
    this.#send(this.#curve.GT, { "inner-product-ab": zAb });
    this.#send(this.#curve.G1, { "comm-c": zC });
  }

  /** Returns the round's y, whose inverse is its x. */
  round(left: Claim, right: Claim): bigint {
    const { Fr, G1, GT } = this.#curve;
    const isFirst = this.#y === undefined;
    if (this.#y !== undefined) this.#send(Fr, { c_inv: this.#y });
    if (this.#isComplete || !isFirst) {
      this.#send(GT, { zab_l: left.zAb, zab_r: right.zAb });
      this.#send(G1, { zc_l: left.zC, zc_r: right.zC });
      this.#send(PairCommitment.of(this.#curve), { tab_l: left.comAb, tab_r: right.comAb });
      this.#send(PairCommitment.of(this.#curve), { tuc_l: left.comC, tuc_r: right.comC });
    }
    this.#y = this.#challenge(isFirst ? "first-challenge" : "challenge_i");
    return this.#y;
  }

  /** Returns z, the point at which the final keys are opened. */
  finals({ finalA, finalB, finalC, finalVkey, finalWkey }: Finals): bigint {
    const { Fr, G1, G2 } = this.#curve;
    if (this.#y !== undefined) this.#send(Fr, { "kzg-challenge": Fr.inverse(this.#y) });
    this.#send(G2, { vkey0: finalVkey[0], vkey1: finalVkey[1] });
    this.#send(G1, { wkey0: finalWkey[0], wkey1: finalWkey[1] });
    if (this.#isComplete) {
      this.#send(G1, { "final-a": finalA });
      this.#send(G2, { "final-b": finalB });
      this.#send(G1, { "final-c": finalC });
    }
    return this.#challenge("z-challenge");
  }

  /** Returns the number whose powers join the verifier's equations. The prover has no use for it. */
  openings({ vkeyOpening, wkeyOpening }: Omit<TippMippProof, "gipa">): bigint {
    this.#send(this.#curve.G2, { "vkey-opening0": vkeyOpening[0], "vkey-opening1": vkeyOpening[1] });
    this.#send(this.#curve.G1, { "wkey-opening0": wkeyOpening[0], "wkey-opening1": wkeyOpening[1] });
    return this.#challenge("weight");
  }

  /** dock_crypto_utils puts as many zeros before a value as it has bytes. */
  #send<T>(type: CodecLike<T>, messages: Record<string, T>): void {
    for (const [label, value] of Object.entries(messages)) {
      const bytes = codecOf(type).serializeCompressed(value);
      this.#transcript.appendMessage(label, concatBytes(new Uint8Array(bytes.length), bytes));
    }
  }

  /** dock_crypto_utils draws until the low bits are an element other than zero, and returns its inverse. */
  #challenge(label: string): bigint {
    const { Fr } = this.#curve;
    for (;;) {
      const drawn = bytesToNumberLE(this.#transcript.challengeBytes(label, 64));
      const candidate = BigInt.asUintN(Fr.modulusBitSize, drawn);
      if (candidate !== 0n && candidate < Fr.modulus) return Fr.inverse(candidate);
    }
  }
}
