/** `Vectors` in the kernel, as runs of quads. */

import type { Exports } from "./linker.js";
import type { Address, Operations, Vectors } from "./machine.js";
import type { StackMemory } from "./memory.js";
import type { VectorRoutines } from "./vector-routines.js";

const NONE = new Int32Array(0);

/** The lanes after the last entry hold elements too, which take part in all arithmetic and are never seen. */
export class QuadVectors implements Vectors {
  /** Bytes of a vector. */
  private readonly size: number;
  readonly #quads: number;
  /** Memory for one word a lane, through which addresses and indices pass. */
  readonly #list: Address;

  constructor(
    private readonly field: Operations,
    private readonly exports: Exports<keyof VectorRoutines>,
    private readonly memory: StackMemory,
    private readonly count: number,
    private readonly isExtension: boolean,
  ) {
    this.#quads = Math.ceil(count / 4);
    this.size = 4 * this.#quads * field.size;
    this.#list = memory.allocate(16 * this.#quads);
  }

  private allocate(): Address {
    return this.memory.allocateVectors(this.size);
  }

  add(a: Address, b: Address, out = this.allocate()): Address {
    this.exports.add(this.#quads, out, a, b);
    return out;
  }

  sub(a: Address, b: Address, out = this.allocate()): Address {
    this.exports.sub(this.#quads, out, a, b);
    return out;
  }

  neg(a: Address, out = this.allocate()): Address {
    this.exports.neg(this.#quads, out, a);
    return out;
  }

  double(a: Address, out?: Address): Address {
    return this.add(a, a, out);
  }

  mul(a: Address, b: Address, out = this.allocate()): Address {
    this.exports.mul(this.#quads, out, a, b);
    return out;
  }

  square(a: Address, out = this.allocate()): Address {
    this.exports.square(this.#quads, out, a);
    return out;
  }

  copy(a: Address, out = this.allocate()): Address {
    this.memory.bytes.copyWithin(out, a, a + this.size);
    return out;
  }

  frobenius(a: Address): Address {
    const out = this.copy(a);
    if (this.isExtension) this.exports.conjugate(this.#quads, out);
    return out;
  }

  inverse(a: Address, out = this.allocate()): Address {
    const mark = this.memory.top;
    const zeros = this.#zeroLanes(a);
    if (zeros.length === 0 && a !== out) {
      this.#invert(this.#quads, out, a);
    } else {
      const nonZero = this.copy(a);
      if (zeros.length > 0) this.patch(nonZero, this.fill(this.field.one), zeros);
      this.#invert(this.#quads, out, nonZero);
      if (zeros.length > 0) this.patch(out, this.fill(this.field.zero), zeros);
    }
    this.memory.top = mark;
    return out;
  }

  gather(addresses: Int32Array, offset = 0): Address {
    const out = this.allocate();
    this.#setList(addresses, addresses[0]);
    this.exports.gather(this.#quads, out, this.#list, offset);
    return out;
  }

  scatter(vector: Address, addresses: Int32Array, offset = 0): void {
    const unread = this.field.allocate(1);
    this.#setList(addresses, unread - offset);
    this.exports.scatter(this.#quads, vector, this.#list, offset);
    this.memory.top = unread;
  }

  fill(element: Address): Address {
    const out = this.allocate();
    this.#setList(NONE, element);
    this.exports.gather(this.#quads, out, this.#list, 0);
    return out;
  }

  patch(out: Address, from: Address, indices: Int32Array): void {
    this.memory.words.set(indices, this.#list >> 2);
    this.exports.patch(indices.length, out, from, this.#list);
  }

  zeros(vector: Address): Int32Array {
    const lanes = this.#zeroLanes(vector);
    let length = lanes.length;
    while (length > 0 && lanes[length - 1] >= this.count) length--;
    return length === lanes.length ? lanes : lanes.subarray(0, length);
  }

  #zeroLanes(vector: Address): Int32Array {
    const end = this.exports.zeros(this.#quads, vector, this.#list);
    return end === this.#list ? NONE : this.memory.words.slice(this.#list >> 2, end >> 2);
  }

  #setList(addresses: Int32Array, padding: Address): void {
    const { words } = this.memory;
    const first = this.#list >> 2;
    words.set(addresses, first);
    words.fill(padding, first + addresses.length, first + 4 * this.#quads);
  }

  /**
   * Montgomery's trick as a tree: 1/a = b/(a·b) and 1/b = a/(a·b), for a in the lower half and b in the upper.
   * No lane is zero, and `out` is not `from`.
   */
  #invert(quads: number, out: Address, from: Address): void {
    const { exports, memory } = this;
    const quadSize = 4 * this.field.size;
    if (quads === 1) {
      memory.bytes.copyWithin(out, from, from + quadSize);
      exports.invert(out);
      return;
    }
    const [half, rest] = [quads >> 1, (quads + 1) >> 1];
    const [middle, upper] = [half * quadSize, rest * quadSize];
    const products = memory.allocateVectors(upper);
    exports.mul(half, products, from, from + upper);
    if (rest > half) memory.bytes.copyWithin(products + middle, from + middle, from + upper);
    this.#invert(rest, out, products);
    exports.mul(half, out + upper, out, from);
    exports.mul(half, out, out, from + upper);
  }
}
