/** `Vectors` as consecutive elements, worked on one at a time: the twin's vectors, and the kernel's of one entry. */

import { type Address, addressesFrom, type Operations, type Vectors } from "./machine.js";

export class Elementwise implements Vectors {
  readonly #F: Operations;
  readonly #count: number;
  readonly #size: number;

  constructor(F: Operations, count: number) {
    this.#F = F;
    this.#count = count;
    this.#size = count * F.size;
  }

  add(a: Address, b: Address, out = this.#allocate()): Address {
    for (let at = 0; at < this.#size; at += this.#F.size) this.#F.add(a + at, b + at, out + at);
    return out;
  }

  sub(a: Address, b: Address, out = this.#allocate()): Address {
    for (let at = 0; at < this.#size; at += this.#F.size) this.#F.sub(a + at, b + at, out + at);
    return out;
  }

  neg(a: Address, out = this.#allocate()): Address {
    for (let at = 0; at < this.#size; at += this.#F.size) this.#F.neg(a + at, out + at);
    return out;
  }

  double(a: Address, out?: Address): Address {
    return this.add(a, a, out);
  }

  mul(a: Address, b: Address, out = this.#allocate()): Address {
    for (let at = 0; at < this.#size; at += this.#F.size) this.#F.mul(a + at, b + at, out + at);
    return out;
  }

  square(a: Address, out = this.#allocate()): Address {
    for (let at = 0; at < this.#size; at += this.#F.size) this.#F.square(a + at, out + at);
    return out;
  }

  inverse(a: Address, out = this.#allocate()): Address {
    for (let at = 0; at < this.#size; at += this.#F.size) this.#F.inverse(a + at, out + at);
    return out;
  }

  copy(a: Address, out = this.#allocate()): Address {
    for (let at = 0; at < this.#size; at += this.#F.size) this.#F.copy(a + at, out + at);
    return out;
  }

  frobenius(a: Address): Address {
    return this.gather(addressesFrom(a, this.#F.size, this.#count).map((entry) => this.#F.frobenius(entry)));
  }

  gather(addresses: Int32Array, offset = 0): Address {
    const out = this.#allocate();
    for (let i = 0; i < this.#count; i++) this.#F.copy((addresses[i] & -2) + offset, out + i * this.#F.size);
    return out;
  }

  scatter(vector: Address, addresses: Int32Array, offset = 0): void {
    for (let i = 0; i < this.#count; i++)
      this.#F.copy(vector + i * this.#F.size, (addresses[i] & -2) + offset);
  }

  fill(element: Address): Address {
    return this.gather(addressesFrom(element, 0, this.#count));
  }

  patch(out: Address, from: Address, indices: Int32Array): void {
    for (const i of indices) this.#F.copy(from + i * this.#F.size, out + i * this.#F.size);
  }

  zeros(vector: Address): Int32Array {
    return addressesFrom(0, 1, this.#count).filter((i) => this.#F.isZero(vector + i * this.#F.size));
  }

  #allocate(): Address {
    return this.#F.allocate(this.#count);
  }
}
