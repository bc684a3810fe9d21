/**
 * One product by an endomorphism ψ with a short eigenvalue λ, for a point that may lie outside the subgroup.
 *
 * With k written in base λ, k·P = Σ ψ^j(k_j·P) as long as ψ(P) = λ·P. Testing that first would take the very
 * doublings that it saves. But in Yao's method every multiple is a sum out of P, 2P, 4P and so on, so one chain
 * of doublings serves all the k_j and λ too, and the test costs a few additions.
 */

import { Buckets } from "./buckets.js";
import { type Handle, negate, type ShortCurve } from "./curve.js";
import { digitsInBase, type Glv } from "./glv.js";
import { Accumulator, doublings } from "./jacobian.js";
import { type SparseDigit, sparseDigits } from "./scalar-windows.js";

/** The digits are odd and below 2^(WIDTH-1), and each has a bucket. One more bucket adds up λ·P - ψ(P). */
const WIDTH = 4;
const TEST = 1 << (WIDTH - 2);

/** scalar·point, or undefined if ψ does not multiply that point by λ. The scalar is not zero. */
export type TestedProduct = (curve: ShortCurve, point: Handle, scalar: bigint) => Handle | undefined;

export function testedProduct({ images }: Glv, eigenvalue: bigint): TestedProduct {
  const test = sparseDigits(eigenvalue, 2);

  return (curve, point, scalar) => {
    const parts = digitsInBase(scalar, eigenvalue).map((part) => sparseDigits(part, WIDTH));
    const wanted = new Array<boolean>(test[test.length - 1].power + 2).fill(false);
    for (const digits of [test, ...parts]) for (const { power } of digits) wanted[power] = true;
    const chain = doublings(curve, point, wanted);
    if (chain === undefined) return undefined;
    const signed = ({ digit, power }: SparseDigit): Handle =>
      digit > 0 ? chain[power] : negate(chain[power]);

    // Horner's rule in ψ, on the terms themselves. The last step also finds -ψ(P).
    let terms: Handle[] = [];
    for (let j = parts.length - 1; j >= 0; j--) {
      if (j === 0) terms.unshift(negate(point));
      if (terms.length > 0) terms = [...images(curve, new Int32Array(terms))];
      for (const digit of parts[j]) terms.push(signed(digit));
    }

    const buckets = new Buckets(curve, TEST + 1, terms.length + test.length);
    buckets.add(TEST, terms[0]);
    for (const digit of test) buckets.add(TEST, signed(digit));
    for (let j = parts.length - 1, next = 1; j >= 0; j--) {
      for (const { digit } of parts[j]) buckets.add(Math.abs(digit) >> 1, terms[next++]);
    }
    const sums = buckets.finish();
    if (sums[TEST] !== 0) return undefined;

    const product = new Accumulator(curve);
    for (let bit = WIDTH - 2; bit >= 0; bit--) {
      product.double();
      for (let i = 0; i < TEST; i++) if (((2 * i + 1) >> bit) & 1) product.add(sums[i]);
    }
    return product.toAffine();
  };
}
