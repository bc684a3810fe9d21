/** The field of G2 as the pairing's formulas see it: operations only, with no comparisons. */

import type { Fp2, Quadratic, QuadraticField } from "../fields/field.js";
import { quadraticRing, type Ring } from "../fields/tower.js";
import type { Operand, Primitives } from "./evaluator.js";

/** G2's field, whose values are `F`, with elements `E` that are made of the prime field's `T`. */
export interface TwistRing<E, T, F> extends Ring<E> {
  scale(a: E, factor: T): E;
  /** The p-th power. */
  conjugate(a: E): E;
  timesXi(a: E): E;
  constant(value: F): E;
  /** The element with this index in an argument. */
  read(from: Operand<T>, index: number): E;
  flat(...values: E[]): T[];
}

/** A small positive multiple, by additions. */
function times<T>(Fq: Primitives<T>, factor: bigint, a: T): T {
  if (factor === 1n) return a;
  const even = Fq.double(times(Fq, factor / 2n, a));
  return factor % 2n === 0n ? even : Fq.add(even, a);
}

/** Fq itself, where ξ is a small negative integer. */
export function primeTwistRing<T>(Fq: Primitives<T>, xi: bigint): TwistRing<T, T, bigint> {
  return {
    ...Fq,
    scale: Fq.mul,
    conjugate: (a) => a,
    timesXi: (a) => Fq.neg(times(Fq, -xi, a)),
    read: (from, i) => from(i),
    flat: (...values) => values,
  };
}

/** Fq2, whose non-residue is a small negative integer, and where ξ is u plus a small integer. */
export function quadraticTwistRing<T>(
  Fq: Primitives<T>,
  field: QuadraticField<bigint>,
  { c0: real }: Fp2,
): TwistRing<Quadratic<T>, T, Fp2> {
  const minusBeta = field.baseField.neg(field.nonResidue);
  const timesBeta = (a: T): T => Fq.neg(times(Fq, minusBeta, a));
  const ring = quadraticRing(Fq, timesBeta);

  const element = ([c0, c1]: [T, T]): Quadratic<T> => ({ c0, c1 });
  const twoProducts = Fq.twoProducts ?? (([a, b], [c, d]) => [Fq.mul(a, b), Fq.mul(c, d)]);
  function mul(a: Quadratic<T>, b: Quadratic<T>): Quadratic<T> {
    // Two fused sums cost as much as Karatsuba's three products, and spare its five additions.
    if (Fq.twoProducts)
      return element(twoProducts([a.c0, b.c0, a.c1, timesBeta(b.c1)], [a.c0, b.c1, a.c1, b.c0]));
    const [low, high] = [Fq.mul(a.c0, b.c0), Fq.mul(a.c1, b.c1)];
    const all = Fq.mul(Fq.add(a.c0, a.c1), Fq.add(b.c0, b.c1));
    return { c0: Fq.sub(low, times(Fq, minusBeta, high)), c1: Fq.sub(Fq.sub(all, low), high) };
  }

  return {
    ...ring,
    mul,
    square: (a) =>
      minusBeta === 1n
        ? element(twoProducts([Fq.add(a.c0, a.c1), Fq.sub(a.c0, a.c1)], [Fq.double(a.c0), a.c1]))
        : mul(a, a),
    constant: ({ c0, c1 }) => ({ c0: Fq.constant(c0), c1: Fq.constant(c1) }),
    timesXi(a) {
      if (real === 0n) return ring.shift(a);
      const c0 = Fq.sub(times(Fq, real, a.c0), times(Fq, minusBeta, a.c1));
      return { c0, c1: Fq.add(times(Fq, real, a.c1), a.c0) };
    },
    read: (from, i) => ({ c0: from(2 * i), c1: from(2 * i + 1) }),
    flat(...values) {
      const elements: T[] = [];
      for (const { c0, c1 } of values) elements.push(c0, c1);
      return elements;
    },
  };
}
