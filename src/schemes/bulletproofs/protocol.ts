/** The order and labels of ark-bulletproofs' messages and challenges, for the prover and the verifier alike. */

import { Compress } from "../../../codecs/core/modes.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import type { Transcript } from "../../transcript/transcript.js";
import type { InnerProductProof, R1CSProof } from "./proof.js";

type Messages<F, Names extends keyof R1CSProof> = Pick<R1CSProof<F>, Names>;

/** @internal Each method sends one round's messages, and returns the challenges that answer them. */
export class Protocol<F> {
  readonly #group: Group<F>;
  readonly #transcript: Transcript;

  constructor(group: Group<F>, transcript: Transcript) {
    this.#group = group;
    this.#transcript = transcript;
    transcript.appendMessage("dom-sep", "r1cs v1");
  }

  commitment(V: Point<F>): void {
    this.#points({ V });
  }

  endCommitments(count: number): void {
    this.#transcript.appendU64("m", count);
  }

  /** The source of the prover's blinding factors. It sends nothing. */
  blindingRng(blindings: readonly bigint[], rng: Rng | undefined): Rng {
    const builder = this.#transcript.buildRng();
    for (const blinding of blindings) {
      builder.rekeyWithWitnessBytes("v_blinding", this.#group.scalarField.serializeUncompressed(blinding));
    }
    return builder.finalize(rng);
  }

  firstPhase({ AI1, AO1, S1 }: Messages<F, "AI1" | "AO1" | "S1">, isRandomized: boolean): void {
    this.#points({ A_I1: AI1, A_O1: AO1, S1 });
    this.#transcript.appendMessage("dom-sep", isRandomized ? "r1cs-2phase" : "r1cs-1phase");
  }

  secondPhase({ AI2, AO2, S2 }: Messages<F, "AI2" | "AO2" | "S2">): { y: bigint; z: bigint } {
    this.#points({ A_I2: AI2, A_O2: AO2, S2 });
    return { y: this.#challenge("y"), z: this.#challenge("z") };
  }

  polynomial({ T1, T3, T4, T5, T6 }: Messages<F, "T1" | "T3" | "T4" | "T5" | "T6">): {
    u: bigint;
    x: bigint;
  } {
    this.#points({ T_1: T1, T_3: T3, T_4: T4, T_5: T5, T_6: T6 });
    return { u: this.#challenge("u"), x: this.#challenge("x") };
  }

  /** Returns w. */
  evaluations({ tX, tXBlinding, eBlinding }: Messages<F, "tX" | "tXBlinding" | "eBlinding">): bigint {
    for (const [label, scalar] of Object.entries({
      t_x: tX,
      t_x_blinding: tXBlinding,
      e_blinding: eBlinding,
    })) {
      this.#transcript.append(label, this.#group.scalarField, scalar);
    }
    return this.#challenge("w");
  }

  startInnerProduct(length: number): void {
    this.#transcript.appendMessage("dom-sep", "ipp v1");
    this.#transcript.appendU64("n", length);
  }

  /** Returns the round's u. */
  halving(L: Point<F>, R: Point<F>): bigint {
    this.#points({ L, R });
    return this.#challenge("u");
  }

  /**
   * The weight r that joins the verifier's two equations. The prover never draws it, so it comes from a clone,
   * and is free to depend on a and b, which Rust's does not.
   */
  weight({ a, b }: InnerProductProof<F>): bigint {
    const [transcript, Fr] = [this.#transcript.clone(), this.#group.scalarField];
    transcript.append("a", Fr, a);
    transcript.append("b", Fr, b);
    return transcript.challengeScalar("r", Fr);
  }

  #points(points: Record<string, Point<F>>): void {
    for (const [label, P] of Object.entries(points))
      this.#transcript.append(label, this.#group, P, Compress.No);
  }

  #challenge(label: string): bigint {
    return this.#transcript.challengeScalar(label, this.#group.scalarField);
  }
}
