/** The JavaScript side of a generated module: it implements `Machine` by calling the module's exports. */

import { FftCalls } from "./fft-calls.js";
import type { Address, Machine, Operations } from "./machine.js";
import { StackMemory } from "./memory.js";
import { PAIR_SCRATCH } from "./pair-addition.js";
import type { Program } from "./program.js";
import { quadraticSqrt, type RootField, SquareRoots } from "./square-root.js";

type Export = (...args: number[]) => number;
type Exports = Readonly<Record<string, Export>>;

/** Records pass through the kernel's memory this many numbers at a time. */
const STAGED_NUMBERS = 512;

/** The exports whose names start with `prefix`, as operations. */
class ExportedOperations implements Operations {
  readonly zero: Address;
  readonly one: Address;
  readonly #add: Export;
  readonly #sub: Export;
  readonly #mul: Export;
  readonly #square: Export;
  readonly #inverse: Export;
  readonly #copy: Export;
  readonly #isZero: Export;
  readonly #difference: Address;

  constructor(
    protected readonly program: Program,
    protected readonly exports: Exports,
    protected readonly memory: StackMemory,
    readonly size: number,
    prefix: string,
  ) {
    this.zero = program.constants.zero;
    this.one = program.constants.one;
    this.#add = exports[`${prefix}add`];
    this.#sub = exports[`${prefix}sub`];
    this.#mul = exports[`${prefix}mul`];
    this.#square = exports[`${prefix}square`];
    this.#inverse = exports[`${prefix}inverse`];
    this.#copy = exports[`${prefix}copy`];
    this.#isZero = exports[`${prefix}isZero`];
    this.#difference = this.allocate(1);
  }

  allocate(count: number): Address {
    return this.memory.allocate(count * this.size);
  }

  add(a: Address, b: Address, out = this.allocate(1)): Address {
    this.#add(out, a, b);
    return out;
  }

  sub(a: Address, b: Address, out = this.allocate(1)): Address {
    this.#sub(out, a, b);
    return out;
  }

  neg(a: Address, out?: Address): Address {
    return this.sub(this.zero, a, out);
  }

  double(a: Address, out?: Address): Address {
    return this.add(a, a, out);
  }

  mul(a: Address, b: Address, out = this.allocate(1)): Address {
    this.#mul(out, a, b);
    return out;
  }

  square(a: Address, out = this.allocate(1)): Address {
    this.#square(out, a);
    return out;
  }

  inverse(a: Address, out = this.allocate(1)): Address {
    this.#inverse(out, a);
    return out;
  }

  copy(a: Address, out = this.allocate(1)): Address {
    this.#copy(out, a);
    return out;
  }

  isZero(a: Address): boolean {
    return this.#isZero(a) !== 0;
  }

  equals(a: Address, b: Address): boolean {
    return this.isZero(this.sub(a, b, this.#difference));
  }
}

/** The prime field under a kernel. */
class BaseOperations extends ExportedOperations implements RootField {
  readonly modulus = this.program.limbs.modulus;
  readonly twoAdicity = this.program.twoAdicity;

  powers(values: readonly Address[]): Address[] {
    const results = values.map(() => this.allocate(1));
    for (let i = 0; i < values.length; i += 2) {
      const j = Math.min(i + 1, values.length - 1);
      this.exports.powerTwo(results[i], values[i], results[j], values[j]);
    }
    return results;
  }

  fingerprint(a: Address): number {
    const out = this.allocate(1);
    this.exports["base.canonical"](out, a);
    return this.memory.words[out >> 2];
  }

  constant(value: bigint): Address {
    const out = this.allocate(1);
    this.memory.words.set(this.program.limbs.montgomery(value), out >> 2);
    return out;
  }
}

/** One running copy of a generated module. */
export class Kernel extends ExportedOperations implements Machine {
  readonly sqrt: Machine["sqrt"];
  readonly #base: BaseOperations;
  readonly #staging: Address;
  readonly #fftCalls: FftCalls;

  constructor(program: Program, instance: WebAssembly.Instance) {
    const { limbs, degree, nonResidue } = program;
    const exports = instance.exports as Exports;
    const memory = new StackMemory(instance.exports.memory as WebAssembly.Memory, program.staticEnd);
    super(program, exports, memory, degree * limbs.size, "");
    this.#base = new BaseOperations(program, exports, memory, limbs.size, "base.");
    this.#staging = memory.allocate(STAGED_NUMBERS * limbs.recordSize);
    this.#fftCalls = new FftCalls(this, memory, limbs.recordSize);
    const roots = new SquareRoots(this.#base);
    this.sqrt =
      nonResidue === undefined
        ? (values) => roots.sqrt(values)
        : quadraticSqrt(this.#base, roots, nonResidue);
  }

  /** Bytes of memory held, which WebAssembly never gives back. */
  get footprint(): number {
    return this.memory.bytes.length;
  }

  mark(): number {
    return this.memory.top;
  }

  release(mark: number): void {
    this.memory.top = mark;
  }

  load(records: Uint8Array, scaled = false): Address {
    const { recordSize, size } = this.program.limbs;
    const factor = scaled ? 0 : this.program.constants.radixSquared;
    const count = records.length / recordSize;
    const address = this.#base.allocate(count);
    for (let start = 0; start < count; start += STAGED_NUMBERS) {
      const part = records.subarray(start * recordSize, (start + STAGED_NUMBERS) * recordSize);
      this.memory.bytes.set(part, this.#staging);
      this.exports.load(address + start * size, this.#staging, part.length / recordSize, factor);
    }
    return address;
  }

  store(from: Address, records: Uint8Array, scaled = false): void {
    const { recordSize, size } = this.program.limbs;
    const factor = scaled ? 0 : this.program.constants.plainOne;
    const count = records.length / recordSize;
    for (let start = 0; start < count; start += STAGED_NUMBERS) {
      const part = Math.min(STAGED_NUMBERS, count - start);
      this.exports.store(this.#staging, from + start * size, part, factor);
      records.set(
        this.memory.bytes.subarray(this.#staging, this.#staging + part * recordSize),
        start * recordSize,
      );
    }
  }

  frobenius(a: Address): Address {
    const out = this.copy(a);
    if (this.program.degree === 2) this.#base.neg(out + this.#base.size, out + this.#base.size);
    return out;
  }

  addPairs(list: Int32Array, a: Address): void {
    const mark = this.mark();
    const count = 4 * Math.ceil(list.length / 12);
    const scratch = this.memory.allocateVectors(PAIR_SCRATCH * count * this.size);
    const address = this.memory.allocate(12 * count);
    const { words } = this.memory;
    words.set(list, address >> 2);
    // Spare lanes repeat the last addition.
    for (let i = (address >> 2) + list.length; i < (address >> 2) + 3 * count; i++) words[i] = words[i - 3];
    this.exports.addPairs(address, count, scratch, a);
    list.set(this.memory.words.subarray(address >> 2, (address >> 2) + list.length));
    this.release(mark);
  }

  doubleJacobian(point: Address, a: Address): void {
    this.exports.doubleJacobian(point, a === this.zero ? 0 : a);
  }

  fft(records: Uint8Array, root: Address, factor: Address): Uint8Array {
    return this.#fftCalls.fft(this.exports.fft, records, root, factor);
  }

  distribute(records: Uint8Array, ratio: Address, first: Address): Uint8Array {
    return this.#fftCalls.distribute(this.exports.distribute, records, ratio, first);
  }
}
