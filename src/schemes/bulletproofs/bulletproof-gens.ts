/** The vector generators G and H that Bulletproofs commit with. */

import { requireInteger } from "../../../codecs/core/arguments.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { usize } from "../../../codecs/types/integers.js";
import { Packed } from "../../../codecs/types/packed.js";
import {
  type Bound,
  CanonicalGeneric,
  canonical,
  field,
  typeArgumentOf,
  vec,
} from "../../../decorators/index.js";
import { randomPoints } from "../../algebra/bulk/random-points.js";
import { join } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { chainRng } from "./seeding.js";

/** A party's index is hashed as a u32. */
const MAX_PARTIES = 2 ** 32 - 1;

/** The generators of one party. */
export interface BulletproofGensShare<F = bigint> {
  /** The party's first `n` G generators. */
  G(n: number): PackedVector<Point<F>>;
  /** The party's first `n` H generators. */
  H(n: number): PackedVector<Point<F>>;
}

/** ark-bulletproofs' generators: two chains of points for each party, which follow from the curve alone. */
@canonical
export class BulletproofGens<F = bigint> extends CanonicalGeneric<Group<F>> {
  declare static of: <F>(group: Group<F>) => Bound<typeof BulletproofGens, BulletproofGens<F>>;

  /** How many generators each party has in each chain. */
  @field(usize) gensCapacity!: number;
  /** The number of parties. */
  @field(usize) partyCapacity!: number;
  /** Each party's G generators. */
  @vec((group: Group<F>) => Packed(group)) gVec!: PackedVector<Point<F>>[];
  /** Each party's H generators. */
  @vec((group: Group<F>) => Packed(group)) hVec!: PackedVector<Point<F>>[];

  /** `gensCapacity` generators of each kind for each of `partyCapacity` parties. */
  static create<F>(
    this: Bound<typeof BulletproofGens, BulletproofGens<F>>,
    gensCapacity: number,
    partyCapacity: number,
  ): BulletproofGens<F> {
    requireInteger("gensCapacity", gensCapacity);
    requireInteger("partyCapacity", partyCapacity, 0, MAX_PARTIES);
    const group = typeArgumentOf(this);
    const chains = (chain: "G" | "H") =>
      Array.from({ length: partyCapacity }, (_, j) => randomPoints(group, gensCapacity, chainRng(chain, j)));
    return Object.assign(new this(), { gensCapacity, partyCapacity, gVec: chains("G"), hVec: chains("H") });
  }

  /** Lengthens every chain to `newCapacity`, in place. A capacity that is no larger changes nothing. */
  increaseCapacity(newCapacity: number): void {
    requireInteger("the new capacity", newCapacity);
    if (newCapacity <= this.gensCapacity) return;
    this.checkInvariants();
    // A point takes a varying number of draws, so the only way to a chain's end is to replay it.
    const longer = BulletproofGens.of(this.typeArgument).create(newCapacity, this.partyCapacity);
    this.gVec = this.gVec.map((points, j) => points.concat(longer.gVec[j].slice(points.length)));
    this.hVec = this.hVec.map((points, j) => points.concat(longer.hVec[j].slice(points.length)));
    this.gensCapacity = newCapacity;
  }

  /** The generators of party `j`, counted from 0. */
  share(j: number): BulletproofGensShare<F> {
    requireInteger("the party's index", j);
    if (j >= this.partyCapacity) throw new RangeError(`there is no party ${j} among ${this.partyCapacity}`);
    return { G: (n) => this.#gather(this.gVec, n, j, j + 1), H: (n) => this.#gather(this.hVec, n, j, j + 1) };
  }

  /** The first `n` G generators of each of the first `m` parties, party after party. */
  G(n: number, m: number): PackedVector<Point<F>> {
    return this.#gather(this.gVec, n, 0, m);
  }

  /** The first `n` H generators of each of the first `m` parties, party after party. */
  H(n: number, m: number): PackedVector<Point<F>> {
    return this.#gather(this.hVec, n, 0, m);
  }

  /** @internal Throws if a capacity disagrees with the vectors. */
  checkInvariants(): void {
    for (const [name, chains] of Object.entries({ gVec: this.gVec, hVec: this.hVec })) {
      if (chains.length !== this.partyCapacity) {
        throw new RangeError(
          `partyCapacity is ${this.partyCapacity}, but ${name} has ${chains.length} parties`,
        );
      }
      const j = chains.findIndex((points) => points.length !== this.gensCapacity);
      if (j >= 0) {
        throw new RangeError(
          `gensCapacity is ${this.gensCapacity}, but ${name}[${j}] has ${chains[j].length} points`,
        );
      }
    }
  }

  #gather(chains: PackedVector<Point<F>>[], n: number, first: number, end: number): PackedVector<Point<F>> {
    requireInteger("the number of generators", n, 0, this.gensCapacity);
    requireInteger("the number of parties", end, 0, this.partyCapacity);
    const parts = chains.slice(first, end).map((points) => points.slice(0, n));
    // After an unchecked read, the capacities may promise more than there is.
    if (parts.length < end - first || parts.some((part) => part.length < n)) this.checkInvariants();
    return join(this.typeArgument, parts);
  }
}
