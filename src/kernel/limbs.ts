/** The layout of a field element in the kernel's memory. */

import { invert } from "@noble/curves/abstract/modular.js";
import { type Code, i64, type Local, type Locals, set } from "./emitter.js";

/**
 * How the kernel holds numbers modulo p.
 *
 * An element is `count` limbs of `width` bits, one to a 32-bit word, so that many products of limbs fit
 * in 64 bits before a carry is needed. It holds v·R mod p with R = 2^(count·width), and every routine
 * takes and leaves values **below 2p with every limb below 2^width**. R > 8p, so Montgomery reduction of
 * a sum of two products gives less than (8p² + Rp)/R < 2p with no final subtraction.
 */
export class Limbs {
  readonly modulus: bigint;
  readonly count: number;
  readonly width: number;
  readonly mask: number;
  /** Bytes of an element in kernel memory. */
  readonly size: number;
  /** Bytes of a number in a record. */
  readonly recordSize: number;
  readonly radix: bigint;
  /** 1/p mod 2^width. */
  readonly modulusInverse: number;

  constructor(modulus: bigint) {
    const bits = modulus.toString(2).length;
    this.modulus = modulus;
    // A column of `count` products, with a little to spare for carries, must fit in 64 bits.
    let widest = 30;
    while (Math.ceil((bits + 3) / widest) >= 4 ** (32 - widest)) widest--;
    this.count = Math.max(2, Math.ceil((bits + 3) / widest));
    this.width = Math.max(16, Math.ceil((bits + 3) / this.count));
    this.mask = 2 ** this.width - 1;
    this.size = 4 * this.count;
    this.recordSize = 8 * Math.ceil(bits / 64);
    this.radix = 1n << BigInt(this.count * this.width);
    this.modulusInverse = Number(invert(modulus, 1n << BigInt(this.width)));
  }

  /** One result for each limb, lowest first. */
  map<T>(make: (index: number) => T): T[] {
    return Array.from({ length: this.count }, (_, i) => make(i));
  }

  /** The limbs of a number below R. */
  split(value: bigint): number[] {
    return this.map((i) => Number(BigInt.asUintN(this.width, value >> BigInt(i * this.width))));
  }

  /** The limbs that stand for the field element `value`. */
  montgomery(value: bigint): number[] {
    return this.split((value * this.radix) % this.modulus);
  }

  /** Variables for the limbs of the element at `address`, and the code that fills them. */
  load(locals: Locals, address: Code): { limbs: Local[]; code: Code } {
    const limbs = this.map(() => locals.i64());
    return { limbs, code: limbs.map((limb, i) => set(limb, i64.load32(address, 4 * i))) };
  }
}
