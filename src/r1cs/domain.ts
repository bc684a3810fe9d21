/** An evaluation domain inside a circuit, with the coset queries of FRI. */

import { requireInteger } from "../../codecs/core/arguments.js";
import { checkElement } from "./constraint-system.js";
import { BooleanVar, EqGadget, FpVar, requireBitList } from "./variables.js";

/** The coset offset·⟨gen⟩ of a subgroup of order 2^dim. The offset may be a variable. */
export class Radix2DomainVar extends EqGadget<Radix2DomainVar> {
  /** The subgroup's generator. */
  readonly gen: bigint;
  /** The base-2 logarithm of the size. */
  readonly dim: number;
  readonly #offset: FpVar;

  private constructor(gen: bigint, dim: number, offset: FpVar) {
    super(offset.cs);
    this.gen = gen;
    this.dim = dim;
    this.#offset = offset;
  }

  /** Enforces that `offset` is not zero, in one constraint. `gen` must have order exactly 2^dim. */
  static create(gen: bigint, dim: number, offset: FpVar): Radix2DomainVar {
    if (!(offset instanceof FpVar))
      throw new TypeError("the offset must be an FpVar, such as FpVar.newConstant(cs, 1n)");
    const { field } = offset.cs;
    checkElement(field, gen);
    requireInteger("the dimension", dim, 0, field.twoAdicity);
    const hasOrder = dim === 0 ? gen === 1n : field.pow(gen, 1n << BigInt(dim - 1)) === field.modulus - 1n;
    if (!hasOrder) throw new RangeError(`the generator does not have order 2^${dim}`);
    offset.enforceNotEqual(0n);
    return new Radix2DomainVar(gen, dim, offset);
  }

  /** The first element. */
  offset(): FpVar {
    return this.#offset;
  }

  /** The order of `gen`: 2^dim. */
  order(): number {
    return 2 ** this.dim;
  }

  /** The number of elements, which is the order. */
  size(): number {
    return this.order();
  }

  /** offset·gen^i for each i below the size, at no cost. */
  elements(): FpVar[] {
    const elements = [this.#offset];
    for (let i = 1; i < this.size(); i++) elements.push(elements[i - 1].mul(this.gen));
    return elements;
  }

  /**
   * The coset of dimension `cosetDim` that starts at offset·gen^position, as FRI queries it. The position
   * is the first dim - cosetDim bits of `queryPosition`, LEAST significant first; later bits are ignored.
   * That is what ark-r1cs-std's code does, although its documentation says big-endian.
   */
  queryPositionToCoset(queryPosition: readonly (BooleanVar | boolean)[], cosetDim: number): Radix2DomainVar {
    requireInteger("the coset's dimension", cosetDim, 0, this.dim);
    requireBitList(queryPosition);
    const count = this.dim - cosetDim;
    if (queryPosition.length < count) {
      throw new RangeError(`the position needs ${count} bits, but has ${queryPosition.length}`);
    }
    const shift = FpVar.newConstant(this.cs, this.gen).powLe(queryPosition.slice(0, count));
    const step = this.cs.field.pow(this.gen, 1n << BigInt(count));
    // A product of non-zero elements needs no constraint to be non-zero.
    return new Radix2DomainVar(step, cosetDim, this.#offset.mul(shift));
  }

  /** The elements of `queryPositionToCoset`. */
  queryPositionToCosetElements(queryPosition: readonly (BooleanVar | boolean)[], cosetDim: number): FpVar[] {
    return this.queryPositionToCoset(queryPosition, cosetDim).elements();
  }

  /** Whether the generators and offsets agree, so that both list the same elements in the same order. */
  isEq(other: Radix2DomainVar): BooleanVar {
    if (!(other instanceof Radix2DomainVar)) throw new TypeError("expected a Radix2DomainVar");
    // The generator's order is 2^dim, so equal generators mean equal dimensions.
    return this.gen === other.gen ? this.#offset.isEq(other.#offset) : BooleanVar.newConstant(this.cs, false);
  }
}
