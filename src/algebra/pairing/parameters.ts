/** The numbers that define a pairing of embedding degree 12, which each curve's file supplies. */

import type { Fp2, QuadraticField } from "../fields/field.js";
import type { Group } from "../groups/group.js";

/** What defines a pairing on a BLS12 or BN curve. */
export interface PairingParameters {
  readonly name: string;
  /** Its non-residue is a small negative integer. */
  readonly Fq2: QuadraticField<bigint>;
  /** ξ in the tower Fq6 = Fq2[v] / (v³ - ξ), Fq12 = Fq6[w] / (w² - v). It is u plus a small integer. */
  readonly xi: Fp2;
  readonly G1: Group<bigint>;
  readonly G2: Group<Fp2>;
  /** G2's coefficient is G1's multiplied (M) or divided (D) by ξ. */
  readonly twist: "M" | "D";
  /** The integer from which the family's polynomials give p and r. A BN curve's is positive. */
  readonly x: bigint;
  readonly family:
    | { readonly name: "bls12" }
    | {
        readonly name: "bn";
        /** The signed binary digits (`+`, `0`, `-`) of 6x + 2, highest first, that each version goes by. */
        readonly loopCount: Readonly<Record<"0.4" | "0.5", string>>;
      };
}
