/** The two generators of a Pedersen commitment to one value. */

import { type Bound, CanonicalGeneric, canonical, field, typeArgumentOf } from "../../../decorators/index.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { curve25519 } from "../../curves/curve25519.js";
import { rngFromLabel } from "./seeding.js";

/** The two bases of a Pedersen commitment. Rust gives them no bytes; ours are those of the pair. */
@canonical
export class PedersenGens<F = bigint> extends CanonicalGeneric<Group<F>> {
  declare static of: <F>(group: Group<F>) => Bound<typeof PedersenGens, PedersenGens<F>>;

  /** The base of the value. */
  @field((group: Group<F>) => group) B!: Point<F>;
  /** The base of the blinding factor. */
  @field((group: Group<F>) => group) BBlinding!: Point<F>;

  /**
   * The group's generator, and a point that is drawn from its hash. ark-bulletproofs is built on arkworks
   * 0.4, where the generator of curve25519 is the negation of today's, and so it is here.
   */
  static default<F>(this: Bound<typeof PedersenGens, PedersenGens<F>>): PedersenGens<F> {
    const group = typeArgumentOf(this);
    const B = Object.is(group, curve25519.G) ? group.generator.neg() : group.generator;
    return Object.assign(new this(), {
      B,
      BBlinding: group.rand(rngFromLabel(group.serializeUncompressed(B))),
    });
  }

  /** value·B + blinding·BBlinding, for two elements of the scalar field. */
  commit(value: bigint, blinding: bigint): Point<F> {
    requireScalars(this.typeArgument, { value, blinding });
    return this.B.mul(value).add(this.BBlinding.mul(blinding));
  }

  /** @internal The same, many times faster, in a time that depends on the scalars, as all of a prover's does. */
  commitUnsafe(value: bigint, blinding: bigint): Point<F> {
    requireScalars(this.typeArgument, { value, blinding });
    return this.typeArgument.msm([this.B, this.BBlinding], [value, blinding]);
  }
}

function requireScalars<F>({ scalarField }: Group<F>, scalars: Record<string, bigint>): void {
  for (const [name, scalar] of Object.entries(scalars)) {
    // They are secrets, so the message shows none.
    if (!scalarField.isElement(scalar))
      throw new RangeError(`${name} must be an element of ${scalarField.name}`);
  }
}
