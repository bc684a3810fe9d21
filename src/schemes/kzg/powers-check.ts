/**
 * Tests that an SRS holds the powers of one secret. It takes points in chunks and keeps a random combination
 * of them, so one check serves keys in memory, ceremonies and files of any size.
 */

import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { join } from "../../algebra/bulk/vectors.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Rng } from "../../algebra/rng.js";
import { msm, powers } from "../../parallel/steps.js";
import { all, pause, portion, type Work } from "../../parallel/work.js";
import { hasSmallOrderRatio, testedExponent } from "./small-order.js";

/** Points per MSM, which bounds the memory that their weights take. */
const BLOCK = 2 ** 18;
/** Points wait until there are this many, since each costs less in a long MSM than in a short one. */
const BATCH = 2 ** 16;

/** Points P₀, P₁, … folded as they come into S = Σ rⁱ·Pᵢ, for a random r. */
class RandomCombination<F> {
  readonly #group: Group<F>;
  readonly #r: bigint;
  /** r to the number of points so far. */
  #weight = 1n;
  #sum: Point<F>;
  #last: Point<F>;
  /** What waits to be folded: the chunks, and after them the single points. */
  readonly #chunks: Vector<Point<F>>[] = [];
  readonly #singles: Point<F>[] = [];
  #folded = 0;
  length = 0;
  /** P₀ and P₁. */
  readonly head: Point<F>[] = [];
  /** The point at the `testedExponent` of the length so far. */
  tested: Point<F> | undefined;

  constructor(group: Group<F>, rng: Rng | undefined) {
    this.#group = group;
    this.#r = group.scalarField.rand(rng);
    this.#sum = group.identity;
    this.#last = group.identity;
  }

  add(chunk: Vector<Point<F>>): void {
    this.head.push(...chunk.slice(0, 2 - this.head.length));
    if (chunk.length === 1) this.#singles.push(...chunk);
    else {
      if (this.#singles.length > 0) this.#chunks.push(this.#singles.splice(0));
      this.#chunks.push(chunk);
    }
    const index = testedExponent(this.length + chunk.length) - this.length;
    if (index >= 0 && index < chunk.length) this.tested = chunk.at(index);
    this.length += chunk.length;
  }

  /** Folds the points that wait, if there are at least `least`. */
  *fold(least: number): Work<void> {
    if (this.length - this.#folded < least) return;
    const Fr = this.#group.scalarField;
    if (this.#singles.length > 0) this.#chunks.push(this.#singles.splice(0));
    const points = join(this.#group, this.#chunks.splice(0));
    this.#folded = this.length;
    for (let start = 0; start < points.length; start += BLOCK) {
      const block = points.slice(start, start + BLOCK);
      const weights = yield* powers(Fr, this.#r, block.length, this.#weight);
      this.#sum = this.#sum.add(
        yield* portion(block.length / (points.length - start), msm(this.#group, block, weights)),
      );
      this.#weight = Fr.mul(weights.at(-1), this.#r);
      this.#last = block.at(-1);
    }
  }

  /** Σ rⁱ⁺¹·Pᵢ and Σ rⁱ⁺¹·Pᵢ₊₁ over all folded neighbours. Both follow from S, so one MSM serves for two. */
  neighbours(): { earlier: Point<F>; later: Point<F> } {
    return {
      earlier: this.#sum.mulUnsafe(this.#r).sub(this.#last.mulUnsafe(this.#weight)),
      later: this.#sum.sub(this.head[0]),
    };
  }
}

/**
 * Tests that G1 points are g, s·g, s²·g, … and G2 points are h, s·h, s²·h, … for one secret s. Each
 * sequence comes in order, in chunks of any size, and little of it is kept. kzg10 has two more sequences, which
 * come an entry at a time: γ·g, s·γ·g, s²·γ·g, … and h, h/s, h/s², ….
 *
 * If some Pᵢ₊₁ is not s·Pᵢ, then Σ rⁱ⁺¹·(Pᵢ₊₁ - s·Pᵢ) is a non-zero polynomial in r of degree below n. It
 * vanishes with probability at most n/|Fr|, below 2⁻²⁰⁰ for any n that can be stored. That holds for points
 * in their groups, so validate them first, and for an `rng` that their author cannot predict.
 */
export class PowersCheck {
  readonly #curve: PairingCurve;
  readonly #g1: RandomCombination<bigint>;
  readonly #g2: RandomCombination<Fp2>;
  readonly #rng: Rng | undefined;
  #gammas: RandomCombination<bigint> | undefined;
  #inverses: RandomCombination<Fp2> | undefined;
  #gap: string | undefined;

  constructor(curve: PairingCurve, rng?: Rng) {
    this.#curve = curve;
    this.#rng = rng;
    this.#g1 = new RandomCombination(curve.G1, rng);
    this.#g2 = new RandomCombination(curve.G2, rng);
  }

  /** Takes the next powers in G1. */
  addG1(chunk: Vector<Point>): this {
    this.#g1.add(chunk);
    return this;
  }

  /** Takes the next powers in G2. */
  addG2(chunk: Vector<Point<Fp2>>): this {
    this.#g2.add(chunk);
    return this;
  }

  /** Takes the next entry of kzg10's `powersOfGammaG`. */
  addGammaG(power: number, point: Point): void {
    this.#gammas ??= new RandomCombination(this.#curve.G1, this.#rng);
    this.#addEntry("powersOfGammaG", this.#gammas, power, point);
  }

  /** Takes the next entry of kzg10's `negPowersOfH`. */
  addNegH(power: number, point: Point<Fp2>): void {
    this.#inverses ??= new RandomCombination(this.#curve.G2, this.#rng);
    this.#addEntry("negPowersOfH", this.#inverses, power, point);
  }

  #addEntry<F>(name: string, sequence: RandomCombination<F>, power: number, point: Point<F>): void {
    if (power !== sequence.length)
      this.#gap ??= `${name} has power ${power} in the place of power ${sequence.length}`;
    sequence.add([point]);
  }

  /** Lets go of the points so far, if there are many. Until this or `findFault` is run, all are kept. */
  *keepUp(): Work<void> {
    yield* this.#fold(BATCH);
  }

  #fold(least: number): Work<unknown> {
    const sequences = [this.#g1, this.#g2, this.#gammas, this.#inverses];
    return all(sequences.flatMap((sequence) => sequence?.fold(least) ?? []));
  }

  /**
   * What is wrong with the points so far, if anything. What cannot be tested is a RangeError: fewer than two
   * powers in a group, or a map with a gap.
   */
  *findFault(): Work<string | undefined> {
    const [g, sg] = this.#g1.head;
    const [h, sh] = this.#g2.head;
    if (!sg || !sh) {
      const found = `${this.#g1.head.length} in G1 and ${this.#g2.head.length} in G2`;
      throw new RangeError(`the powers check needs two powers in each group, found ${found}`);
    }
    // Each of these satisfies the pairing equations, and lets anyone forge proofs.
    if (g.isIdentity || h.isIdentity) return "the first power is the identity";
    if (sg.isIdentity) return "the secret is 0";
    if (sg.equals(g)) return "the secret is 1, as in a ceremony with no contribution";

    const { G1, GT } = this.#curve;
    const count = Math.max(this.#g1.length, this.#g2.length);
    const [, hasSmallSecret, hasSmallGamma] = yield* all([
      this.#fold(1),
      hasSmallOrderRatio(G1, g, this.#g1.tested as Point, count),
      ...(this.#gammas ? [hasSmallOrderRatio(G1, g, this.#gammas.head[0])] : []),
    ]);

    const sameRatio = (a: Point, b: Point, c: Point<Fp2>, d: Point<Fp2>): boolean =>
      GT.equals(this.#curve.multiPairing([a, b.neg()], [d, c]), GT.identity);
    const g1 = this.#g1.neighbours();
    if (!sameRatio(g1.earlier, g1.later, h, sh)) {
      return "the G1 points are not consecutive powers of the secret in G2";
    }
    yield* pause();
    const g2 = this.#g2.neighbours();
    if (!sameRatio(g, sg, g2.earlier, g2.later)) {
      return "the G2 points are not consecutive powers of the secret in G1";
    }

    if (this.#gap) throw new RangeError(this.#gap);
    if (this.#gammas) {
      const { earlier, later } = this.#gammas.neighbours();
      if (this.#gammas.head[0].isIdentity || !sameRatio(earlier, later, h, sh)) {
        return "powersOfGammaG are not consecutive powers of the secret";
      }
    }
    if (this.#inverses) {
      const { earlier, later } = this.#inverses.neighbours();
      if (!this.#inverses.head[0].equals(h) || !sameRatio(g, sg, later, earlier)) {
        return "negPowersOfH are not the inverse powers of the secret";
      }
    }

    if (hasSmallSecret) {
      return "the secret is a root of unity of small order, which anyone can find";
    }
    // Whoever knows γ can make up for a wrong value with the blinding value.
    if (hasSmallGamma) {
      return "the γ of powersOfGammaG is a root of unity of small order, which anyone can find";
    }
    return undefined;
  }
}

/** {@link PowersCheck} for two whole vectors. */
export function findPowersFault(
  curve: PairingCurve,
  powersOfG: Vector<Point>,
  powersOfG2: Vector<Point<Fp2>>,
  rng?: Rng,
): Work<string | undefined> {
  return new PowersCheck(curve, rng).addG1(powersOfG).addG2(powersOfG2).findFault();
}
