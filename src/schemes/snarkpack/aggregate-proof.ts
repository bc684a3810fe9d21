/** What an aggregator sends, in legogroth16's layout. */

import { u32 } from "../../../codecs/types/integers.js";
import { Vec } from "../../../codecs/types/sequence.js";
import { Struct } from "../../../codecs/types/struct.js";
import { Tuple } from "../../../codecs/types/tuple.js";
import { CanonicalGeneric, canonical, field } from "../../../decorators/index.js";
import type { Fp2, Fp12 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import { PairCommitment } from "./pair-commitment.js";

/** The rounds of the inner-product argument. Each list has a left and a right cross term for every round. */
export interface GipaProof {
  /** The length of the vectors at the start: the SRS's `n`, whatever the number of statements. */
  nproofs: number;
  commsAb: [PairCommitment, PairCommitment][];
  commsC: [PairCommitment, PairCommitment][];
  zAb: [Fp12, Fp12][];
  zC: [Point, Point][];
  /** The `final` points are what is left of each vector after the last round. */
  finalA: Point;
  finalB: Point<Fp2>;
  finalC: Point;
  /** The keys, and their openings, have the half for α first and then that for β. */
  finalVkey: [Point<Fp2>, Point<Fp2>];
  finalWkey: [Point, Point];
}

/** The inner-product argument, and the KZG proofs that its final keys were folded from the SRS. */
export interface TippMippProof {
  gipa: GipaProof;
  vkeyOpening: [Point<Fp2>, Point<Fp2>];
  wkeyOpening: [Point, Point];
}

function tippMippCodec(curve: PairingCurve) {
  const { G1, G2, GT } = curve;
  const commitments = Vec(Tuple(PairCommitment.of(curve), PairCommitment.of(curve)));
  const [inG1, inG2] = [Tuple(G1, G1), Tuple(G2, G2)];
  const gipa = Struct({
    nproofs: u32,
    commsAb: commitments,
    commsC: commitments,
    zAb: Vec(Tuple(GT, GT)),
    zC: Vec(inG1),
    finalA: G1,
    finalB: G2,
    finalC: G1,
    finalVkey: inG2,
    finalWkey: inG1,
  });
  return Struct({ gipa, vkeyOpening: inG2, wkeyOpening: inG1 });
}

/** @internal Why the lists do not halve `nproofs` down to one, if they do not. */
export function findRoundsFault(gipa: GipaProof): string | undefined {
  const name = (["commsAb", "commsC", "zAb", "zC"] as const).find(
    (key) => 2 ** gipa[key].length !== gipa.nproofs,
  );
  return name && `nproofs is ${gipa.nproofs}, but ${name} has ${gipa[name].length} rounds`;
}

/** legogroth16's `AggregateProof`, for the proofs (Aᵢ, Bᵢ, Cᵢ) and a challenge r. */
@canonical
export class AggregateProof extends CanonicalGeneric<PairingCurve> {
  /** The commitment to all Aᵢ and Bᵢ. */
  @field((curve: PairingCurve) => PairCommitment.of(curve)) comAb!: PairCommitment;
  /** The commitment to all Cᵢ. */
  @field((curve: PairingCurve) => PairCommitment.of(curve)) comC!: PairCommitment;
  /** Σ rⁱ·e(Aᵢ, Bᵢ). */
  @field((curve: PairingCurve) => curve.GT) zAb!: Fp12;
  /** Σ rⁱ·Cᵢ. */
  @field((curve: PairingCurve) => curve.G1) zC!: Point;
  /** The proof that both sums are those of the committed points. */
  @field(tippMippCodec) tmipp!: TippMippProof;

  /** @internal Throws unless there are as many rounds as `nproofs` takes. */
  checkInvariants(): void {
    const fault = findRoundsFault(this.tmipp.gipa);
    if (fault) throw new RangeError(fault);
  }
}
