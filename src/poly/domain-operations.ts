/**
 * The methods of an evaluation domain that need only its constants: FFTs, and its vanishing, Lagrange and
 * filter polynomials.
 */

import { requireInteger } from "../../codecs/core/arguments.js";
import { describe } from "../../codecs/core/errors.js";
import type { Vector } from "../../codecs/elements/packed-vector.js";
import { CanonicalGeneric } from "../../decorators/generic.js";
import { mulEach } from "../algebra/bulk/scalars.js";
import type { PrimeField } from "../algebra/fields/field.js";
import type { Rng } from "../algebra/rng.js";
import { requireMatchingLists, requireOver } from "./arguments.js";
import type { DensePolynomial } from "./dense.js";
import type { DomainConstants } from "./domain-constants.js";
import { SparsePolynomial } from "./sparse.js";
import { apply, type DomainCoeff, distribute, forward, inverse, type SameForm } from "./transforms.js";

function overwrite<T>(values: T[], transform: (values: T[]) => readonly unknown[]): void {
  if (!Array.isArray(values)) {
    throw new TypeError(`only an array can be transformed in place, found ${describe(values)}`);
  }
  const items = transform(values);
  for (let i = 0; i < items.length; i++) values[i] = items[i] as T;
}

/** What every domain can do with its elements offset·ωⁱ, however its size was chosen. */
export abstract class DomainOperations extends CanonicalGeneric<PrimeField> {
  /** The numbers as they are serialized. The getters below give them their usual names. */
  abstract constants: DomainConstants;

  /** The number of elements. */
  get size(): number {
    return this.constants.size;
  }

  /** The number of factors 2 in the size. */
  get logSizeOfGroup(): number {
    return this.constants.logSizeOfGroup;
  }

  /** The size as an element of the field. */
  get sizeAsFieldElement(): bigint {
    return this.constants.sizeAsFieldElement;
  }

  /** 1/size. */
  get sizeInv(): bigint {
    return this.constants.sizeInv;
  }

  /** ω, the root of unity whose order is the size. */
  get groupGen(): bigint {
    return this.constants.groupGen;
  }

  /** 1/ω. */
  get groupGenInv(): bigint {
    return this.constants.groupGenInv;
  }

  /** The first element, which is 1 unless this is a coset. */
  get cosetOffset(): bigint {
    return this.constants.coset.offset;
  }

  /** 1/offset. */
  get cosetOffsetInv(): bigint {
    return this.constants.coset.offsetInv;
  }

  /** offset^size. */
  get cosetOffsetPowSize(): bigint {
    return this.constants.coset.offsetPowSize;
  }

  /** offset·ω^index. */
  element(index: number): bigint {
    requireInteger("the index", index);
    const F = this.typeArgument;
    return F.mul(this.cosetOffset, F.pow(this.groupGen, BigInt(index)));
  }

  /** The elements in order, each computed when it is asked for. */
  *elements(): IterableIterator<bigint> {
    const F = this.typeArgument;
    for (let i = 0, x = this.cosetOffset; i < this.size; i++, x = F.mul(x, this.groupGen)) yield x;
  }

  /** The values on the domain of a polynomial with at most `size` coefficients, which may be points. */
  fft<V extends Vector<DomainCoeff>>(coefficients: V): SameForm<V> {
    return apply(this.typeArgument, coefficients, forward(this.constants));
  }

  /** The `size` coefficients of the polynomial with these values. Missing values count as zero. */
  ifft<V extends Vector<DomainCoeff>>(values: V): SameForm<V> {
    return apply(this.typeArgument, values, inverse(this.constants));
  }

  /** {@link fft} into the same array, which grows to `size`. */
  fftInPlace(coefficients: DomainCoeff[]): void {
    overwrite(coefficients, (items) => this.fft(items));
  }

  /** {@link ifft} into the same array, which grows to `size`. */
  ifftInPlace(values: DomainCoeff[]): void {
    overwrite(values, (items) => this.ifft(items));
  }

  /** Returns values[i]·gⁱ. Unlike Rust's, it leaves its argument alone. */
  distributePowers<V extends Vector<DomainCoeff>>(values: V, g: bigint): SameForm<V> {
    return this.distributePowersAndMulByConst(values, g, 1n);
  }

  /** Returns values[i]·c·gⁱ. Unlike Rust's, it leaves its argument alone. */
  distributePowersAndMulByConst<V extends Vector<DomainCoeff>>(values: V, g: bigint, c: bigint): SameForm<V> {
    const F = this.typeArgument;
    return apply(F, values, distribute(F.fromBasePrimeField(g), F.fromBasePrimeField(c)));
  }

  /** The products of two polynomials' values, one by one. */
  mulPolynomialsInEvaluationDomain<V extends Vector<bigint>>(left: V, right: Vector<bigint>): SameForm<V> {
    requireMatchingLists({ "left values": left, "right values": right });
    const product = mulEach(this.typeArgument, left, right);
    return (Array.isArray(left) ? product.toArray() : product) as SameForm<V>;
  }

  /** Z = X^size - offset^size, which is zero on the domain and nowhere else. */
  vanishingPolynomial(): SparsePolynomial {
    const F = this.typeArgument;
    return SparsePolynomial.of(F).fromCoefficientsVec([
      [0, F.neg(this.cosetOffsetPowSize)],
      [this.size, 1n],
    ]);
  }

  /** Z(tau). */
  evaluateVanishingPolynomial(tau: bigint): bigint {
    const F = this.typeArgument;
    return F.sub(F.pow(F.fromBasePrimeField(tau), BigInt(this.size)), this.cosetOffsetPowSize);
  }

  /** Lᵢ(tau) for every i, where Lᵢ is 1 at element i and 0 at the others. */
  evaluateAllLagrangeCoefficients(tau: bigint): bigint[] {
    const F = this.typeArgument;
    const vanishing = this.evaluateVanishingPolynomial(tau);
    const elements = [...this.elements()];
    if (vanishing === 0n) return elements.map((x) => (x === tau ? 1n : 0n));
    // Lᵢ(τ) = Z(τ) / (Z′(xᵢ)·(τ - xᵢ)), and Z′(xᵢ) = size·offset^size / xᵢ.
    const factor = F.div(F.mul(vanishing, this.sizeInv), this.cosetOffsetPowSize);
    const inverses = F.batchInverse(elements.map((x) => F.sub(tau, x)));
    return elements.map((x, i) => F.mul(F.mul(factor, x), inverses[i]));
  }

  /**
   * The polynomial that is 0 on the domain outside `subdomain`, and constant on `subdomain`. The constant is
   * Rust's: this domain's offset^size, so 1 unless this domain is a coset.
   */
  filterPolynomial(subdomain: DomainOperations): DensePolynomial {
    const factor = this.typeArgument.mul(this.#share(subdomain), subdomain.cosetOffsetPowSize);
    return this.vanishingPolynomial().mul(factor).div(subdomain.vanishingPolynomial());
  }

  /**
   * 1 on `subdomain`, and 0 on the rest of the domain. Elsewhere it is Rust's value, which is the filter
   * polynomial's divided by the subdomain's offset^size.
   */
  evaluateFilterPolynomial(subdomain: DomainOperations, tau: bigint): bigint {
    const F = this.typeArgument;
    const share = this.#share(subdomain);
    const divisor = subdomain.evaluateVanishingPolynomial(tau);
    return divisor === 0n ? 1n : F.div(F.mul(share, this.evaluateVanishingPolynomial(tau)), divisor);
  }

  /** A random element of the field that is not in the domain, drawn as Rust draws it. */
  sampleElementOutsideDomain(rng?: Rng): bigint {
    const F = this.typeArgument;
    for (;;) {
      const candidate = F.rand(rng);
      if (this.evaluateVanishingPolynomial(candidate) !== 0n) return candidate;
    }
  }

  /** The index here of item `index` in the order that lists the subgroup `subdomain` first, then the rest. */
  reindexBySubdomain(subdomain: DomainOperations, index: number): number {
    const period = this.#period(subdomain);
    requireInteger("the index", index, 0, this.size - 1);
    if (index < subdomain.size) return index * period;
    // Between two elements of the subgroup lie period - 1 others.
    const rank = index - subdomain.size;
    return rank + Math.floor(rank / (period - 1)) + 1;
  }

  #period(subdomain: DomainOperations): number {
    requireOver(this.typeArgument, subdomain);
    if (this.size % subdomain.size === 0) return this.size / subdomain.size;
    throw new RangeError(`a domain of size ${this.size} has no subdomain of size ${subdomain.size}`);
  }

  /** The fraction of this domain that `subdomain` takes up. */
  #share(subdomain: DomainOperations): bigint {
    const F = this.typeArgument;
    const period = this.#period(subdomain);
    if (this.evaluateVanishingPolynomial(subdomain.cosetOffset) === 0n) return F.inverse(F.from(period));
    throw new RangeError("the subdomain's offset is not an element of the domain");
  }
}
