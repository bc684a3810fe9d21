/** Long division of a polynomial that arrives from the top, with a commitment to the quotient. */

import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { join, resize } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { msm } from "../../parallel/steps.js";
import type { Work } from "../../parallel/work.js";
import { reverse, type Scalars } from "../../poly/vectors.js";
import { divideInRanges } from "./open.js";

type Points = PackedVector<Point>;

/** @internal Blocks of `size` from the lowest `count` powers. The highest block comes first, but rises within itself. */
export type Bases = (count: number, size: number) => AsyncGenerator<Points>;

/** @internal It works a block of `size` at a time. Each block of the quotient is committed to and dropped. */
export class StreamDivision {
  /** Lowest degree first, with one coefficient fewer than the divisor. */
  remainder: Scalars;
  /** The commitment to the quotient so far. */
  proof: Point;
  readonly #G1: Group;
  readonly #divisor: Scalars;
  readonly #size: number;
  readonly #bases: AsyncGenerator<Points>;
  /** How many coefficients are still to be divided, and those of them that have arrived. */
  #left: number;
  #waiting: Scalars[] = [];
  #waitingCount = 0;

  constructor(G1: Group, bases: Bases, divisor: Scalars, length: number, size: number) {
    this.remainder = resize(G1.scalarField, [], divisor.length - 1);
    this.proof = G1.identity;
    this.#G1 = G1;
    this.#divisor = divisor;
    this.#size = size;
    this.#bases = bases(length, size);
    this.#left = length;
  }

  /** Takes the next coefficients, highest first. `run` gets the work on each full block, and that block's length. */
  async push(coefficients: Scalars, run: (work: Work<void>, length: number) => Promise<void>): Promise<void> {
    this.#waiting.push(coefficients);
    this.#waitingCount += coefficients.length;
    while (this.#left > 0 && this.#waitingCount >= Math.min(this.#size, this.#left)) {
      const all = join(this.#G1.scalarField, this.#waiting);
      const block = all.slice(0, this.#size);
      this.#waiting = [all.slice(block.length).concat()];
      this.#waitingCount -= block.length;
      this.#left -= block.length;
      await run(this.#divide(block, (await this.#bases.next()).value), block.length);
    }
  }

  /** Only the end of the powers shows whether there were as many as promised. */
  async finish(): Promise<void> {
    await this.#bases.next();
  }

  /** Lets go of the source of the powers. */
  async close(): Promise<void> {
    await this.#bases.return(undefined);
  }

  *#divide(block: Scalars, powers: Points): Work<void> {
    const step = yield* divideInRanges(this.#G1.scalarField, reverse(block), this.#divisor, this.remainder);
    this.remainder = step.remainder;
    this.proof = this.proof.add(yield* msm(this.#G1, powers, step.quotient));
  }
}
