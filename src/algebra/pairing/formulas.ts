/**
 * The steps of a pairing as formulas without branches: arithmetic in Fq12, and the lines of the Miller loop.
 * They are generic in the field's representation, so both evaluators run this one text.
 */

import type { Cubic, Quadratic } from "../fields/field.js";
import type { Formula, Operand, Primitives } from "./evaluator.js";
import type { Tower } from "./parameters.js";
import { towerRings } from "./rings.js";

/** Slots of an element of Fq12. */
export const FQ12 = 12;
/** Slots of a line: three elements of Fq2. */
export const LINE = 6;

type E2<T> = Quadratic<T>;
type E6<T> = Cubic<E2<T>>;
type E12<T> = Quadratic<E6<T>>;

const read2 = <T>(from: Operand<T>, i: number): E2<T> => ({ c0: from(2 * i), c1: from(2 * i + 1) });
const read6 = <T>(from: Operand<T>, i: number): E6<T> => ({
  c0: read2(from, 3 * i),
  c1: read2(from, 3 * i + 1),
  c2: read2(from, 3 * i + 2),
});
const read12 = <T>(from: Operand<T>): E12<T> => ({ c0: read6(from, 0), c1: read6(from, 1) });
const readMany = <T>(from: Operand<T>, count: number): E2<T>[] =>
  [0, 1, 2].slice(0, count).map((i) => read2(from, i));

function flat<T>(...values: E2<T>[]): T[] {
  const elements: T[] = [];
  for (const { c0, c1 } of values) elements.push(c0, c1);
  return elements;
}
const flat12 = <T>({ c0: g, c1: h }: E12<T>): T[] => flat(g.c0, g.c1, g.c2, h.c0, h.c1, h.c2);

/** The formulas on Fq12, and on points of the twist, from which pairings are put together. */
export function pairingFormulas<T>(Fq: Primitives<T>, tower: Tower) {
  const { Fq2, Fq4, Fq6, Fq12, timesXi } = towerRings(Fq, tower);
  const { add, sub, neg, double, mul, square, scale, conjugate } = Fq2;
  const triple = (a: E2<T>): E2<T> => add(double(a), a);
  const p = tower.Fq.modulus;
  const half = Fq.constant((p + 1n) / 2n);
  const threeB = Fq2.constant(tower.Fq2.mulByBasePrimeField(tower.b, 3n));

  // w^p = γ·w, so the Frobenius map conjugates the coefficient of w^i and multiplies it by γ^i.
  const gamma = tower.Fq2.pow(tower.xi, (p - 1n) / 6n);
  const gammas = [0n, 1n, 2n, 3n, 4n, 5n].map((i) => Fq2.constant(tower.Fq2.pow(gamma, i)));
  const frobenius = (a: E2<T>, i: number): E2<T> => (i === 0 ? conjugate(a) : mul(conjugate(a), gammas[i]));

  /** Granger and Scott, "Faster Squaring in the Cyclotomic Subgroup of Sixth Degree Extensions", 3.2. */
  function cyclotomicSquare({ c0: g, c1: h }: E12<T>): E12<T> {
    // The element is a + b·w + c·w² over Fq4 = Fq2[w³].
    const aa = Fq4.square({ c0: g.c0, c1: h.c1 });
    const bb = Fq4.square({ c0: h.c0, c1: g.c2 });
    const cc = Fq4.shift(Fq4.square({ c0: g.c1, c1: h.c2 }));
    // 3s - 2t and 3s + 2t.
    const minus = (s: E2<T>, t: E2<T>): E2<T> => add(s, double(sub(s, t)));
    const plus = (s: E2<T>, t: E2<T>): E2<T> => add(s, double(add(s, t)));
    return {
      c0: { c0: minus(aa.c0, g.c0), c1: minus(bb.c0, g.c1), c2: minus(cc.c1, g.c2) },
      c1: { c0: plus(cc.c0, h.c0), c1: plus(aa.c1, h.c1), c2: plus(bb.c1, h.c2) },
    };
  }

  /** a·(s + t·v) in five multiplications. */
  function mulByLinear(a: E6<T>, s: E2<T>, t: E2<T>): E6<T> {
    const low = mul(a.c0, s);
    const high = mul(a.c1, t);
    return {
      c0: add(low, timesXi(mul(a.c2, t))),
      c1: sub(mul(add(a.c0, a.c1), add(s, t)), add(low, high)),
      c2: add(high, mul(a.c2, s)),
    };
  }

  // A line takes the value constant + forX·x + forY·y at (x, y), each term times a power of w. arkworks
  // keeps the three in the order of those powers, which the kind of twist decides.
  const inLineOrder = (terms: E2<T>[]): E2<T>[] => (tower.twist === "M" ? terms : terms.reverse());

  /** Karatsuba's multiplication, by a line's value, in which half the coefficients are zero. */
  function mulByLine({ c0: g, c1: h }: E12<T>, line: E2<T>[], x: T, y: T): E12<T> {
    const [constant, forX, forY] = inLineOrder(line);
    const [atX, atY] = [scale(forX, x), scale(forY, y)];
    const sum = Fq6.add(g, h);
    const [low, high, all] =
      tower.twist === "M"
        ? [
            mulByLinear(g, constant, atX),
            Fq6.shift(Fq6.scale(h, atY)),
            mulByLinear(sum, constant, add(atX, atY)),
          ]
        : [Fq6.scale(g, atY), mulByLinear(h, atX, constant), mulByLinear(sum, add(atY, atX), constant)];
    return { c0: Fq6.add(low, Fq6.shift(high)), c1: Fq6.sub(all, Fq6.add(low, high)) };
  }

  // Both steps work in homogeneous coordinates: Aranha, Barreto, Longa and Ricardini, "The Realm of the
  // Pairings", section 4.3. Any multiple of a line would serve the pairing, but prepared points hold these.
  function tangent([x, y, z]: E2<T>[]): T[][] {
    const [yy, zz] = [square(y), square(z)];
    const twoYz = sub(square(add(y, z)), add(yy, zz));
    const threeBzz = mul(zz, threeB);
    const nineBzz = triple(threeBzz);
    const line = inLineOrder([sub(threeBzz, yy), triple(square(x)), neg(twoYz)]);
    const doubled = [
      mul(scale(mul(x, y), half), sub(yy, nineBzz)),
      sub(square(scale(add(yy, nineBzz), half)), triple(square(threeBzz))),
      mul(yy, twoYz),
    ];
    return [flat(...line), flat(...doubled)];
  }

  function chord([x, y, z]: E2<T>[], [qx, qy]: E2<T>[]): T[][] {
    const rise = sub(y, mul(qy, z));
    const run = sub(x, mul(qx, z));
    const runSquared = square(run);
    const runCubed = mul(run, runSquared);
    const scaledX = mul(x, runSquared);
    const nextX = sub(add(runCubed, mul(z, square(rise))), double(scaledX));
    const line = inLineOrder([sub(mul(rise, qx), mul(run, qy)), neg(rise), run]);
    const sum = [mul(run, nextX), sub(mul(rise, sub(scaledX, nextX)), mul(runCubed, y)), mul(z, runCubed)];
    return [flat(...line), flat(...sum)];
  }

  const unary =
    (operation: (a: E12<T>) => E12<T>): Formula<T> =>
    (_result, a) => [flat12(operation(read12(a)))];
  return {
    one: () => [flat12(Fq12.one)],
    mul: (_result, a, b) => [flat12(Fq12.mul(read12(a), read12(b)))],
    square: unary(Fq12.square),
    inverse: unary(Fq12.inverse),
    conjugate: unary(Fq12.conjugate),
    cyclotomicSquare: unary(cyclotomicSquare),
    frobenius: unary(({ c0: g, c1: h }) => ({
      c0: { c0: frobenius(g.c0, 0), c1: frobenius(g.c1, 2), c2: frobenius(g.c2, 4) },
      c1: { c0: frobenius(h.c0, 1), c1: frobenius(h.c1, 3), c2: frobenius(h.c2, 5) },
    })),
    mulByLine: (f, line, point) => [flat12(mulByLine(read12(f), readMany(line, 3), point(0), point(1)))],
    /** The tangent at `r`, which is then doubled. */
    tangent: (_line, r) => tangent(readMany(r, 3)),
    /** The line through `r` and the affine `q`, which is then added to `r`. */
    chord: (_line, r, q) => chord(readMany(r, 3), readMany(q, 2)),
    negatePoint: (_result, q) => [flat(read2(q, 0), neg(read2(q, 1)))],
    /** The Frobenius map, carried over to a D twist. */
    frobeniusPoint: (_result, q) => [flat(frobenius(read2(q, 0), 2), frobenius(read2(q, 1), 3))],
  } satisfies Record<string, Formula<T>>;
}

/** The names of the formulas. */
export type FormulaName = keyof ReturnType<typeof pairingFormulas>;
