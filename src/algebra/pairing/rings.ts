/**
 * The extension fields Fq2 to Fq12 as the pairing's formulas see them: operations only, with no comparisons.
 */

import type { Fp2, Quadratic } from "../fields/field.js";
import { cubicRing, quadraticRing } from "../fields/tower.js";
import type { Primitives } from "./evaluator.js";
import type { Tower } from "./parameters.js";

/** The tower's arithmetic over any representation of Fq, with its small non-residues applied by additions. */
export function towerRings<T>(Fq: Primitives<T>, tower: Tower) {
  const minusBeta = tower.Fq.neg(tower.Fq2.nonResidue);

  function times(factor: bigint, a: T): T {
    if (factor === 1n) return a;
    const even = Fq.double(times(factor / 2n, a));
    return factor % 2n === 0n ? even : Fq.add(even, a);
  }
  const timesBeta = (a: T): T => Fq.neg(times(minusBeta, a));

  const element = ([c0, c1]: [T, T]): Quadratic<T> => ({ c0, c1 });
  // Two fused sums cost as much as Karatsuba's three products, and spare its five additions.
  const mul = (a: Quadratic<T>, b: Quadratic<T>): Quadratic<T> =>
    element(Fq.twoProducts([a.c0, b.c0, a.c1, timesBeta(b.c1)], [a.c0, b.c1, a.c1, b.c0]));

  const Fq2 = {
    ...quadraticRing(Fq, timesBeta),
    mul,
    square: (a: Quadratic<T>): Quadratic<T> =>
      minusBeta === 1n
        ? element(Fq.twoProducts([Fq.add(a.c0, a.c1), Fq.sub(a.c0, a.c1)], [Fq.double(a.c0), a.c1]))
        : mul(a, a),
    constant: ({ c0, c1 }: Fp2): Quadratic<T> => ({ c0: Fq.constant(c0), c1: Fq.constant(c1) }),
  };

  function timesXi(a: Quadratic<T>): Quadratic<T> {
    const real = tower.xi.c0;
    if (real === 0n) return Fq2.shift(a);
    return { c0: Fq.sub(times(real, a.c0), times(minusBeta, a.c1)), c1: Fq.add(times(real, a.c1), a.c0) };
  }
  const Fq6 = cubicRing(Fq2, timesXi);
  return { Fq2, Fq4: quadraticRing(Fq2, timesXi), Fq6, Fq12: quadraticRing(Fq6, Fq6.shift), timesXi };
}
