/** Commitments and openings in bounded memory: coefficients and powers pass a block at a time. */

import { requireInteger } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import { Packed } from "../../../codecs/types/packed.js";
import type { MembersWith, NotAny } from "../../../decorators/substitute.js";
import { assertSameLength, join } from "../../algebra/bulk/vectors.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { Point } from "../../algebra/groups/group.js";
import type { BW6Curve } from "../../algebra/pairing/bw6.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { withRunner } from "../../parallel/run-async.js";
import type { Work } from "../../parallel/work.js";
import { requireMatchingLists } from "../../poly/arguments.js";
import { evaluateOnTree, type ProductTree, productTree } from "../../poly/product-tree.js";
import { reverse, type Scalars, scalars } from "../../poly/vectors.js";
import { foldings } from "./folding.js";
import { type MultiPointOpening, type Opening, openingPoints, requireFit } from "./open.js";
import { blocks, count, isOneShot, type Source } from "./sources.js";
import { packSrs, type Srs } from "./srs.js";
import { type Bases, StreamDivision } from "./stream-division.js";
import { CommitterKey, VerifierKey } from "./streaming-keys.js";
import { maxEvalPoints } from "./verify.js";

type Points = PackedVector<Point>;

/** G1 powers that can be read by position, lowest first, as those in a file can. */
export interface PowerRanges {
  readonly length: number;
  /** The powers from `start` up to `end`. */
  slice(start: number, end: number): Vector<Point> | Promise<Vector<Point>>;
}

/** Options of a streamed commitment or opening. */
export interface StreamOptions extends AsyncOptions {
  /** How many coefficients there are. Without it they are counted in a first pass, which an iterator cannot have. */
  length?: number;
  /** How many coefficients and powers are held at a time. The default is 65,536. */
  maxMsmBuffer?: number;
}

/** The result of `CommitterKeyStream.openMultiPoints`. */
export interface StreamOpening extends MultiPointOpening {
  /** What Rust returns: the remainder by the points' vanishing polynomial, highest degree first. */
  remainder: bigint[];
}

/** The result of `CommitterKeyStream.openFolding`. */
export interface FoldingOpening {
  /** For each folding, its values at the points. */
  evaluations: bigint[][];
  /** What Rust returns: each folding's remainder by the points' vanishing polynomial, highest degree first. */
  remainders: bigint[][];
  proof: Point;
}

/** The ways to make a {@link CommitterKeyStream} on one curve. None of them validates points. */
export interface CommitterKeyStreamFactory {
  /** From `length` G1 powers, HIGHEST FIRST as in Rust, which are iterated anew for each operation. */
  create(powersOfG: Source<Point>, powersOfG2: Vector<Point<Fp2>>, length: number): CommitterKeyStream;
  /** From powers that are read by position, so that a short polynomial reads only those it needs. */
  fromRanges(powersOfG: PowerRanges, powersOfG2: Vector<Point<Fp2>>): CommitterKeyStream;
  /** From a key in memory. */
  fromSrs(srs: Srs): CommitterKeyStream;
}

const DEFAULT_BUFFER = 2 ** 16;

/**
 * `streaming_kzg::CommitterKeyStream`: a committer key that never holds its powers or a polynomial whole. As in
 * Rust, coefficients come HIGHEST DEGREE FIRST, which is the order that division needs.
 */
export class CommitterKeyStream {
  /** The curve of the key. */
  readonly curve: PairingCurve;
  /** The number of G1 powers. */
  readonly length: number;
  readonly powersOfG2: PackedVector<Point<Fp2>>;
  readonly #bases: Bases;

  private constructor(curve: PairingCurve, length: number, bases: Bases, powersOfG2: Vector<Point<Fp2>>) {
    requireInteger("the number of G1 powers", length, 1);
    this.curve = curve;
    this.length = length;
    this.powersOfG2 = Packed(curve.G2).from(powersOfG2);
    this.#bases = bases;
  }

  /** `of` for BW6-761, whose points of G2 have other types. */
  static of<E extends BW6Curve>(curve: NotAny<E>): MembersWith<CommitterKeyStreamFactory, BW6Curve>;
  /** The constructors for one curve. */
  static of(curve: PairingCurve): CommitterKeyStreamFactory;
  static of(argument: PairingCurve | BW6Curve): unknown {
    const curve = argument as PairingCurve;
    requirePairingCurve(curve);
    const factory: CommitterKeyStreamFactory = {
      create(source, powersOfG2, length) {
        if (isOneShot(source)) {
          throw new TypeError(`the powers must be iterable again and again, found ${describe(source)}`);
        }
        async function* bases(count: number, size: number): AsyncGenerator<Points> {
          const layout = { name: "powers", length, skip: length - count, size };
          for await (const block of blocks(curve.G1, source, layout)) yield reverse(block);
        }
        return new CommitterKeyStream(curve, length, bases, powersOfG2);
      },
      fromRanges(ranges, powersOfG2) {
        async function* bases(count: number, size: number): AsyncGenerator<Points> {
          for (let end = count; end > 0; end -= size) {
            const start = Math.max(0, end - size);
            const block = Packed(curve.G1).from(await ranges.slice(start, end));
            if (block.length !== end - start) {
              throw new RangeError(`expected ${end - start} powers from ${start} on, found ${block.length}`);
            }
            yield block;
          }
        }
        return new CommitterKeyStream(curve, ranges.length, bases, powersOfG2);
      },
      fromSrs(srs) {
        const { powersOfG, powersOfG2 } = packSrs(curve, srs, 1);
        return factory.fromRanges(powersOfG, powersOfG2);
      },
    };
    return factory;
  }

  /** How many points one proof can cover. */
  maxEvalPoints(): number {
    return maxEvalPoints(this, this.powersOfG2);
  }

  /** The key in memory for degrees up to `maxDegree`. That is one power more than Rust keeps. */
  async asCommitterKey(maxDegree: number): Promise<CommitterKey> {
    requireInteger("maxDegree", maxDegree, 0, this.length - 1);
    const parts: Points[] = [];
    for await (const block of this.#bases(maxDegree + 1, DEFAULT_BUFFER)) parts.push(block);
    const powersOfG = join(this.curve.G1, parts.reverse());
    return CommitterKey.of(this.curve).fromSrs({ powersOfG, powersOfG2: this.powersOfG2 });
  }

  /** The verifier's key, for all of `maxEvalPoints()` points. */
  async verifierKey(): Promise<VerifierKey> {
    return VerifierKey.of(this.curve).fromSrs(
      await this.asCommitterKey(Math.max(0, this.maxEvalPoints() - 1)),
    );
  }

  /** The commitment to a polynomial, given highest degree first. */
  async commit(polynomial: Source<bigint>, options?: StreamOptions): Promise<Point> {
    return (await this.batchCommit([polynomial], options))[0];
  }

  /** One commitment for each polynomial. A `length` in the options is that of every one. */
  async batchCommit(polynomials: readonly Source<bigint>[], options?: StreamOptions): Promise<Point[]> {
    requireMatchingLists({ polynomials });
    // The quotient by the empty product is the polynomial itself.
    const { Fr } = this.curve;
    const openings = await this.#divideEach(polynomials, productTree(Fr, scalars(Fr, [])), options);
    return openings.map(({ proof }) => proof);
  }

  /** The value at a point of a polynomial, given highest degree first, and its proof. */
  async open(polynomial: Source<bigint>, point: bigint, options?: StreamOptions): Promise<Opening> {
    const [{ evaluations, proof }] = await this.#divideEach(
      [polynomial],
      openingPoints(this.curve.Fr, [point]),
      options,
    );
    return { evaluation: evaluations[0], proof };
  }

  /** The values at up to `maxEvalPoints()` distinct points, and one proof of them. */
  async openMultiPoints(
    polynomial: Source<bigint>,
    points: Vector<bigint>,
    options?: StreamOptions,
  ): Promise<StreamOpening> {
    const tree = openingPoints(this.curve.Fr, points, this.maxEvalPoints());
    return (await this.#divideEach([polynomial], tree, options))[0];
  }

  /**
   * The commitments to the foldings f₁ to f_d of f₀ = `polynomial`, one for each challenge, in one pass over it.
   * Coefficient j of fᵢ is fᵢ₋₁[2j] + cᵢ·fᵢ₋₁[2j + 1].
   */
  async commitFolding(
    polynomial: Source<bigint>,
    challenges: Vector<bigint>,
    options?: StreamOptions,
  ): Promise<Point[]> {
    const { Fr } = this.curve;
    const tree = productTree(Fr, scalars(Fr, []));
    const openings = await this.#divideEach([polynomial], tree, options, scalars(Fr, challenges));
    return openings.map(({ proof }) => proof);
  }

  /** The values of those foldings at up to `maxEvalPoints()` distinct points, and the proof of Σ etas[i - 1]·fᵢ. */
  async openFolding(
    polynomial: Source<bigint>,
    challenges: Vector<bigint>,
    points: Vector<bigint>,
    etas: Vector<bigint>,
    options?: StreamOptions,
  ): Promise<FoldingOpening> {
    const { Fr, G1 } = this.curve;
    const [folds, weights] = [scalars(Fr, challenges), scalars(Fr, etas)];
    assertSameLength("challenges and etas", folds, weights);
    const tree = openingPoints(Fr, points, this.maxEvalPoints());
    const openings = await this.#divideEach([polynomial], tree, options, folds);
    const proofs = openings.map(({ proof }) => proof);
    return {
      evaluations: openings.map(({ evaluations }) => evaluations),
      remainders: openings.map(({ remainder }) => remainder),
      proof: G1.msm(proofs, weights),
    };
  }

  /** Opens each polynomial on the tree's points or, if there are `challenges`, each of its foldings. */
  #divideEach(
    polynomials: readonly Source<bigint>[],
    tree: ProductTree,
    options: StreamOptions = {},
    challenges?: Scalars,
  ): Promise<StreamOpening[]> {
    warnOfTypos(options, ["length", "maxMsmBuffer"]);
    const { Fr, G1 } = this.curve;
    return withRunner(options, async (run) => {
      const size = options.maxMsmBuffer ?? DEFAULT_BUFFER;
      requireInteger("maxMsmBuffer", size, 1);
      const openings: StreamOpening[] = [];
      for (const [index, polynomial] of polynomials.entries()) {
        const length = options.length ?? (await count(polynomial));
        requireInteger("length", length);
        const { lengths, next } = challenges
          ? foldings(Fr, challenges, length)
          : { lengths: [length], next: (block: Scalars) => [block] };
        requireFit(lengths[0] ?? 0, this.length);

        // Foldings halve, and so do their blocks, which together then fill one buffer.
        const divisions = lengths.map((count, i) => {
          const share = challenges ? Math.max(Math.floor(size / 2 ** (i + 1)), 1) : size;
          return new StreamDivision(G1, this.#bases, tree.vanishing, count, share);
        });
        let left = lengths.reduce((sum, count) => sum + count, 0) * (polynomials.length - index);
        async function runBlock(work: Work<void>, count: number): Promise<void> {
          await run(work, count / left);
          left -= count;
        }
        try {
          for await (const block of blocks(Fr, polynomial, { name: "coefficients", length, skip: 0, size })) {
            for (const [i, part] of next(block).entries()) await divisions[i].push(part, runBlock);
          }
          for (const division of divisions) await division.finish();
        } finally {
          for (const division of divisions) await division.close();
        }
        for (const { remainder, proof } of divisions) {
          const evaluations = evaluateOnTree(Fr, remainder, tree).toArray();
          openings.push({ evaluations, remainder: reverse(remainder).toArray(), proof });
        }
      }
      return openings;
    });
  }
}
