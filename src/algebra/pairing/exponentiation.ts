/** Powers in the cyclotomic subgroup of the target field, where squares are cheap and inverses are free. */
import type { Slot } from "./evaluator.js";
import type { Workspace } from "./workspace.js";

/** A base and its exponent, which may be negative. */
export type Power = readonly [base: Slot, exponent: bigint];

/** Up to this many one-bits, an exponent does not repay a table of powers. */
const SPARSE = 12;

/** Digits, lowest first, that are zero or odd. All but sparse exponents get the 4-bit non-adjacent form. */
function signedDigits(exponent: bigint): number[] {
  if (exponent < 0n) return signedDigits(-exponent).map((digit) => -digit);
  const bits = Array.from(exponent.toString(2), Number).reverse();
  if (bits.filter(Boolean).length <= SPARSE) return bits;
  const digits: number[] = [];
  for (let rest = exponent; rest > 0n; rest >>= 1n) {
    const digit = rest & 1n ? BigInt.asIntN(4, rest) : 0n;
    digits.push(Number(digit));
    rest -= digit;
  }
  return digits;
}

/** The product of the powers, with one chain of squarings for all (Straus's method). */
export function productOfPowers(space: Workspace, powers: readonly Power[]): Slot {
  const { run } = space.evaluator;
  const result = space.one();
  space.scope(() => {
    const terms = powers.map(([base, exponent]) => {
      const digits = signedDigits(exponent);
      const oddPowers = [base];
      const largest = Math.max(...digits.map(Math.abs));
      const square = largest > 1 ? space.cyclotomicSquare(base) : base;
      for (let i = 1; 2 * i < largest; i++) oddPowers.push(space.product(oddPowers[i - 1], square));
      return { digits, oddPowers };
    });
    const inverse = space.one();
    for (let i = Math.max(...terms.map(({ digits }) => digits.length)) - 1; i >= 0; i--) {
      for (const { digits, oddPowers } of terms) {
        const digit = digits[i] ?? 0;
        if (digit === 0) continue;
        const factor = oddPowers[Math.abs(digit) >> 1];
        if (digit < 0) run.conjugate(inverse, factor);
        run.mul(result, result, digit < 0 ? inverse : factor);
      }
      if (i > 0) run.cyclotomicSquare(result, result);
    }
  });
  return result;
}

/** Raises a non-zero `f` to (q³ - 1)(q + 1), into the cyclotomic subgroup. G2's field has q elements. */
export function easyPart(space: Workspace, f: Slot): Slot {
  const unitary = space.product(space.conjugate(f), space.inverse(f));
  return space.product(space.frobenius(unitary, space.width), unitary);
}

/**
 * Whether f^r = 1 (Scott, ePrint 2021/1130). A non-zero f that meets both equations has an order that
 * divides q² - q + 1 and p minus the eigenvalue, and their greatest common divisor is r.
 */
export function isInTargetGroup(space: Workspace, f: Slot): boolean {
  if (space.isZero(f)) return false;
  const toQ = space.frobenius(f, space.width);
  if (!space.equals(space.product(space.frobenius(toQ, space.width), f), toQ)) return false;
  return space.equals(space.frobenius(f, 1), productOfPowers(space, [[f, space.tower.eigenvalue]]));
}
