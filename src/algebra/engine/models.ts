/**
 * The two curve models, short Weierstrass and twisted Edwards, as a machine sees them: their equations, and
 * the maps to and from the first.
 */

import type { Address, Machine } from "../../kernel/machine.js";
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

/** y² = x³ + a·x + b. */
export function weierstrassModel<F>(field: Field<F>, coefficients: { a: F; b: F }): CurveLoader {
  const load = constantLoader(field, [coefficients.a, coefficients.b]);
  return (F) => {
    const [a, b] = load(F);
    const rightSide = (x: Address): Address =>
      F.add(F.mul(a === F.zero ? F.square(x) : F.add(F.square(x), a), x), b);
    return {
      machine: F,
      a,
      squareOf: (_y, x) => rightSide(x),
      contains: (x) => F.equals(F.square(x + F.size), rightSide(x)),
      toShort: (point) => point,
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
      squareOf(unknown, point) {
        const [x, y] = [point, point + F.size];
        const known = F.square(unknown === "x" ? y : x);
        const numerator = F.sub(F.one, unknown === "x" ? known : F.mul(a, known));
        const denominator = F.sub(unknown === "x" ? a : F.one, F.mul(d, known));
        return F.isZero(denominator) ? 0 : F.mul(numerator, F.inverse(denominator));
      },
      contains(point) {
        const [xx, yy] = [F.square(point), F.square(point + F.size)];
        return F.equals(F.add(F.mul(a, xx), yy), F.add(F.one, F.mul(d, F.mul(xx, yy))));
      },
      toShort(point) {
        const [x, y] = [point, point + F.size];
        const below = F.sub(F.one, y);
        if (F.isZero(below)) return 0;
        // For (0, -1) the inverse of zero is zero, which gives (t, 0) as it should.
        F.mul(F.mul(s, F.add(F.one, y)), F.inverse(F.mul(below, x)), y);
        F.add(F.mul(y, x), t, x);
        return point;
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
