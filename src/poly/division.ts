/** Polynomial division: long division for divisors with few terms, and Newton's method for the others. */

import { blankLike, resize } from "../algebra/bulk/vectors.js";
import type { PrimeField } from "../algebra/fields/field.js";
import { withMachine } from "../algebra/machine/run.js";
import { multiply, subtract } from "./arithmetic.js";
import { reverse, type Scalars, scalars } from "./vectors.js";

/** Up to this many terms in the divisor, long division beats Newton's method and its several products. */
const LONG_DIVISION_TERMS = 96;

/**
 * Euclidean division by a divisor of degree d whose last coefficient is not zero. The quotient has d
 * coefficients fewer than `f`, and the remainder has exactly d.
 *
 * With coefficients reversed, the quotient is the start of a quotient of power series (von zur Gathen and
 * Gerhard, Modern Computer Algebra, section 9.1).
 */
export function divide(
  F: PrimeField,
  f: Scalars,
  divisor: Scalars,
): { quotient: Scalars; remainder: Scalars } {
  if (divisor.length === 0) throw new RangeError("cannot divide by the zero polynomial");
  const degree = divisor.length - 1;
  const quotient = reverse(divideSeries(F, reverse(f.slice(degree)), reverse(divisor)));
  const low = multiply(F, quotient.slice(0, degree), divisor.slice(0, degree));
  return { quotient, remainder: subtract(F, resize(F, f, degree), low.slice(0, degree)) };
}

/** As many terms of the series a/b as `a` has. */
function divideSeries(F: PrimeField, a: Scalars, b: Scalars): Scalars {
  const terms: { power: number; coefficient: bigint }[] = [];
  for (let power = 1; power < Math.min(a.length, b.length); power++) {
    const coefficient = b.at(power);
    if (coefficient !== 0n) terms.push({ power, coefficient });
    if (terms.length > LONG_DIVISION_TERMS) {
      return multiply(F, a, invertSeries(F, b, a.length)).slice(0, a.length);
    }
  }
  const inverse = F.inverse(b.at(0));
  const factors = scalars(F, [inverse, ...terms.map(({ coefficient }) => coefficient)]);
  const quotient = blankLike(a, a.length);
  withMachine(F, (machine) => {
    const { size } = machine;
    const [scale, product] = [machine.load(factors.records), machine.allocate(1)];
    // The quotient is linear in `a`, and takes its place.
    const first = machine.load(a.records, true);
    for (let i = 0, at = first; i < a.length; i++, at += size) {
      for (let j = 0; j < terms.length && terms[j].power <= i; j++) {
        machine.sub(at, machine.mul(at - terms[j].power * size, scale + (j + 1) * size, product), at);
      }
      if (inverse !== 1n) machine.mul(at, scale, at);
    }
    machine.store(first, quotient.records, true);
  });
  return quotient;
}

/** The first `length` terms of 1/b. Newton's step g ← g + g·(1 - b·g) doubles the number that are right. */
function invertSeries(F: PrimeField, b: Scalars, length: number): Scalars {
  if (length === 1) return scalars(F, [F.inverse(b.at(0))]);
  const known = Math.ceil(length / 2);
  const g = invertSeries(F, b, known);
  const error = resize(F, multiply(F, b.slice(0, length), g), length).slice(known);
  const correction = multiply(F, g, error).slice(0, error.length);
  return g.concat(subtract(F, scalars(F, []), correction));
}
