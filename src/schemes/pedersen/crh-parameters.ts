/** The bases of snarkVM's Pedersen hash: how they are drawn, stored and checked. */

import { type Bytes, type BytesLike, requireInteger } from "../../../codecs/core/arguments.js";
import type { Reader } from "../../../codecs/core/reader.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { type Bound, CanonicalGeneric, canonical, typeArgumentOf, vec } from "../../../decorators/index.js";
import { randomPoints } from "../../algebra/bulk/random-points.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { Rng } from "../../algebra/rng.js";
import { type SnarkVMOptions, snarkVMFormat } from "./snarkvm-format.js";

/** The shape of a hash, which takes `numWindows · windowSize` bits. */
export interface PedersenSize {
  readonly numWindows: number;
  /** Bits a window. The hash resists collisions only if 2^windowSize is below the group's order. */
  readonly windowSize: number;
}

type ParametersClass<F> = Bound<typeof PedersenCRHParameters, PedersenCRHParameters<F>>;

/** The bases of a `PedersenCRH`: one point for each bit of input, in windows of one size. */
@canonical
export class PedersenCRHParameters<F = bigint> extends CanonicalGeneric<Group<F>> {
  declare static of: <F>(group: Group<F>) => Bound<typeof PedersenCRHParameters, PedersenCRHParameters<F>>;

  /** For each window, its generator times 1, 2, 4 and so on. */
  @vec((group: Group<F>) => Packed(group)) bases!: PackedVector<Point<F>>[];

  /**
   * Draws a generator for each window as snarkVM does. On a Weierstrass curve, whoever knows what `rng`
   * gave can find collisions; to use a public seed there, see `fromGenerators`.
   */
  static setup<F>(this: ParametersClass<F>, size: PedersenSize, rng?: Rng): PedersenCRHParameters<F> {
    requireInteger("numWindows", size.numWindows, 1);
    requireInteger("windowSize", size.windowSize, 1);
    const group = typeArgumentOf(this);
    // Neither draw is arkworks': on an Edwards curve snarkVM takes x and solves for y.
    const generators =
      group.equation.model === "edwards"
        ? randomPoints(group, size.numWindows, rng, "y")
        : Array.from({ length: size.numWindows }, () => group.generator.mul(group.scalarField.rand(rng)));
    return this.fromGenerators(generators, size.windowSize);
  }

  /** One window for each generator, which it validates. Nobody may know a relation among them. */
  static fromGenerators<F>(
    this: ParametersClass<F>,
    generators: Vector<Point<F>>,
    windowSize: number,
  ): PedersenCRHParameters<F> {
    requireInteger("the number of generators", generators.length, 1);
    requireInteger("windowSize", windowSize, 1);
    const group = typeArgumentOf(this);
    group.batchCheck(generators);
    const bases = Array.from(generators, (generator, i) => {
      if (generator.isIdentity)
        throw new RangeError(`generator ${i} is the identity, so its bits would not count`);
      const window = [generator];
      for (let j = 1; j < windowSize; j++) window.push(window[j - 1].double());
      return Packed(group).from(window);
    });
    return Object.assign(new this(), { bases });
  }

  /** Reads and validates a parameter file in snarkVM's own format, which is not the canonical one. */
  static readSnarkVM<F>(
    this: ParametersClass<F>,
    input: BytesLike | Reader,
    options?: SnarkVMOptions,
  ): PedersenCRHParameters<F> {
    const bases = snarkVMFormat(typeArgumentOf(this), options).deserializeCompressed(input);
    return Object.assign(new this(), { bases });
  }

  /** These parameters in snarkVM's own format. Projective points get Z = 1. */
  writeSnarkVM(options?: SnarkVMOptions): Bytes {
    return snarkVMFormat(this.typeArgument, options).serializeCompressed(this.bases);
  }

  get numWindows(): number {
    return this.bases.length;
  }

  /** Bits a window. */
  get windowSize(): number {
    return this.bases[0]?.length ?? 0;
  }

  /** The field elements that stand for the parameters in a circuit's input: none, as they are constants. */
  toConstraintField(): bigint[] {
    return [];
  }

  /** @internal Throws unless there are windows, all of one size above zero. */
  checkInvariants(): void {
    if (this.windowSize === 0) throw new RangeError("the parameters have no first base");
    const odd = this.bases.findIndex((window) => window.length !== this.windowSize);
    if (odd >= 0) {
      throw new RangeError(
        `window 0 has ${this.windowSize} bases, but window ${odd} has ${this.bases[odd].length}`,
      );
    }
  }
}
