/** The interfaces of fields, and the types of their elements. */

import type { BytesLike } from "../../../codecs/core/arguments.js";
import type { Codec } from "../../../codecs/core/codec.js";
import type { FieldElements } from "../../../codecs/elements/field-layout.js";
import type { Rng } from "../rng.js";

/** The operations that formulas need. Values are immutable, and arguments must be reduced elements. */
export interface Arithmetic<T> {
  readonly zero: T;
  readonly one: T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  neg(a: T): T;
  double(a: T): T;
  mul(a: T, b: T): T;
  square(a: T): T;
  /** Zero is a RangeError. */
  inverse(a: T): T;
  isZero(a: T): boolean;
  equals(a: T, b: T): boolean;
}

/** arkworks' `Field`: an object of operations on plain values, and their codec. */
export interface Field<T> extends Arithmetic<T>, FieldElements<T>, Codec<T> {
  /** The prime field at the bottom of the tower. */
  readonly basePrimeField: PrimeField;
  /** The image of any integer, negative ones too. */
  from(integer: bigint | number): T;
  fromBasePrimeField(element: bigint): T;
  mulByBasePrimeField(a: T, element: bigint): T;
  /** A zero divisor is a RangeError. */
  div(a: T, b: T): T;
  /** A negative exponent gives a power of the inverse. */
  pow(base: T, exponent: bigint): T;
  /** A power from `powersOfTwo[i]` = base^(2^i), or null if the table is too short for the exponent. */
  powWithTable(powersOfTwo: readonly T[], exponent: bigint): T | null;
  /** Σ a[i]·b[i]. The lengths must agree. */
  sumOfProducts(a: readonly T[], b: readonly T[]): T;
  /** The inverses for the price of one. Zeros stay zero, as in Rust. */
  batchInverse(values: readonly T[]): T[];
  /** 1 for a square, -1 for a non-square, 0 for zero. */
  legendre(a: T): -1 | 0 | 1;
  /** The root that Rust returns, or null for a non-square. */
  sqrt(a: T): T | null;
  /** a^(p^power). */
  frobeniusMap(a: T, power: number): T;
  /** Rust's order: by value, highest coefficient first. Negative, zero or positive. */
  compare(a: T, b: T): number;
  /** A uniform element, drawn as Rust draws it. */
  rand(rng?: Rng): T;
  /** Little-endian bytes cut to the modulus' bit length, or null if that is still not below it. */
  fromRandomBytes(bytes: BytesLike): T | null;
  /** `flags` is the value of the top `flagBits` bits of the flag byte, shifted down. */
  fromRandomBytesWithFlags(bytes: BytesLike, flagBits: number): { value: T; flags: number } | null;
}

/** A field of integers modulo a prime. Elements are bigints from 0 to the modulus - 1. */
export interface PrimeField extends Field<bigint> {
  readonly modulus: bigint;
  readonly modulusBitSize: number;
  /** The declared generator of the multiplicative group, which fixes the roots of unity. */
  readonly generator: bigint;
  /** The exponent of the largest power of two that divides the modulus - 1. */
  readonly twoAdicity: number;
  /** The generator's power of order 2^twoAdicity. */
  readonly twoAdicRootOfUnity: bigint;
  /** The declared subgroup of order base^adicity that mixed-radix domains use. */
  readonly smallSubgroup: { readonly base: number; readonly adicity: number } | undefined;
  /** Rust's root of unity of order `n`, or null if the declared subgroups have none. */
  getRootOfUnity(n: number | bigint): bigint | null;
  /** Any number of little-endian bytes, reduced. */
  fromLeBytesModOrder(bytes: BytesLike): bigint;
  /** Any number of big-endian bytes, reduced. */
  fromBeBytesModOrder(bytes: BytesLike): bigint;
}

/** c0 + c1·u. */
export interface Quadratic<T> {
  readonly c0: T;
  readonly c1: T;
}

/** c0 + c1·v + c2·v². */
export interface Cubic<T> {
  readonly c0: T;
  readonly c1: T;
  readonly c2: T;
}

/** baseField[u] / (u² - nonResidue). */
export interface QuadraticField<T> extends Field<Quadratic<T>> {
  readonly baseField: Field<T>;
  readonly nonResidue: T;
  /** c0 - c1·u. */
  conjugate(a: Quadratic<T>): Quadratic<T>;
  /** The product of an element and its conjugate. */
  norm(a: Quadratic<T>): T;
}

/** baseField[v] / (v³ - nonResidue). */
export interface CubicField<T> extends Field<Cubic<T>> {
  readonly baseField: Field<T>;
  readonly nonResidue: T;
  /** The product of an element and its two conjugates. */
  norm(a: Cubic<T>): T;
}

/** An element of a quadratic extension of a prime field. */
export type Fp2 = Quadratic<bigint>;
/** An element of the cubic extension of an Fp2. */
export type Fp6 = Cubic<Fp2>;
/** An element of the quadratic extension of an Fp6, where pairings land. */
export type Fp12 = Quadratic<Fp6>;
