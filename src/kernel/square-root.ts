/** Square roots in a prime field and its quadratic extension, in JavaScript on top of the kernel's routines. */

import { pow } from "@noble/curves/abstract/modular.js";
import type { Address, Machine, Operations } from "./machine.js";

/** What square roots need of the kernel's prime field, where p - 1 = 2^s·t with t odd. */
export interface RootField extends Operations {
  readonly modulus: bigint;
  readonly twoAdicity: number;
  /** a^((t - 1)/2) for each a. */
  powers(values: readonly Address[]): Address[];
  /** A small number that is the same for equal elements. */
  fingerprint(a: Address): number;
  constant(value: bigint): Address;
  allocate(count: number): Address;
}

interface InverseRoot {
  readonly y: Address;
  readonly isSquare: boolean;
}

const MAX_WINDOW = 8;

/**
 * Square roots by Tonelli and Shanks' method, with the discrete logarithm in the subgroup of order 2^s
 * read from tables a window at a time (Bernstein, "Faster square roots in annoying finite fields").
 * The cost is one exponentiation, however large s is; for s = 1 the tables have two entries.
 *
 * The constructor allocates memory that must live as long as the object.
 */
export class SquareRoots {
  readonly #F: RootField;
  readonly #window: number;
  /** Logarithms are shifted left by this many bits, to fill a whole number of windows. */
  readonly #padding: number;
  /** Entry d of table m is g^(-d·2^(m·window - padding)), where that exponent is whole. */
  readonly #tables: Address[];
  /** The entries of the last table, by fingerprint. */
  readonly #entries = new Map<number, number[]>();
  /** A generator of the subgroup of order 2^s, and so a non-square. */
  readonly g: Address;

  constructor(F: RootField) {
    const count = Math.ceil(F.twoAdicity / MAX_WINDOW);
    this.#F = F;
    this.#window = Math.ceil(F.twoAdicity / count);
    this.#padding = count * this.#window - F.twoAdicity;
    this.g = F.twoAdicity === 1 ? F.neg(F.one) : F.constant(twoAdicGenerator(F));

    const step = F.inverse(this.g);
    this.#tables = Array.from({ length: count }, (_, m) => {
      const table = F.allocate(1 << this.#window);
      const power = F.copy(F.one);
      for (let d = 0; d < 1 << this.#window; d += m === 0 ? 1 << this.#padding : 1) {
        F.copy(power, table + d * F.size);
        F.mul(power, step, power);
      }
      F.copy(power, step);
      return table;
    });
    for (let d = 0; d < 1 << this.#window; d++) {
      const key = F.fingerprint(this.#entry(count - 1, d));
      this.#entries.set(key, [...(this.#entries.get(key) ?? []), d]);
    }
  }

  /** For each a: the y with a·y² = 1 if a is a square, and with a·y² = g if it is not. Any y for zero. */
  inverseRoots(values: readonly Address[]): InverseRoot[] {
    return this.#F.powers(values).map((y, i) => this.#correct(y, values[i]));
  }

  /** For each value a root, or 0 if there is none. */
  sqrt(values: readonly Address[]): Address[] {
    return this.inverseRoots(values).map(({ y, isSquare }, i) =>
      isSquare ? this.#F.mul(values[i], y, y) : 0,
    );
  }

  /** Turns y = a^((t - 1)/2) into the inverse root. */
  #correct(y: Address, a: Address): InverseRoot {
    const F = this.#F;
    if (F.isZero(a)) return { y, isSquare: true };
    const window = this.#window;
    const last = this.#tables.length - 1;
    // powers[i] is a^t = g^e, squared until only the windows 0 to i of e still matter.
    const powers = [F.mul(F.square(y), a)];
    while (powers.length <= last) {
      const next = F.square(powers[0]);
      for (let j = 1; j < window; j++) F.square(next, next);
      powers.unshift(next);
    }
    const digits: number[] = [];
    for (const [i, power] of powers.entries()) {
      for (const [j, digit] of digits.entries()) F.mul(power, this.#entry(last - i + j, digit), power);
      digits.push(this.#logarithm(power));
    }
    const odd = digits[0] & (1 << this.#padding);
    digits[0] -= odd;
    for (let m = 0; m <= last; m++) {
      const half = (digits[m] >> 1) | (m < last ? (digits[m + 1] & 1) << (window - 1) : 0);
      if (half > 0) F.mul(y, this.#entry(m, half), y);
    }
    return { y, isSquare: odd === 0 };
  }

  #entry(table: number, digit: number): Address {
    return this.#tables[table] + digit * this.#F.size;
  }

  /** The d for which entry d of the last table is 1/value. */
  #logarithm(value: Address): number {
    const last = this.#tables.length - 1;
    const candidates = this.#entries.get(this.#F.fingerprint(value));
    const found = candidates?.find((d) => this.#F.equals(this.#entry(last, d), value));
    if (found === undefined) throw new RangeError(`the modulus ${this.#F.modulus} is not prime`);
    return -found & ((1 << this.#window) - 1);
  }
}

function twoAdicGenerator({ modulus, twoAdicity }: RootField): bigint {
  let nonSquare = 2n;
  while (pow(nonSquare, modulus >> 1n, modulus) === 1n) nonSquare++;
  return pow(nonSquare, modulus >> BigInt(twoAdicity), modulus);
}

/**
 * Square roots in Fp[u] / (u² - β) for two exponentiations in Fp (the complex method; Adj and
 * Rodríguez-Henríquez, "Square root computation over even extension fields"). With α² the norm of a and
 * δ = (a0 + α)/2, either c0² = δ or β·c1² = δ, and 2·c0·c1 = a1. One inverse root of δ serves both cases.
 *
 * This call allocates memory that must live as long as the function it returns.
 */
export function quadraticSqrt(F: RootField, roots: SquareRoots, nonResidue: bigint): Machine["sqrt"] {
  const beta = F.constant(nonResidue);
  const half = F.constant((F.modulus + 1n) / 2n);
  // κ² = 1/(g·β), so 1/(g·κ) = β·κ.
  const kappa = roots.inverseRoots([F.mul(roots.g, beta)])[0].y;
  const betaKappa = F.mul(beta, kappa);

  return (values) => {
    const c1 = (a: Address): Address => a + F.size;
    const alphas = roots.sqrt(values.map((a) => F.sub(F.square(a), F.mul(beta, F.square(c1(a))))));
    // If a1 = 0 then α = ±a0, and only the first makes δ non-zero.
    const deltas = values.map((a, i) =>
      alphas[i] && !F.isZero(c1(a)) ? F.mul(F.add(a, alphas[i]), half) : a,
    );
    return roots.inverseRoots(deltas).map(({ y, isSquare }, i) => {
      if (!alphas[i]) return 0;
      const root = F.allocate(2);
      const [direct, other] = [F.mul(deltas[i], y), F.mul(F.mul(c1(values[i]), half), y)];
      if (isSquare) {
        F.copy(direct, root);
        F.copy(other, c1(root));
      } else {
        F.mul(other, betaKappa, root);
        F.mul(direct, kappa, c1(root));
      }
      return root;
    });
  };
}
