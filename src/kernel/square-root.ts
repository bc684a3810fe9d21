/** Square roots in a prime field and its quadratic extension, in JavaScript on top of the kernel's vectors. */

import { once } from "../../codecs/core/once.js";
import { type Address, addressesFrom, type Machine, type Operations, type Vectors } from "./machine.js";
import { fixedPower } from "./power.js";

/** What square roots need of the kernel's prime field. */
export interface RootField extends Operations {
  readonly modulus: bigint;
  vectors(count: number): Vectors;
  /** A small number that is the same for equal elements. */
  fingerprint(a: Address): number;
  constant(value: bigint): Address;
}

/** For each entry a of a vector: the y with a·y² = 1 if a is a square, and with a·y² = g if not. Any y for zero. */
interface InverseRoots {
  readonly y: Address;
  readonly nonSquares: Int32Array;
}

const MAX_WINDOW = 8;

/**
 * Square roots by Tonelli and Shanks' method, where p - 1 = 2^s·t with t odd. The discrete logarithm in the
 * subgroup of order 2^s is read from tables a window at a time (Bernstein, "Faster square roots in annoying
 * finite fields"). The cost is one exponentiation, however large s is; s = 1 needs no tables.
 *
 * The constructor allocates memory that must live as long as the object. It is filled on first use.
 */
class SquareRoots {
  readonly #F: RootField;
  readonly #twoAdicity: number;
  readonly #window: number;
  /** Logarithms are shifted left by this many bits, to fill a whole number of windows. */
  readonly #padding: number;
  /** Entry d of table m is g^(-d·2^(m·window - padding)), where that exponent is whole. */
  readonly #tables: Address[];
  readonly #generator: Address;

  constructor(F: RootField) {
    const twoAdicity = ((F.modulus - 1n) & (1n - F.modulus)).toString(2).length - 1;
    const count = Math.ceil(twoAdicity / MAX_WINDOW);
    this.#F = F;
    this.#twoAdicity = twoAdicity;
    this.#window = Math.ceil(twoAdicity / count);
    this.#padding = count * this.#window - twoAdicity;
    this.#tables = Array.from({ length: count }, () => F.allocate(1 << this.#window));
    this.#generator = F.allocate(1);
  }

  /** A generator of the subgroup of order 2^s, and so a non-square. */
  readonly g = once((): Address => {
    const F = this.#F;
    if (this.#twoAdicity === 1) return F.neg(F.one, this.#generator);
    const V = F.vectors(1);
    for (const candidate = F.double(F.one); ; F.add(candidate, F.one, candidate)) {
      const g = F.mul(F.square(this.#power()(V, candidate)), candidate, this.#generator);
      const legendre = F.copy(g);
      for (let i = 1; i < this.#twoAdicity; i++) F.square(legendre, legendre);
      if (!F.equals(legendre, F.one)) return g;
    }
  });

  /** Raises to (t - 1)/2. */
  readonly #power = once((): ((V: Vectors, a: Address) => Address) => {
    const exponent = this.#F.modulus >> BigInt(this.#twoAdicity + 1);
    return exponent === 0n ? (V) => V.fill(this.#F.one) : fixedPower(exponent);
  });

  /** Fills the tables, and returns the entries of the last by fingerprint. */
  readonly #entries = once((): Map<number, number[]> => {
    const F = this.#F;
    const step = F.inverse(this.g());
    for (let m = 0; m < this.#tables.length; m++) {
      const power = F.copy(F.one);
      for (let d = 0; d < 1 << this.#window; d += m === 0 ? 1 << this.#padding : 1) {
        F.copy(power, this.#entry(m, d));
        F.mul(power, step, power);
      }
      F.copy(power, step);
    }
    const entries = new Map<number, number[]>();
    for (let d = 0; d < 1 << this.#window; d++) {
      const key = F.fingerprint(this.#entry(this.#tables.length - 1, d));
      entries.set(key, [...(entries.get(key) ?? []), d]);
    }
    return entries;
  });

  inverseRoots(V: Vectors, count: number, a: Address): InverseRoots {
    const F = this.#F;
    const y = this.#power()(V, a);
    // a^t, which is g^e.
    const rootOfUnity = V.mul(V.square(y), a);
    if (this.#twoAdicity === 1) return { y, nonSquares: V.zeros(V.add(rootOfUnity, V.fill(F.one))) };
    V.patch(rootOfUnity, V.fill(F.one), V.zeros(a));
    const digits = this.#logarithms(V, count, rootOfUnity);
    const odd = 1 << this.#padding;
    const nonSquares = addressesFrom(0, 1, count).filter((i) => digits[0][i] & odd);
    for (const i of nonSquares) digits[0][i] -= odd;
    for (const [m, low] of digits.entries()) {
      const half = low.map(
        (digit, i) => (digit >> 1) | (((digits[m + 1]?.[i] ?? 0) & 1) << (this.#window - 1)),
      );
      V.mul(y, this.#lookUp(V, m, half), y);
    }
    return { y, nonSquares };
  }

  /** Each window of the logarithms of a vector's entries, lowest first. */
  #logarithms(V: Vectors, count: number, vector: Address): Int32Array[] {
    const F = this.#F;
    const entries = this.#entries();
    const last = this.#tables.length - 1;
    // powers[i] is squared until only the windows 0 to i of the logarithm still matter.
    const powers = [vector];
    while (powers.length <= last) {
      const next = V.square(powers[0]);
      for (let j = 1; j < this.#window; j++) V.square(next, next);
      powers.unshift(next);
    }
    const values = addressesFrom(F.allocate(count), F.size, count);
    /** The d for which entry d of the last table is 1/value. */
    const digitOf = (value: Address): number => {
      const found = entries.get(F.fingerprint(value))?.find((d) => F.equals(this.#entry(last, d), value));
      if (found === undefined) throw new RangeError(`the modulus ${F.modulus} is not prime`);
      return -found & ((1 << this.#window) - 1);
    };
    const digits: Int32Array[] = [];
    for (const [i, power] of powers.entries()) {
      for (const [j, known] of digits.entries()) V.mul(power, this.#lookUp(V, last - i + j, known), power);
      V.scatter(power, values);
      digits.push(values.map(digitOf));
    }
    return digits;
  }

  #entry(table: number, digit: number): Address {
    return this.#tables[table] + digit * this.#F.size;
  }

  #lookUp(V: Vectors, table: number, digits: Int32Array): Address {
    return V.gather(digits.map((digit) => this.#entry(table, digit)));
  }
}

/** Puts the roots' coefficients into new elements, and returns those, or 0 at the `missing` indices. */
function results(
  F: RootField,
  V: Vectors,
  count: number,
  coefficients: Address[],
  missing: Int32Array,
): Int32Array {
  const roots = addressesFrom(F.allocate(coefficients.length * count), coefficients.length * F.size, count);
  for (const [i, vector] of coefficients.entries()) V.scatter(vector, roots, i * F.size);
  for (const index of missing) roots[index] = 0;
  return roots;
}

/**
 * Square roots in Fp[u] / (u² - β) for two exponentiations in Fp (the complex method; Adj and
 * Rodríguez-Henríquez, "Square root computation over even extension fields"). With α² the norm of a and
 * δ = (a0 + α)/2, either c0² = δ or β·c1² = δ, and 2·c0·c1 = a1. One inverse root of δ serves both cases.
 */
function quadraticSqrt(F: RootField, roots: SquareRoots, nonResidue: bigint): Machine["sqrt"] {
  const beta = F.constant(nonResidue);
  const half = F.constant((F.modulus + 1n) / 2n);
  const kappaMemory = F.allocate(1);
  // κ² = 1/(g·β), so 1/(g·κ) = β·κ.
  const kappa = once(() => {
    const product = F.mul(roots.g(), beta);
    return F.equals(product, F.one)
      ? F.one
      : F.copy(roots.inverseRoots(F.vectors(1), 1, product).y, kappaMemory);
  });

  return (values) => {
    const count = values.length;
    const V = F.vectors(count);
    const [a0, a1, halves] = [V.gather(values), V.gather(values, F.size), V.fill(half)];
    const norm = V.sub(V.square(a0), V.mul(V.fill(beta), V.square(a1)));
    const ofNorm = roots.inverseRoots(V, count, norm);
    const delta = V.mul(V.add(a0, V.mul(norm, ofNorm.y)), halves);
    // If a1 = 0 then α = ±a0, and only the first makes δ non-zero.
    V.patch(delta, a0, V.zeros(a1));
    const { y, nonSquares } = roots.inverseRoots(V, count, delta);
    const [c0, c1] = [V.mul(delta, y), V.mul(V.mul(a1, halves), y)];
    const otherC1 = V.mul(c0, V.fill(kappa()));
    V.patch(c0, V.mul(c1, V.fill(F.mul(beta, kappa()))), nonSquares);
    V.patch(c1, otherC1, nonSquares);
    return results(F, V, count, [c0, c1], ofNorm.nonSquares);
  };
}

/** `Machine.sqrt` for a prime field or its extension. It allocates memory that must live as long as its result. */
export function squareRoots(F: RootField, nonResidue: bigint | undefined): Machine["sqrt"] {
  const roots = new SquareRoots(F);
  const primeSqrt: Machine["sqrt"] = (values) => {
    const V = F.vectors(values.length);
    const a = V.gather(values);
    const { y, nonSquares } = roots.inverseRoots(V, values.length, a);
    return results(F, V, values.length, [V.mul(a, y, y)], nonSquares);
  };
  const sqrt = nonResidue === undefined ? primeSqrt : quadraticSqrt(F, roots, nonResidue);
  return (values) => (values.length === 0 ? values : sqrt(values));
}
