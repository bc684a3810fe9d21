/**
 * The steps of a pairing as formulas without branches: arithmetic in the target field, and the lines of the
 * Miller loop. They are generic in the field's representation, so both evaluators run this one text.
 */

import type { Cubic } from "../fields/field.js";
import { cubicRing, quadraticRing } from "../fields/tower.js";
import type { Formula, Operand, Primitives } from "./evaluator.js";
import type { TwistRing } from "./rings.js";
import type { Sextic, Tower } from "./tower.js";

/** The formulas on the target field, and on points of the twist, from which pairings are put together. */
export function pairingFormulas<E, T, F>(Fq: Primitives<T>, ring: TwistRing<E, T, F>, tower: Tower<F>) {
  const { add, sub, neg, double, mul, square, scale, conjugate, timesXi, read, flat } = ring;
  const quadratic = quadraticRing(ring, timesXi);
  const cubic = cubicRing(ring, timesXi);
  const sextic = quadraticRing(cubic, cubic.shift);

  const readMany = (from: Operand<T>, count: number): E[] =>
    [0, 1, 2].slice(0, count).map((i) => read(from, i));
  const readSextic = (from: Operand<T>): Sextic<E> => ({
    c0: { c0: read(from, 0), c1: read(from, 1), c2: read(from, 2) },
    c1: { c0: read(from, 3), c1: read(from, 4), c2: read(from, 5) },
  });
  const flatSextic = ({ c0: g, c1: h }: Sextic<E>): T[] => flat(g.c0, g.c1, g.c2, h.c0, h.c1, h.c2);

  const triple = (a: E): E => add(double(a), a);
  const { baseField: field, equation } = tower.G2;
  const p = tower.Fq.modulus;
  const half = Fq.constant((p + 1n) / 2n);
  const threeB = ring.constant(field.mulByBasePrimeField((equation as { b: F }).b, 3n));

  // w^p = γ·w, so the Frobenius map conjugates the coefficient of w^i and multiplies it by γ^i.
  const gamma = field.pow(tower.xi, (p - 1n) / 6n);
  const gammas = [0n, 1n, 2n, 3n, 4n, 5n].map((i) => ring.constant(field.pow(gamma, i)));
  const frobenius = (a: E, i: number): E => (i === 0 ? conjugate(a) : mul(conjugate(a), gammas[i]));

  /** Granger and Scott, "Faster Squaring in the Cyclotomic Subgroup of Sixth Degree Extensions", 3.2. */
  function cyclotomicSquare({ c0: g, c1: h }: Sextic<E>): Sextic<E> {
    // The element is a + b·w + c·w² over the field that adjoins w³.
    const aa = quadratic.square({ c0: g.c0, c1: h.c1 });
    const bb = quadratic.square({ c0: h.c0, c1: g.c2 });
    const cc = quadratic.shift(quadratic.square({ c0: g.c1, c1: h.c2 }));
    // 3s - 2t and 3s + 2t.
    const minus = (s: E, t: E): E => add(s, double(sub(s, t)));
    const plus = (s: E, t: E): E => add(s, double(add(s, t)));
    return {
      c0: { c0: minus(aa.c0, g.c0), c1: minus(bb.c0, g.c1), c2: minus(cc.c1, g.c2) },
      c1: { c0: plus(cc.c0, h.c0), c1: plus(aa.c1, h.c1), c2: plus(bb.c1, h.c2) },
    };
  }

  /** a·(s + t·v) in five multiplications. */
  function mulByLinear(a: Cubic<E>, s: E, t: E): Cubic<E> {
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
  const inLineOrder = (terms: E[]): E[] => (tower.twist === "M" ? terms : terms.reverse());

  /** Karatsuba's multiplication, by a line's value, in which half the coefficients are zero. */
  function mulByLine({ c0: g, c1: h }: Sextic<E>, line: E[], x: T, y: T): Sextic<E> {
    const [constant, forX, forY] = inLineOrder(line);
    const [atX, atY] = [scale(forX, x), scale(forY, y)];
    const sum = cubic.add(g, h);
    const [low, high, all] =
      tower.twist === "M"
        ? [
            mulByLinear(g, constant, atX),
            cubic.shift(cubic.scale(h, atY)),
            mulByLinear(sum, constant, add(atX, atY)),
          ]
        : [cubic.scale(g, atY), mulByLinear(h, atX, constant), mulByLinear(sum, add(atY, atX), constant)];
    return { c0: cubic.add(low, cubic.shift(high)), c1: cubic.sub(all, cubic.add(low, high)) };
  }

  // Both steps work in homogeneous coordinates: Aranha, Barreto, Longa and Ricardini, "The Realm of the
  // Pairings", section 4.3. Any multiple of a line would serve the pairing, but prepared points hold these.
  function tangent([x, y, z]: E[]): T[][] {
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
    return [flat(...line), flat(...(tower.halves ? doubled : doubled.map((c) => double(double(c)))))];
  }

  function chord([x, y, z]: E[], [qx, qy]: E[]): T[][] {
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
    (operation: (a: Sextic<E>) => Sextic<E>): Formula<T> =>
    (_result, a) => [flatSextic(operation(readSextic(a)))];
  return {
    one: () => [flatSextic(sextic.one)],
    mul: (_result, a, b) => [flatSextic(sextic.mul(readSextic(a), readSextic(b)))],
    square: unary(sextic.square),
    inverse: unary(sextic.inverse),
    conjugate: unary(sextic.conjugate),
    cyclotomicSquare: unary(cyclotomicSquare),
    frobenius: unary(({ c0: g, c1: h }) => ({
      c0: { c0: frobenius(g.c0, 0), c1: frobenius(g.c1, 2), c2: frobenius(g.c2, 4) },
      c1: { c0: frobenius(h.c0, 1), c1: frobenius(h.c1, 3), c2: frobenius(h.c2, 5) },
    })),
    mulByLine: (f, line, point) => [
      flatSextic(mulByLine(readSextic(f), readMany(line, 3), point(0), point(1))),
    ],
    /** The tangent at `r`, which is then doubled. */
    tangent: (_line, r) => tangent(readMany(r, 3)),
    /** The line through `r` and the affine `q`, which is then added to `r`. */
    chord: (_line, r, q) => chord(readMany(r, 3), readMany(q, 2)),
    negatePoint: (_result, q) => [flat(read(q, 0), neg(read(q, 1)))],
    /** The Frobenius map, carried over to a D twist. */
    frobeniusPoint: (_result, q) => [flat(frobenius(read(q, 0), 2), frobenius(read(q, 1), 3))],
  } satisfies Record<string, Formula<T>>;
}

/** The names of the formulas. */
export type FormulaName = keyof ReturnType<typeof pairingFormulas>;
