/** The group law and equality on a twisted Edwards curve. */

import type { Group, Point } from "../../algebra/groups/group.js";
import { mulAdd, quotient } from "../arithmetic.js";
import { and, chunks } from "../bits.js";
import type { ConstraintSystem } from "../constraint-system.js";
import {
  allocateFraction,
  allocateOnCurve,
  type Coordinates,
  choosePoint,
  coefficients,
  constantPoint,
  isConstantIdentity,
} from "../edwards-curve.js";
import type { LinearCombination as Lc } from "../linear-combination.js";
import { arkworksBits } from "./bits.js";
import { arkworksElements, arkworksQuotient, defaultElements, type ElementRecipes } from "./elements.js";
import type { Equality } from "./equality.js";

export interface PointRecipes extends Equality<Coordinates> {
  witness(cs: ConstraintSystem, group: Group, value: () => Point): Coordinates;
  /** Two public inputs: x, then y. */
  input(cs: ConstraintSystem, group: Group, value: () => Point): Coordinates;
  add(cs: ConstraintSystem, group: Group, p: Coordinates, q: Coordinates): Coordinates;
  double(cs: ConstraintSystem, group: Group, p: Coordinates): Coordinates;
  /** The multiple that little-endian bits spell. */
  scalarMul(cs: ConstraintSystem, group: Group, p: Coordinates, bits: readonly Lc[]): Coordinates;
  /** Σ bits[i]·bases[i], where the bases are those of one window after the other. Missing bits are zeros. */
  sumOfBases(
    cs: ConstraintSystem,
    group: Group,
    windows: readonly (readonly Point[])[],
    bits: readonly Lc[],
  ): Coordinates;
  /** The constant `table[low + 2·high]`. */
  lookup(cs: ConstraintSystem, low: Lc, high: Lc, table: readonly Point[]): Coordinates;
}

/** One of two constant points, picked by a bit. */
export interface PointChoice {
  readonly bit: Lc;
  readonly ifFalse: Point;
  readonly ifTrue: Point;
}

/** `start` plus the chosen points. Two choices share a lookup. */
export function sumOfChoices(
  point: PointRecipes,
  cs: ConstraintSystem,
  group: Group,
  choices: readonly PointChoice[],
  start = constantPoint(cs, group.identity),
): Coordinates {
  const nothing = { bit: cs.zero, ifFalse: group.identity, ifTrue: group.identity };
  return chunks(choices, 2).reduce((sum, [low, high = nothing]) => {
    const table = [high.ifFalse, high.ifTrue].flatMap((term) => [
      low.ifFalse.add(term),
      low.ifTrue.add(term),
    ]);
    return point.add(cs, group, sum, point.lookup(cs, low.bit, high.bit, table));
  }, start);
}

function lookUp(element: ElementRecipes, cs: ConstraintSystem, low: Lc, high: Lc, table: readonly Point[]) {
  const entryOf = element.lookup(cs, low, high);
  return { x: entryOf(table.map(({ x }) => x)), y: entryOf(table.map(({ y }) => y)) };
}

type Divide = typeof quotient;

/** The affine addition law, from x₁y₂, y₁x₂ and (y₁ - a·x₁)(x₂ + y₂), which saves one product. */
function sumFrom(divide: Divide, cs: ConstraintSystem, a: bigint, products: Lc[], dxxyy: Lc): Coordinates {
  const [x1y2, y1x2, mixed] = products;
  const x = divide(cs, x1y2.add(y1x2), dxxyy.add(1n));
  const y = divide(cs, mixed.addScaled(a, x1y2).sub(y1x2), cs.one.sub(dxxyy));
  return { x, y };
}

/** The same law for a point and itself, with 1 + d·x²·y² replaced by a·x² + y² from the curve's equation. */
function doubleFrom(divide: Divide, cs: ConstraintSystem, xy: Lc, axx: Lc, yy: Lc): Coordinates {
  const x = divide(cs, xy.scale(2n), axx.add(yy));
  const y = divide(cs, yy.sub(axx), axx.add(yy).scale(-1n).add(2n));
  return { x, y };
}

/** The cofactor as 2^doublings·odd. */
function splitCofactor({ cofactor }: Group): { doublings: number; odd: bigint } {
  const power = cofactor & -cofactor;
  return { doublings: power.toString(2).length - 1, odd: cofactor / power };
}

/** 2^doublings·p, and the multiple of that by `factor`. */
function doubleThenMultiply(
  point: PointRecipes,
  cs: ConstraintSystem,
  group: Group,
  p: Coordinates,
  doublings: number,
  factor: bigint,
): [doubled: Coordinates, multiple: Coordinates] {
  let doubled = p;
  for (let i = 0; i < doublings; i++) doubled = point.double(cs, group, doubled);
  let multiple = constantPoint(cs, group.identity);
  for (const digit of factor.toString(2)) {
    multiple = point.double(cs, group, multiple);
    if (digit === "1") multiple = point.add(cs, group, multiple, doubled);
  }
  return [doubled, multiple];
}

/**
 * Every point is constrained to the subgroup of prime order. That makes addition sound where the curve's law
 * is incomplete: a denominator vanishes only if P + Q or P - Q lies at infinity, and the points there have
 * order 2 or 4. It also lets x alone tell points apart: the only other point with the x of P is (0, -1) - P,
 * whose order is even.
 */
export const defaultPoints: PointRecipes = {
  // The subgroup is the image of the curve under multiplication by the cofactor. The doublings come first:
  // they are sound on the whole curve, since neither of their quotients can be 0/0, and they leave a point of
  // odd order.
  witness(cs, group, value) {
    const { doublings, odd } = splitCofactor(group);
    const root = allocateFraction(cs, group, value, group.cofactor);
    return doubleThenMultiply(defaultPoints, cs, group, root, doublings, odd)[1];
  },

  input(cs, group, value) {
    const member = defaultPoints.witness(cs, group, value);
    const [x, y] = [member.x, member.y].map((coordinate) => {
      const input = cs.newInputVariable(() => coordinate.value());
      defaultElements.enforceEqual(cs, input, coordinate, cs.one);
      return input;
    });
    return { x, y };
  },

  add(cs, group, p, q) {
    if (isConstantIdentity(p)) return q;
    if (isConstantIdentity(q)) return p;
    const { a, d } = coefficients(group);
    const x1y2 = mulAdd(cs, p.x, q.y);
    const y1x2 = mulAdd(cs, p.y, q.x);
    const mixed = mulAdd(cs, p.y.addScaled(-a, p.x), q.x.add(q.y));
    return sumFrom(quotient, cs, a, [x1y2, y1x2, mixed], mulAdd(cs, x1y2.scale(d), y1x2));
  },

  double(cs, group, { x, y }) {
    const [xx, yy, xy] = [mulAdd(cs, x, x), mulAdd(cs, y, y), mulAdd(cs, x, y)];
    return doubleFrom(quotient, cs, xy, xx.scale(coefficients(group).a), yy);
  },

  scalarMul(cs, group, p, bits) {
    const powers = [p];
    for (let i = 1; i < bits.length; i++) powers.push(defaultPoints.double(cs, group, powers[i - 1]));
    if (p.x.isConstant && p.y.isConstant) {
      const bases = powers.map(({ x, y }) => group.fromAffineUnchecked(x.value(), y.value()));
      return defaultPoints.sumOfBases(cs, group, [bases], bits);
    }
    const identity = constantPoint(cs, group.identity);
    return bits.reduce(
      (sum, bit, i) => defaultPoints.add(cs, group, sum, choosePoint(cs, bit, powers[i], identity)),
      identity,
    );
  },

  // Bits pair up across the ends of windows, so an odd window size is no special case.
  sumOfBases(cs, group, windows, bits) {
    const bases = windows.flat();
    const choices = bits.map((bit, i) => ({ bit, ifFalse: group.identity, ifTrue: bases[i] }));
    return sumOfChoices(defaultPoints, cs, group, choices);
  },

  lookup: (cs, low, high, table) => lookUp(defaultElements, cs, low, high, table),

  isEq: (cs, p, q) => defaultElements.isEq(cs, p.x, q.x),

  enforceEqual: (cs, p, q, condition) => defaultElements.enforceEqual(cs, p.x, q.x, condition),

  enforceNotEqual: (cs, p, q, condition) => defaultElements.enforceNotEqual(cs, p.x, q.x, condition),
};

/**
 * Here an input may be any point of the curve, and adding the constant identity costs what any constant does.
 */
export const arkworksPoints: PointRecipes = {
  witness(cs, group, value) {
    const { doublings, odd } = splitCofactor(group);
    const lastScalar = group.scalarField.modulus - 1n;
    if (countOnes(odd) < countOnes(lastScalar)) {
      const root = allocateFraction(cs, group, value, group.cofactor);
      return doubleThenMultiply(arkworksPoints, cs, group, root, doublings, odd)[1];
    }
    // This computes (r - 1)·P to test the order, but then compares P with itself.
    const root = allocateFraction(cs, group, value, group.cofactor / odd);
    const [point] = doubleThenMultiply(arkworksPoints, cs, group, root, doublings, lastScalar);
    arkworksPoints.enforceEqual(cs, point, point, cs.one);
    return point;
  },

  input(cs, group, value) {
    const onCurve = () => {
      if (!value().isOnCurve()) throw new RangeError(`the point is not on the curve of ${group.name}`);
      return value();
    };
    return allocateOnCurve(cs, group, onCurve, "input");
  },

  add(cs, group, p, q) {
    const { a, d } = coefficients(group);
    const mixed = mulAdd(cs, p.y.addScaled(-a, p.x), q.x.add(q.y));
    const x1y2 = mulAdd(cs, q.y, p.x);
    const y1x2 = mulAdd(cs, q.x, p.y);
    return sumFrom(arkworksQuotient, cs, a, [x1y2, y1x2, mixed], mulAdd(cs, x1y2, y1x2).scale(d));
  },

  double(cs, group, { x, y }) {
    const [xy, xx, yy] = [mulAdd(cs, x, y), mulAdd(cs, x, x), mulAdd(cs, y, y)];
    return doubleFrom(arkworksQuotient, cs, xy, xx.scale(coefficients(group).a), yy);
  },

  scalarMul(cs, group, p, bits) {
    let [sum, power] = [constantPoint(cs, group.identity), p];
    for (const bit of bits) {
      sum = choosePoint(cs, bit, arkworksPoints.add(cs, group, sum, power), sum);
      power = arkworksPoints.double(cs, group, power);
    }
    return sum;
  },

  // `precomputed_base_multiscalar_mul_le`: bits pair up inside a window, and missing ones are added like any
  // constant.
  sumOfBases(cs, group, windows, bits) {
    let sum = constantPoint(cs, group.identity);
    let next = 0;
    for (const window of windows) {
      const choices = window.map((base) => ({
        bit: bits[next++] ?? cs.zero,
        ifFalse: group.identity,
        ifTrue: base,
      }));
      const last = choices.length % 2 === 1 ? choices.pop() : undefined;
      sum = sumOfChoices(arkworksPoints, cs, group, choices, sum);
      if (last)
        sum = choosePoint(
          cs,
          last.bit,
          arkworksPoints.add(cs, group, sum, constantPoint(cs, last.ifTrue)),
          sum,
        );
    }
    return sum;
  },

  lookup: (cs, low, high, table) => lookUp(arkworksElements, cs, low, high, table),

  isEq: (cs, p, q) => and(cs, arkworksElements.isEq(cs, p.x, q.x), arkworksElements.isEq(cs, p.y, q.y)),

  enforceEqual(cs, p, q, condition) {
    arkworksElements.enforceEqual(cs, p.x, q.x, condition);
    arkworksElements.enforceEqual(cs, p.y, q.y, condition);
  },

  enforceNotEqual(cs, p, q, condition) {
    arkworksBits.enforceEqual(cs, and(cs, arkworksPoints.isEq(cs, p, q), condition), cs.zero, cs.one);
  },
};

function countOnes(integer: bigint): number {
  return integer.toString(2).replaceAll("0", "").length;
}
