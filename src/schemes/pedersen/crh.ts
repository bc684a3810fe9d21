/** snarkVM's collision-resistant hash (CRH): the sum of the bases that an input's bits select. */

import { type BytesLike, requireBytes } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { type Bound, CanonicalGeneric, canonical, field, typeArgumentOf } from "../../../decorators/index.js";
import { sumSelected } from "../../algebra/bulk/points.js";
import { join } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import { PedersenCRHParameters, type PedersenSize } from "./crh-parameters.js";

/** A class that `of` made, with instances of type `T`. */
type HashClass<F, T> = { readonly prototype: T & WindowedHash<F>; new (): T };

/** What the full and the compressed hash share. Their bytes are those of their parameters. */
@canonical
abstract class WindowedHash<F> extends CanonicalGeneric<Group<F>> {
  @field((group: Group<F>) => PedersenCRHParameters.of(group)) parameters!: PedersenCRHParameters<F>;

  /** A hash with new parameters; see `PedersenCRHParameters.setup`. */
  static setup<F, T extends WindowedHash<F>>(this: HashClass<F, T>, size: PedersenSize, rng?: Rng): T {
    const parameters = PedersenCRHParameters.of(typeArgumentOf<Group<F>>(this)).setup(size, rng);
    return Object.assign(new this(), { parameters });
  }

  /** The hash with these parameters, whose points it takes as validated. */
  static fromParameters<F, T extends WindowedHash<F>>(
    this: HashClass<F, T>,
    parameters: PedersenCRHParameters<F>,
  ): T {
    const Parameters = PedersenCRHParameters.of(typeArgumentOf<Group<F>>(this));
    if (!(parameters instanceof Parameters)) {
      throw new TypeError(`expected an instance of ${Parameters.name}, found ${describe(parameters)}`);
    }
    parameters.checkInvariants();
    return Object.assign(new this(), { parameters });
  }

  /** The most bits that an input may have. */
  get inputSizeBits(): number {
    return this.parameters.numWindows * this.parameters.windowSize;
  }

  /** The field elements that stand for the hash in a circuit's input: none, as its bases are constants. */
  toConstraintField(): bigint[] {
    return this.parameters.toConstraintField();
  }

  /** @internal The sum of the bases whose bit is set, least significant first in each byte. */
  protected sumOfBases(message: BytesLike): Point<F> {
    const input = requireBytes("the input", message);
    // Windows of unequal size, from an unchecked read, would shift or drop bits.
    this.parameters.checkInvariants();
    const bits = 8 * input.length;
    if (bits > this.inputSizeBits) {
      throw new RangeError(
        `the input has ${bits} bits, but the parameters take at most ${this.inputSizeBits}`,
      );
    }
    const group = this.typeArgument;
    if (bits === 0) return group.identity;
    const selected = Int32Array.from({ length: bits }, (_, k) => ((input[k >> 3] >> (k & 7)) & 1 ? k : -1));
    return sumSelected(group, join(group, this.parameters.bases).slice(0, bits), selected, bits).at(0);
  }
}

/** snarkVM's Pedersen hash, from bytes to a point. It is not constant-time. */
@canonical
export class PedersenCRH<F = bigint> extends WindowedHash<F> {
  declare static of: <F>(group: Group<F>) => Bound<typeof PedersenCRH, PedersenCRH<F>>;

  /** Short input is padded with zeros, so trailing zero bytes change nothing. Too long is a RangeError. */
  hash(input: BytesLike): Point<F> {
    return this.sumOfBases(input);
  }
}

/** {@link PedersenCRH} with only the x coordinate as its result. */
@canonical
export class PedersenCompressedCRH<F = bigint> extends WindowedHash<F> {
  declare static of: <F>(group: Group<F>) => Bound<typeof PedersenCompressedCRH, PedersenCompressedCRH<F>>;

  /** Short input is padded with zeros, so trailing zero bytes change nothing. Too long is a RangeError. */
  hash(input: BytesLike): F {
    return this.sumOfBases(input).x;
  }
}
