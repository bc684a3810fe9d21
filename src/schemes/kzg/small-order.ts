/**
 * Finds secrets that are roots of unity of small order. They satisfy every pairing equation, but there are so
 * few of them that anyone can try them all, and then forge proofs.
 */

import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { powers } from "../../algebra/bulk/scalars.js";
import { join } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { batchMul } from "../../parallel/steps.js";
import { all, inRanges, type Work } from "../../parallel/work.js";

/** Orders up to this are always found. The search takes some thousands of fixed-base multiplications. */
const SMALL_ORDER = 2 ** 16;

/** The sixth roots of unity, which change a point of y² = x³ + b only by the sign of y and a factor of x. */
const UNITS = 6;

/** Those of the numbers that divide none of the others. */
function maximal(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].filter((d) => numbers.every((other) => other === d || other % d !== 0));
}

/** The divisors of `n` up to `bound`, from its prime factors. */
function* divisorsOf(n: bigint, bound: number): Work<number[]> {
  const divisors = [1];
  const isComposite = new Uint8Array(bound + 1);
  yield* inRanges(bound + 1, (start, end) => {
    for (let p = Math.max(start, 2); p < end; p++) {
      if (isComposite[p]) continue;
      for (let i = p * p; i <= bound; i += p) isComposite[i] = 1;
      const coprime = divisors.length;
      for (let power = p; power <= bound && n % BigInt(power) === 0n; power *= p) {
        for (const d of divisors.slice(0, coprime)) if (d * power <= bound) divisors.push(d * power);
      }
    }
  });
  return divisors;
}

/**
 * Whether `multiple` is t·`base` for a t whose order is at most 2^16, or at most `count` if that is more. It
 * takes baby steps and giant steps through each subgroup of such an order. `G` is the G1 of a pairing curve.
 *
 * Only ±y is compared, which the multiples of a point by the sixth roots of unity share. So the steps need only
 * reach each t up to such a factor, and some orders up to six times the bound are found too.
 */
export function* hasSmallOrderRatio(G: Group, base: Point, multiple: Point, count = 0): Work<boolean> {
  const { scalarField: Fr, baseField: Fq } = G;
  const classes = (Fr.modulus - 1n) / BigInt(UNITS);
  const orders = yield* divisorsOf(Fr.modulus - 1n, Math.max(SMALL_ORDER, count));
  const babySteps: Vector<bigint>[] = [];
  const giantSteps: Vector<bigint>[] = [];
  for (const order of maximal(orders.map((d) => d / (d % 2 === 0 ? 2 : 1) / (d % 3 === 0 ? 3 : 1)))) {
    const root = Fr.pow(Fr.generator, classes / BigInt(order));
    const steps = Math.ceil(Math.sqrt(order));
    babySteps.push(powers(Fr, root, steps));
    giantSteps.push(powers(Fr, Fr.pow(root, BigInt(steps)), steps));
  }
  const [giants, babies] = yield* all([
    batchMul(G, base, join(Fr, giantSteps)),
    batchMul(G, multiple, join(Fr, babySteps)),
  ]);
  const classOf = ({ y }: Point): bigint => (y < Fq.neg(y) ? y : Fq.neg(y));
  // Nobody can steer the y of so many multiples of one point, so these bigints are safe to hash.
  const reached = new Set(Array.from(giants, classOf));
  return Array.from(babies, classOf).some((y) => reached.has(y));
}

/**
 * The highest power of two among the exponents of `count` powers, of which there are at least two. Testing that
 * power of a secret costs what testing the secret does, and finds orders up to that many times larger.
 */
export function testedExponent(count: number): number {
  return 2 ** ((count - 1).toString(2).length - 1);
}
