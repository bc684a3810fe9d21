/**
 * Number theory on bigints: the Jacobi symbol, a primality test, and taking a prime's powers out of a number.
 */

import { mod, pow } from "@noble/curves/abstract/modular.js";

/** Writes a positive `n` as cofactor·prime^adicity, with a cofactor that `prime` does not divide. */
export function factorOut(n: bigint, prime: bigint): { adicity: number; cofactor: bigint } {
  let adicity = 0;
  let cofactor = n;
  for (; cofactor % prime === 0n; cofactor /= prime) adicity++;
  return { adicity, cofactor };
}

/** The Jacobi symbol of `a` over an odd, positive `n`, by quadratic reciprocity. */
export function jacobi(a: bigint, n: bigint): -1 | 0 | 1 {
  let top = mod(a, n);
  let bottom = n;
  let negative = false;
  while (top !== 0n) {
    const low = Number(bottom & 7n);
    for (; (top & 1n) === 0n; top >>= 1n) if (low === 3 || low === 5) negative = !negative;
    if (low % 4 === 3 && (top & 3n) === 3n) negative = !negative;
    [top, bottom] = [bottom % top, top];
  }
  if (bottom !== 1n) return 0;
  return negative ? -1 : 1;
}

/** The Miller-Rabin test to base 2. */
function isStrongProbablePrime(n: bigint): boolean {
  const { adicity, cofactor } = factorOut(n - 1n, 2n);
  let x = pow(2n, cofactor, n);
  if (x === 1n) return true;
  for (let i = 0; i < adicity; i++, x = (x * x) % n) if (x === n - 1n) return true;
  return false;
}

function isPerfectSquare(n: bigint): boolean {
  let root = 1n << BigInt(Math.ceil(n.toString(2).length / 2));
  while (root * root > n) root = (root + n / root) / 2n;
  return root * root === n;
}

/** The extra strong Lucas test (Grantham, "Frobenius pseudoprimes"), with Q = 1 and the least fit P. */
function isLucasProbablePrime(n: bigint): boolean {
  // The search for P ends for every other n.
  if (isPerfectSquare(n)) return false;
  let P = 3n;
  while (jacobi(P * P - 4n, n) !== -1) P++;
  const { adicity, cofactor } = factorOut(n + 1n, 2n);
  let [v, next] = [2n, P];
  for (const bit of cofactor.toString(2)) {
    const middle = mod(v * next - P, n);
    [v, next] = bit === "1" ? [middle, mod(next * next - 2n, n)] : [mod(v * v - 2n, n), middle];
  }
  const uIsZero = (2n * next - P * v) % n === 0n;
  if (uIsZero && (v === 2n || v === n - 2n)) return true;
  for (let i = 0; i < adicity - 1; i++, v = mod(v * v - 2n, n)) if (v === 0n) return true;
  return false;
}

/** The Baillie-PSW test, for an odd prime. No composite is known to pass it. */
export function isOddPrime(n: bigint): boolean {
  return n > 2n && n % 2n === 1n && isStrongProbablePrime(n) && isLucasProbablePrime(n);
}
