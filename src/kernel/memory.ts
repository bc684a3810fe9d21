/** Stack allocation in a module's memory. */

import { outOfMemory } from "./instantiate.js";
import type { Address } from "./machine.js";

const PAGE = 65536;
/** Addresses are kept in Int32Arrays. */
const MAX_BYTES = 2 ** 31 - PAGE;

/** A new memory of at least this many bytes. */
export function createMemory(bytes: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  } catch (cause) {
    throw outOfMemory(cause);
  }
}

/** A module's memory, used as a stack. The views are replaced whenever it grows. */
export class StackMemory {
  bytes: Uint8Array;
  words: Int32Array;
  /** The first free address. */
  top: Address;
  readonly #memory: WebAssembly.Memory;
  #limit: number;

  constructor(memory: WebAssembly.Memory, start: Address) {
    this.#memory = memory;
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.#limit = this.bytes.length;
    this.top = start;
  }

  /** `length` is a multiple of 4. */
  allocate(length: number): Address {
    const address = this.top;
    if (address + length > this.#limit) this.#grow(address + length);
    this.top = address + length;
    return address;
  }

  /** The same at a multiple of 16, where no vector straddles two cache lines. */
  allocateVectors(length: number): Address {
    this.allocate(-this.top & 15);
    return this.allocate(length);
  }

  #grow(needed: number): void {
    if (needed > MAX_BYTES)
      throw new RangeError("this operation needs more than the kernel's 2 GiB of memory");
    const target = Math.min(MAX_BYTES, Math.max(needed, 1.25 * this.#limit, 16 * PAGE));
    try {
      this.#memory.grow(Math.ceil((target - this.#limit) / PAGE));
    } catch (cause) {
      throw outOfMemory(cause);
    }
    this.bytes = new Uint8Array(this.#memory.buffer);
    this.words = new Int32Array(this.#memory.buffer);
    this.#limit = this.bytes.length;
  }
}
