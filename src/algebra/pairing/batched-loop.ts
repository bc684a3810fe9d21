/**
 * The Miller loop of BLS12 and BN curves for many pairs, which go side by side through a machine's vectors. They
 * share one inversion a step, so the lines are affine and have a coefficient of one. A point of G2 has its lines
 * computed once, however many points of G1 it meets. The results equal arkworks' after the final exponentiation.
 */

import { type Address, type Arithmetic, addressesFrom, type Machine } from "../../kernel/machine.js";
import type { Cubic, Field, Fp2, QuadraticField } from "../fields/field.js";
import { cubicRing, quadraticRing, type Ring } from "../fields/tower.js";
import { layoutOf, toRecords, withMachine } from "../machine/run.js";
import { quadraticTwistRing } from "./rings.js";
import type { Sextic } from "./tower.js";

/** What the loop needs to know, as plain data that a worker can be sent. */
export interface LoopPlan {
  readonly xi: Fp2;
  readonly twist: "M" | "D";
  /** As in a `Loop`. */
  readonly digits: string;
  readonly isNegative: boolean;
  /** On a BN curve, the factors with which the Frobenius map carries x and y over to the twist. */
  readonly frobenius?: readonly [Fp2, Fp2] | undefined;
  /** How many points of G1 each point of G2 meets. */
  readonly columns: number;
}

/** An element of Fq2 in each lane. */
type E = { readonly c0: Address; readonly c1: Address };
type Affine = readonly [x: E, y: E];
/** y = slope·x - offset. */
type Line = { readonly slope: E; readonly offset: E };
/** A point of G1 as lines take it: -x/2y and 1/2y. */
type Argument = readonly [Address, Address];

/** Rows in the machine at once. */
const CHUNK = 1024;

/** Longer vectors would push the temporaries of one product out of the cache. */
const MAX_LANES = 32;

/** Each lane squares a product of its own, so it should have about this many pairs. */
const PAIRS_PER_LANE = 12;

/** The tower of fields on a machine's single elements, or on its vectors, into which `spread` copies an element. */
function towerOn(
  machine: Machine,
  on: Arithmetic,
  spread: (element: Address) => Address,
  Fq2: QuadraticField<bigint>,
  xi: Fp2,
) {
  const Fq = {
    zero: spread(machine.zero),
    one: spread(machine.one),
    constant: (value: bigint) => spread(machine.load(toRecords(Fq2.baseField, [value]))),
    add: (a: Address, b: Address) => on.add(a, b),
    sub: (a: Address, b: Address) => on.sub(a, b),
    mul: (a: Address, b: Address) => on.mul(a, b),
    neg: (a: Address) => on.neg(a),
    double: (a: Address) => on.double(a),
    square: (a: Address) => on.square(a),
    inverse: (a: Address) => on.inverse(a),
  };
  const ring = quadraticTwistRing(Fq, Fq2, xi);
  const cubic = cubicRing(ring, ring.timesXi);
  return { ring, cubic, sextic: quadraticRing(cubic, cubic.shift) };
}

function flat({ c0: g, c1: h }: Sextic<E>): Address[] {
  const coefficients: Address[] = [];
  for (const { c0, c1 } of [g.c0, g.c1, g.c2, h.c0, h.c1, h.c2]) coefficients.push(c0, c1);
  return coefficients;
}

function sexticOf(coefficient: (index: number) => Address): Sextic<E> {
  const [a, b, c, d, e, f] = [0, 2, 4, 6, 8, 10].map((i) => ({ c0: coefficient(i), c1: coefficient(i + 1) }));
  return { c0: { c0: a, c1: b, c2: c }, c1: { c0: d, c1: e, c2: f } };
}

/** Montgomery's trick. */
function inverses<T>({ mul, inverse }: Ring<T>, values: readonly T[]): T[] {
  const products = [values[0]];
  for (let i = 1; i < values.length; i++) products.push(mul(products[i - 1], values[i]));
  let rest = inverse(products[values.length - 1]);
  for (let i = values.length - 1; i > 0; i--) {
    products[i] = mul(rest, products[i - 1]);
    rest = mul(rest, values[i]);
  }
  products[0] = rest;
  return products;
}

/** The loops of `count` rows, which lie from `first` on. Each lane of each column gets the product of some of them. */
function loopInLanes(
  machine: Machine,
  Fq2: QuadraticField<bigint>,
  plan: LoopPlan,
  first: Address,
  count: number,
): Sextic<E>[][] {
  const { size } = machine;
  const lanes = count === 1 ? 1 : Math.min(4 * Math.ceil(count / PAIRS_PER_LANE / 4), MAX_LANES);
  const V = machine.vectors(lanes);
  const { ring, cubic, sextic } = towerOn(machine, V, (element) => V.fill(element), Fq2, plan.xi);
  const { add, sub, neg, double, mul, square, scale, conjugate, timesXi } = ring;

  /** Overwrites vectors with what `compute` gives, and frees all that it took. */
  function update(targets: readonly Address[], compute: () => readonly Address[]): void {
    const mark = machine.mark();
    for (const [i, value] of compute().entries()) V.copy(value, targets[i]);
    machine.release(mark);
  }

  const rowSize = (4 + 2 * plan.columns) * size;
  const blocks = Array.from({ length: Math.ceil(count / lanes) }, (_, block) => {
    const used = Math.min(lanes, count - block * lanes);
    // Spare lanes pair the first point of G2 with the identity.
    const rows = addressesFrom(first + block * lanes * rowSize, rowSize, lanes).fill(first, used);
    const coordinate = (index: number): Address => V.gather(rows, index * size);
    const point = (): Affine => [ring.read(coordinate, 0), ring.read(coordinate, 1)];
    const ps = Array.from({ length: plan.columns }, (_, column): Argument => {
      const overTwoY = V.inverse(V.double(coordinate(5 + 2 * column)));
      V.patch(overTwoY, ring.zero.c0, addressesFrom(used, 1, lanes - used));
      return [V.neg(V.mul(coordinate(4 + 2 * column), overTwoY)), overTwoY];
    });
    return { q: point(), multiple: point(), ps };
  });
  const fs = Array.from({ length: plan.columns }, () => sexticOf((i) => V.copy(flat(sextic.one)[i])));
  const slots = fs.map(flat);

  /** a·2(s + t·v) in four multiplications, by its values at 0, ∞, 1 and -1. The 2 spares that method its halving. */
  function mulByLinear({ c0, c1, c2 }: Cubic<E>, s: E, t: E): Cubic<E> {
    const [low, high, even] = [mul(c0, double(s)), mul(c2, double(t)), add(c0, c2)];
    const [plus, minus] = [mul(add(even, c1), add(s, t)), mul(sub(even, c1), sub(s, t))];
    return { c0: add(low, timesXi(high)), c1: sub(sub(plus, minus), high), c2: sub(add(plus, minus), low) };
  }

  /** f times the line's value over y. For the identity that is 1 or w³, which the final exponentiation removes. */
  function mulByLine({ c0: g, c1: h }: Sextic<E>, { slope, offset }: Line, p: Argument): Sextic<E> {
    const [forX, constant] = [scale(slope, p[0]), scale(offset, p[1])];
    if (plan.twist === "D") {
      // 1 + 2(forX + constant·v)·w.
      const [gl, hl] = [mulByLinear(g, forX, constant), mulByLinear(h, forX, constant)];
      return { c0: cubic.add(g, cubic.shift(hl)), c1: cubic.add(h, gl) };
    }
    // 2(constant + forX·v) + v·w.
    const [gl, hl] = [mulByLinear(g, constant, forX), mulByLinear(h, constant, forX)];
    return { c0: cubic.add(gl, cubic.shift(cubic.shift(h))), c1: cubic.add(hl, cubic.shift(g)) };
  }

  /** Doubles each multiple, or adds what `addend` makes of its q, and multiplies in the lines that this takes. */
  function step(addend?: (q: Affine) => Affine): void {
    const mark = machine.mark();
    const others = addend && blocks.map(({ q }) => addend(q));
    const overRuns = inverses(
      ring,
      blocks.map(({ multiple: [x, y] }, i) => (others ? sub(others[i][0], x) : double(y))),
    );
    for (const [i, { multiple, ps }] of blocks.entries()) {
      const [x, y] = multiple;
      update(ring.flat(x, y), () => {
        const triple = (a: E): E => add(double(a), a);
        const slope = mul(others ? sub(others[i][1], y) : triple(square(x)), overRuns[i]);
        const line = { slope, offset: sub(mul(slope, x), y) };
        for (const [j, f] of fs.entries()) update(slots[j], () => flat(mulByLine(f, line, ps[j])));
        const nextX = sub(sub(square(slope), x), others ? others[i][0] : x);
        return ring.flat(nextX, sub(line.offset, mul(slope, nextX)));
      });
    }
    machine.release(mark);
  }

  const negate = ([x, y]: Affine): Affine => [x, neg(y)];
  for (const digit of plan.digits) {
    for (const [j, f] of fs.entries()) update(slots[j], () => flat(sextic.square(f)));
    step();
    if (digit !== "0") step(digit === "+" ? (q) => q : negate);
  }
  if (plan.frobenius) {
    const [forX, forY] = plan.frobenius.map(ring.constant);
    const pi = ([x, y]: Affine): Affine => [mul(conjugate(x), forX), mul(conjugate(y), forY)];
    step(pi);
    step((q) => negate(pi(pi(q))));
  }

  return slots.map((vectors) => {
    const values = addressesFrom(machine.allocate(12 * lanes), 12 * size, lanes);
    for (const [i, vector] of vectors.entries()) V.scatter(vector, values, i * size);
    return Array.from(values, (value) => sexticOf((i) => value + i * size));
  });
}

/**
 * For each column, the record of the product of the Miller loops of all rows. A row is the coordinates, in records of
 * Fq, of a point of G2 and then of one point of G1 for each column. Only those of G1 may be the identity, as (0, 0).
 */
export function millerLoops(twistField: Field<unknown>, plan: LoopPlan, rows: Uint8Array): Uint8Array {
  const Fq2 = twistField as QuadraticField<bigint>;
  const { stride } = layoutOf(Fq2.baseField);
  const rowBytes = (4 + 2 * plan.columns) * stride;
  return withMachine(Fq2.baseField, (machine) => {
    const { sextic } = towerOn(machine, machine, (element) => element, Fq2, plan.xi);
    const products = Array.from({ length: plan.columns }, () =>
      sexticOf((i) => machine.copy(flat(sextic.one)[i])),
    );
    const mark = machine.mark();
    for (let start = 0; start < rows.length; start += CHUNK * rowBytes) {
      const chunk = rows.subarray(start, start + CHUNK * rowBytes);
      const inLanes = loopInLanes(machine, Fq2, plan, machine.load(chunk), chunk.length / rowBytes);
      for (const [j, values] of inLanes.entries()) {
        const product = flat(values.reduce((a, b) => sextic.mul(a, b), products[j]));
        for (const [i, target] of flat(products[j]).entries()) machine.copy(product[i], target);
      }
      machine.release(mark);
    }
    const records = new Uint8Array(12 * plan.columns * stride);
    const coefficients = products.flatMap((f) => flat(plan.isNegative ? sextic.conjugate(f) : f));
    for (const [i, at] of coefficients.entries())
      machine.store(at, records.subarray(i * stride, (i + 1) * stride));
    return records;
  });
}
