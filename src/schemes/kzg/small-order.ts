/**
 * Finds secrets that are roots of unity of small order. They satisfy every pairing equation, but there are so
 * few of them that anyone can try them all, and then forge proofs.
 */

import type { Vector } from "../../../codecs/elements/packed-vector.js";
import { powers } from "../../algebra/bulk/scalars.js";
import { join } from "../../algebra/bulk/vectors.js";
import type { Group, Point } from "../../algebra/groups/group.js";

/** Orders up to this are always found. The search takes some thousands of fixed-base multiplications. */
const SMALL_ORDER = 2 ** 16;

/** The divisors of `n` up to `bound` that divide none of the others. */
function maximalDivisors(n: bigint, bound: number): number[] {
  const found: number[] = [];
  for (let d = bound; d >= 1; d--) {
    if (n % BigInt(d) === 0n && found.every((larger) => larger % d !== 0)) found.push(d);
  }
  return found;
}

/**
 * Whether `multiple` is t·`base` for a t whose order is at most 2^16, or at most `count` if that is more. It
 * takes baby steps and giant steps through each subgroup of such an order. Neither point is the identity.
 */
export function hasSmallOrderRatio(G: Group, base: Point, multiple: Point, count = 0): boolean {
  const Fr = G.scalarField;
  const units = Fr.modulus - 1n;
  const babySteps: Vector<bigint>[] = [];
  const giantSteps: Vector<bigint>[] = [];
  for (const order of maximalDivisors(units, Math.max(SMALL_ORDER, count))) {
    const root = Fr.pow(Fr.generator, units / BigInt(order));
    // Only x is compared, which P and -P share, so half of a subgroup that holds -1 stands for all of it.
    const steps = Math.ceil(Math.sqrt(order % 2 === 0 ? order / 2 : order));
    babySteps.push(powers(Fr, root, steps));
    giantSteps.push(powers(Fr, Fr.pow(root, BigInt(steps)), steps));
  }
  // Nobody can steer the x of so many multiples of one point, so these bigints are safe to hash.
  const reached = new Set(Array.from(G.batchMul(base, join(Fr, giantSteps)), ({ x }) => x));
  return Array.from(G.batchMul(multiple, join(Fr, babySteps))).some(({ x }) => reached.has(x));
}

/**
 * The highest power of two among the exponents of `count` powers, of which there are at least two. Testing that
 * power of a secret costs what testing the secret does, and finds orders up to that many times larger.
 */
export function testedExponent(count: number): number {
  return 2 ** ((count - 1).toString(2).length - 1);
}
