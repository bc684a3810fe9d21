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

/** 2^power·point at the index of each power that these digits have. Undefined if one is the identity. */
function chainFor(
  curve: ShortCurve,
  point: Handle,
  scalars: readonly SparseDigit[][],
): Int32Array | undefined {
  const chain = new Int32Array(
    scalars.reduce((most, digits) => Math.max(most, digits.at(-1)?.power ?? 0), 0) + 1,
  );
  for (const digits of scalars) for (const { power } of digits) chain[power] = 1;
  const powers: number[] = [];
  for (let power = 0; power < chain.length; power++) if (chain[power]) powers.push(power);
  const points = doublings(curve, point, powers);
  if (points === undefined) return undefined;
  for (let i = 0; i < powers.length; i++) chain[powers[i]] = points[i];
  return chain;
}

export function testedProduct({ images }: Glv, eigenvalue: bigint): TestedProduct {
  const test = sparseDigits(eigenvalue, 2);
  const testSigns = Int32Array.from(test, ({ digit }) => digit);

  return (curve, point, scalar) => {
    const parts = digitsInBase(scalar, eigenvalue).map((part) => sparseDigits(part, WIDTH));
    const chain = chainFor(curve, point, [test, ...parts]);
    if (chain === undefined) return undefined;
    const signed = ({ digit, power }: SparseDigit): Handle =>
      digit > 0 ? chain[power] : negate(chain[power]);

    // Horner's rule in ψ, on the terms themselves. The last step also finds -ψ(P).
    const terms = new Int32Array(parts.reduce((sum, { length }) => sum + length, 1));
    const targets: number[] = [];
    for (let j = parts.length - 1; j >= 0; j--) {
      if (j === 0) {
        terms[targets.length] = negate(point);
        targets.push(TEST + 1);
      }
      if (targets.length > 0) terms.set(images(curve, terms.subarray(0, targets.length)));
      for (const digit of parts[j]) {
        terms[targets.length] = signed(digit);
        targets.push((Math.abs(digit.digit) + 1) >> 1);
      }
    }

    const buckets = new Buckets(curve, TEST + 1, terms.length + test.length);
    buckets.add(terms, new Int32Array(targets));
    buckets.add(new Int32Array(test.map(({ power }) => chain[power])), testSigns, TEST);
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
