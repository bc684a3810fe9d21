/** What a prover sends. */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { Struct } from "../../../codecs/types/struct.js";
import { type Bound, CanonicalGeneric, canonical, field } from "../../../decorators/index.js";
import type { Group, Point } from "../../algebra/groups/group.js";

/** Two points for each halving of the vectors, and what is left of them at the end. */
export interface InnerProductProof<F = bigint> {
  lVec: PackedVector<Point<F>>;
  rVec: PackedVector<Point<F>>;
  a: bigint;
  b: bigint;
}

const point = <F>(G: Group<F>) => G;
const scalar = <F>(G: Group<F>) => G.scalarField;

/** ark-bulletproofs' `R1CSProof`. */
@canonical
export class R1CSProof<F = bigint> extends CanonicalGeneric<Group<F>> {
  declare static of: <F>(group: Group<F>) => Bound<typeof R1CSProof, R1CSProof<F>>;

  /** The commitment to the inputs of the first phase's multipliers. */
  @field(point<F>) AI1!: Point<F>;
  /** The commitment to their outputs. */
  @field(point<F>) AO1!: Point<F>;
  /** The commitment to their blinding vectors. */
  @field(point<F>) S1!: Point<F>;
  /** `AI2`, `AO2` and `S2` are the same for the second phase, or the identity if it has no multipliers. */
  @field(point<F>) AI2!: Point<F>;
  @field(point<F>) AO2!: Point<F>;
  @field(point<F>) S2!: Point<F>;
  /** `T1` to `T6` commit to the coefficients of t(X). The second follows from the statement. */
  @field(point<F>) T1!: Point<F>;
  @field(point<F>) T3!: Point<F>;
  @field(point<F>) T4!: Point<F>;
  @field(point<F>) T5!: Point<F>;
  @field(point<F>) T6!: Point<F>;
  /** t(x), at the challenge x. */
  @field(scalar<F>) tX!: bigint;
  /** The blinding factor of the commitment to t(x). */
  @field(scalar<F>) tXBlinding!: bigint;
  /** The blinding factor of the commitment to l(x) and r(x). */
  @field(scalar<F>) eBlinding!: bigint;
  /** The proof that t(x) is the inner product of l(x) and r(x). */
  @field((G: Group<F>) => Struct({ lVec: Packed(G), rVec: Packed(G), a: G.scalarField, b: G.scalarField }))
  ippProof!: InnerProductProof<F>;

  /** @internal Throws unless every round has both its points. */
  checkInvariants(): void {
    const { lVec, rVec } = this.ippProof;
    if (lVec.length !== rVec.length) {
      throw new RangeError(`lVec has ${lVec.length} points, but rVec has ${rVec.length}`);
    }
  }
}
