/**
 * The two curve models, short Weierstrass and twisted Edwards, as a machine sees them: their equations, and
 * the maps to and from the first.
 */

import { type Address, addressesFrom, type Machine, type Vectors } from "../../kernel/machine.js";
import type { Field } from "../fields/field.js";
import { toRecords } from "../machine/run.js";
import type { Curve } from "./curve.js";

/** Sets a curve up in a machine. */
export type CurveLoader = (machine: Machine) => Curve;

/** What loads these constants into a machine and returns their addresses. */
export function constantLoader<F>(field: Field<F>, values: readonly F[]): (machine: Machine) => Address[] {
  const records = toRecords(field, values);
  const zeros = values.map((value) => field.isZero(value));
  return (machine) => {
    const first = machine.load(records);
    return zeros.map((isZero, i) => (isZero ? machine.zero : first + i * machine.size));
  };
}

/** The entries of a vector, as new elements. */
function entriesOf(F: Machine, V: Vectors, vector: Address, count: number): Int32Array {
  const entries = addressesFrom(F.allocate(count), F.size, count);
  V.scatter(vector, entries);
  return entries;
}

/** y² = x³ + a·x + b. */
export function weierstrassModel<F>(field: Field<F>, coefficients: { a: F; b: F }): CurveLoader {
  const load = constantLoader(field, [coefficients.a, coefficients.b]);
  return (F) => {
    const [a, b] = load(F);
    function rightSide(V: Vectors, points: Int32Array): Address {
      const x = V.gather(points);
      return V.add(V.mul(a === F.zero ? V.square(x) : V.add(V.square(x), V.fill(a)), x), V.fill(b));
    }
    return {
      machine: F,
      a,
      squaresOf(_y, points) {
        const V = F.vectors(points.length);
        return entriesOf(F, V, rightSide(V, points), points.length);
      },
      contained(points) {
        const V = F.vectors(points.length);
        return V.zeros(V.sub(V.square(V.gather(points, F.size)), rightSide(V, points)));
      },
      toShort: (points) => points.subarray(0, 0),
      fromShort() {},
    };
  };
}

/**
 * a·x² + y² = 1 + d·x²·y². Through its Montgomery form (Bernstein, Birkner, Joye, Lange and Peters,
 * "Twisted Edwards Curves", theorem 3.2) it is Y² = X³ + (s² - 3t²)·X + …, written with s = (a - d)/4 and
 * t = (a + d)/6, by X = s·(1 + y)/(1 - y) + t and Y = (X - t)/x. Only (0, 1) and (0, -1) need cases of
 * their own: they become the identity and (t, 0). So Edwards addition, which is incomplete when d is a
 * square or a is not, is never used.
 */
export function edwardsModel<F>(field: Field<F>, coefficients: { a: F; d: F }): CurveLoader {
  const s0 = field.div(field.sub(coefficients.a, coefficients.d), field.from(4));
  const t0 = field.div(field.add(coefficients.a, coefficients.d), field.from(6));
  const shortA0 = field.sub(field.square(s0), field.mul(field.from(3), field.square(t0)));
  const load = constantLoader(field, [coefficients.a, coefficients.d, s0, t0, shortA0]);
  return (F) => {
    const [a, d, s, t, shortA] = load(F);
    return {
      machine: F,
      a: shortA,
      squaresOf(unknown, points) {
        const V = F.vectors(points.length);
        const known = V.square(V.gather(points, unknown === "x" ? F.size : 0));
        const numerator = V.sub(V.fill(F.one), unknown === "x" ? known : V.mul(V.fill(a), known));
        const denominator = V.sub(V.fill(unknown === "x" ? a : F.one), V.mul(V.fill(d), known));
        const squares = entriesOf(F, V, V.mul(numerator, V.inverse(denominator)), points.length);
        for (const index of V.zeros(denominator)) squares[index] = 0;
        return squares;
      },
      contained(points) {
        const V = F.vectors(points.length);
        const [xx, yy] = [V.square(V.gather(points)), V.square(V.gather(points, F.size))];
        const left = V.add(V.mul(V.fill(a), xx), yy);
        return V.zeros(V.sub(left, V.add(V.fill(F.one), V.mul(V.fill(d), V.mul(xx, yy)))));
      },
      toShort(points) {
        const V = F.vectors(points.length);
        const [x, y, one] = [V.gather(points), V.gather(points, F.size), V.fill(F.one)];
        const below = V.sub(one, y);
        // For (0, -1) the inverse of zero is zero, which gives (t, 0) as it should.
        const Y = V.mul(V.mul(V.fill(s), V.add(one, y)), V.inverse(V.mul(below, x)));
        V.scatter(V.add(V.mul(Y, x), V.fill(t)), points);
        V.scatter(Y, points, F.size);
        return V.zeros(below).map((index) => points[index]);
      },
      fromShort(point) {
        const [X, Y] = [point, point + F.size];
        const w = F.sub(X, t);
        if (F.isZero(w)) {
          F.copy(F.zero, X);
          F.neg(F.one, Y);
          return;
        }
        const above = F.add(w, s);
        const inverse = F.inverse(F.mul(Y, above));
        if (F.isZero(inverse)) {
          throw new RangeError(
            "the result has no affine Edwards coordinates: an operand is outside the subgroup",
          );
        }
        F.mul(F.mul(w, above), inverse, X);
        F.mul(F.mul(F.sub(w, s), Y), inverse, Y);
      },
    };
  };
}
