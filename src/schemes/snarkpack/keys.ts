/** The commitment keys of SnarkPack's inner-product argument, and the steps by which a round halves them. */

import { requireInteger } from "../../../codecs/core/arguments.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import { CanonicalGeneric, canonical, typeArgumentOf, vec } from "../../../decorators/index.js";
import { addPoints, scalePoints } from "../../algebra/bulk/points.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { PairingCurve, PreparedG2, PrepareOptions } from "../../algebra/pairing/pairing-curve.js";

/** Two vectors of one length, the first made from the secret α and the second from β. */
abstract class KeyPair extends CanonicalGeneric<PairingCurve> {
  abstract a: { readonly length: number };
  abstract b: { readonly length: number };

  /** How many values the key can commit to. */
  len(): number {
    return this.a.length;
  }

  /** Whether both vectors hold `n` items. */
  hasCorrectLen(n: number): boolean {
    return this.a.length === n && this.b.length === n;
  }

  /** @internal Throws if the vectors differ in length. */
  checkInvariants(): void {
    if (this.a.length !== this.b.length) {
      throw new Error(`a has ${this.a.length} points, but b has ${this.b.length}`);
    }
  }
}

/** The operations of the inner-product argument on a key in either group. None is constant-time. */
abstract class Key<F> extends KeyPair {
  abstract override a: PackedVector<Point<F>>;
  abstract override b: PackedVector<Point<F>>;
  /** @internal */
  protected abstract get group(): Group<F>;

  #with(a: PackedVector<Point<F>>, b: PackedVector<Point<F>>): this {
    return Object.assign(new (this.constructor as new () => this)(), { a, b });
  }

  /** The key whose entry i is this one's times `scalars[i]`. */
  scale(scalars: Vector<bigint>): this {
    if (!this.hasCorrectLen(scalars.length)) {
      throw new RangeError(`a key of ${this.len()} points takes as many scalars, found ${scalars.length}`);
    }
    return this.#with(scalePoints(this.group, this.a, scalars), scalePoints(this.group, this.b, scalars));
  }

  /** The entries before `at`, and the rest. */
  split(at: number): Record<"left" | "right", this> {
    requireInteger("the index to split at", at, 0, this.len());
    return {
      left: this.#with(this.a.slice(0, at), this.b.slice(0, at)),
      right: this.#with(this.a.slice(at), this.b.slice(at)),
    };
  }

  /** This key plus `scale` times `right`, entry by entry: one round's fold. */
  compress(right: this, scale: bigint): this {
    if (!right.hasCorrectLen(this.len())) {
      throw new RangeError(`cannot fold a key of ${this.len()} points with one of ${right.len()}`);
    }
    const { a, b } = right.scale(new Array<bigint>(right.len()).fill(scale));
    return this.#with(addPoints(this.group, this.a, a), addPoints(this.group, this.b, b));
  }

  /** The first entry, which is all that is left after the last fold. */
  first(): { a: Point<F>; b: Point<F> } {
    return { a: this.a.at(0), b: this.b.at(0) };
  }
}

/** The key in G2, for commitments to points of G1: αⁱ·h and βⁱ·h for i from 0 to n - 1. */
@canonical
export class VKey extends Key<Fp2> {
  @vec((curve: PairingCurve) => curve.G2, { packed: true }) a!: PackedVector<Point<Fp2>>;
  @vec((curve: PairingCurve) => curve.G2, { packed: true }) b!: PackedVector<Point<Fp2>>;

  /** @internal */
  protected get group(): Group<Fp2> {
    return this.typeArgument.G2;
  }
}

/** The key in G1, for commitments to points of G2: αⁱ·g and βⁱ·g for i from n to 2n - 1. */
@canonical
export class WKey extends Key<bigint> {
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) a!: PackedVector<Point>;
  @vec((curve: PairingCurve) => curve.G1, { packed: true }) b!: PackedVector<Point>;

  /** @internal */
  protected get group(): Group {
    return this.typeArgument.G1;
  }
}

/** A {@link VKey} with the Miller loop's lines worked out for every point. */
@canonical
export class PreparedVKey extends KeyPair {
  @vec((curve: PairingCurve) => curve.G2Prepared) a!: PreparedG2[];
  @vec((curve: PairingCurve) => curve.G2Prepared) b!: PreparedG2[];

  /** Prepares a key. The default version is legogroth16's arkworks, 0.4, which matters on BN254. */
  static fromVKey(vkey: VKey, options: PrepareOptions = {}): PreparedVKey {
    warnOfTypos(options, ["version"]);
    const { version = "0.4" } = options;
    const curve = typeArgumentOf(this);
    const prepare = (points: PackedVector<Point<Fp2>>): PreparedG2[] =>
      Array.from(Packed(curve.G2).from(points), (point) => curve.prepareG2(point, { version }));
    return this.from({ a: prepare(vkey.a), b: prepare(vkey.b) });
  }
}
