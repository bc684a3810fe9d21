/**
 * Prime fields. Roots, square roots and random draws come out as ark-ff's do, where more than one answer
 * would be right.
 */

import { invert, mod, pow } from "@noble/curves/abstract/modular.js";
import { bytesToNumberBE, bytesToNumberLE } from "@noble/curves/utils.js";
import { requireBigint, requireBytes, requireInteger } from "../../../codecs/core/arguments.js";
import { describe } from "../../../codecs/core/errors.js";
import { once } from "../../../codecs/core/once.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { secureRng } from "../random/secure.js";
import { completeField, type FieldCore } from "./complete.js";
import type { Arithmetic, PrimeField } from "./field.js";
import { factorOut, isOddPrime, jacobi } from "./integers.js";
import { tonelliShanks } from "./square-root.js";

/** What `#[derive(MontConfig)]` takes. */
export interface PrimeFieldParameters {
  /** The field's name in messages, such as `bls12_381.Fr`. */
  name?: string;
  /** An odd prime. */
  modulus: bigint;
  /** A generator of the multiplicative group. It fixes the roots of unity. */
  generator: bigint;
  /** A subgroup of order base^adicity for mixed-radix domains. The base is an odd prime. */
  smallSubgroup?: { base: number; adicity: number } | undefined;
  /** @internal The factor of the numbers on the wire, and its inverse. */
  montgomery?: PrimeField["montgomery"];
}

function modularArithmetic(p: bigint, name: string): Arithmetic<bigint> {
  const add = (a: bigint, b: bigint): bigint => {
    const sum = a + b;
    return sum < p ? sum : sum - p;
  };
  return {
    zero: 0n,
    one: 1n,
    add,
    sub: (a, b) => (a < b ? a - b + p : a - b),
    neg: (a) => (a === 0n ? a : p - a),
    double: (a) => add(a, a),
    mul: (a, b) => (a * b) % p,
    square: (a) => (a * a) % p,
    inverse(a) {
      if (a % p === 0n) throw new RangeError(`zero has no inverse in ${name}`);
      return invert(a, p);
    },
    isZero: (a) => a === 0n,
    equals: (a, b) => a === b,
  };
}

type Sampling = Pick<PrimeField, "rand" | "fromRandomBytesWithFlags">;

/** Rust's two ways from random bits to an element. Both depend on its count of 64-bit limbs. */
export function sampling(p: bigint, bits: number, keptBits = bits): Sampling {
  const limbs = Math.ceil(bits / 64);
  const radixInverse = once(() => invert(1n << BigInt(64 * limbs), p));
  return {
    rand(rng = secureRng) {
      for (;;) {
        let drawn = rng.nextU64();
        for (let i = 1; i < limbs; i++) drawn |= rng.nextU64() << BigInt(64 * i);
        drawn = BigInt.asUintN(bits, drawn);
        // Rust takes the drawn number as the element's Montgomery form.
        if (drawn < p) return (drawn * radixInverse()) % p;
      }
    },
    fromRandomBytesWithFlags(input, flagBits) {
      const bytes = requireBytes("the input", input);
      requireInteger("flagBits", flagBits, 0, 8);
      const value = BigInt.asUintN(keptBits, bytesToNumberLE(bytes.subarray(0, 8 * limbs)));
      let flagAt = Math.ceil((bits + flagBits) / 8) - 1;
      // Rust takes a flag byte beyond the limbs from the start of the input's last 8-byte chunk.
      if (flagAt === 8 * limbs) flagAt = Math.max(flagAt, 8 * Math.floor((bytes.length - 1) / 8));
      return value < p ? { value, flags: (bytes[flagAt] ?? 0) >> (8 - flagBits) } : null;
    },
  };
}

/** The generator's power of order `n`, if it has one and `n` is 2^a·base^b within the declared bounds. */
function rootOfUnity(F: PrimeField, n: bigint): bigint | null {
  const { modulus, generator, smallSubgroup } = F;
  const base = BigInt(smallSubgroup?.base ?? 1);
  const declared = base ** BigInt(smallSubgroup?.adicity ?? 0) * 2n ** BigInt(F.twoAdicity);
  if (n < 1n || declared % n !== 0n) return null;
  const root = pow(generator, (modulus - 1n) / n, modulus);
  // Not every published generator is one, and a root of too small an order would spoil an FFT silently.
  const fallsShort = (prime: bigint): boolean =>
    prime > 1n && n % prime === 0n && pow(root, n / prime, modulus) === 1n;
  return fallsShort(2n) || fallsShort(base) ? null : root;
}

/** Where a kind of field does not choose as Rust's `Fp` does. */
interface Choices {
  readonly sampling?: Sampling;
  /** The non-square that square roots build on. */
  readonly nonSquare?: bigint;
}

/** `primeField` without its tests, for built-in parameters, so that importing a curve computes nothing. */
export function knownPrimeField(parameters: PrimeFieldParameters, choices: Choices = {}): PrimeField {
  const { modulus: p, name = `F_${p}`, smallSubgroup, montgomery } = parameters;
  const generator = mod(parameters.generator, p);
  const modulusBitSize = p.toString(2).length;
  const { adicity: twoAdicity, cofactor: trace } = factorOut(p - 1n, 2n);
  const twoAdicRoot = once(() => pow(generator, trace, p));
  // For p = 5 mod 8, arkworks 0.6 builds on the non-square 2, whatever the generator.
  const { nonSquare = twoAdicity === 2 ? 2n : undefined } = choices;
  const subgroup = {
    trace,
    twoAdicity,
    root: nonSquare ? once(() => pow(nonSquare, trace, p)) : twoAdicRoot,
  };
  /** Only divisors of the declared subgroup's order get in, so no input can fill it. */
  const roots = new Map<bigint, bigint>();

  const isElement = (value: unknown): value is bigint =>
    typeof value === "bigint" && value >= 0n && value < p;
  const fromBasePrimeField = (element: bigint): bigint => {
    if (isElement(element)) return element;
    throw new RangeError(`expected an element of ${name}, found ${describe(element)}`);
  };
  const arithmetic = modularArithmetic(p, name);
  const core: FieldCore<bigint> = {
    name,
    characteristic: p,
    extensionDegree: 1,
    ...arithmetic,
    ...(choices.sampling ?? sampling(p, modulusBitSize)),
    montgomery,
    isElement,
    from: (integer) => mod(toInteger(integer), p),
    fromBasePrimeField,
    mulByBasePrimeField: arithmetic.mul,
    toBasePrimeFieldElements: (value) => [value],
    fromBasePrimeFieldElements(coefficients) {
      if (coefficients.length === 1) return fromBasePrimeField(coefficients[0]);
      throw new RangeError(`expected 1 coefficient for ${name}, found ${coefficients.length}`);
    },
    legendre: (a) => jacobi(a, p),
    sqrt: (a) => tonelliShanks(field, subgroup, mod(a, p)),
    frobeniusMap(a, power) {
      requireInteger("the power of a Frobenius map", power);
      return a;
    },
    compare: (a, b) => (a < b ? -1 : Number(a > b)),
  };
  const field: PrimeField = {
    ...completeField(core, (base, exponent) => pow(mod(base, p), exponent, p)),
    modulus: p,
    modulusBitSize,
    generator,
    twoAdicity,
    smallSubgroup: smallSubgroup && Object.freeze({ ...smallSubgroup }),
    getRootOfUnity(n) {
      const order = toInteger(n);
      const root = roots.get(order) ?? rootOfUnity(field, order);
      if (root !== null) roots.set(order, root);
      return root;
    },
    fromLeBytesModOrder: (bytes) => bytesToNumberLE(requireBytes("the input", bytes)) % p,
    fromBeBytesModOrder: (bytes) => bytesToNumberBE(requireBytes("the input", bytes)) % p,
    get twoAdicRootOfUnity() {
      return twoAdicRoot();
    },
    get basePrimeField() {
      return field;
    },
  };
  return field;
}

function toInteger(value: bigint | number): bigint {
  if (typeof value === "bigint") return value;
  if (Number.isSafeInteger(value)) return BigInt(value);
  throw new RangeError(`expected a bigint or a safe integer, found ${describe(value)}`);
}

function checkSmallSubgroup(modulus: bigint, generator: bigint, base: number, adicity: number): void {
  if (!Number.isSafeInteger(base) || !isOddPrime(BigInt(base))) {
    throw new RangeError(`the base of the small subgroup must be an odd prime, found ${describe(base)}`);
  }
  const most = factorOut(modulus - 1n, BigInt(base)).adicity;
  if (!Number.isInteger(adicity) || adicity < 1 || adicity > most) {
    throw new RangeError(`the field has no small subgroup of order ${base}^${adicity}`);
  }
  if (pow(generator, (modulus - 1n) / BigInt(base), modulus) === 1n) {
    throw new RangeError(`${generator} does not generate the small subgroup of order ${base}^${adicity}`);
  }
}

/** Refuses a modulus that is no odd prime, and a generator that is plainly none. */
export function checkModulusAndGenerator({ modulus, generator }: PrimeFieldParameters): void {
  requireBigint("the modulus", modulus);
  requireBigint("the generator", generator);
  if (!isOddPrime(modulus)) throw new RangeError(`the modulus must be an odd prime, found ${modulus}`);
  // A full test would need the factors of p - 1. For p = 3 mod 4 square roots do without the generator,
  // and ark-secp256r1 does declare a square.
  const symbol = jacobi(generator, modulus);
  if (symbol === 0 || (symbol === 1 && modulus % 4n === 1n)) {
    const what = symbol === 0 ? "zero" : "a square";
    throw new RangeError(`${generator} is no generator: it is ${what} modulo ${modulus}`);
  }
}

/** The field of integers modulo an odd prime. Bad parameters are a RangeError. */
export function primeField(parameters: PrimeFieldParameters): PrimeField {
  warnOfTypos(parameters, ["name", "modulus", "generator", "smallSubgroup"]);
  checkModulusAndGenerator(parameters);
  const { modulus, generator, smallSubgroup } = parameters;
  if (smallSubgroup) checkSmallSubgroup(modulus, generator, smallSubgroup.base, smallSubgroup.adicity);
  return knownPrimeField(parameters);
}
