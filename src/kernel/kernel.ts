/** The JavaScript side of the generated routines: it implements `Machine` by calling them. */

import { Elementwise } from "./elementwise.js";
import { FftCalls } from "./fft-calls.js";
import { type Exports, Linker } from "./linker.js";
import type { Address, Machine, Operations, Vectors } from "./machine.js";
import type { StackMemory } from "./memory.js";
import { PAIR_SCRATCH } from "./pair-addition.js";
import type { Library, Program } from "./program.js";
import { QuadVectors } from "./quad-vectors.js";
import { type RootField, squareRoots } from "./square-root.js";
import type { VectorRoutines } from "./vector-routines.js";

/** Records pass through the kernel's memory this many numbers at a time. */
const STAGED_NUMBERS = 512;

/** Fewer numbers than this are converted one by one, so that a lone point needs no routine on quads. */
const MIN_QUAD_NUMBERS = 16;

type FieldExports = Exports<"add" | "sub" | "mul" | "square" | "inverse" | "copy" | "isZero">;

/** A field's routines, as operations. */
class ExportedOperations<E extends FieldExports> implements Operations {
  readonly zero: Address;
  readonly one: Address;
  readonly size: number;
  protected readonly memory: StackMemory;
  readonly loops: Exports<keyof VectorRoutines>;
  readonly #difference: Address;

  constructor(
    protected readonly program: Program,
    readonly exports: E,
    linker: Linker,
    vectors: VectorRoutines,
    private readonly degree: 1 | 2,
  ) {
    this.size = degree * program.library.limbs.size;
    this.memory = linker.memory;
    this.loops = linker.exports(vectors);
    this.zero = program.library.constants.zero;
    this.one = program.library.constants.one;
    this.#difference = this.allocate(1);
  }

  allocate(count: number): Address {
    return this.memory.allocate(count * this.size);
  }

  add(a: Address, b: Address, out = this.allocate(1)): Address {
    this.exports.add(out, a, b);
    return out;
  }

  sub(a: Address, b: Address, out = this.allocate(1)): Address {
    this.exports.sub(out, a, b);
    return out;
  }

  neg(a: Address, out?: Address): Address {
    return this.sub(this.zero, a, out);
  }

  double(a: Address, out?: Address): Address {
    return this.add(a, a, out);
  }

  mul(a: Address, b: Address, out = this.allocate(1)): Address {
    this.exports.mul(out, a, b);
    return out;
  }

  square(a: Address, out = this.allocate(1)): Address {
    this.exports.square(out, a);
    return out;
  }

  inverse(a: Address, out = this.allocate(1)): Address {
    this.exports.inverse(out, a);
    return out;
  }

  copy(a: Address, out = this.allocate(1)): Address {
    this.exports.copy(out, a);
    return out;
  }

  frobenius(a: Address): Address {
    return this.copy(a);
  }

  vectors(count: number): Vectors {
    if (count === 1) return new Elementwise(this, count);
    return new QuadVectors(this, this.loops, this.memory, count, this.degree === 2);
  }

  isZero(a: Address): boolean {
    return this.exports.isZero(a) !== 0;
  }

  equals(a: Address, b: Address): boolean {
    return this.isZero(this.sub(a, b, this.#difference));
  }
}

/** The prime field under a kernel. */
class BaseOperations extends ExportedOperations<Exports<keyof Library["base"]>> implements RootField {
  readonly modulus: bigint;
  readonly #canonical = this.allocate(1);

  constructor(program: Program, linker: Linker) {
    const { base, vectors, limbs } = program.library;
    super(program, linker.exports(base), linker, vectors, 1);
    this.modulus = limbs.modulus;
  }

  fingerprint(a: Address): number {
    this.exports.canonical(this.#canonical, a);
    return this.memory.words[this.#canonical >> 2];
  }

  constant(value: bigint): Address {
    const out = this.allocate(1);
    this.memory.words.set(this.program.library.limbs.montgomery(value), out >> 2);
    return out;
  }
}

/** A memory, and the routines of one field at work in it. */
export class Kernel extends ExportedOperations<Exports<keyof Program["routines"]>> implements Machine {
  readonly sqrt: Machine["sqrt"];
  readonly #base: BaseOperations;
  readonly #staging: Address;
  readonly #stagedElements: Address;
  readonly #fftCalls: FftCalls;

  constructor(program: Program, linker = new Linker(program.library)) {
    const { library, nonResidue } = program;
    const { recordSize } = library.limbs;
    super(
      program,
      linker.exports(program.routines),
      linker,
      program.vectors,
      nonResidue === undefined ? 1 : 2,
    );
    this.#base = new BaseOperations(program, linker);
    this.#staging = this.memory.allocate(STAGED_NUMBERS * recordSize);
    this.#stagedElements = this.#base.allocate(STAGED_NUMBERS);
    this.#fftCalls = new FftCalls(this, this.memory, recordSize);
    this.sqrt = squareRoots(this.#base, nonResidue);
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
    const { limbs, constants } = this.program.library;
    const { recordSize, size } = limbs;
    const count = records.length / recordSize;
    const address = this.#base.allocate(count);
    for (let start = 0; start < count; start += STAGED_NUMBERS) {
      const [to, part] = [address + start * size, Math.min(STAGED_NUMBERS, count - start)];
      this.memory.bytes.set(records.subarray(start * recordSize, (start + part) * recordSize), this.#staging);
      this.exports.load(to, this.#staging, part, 0);
      if (!scaled) this.#scale(to, to, part, constants.radixSquared);
    }
    return address;
  }

  store(from: Address, records: Uint8Array, scaled = false): void {
    const { limbs, constants } = this.program.library;
    const { recordSize, size } = limbs;
    const count = records.length / recordSize;
    for (let start = 0; start < count; start += STAGED_NUMBERS) {
      const [first, part] = [from + start * size, Math.min(STAGED_NUMBERS, count - start)];
      if (!scaled) this.#scale(this.#stagedElements, first, part, constants.plainOne);
      this.exports.store(this.#staging, scaled ? first : this.#stagedElements, part, 0);
      records.set(
        this.memory.bytes.subarray(this.#staging, this.#staging + part * recordSize),
        start * recordSize,
      );
    }
  }

  /** Multiplies `count` consecutive numbers by one. */
  #scale(out: Address, from: Address, count: number, factor: Address): void {
    const { size, loops } = this.#base;
    const inQuads = count < MIN_QUAD_NUMBERS ? 0 : count & -4;
    if (inQuads > 0) loops.scale(inQuads / 4, out, from, factor);
    for (let i = inQuads; i < count; i++) this.#base.mul(from + i * size, factor, out + i * size);
  }

  override frobenius(a: Address): Address {
    const out = this.copy(a);
    if (this.size > this.#base.size) this.#base.neg(out + this.#base.size, out + this.#base.size);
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

  doubleJacobian(point: Address, a: Address, times: number, out = point): void {
    this.exports.doubleJacobian(point, a === this.zero ? 0 : a, times, out);
  }

  addJacobian(point: Address, term: Address, a: Address): void {
    this.exports.addJacobian(point, term, a === this.zero ? 0 : a);
  }

  fft(records: Uint8Array, root: Address, factor: Address): Uint8Array {
    return this.#fftCalls.fft(this.exports.fft, records, root, factor);
  }

  distribute(records: Uint8Array, ratio: Address, first: Address): Uint8Array {
    return this.#fftCalls.distribute(this.exports.distribute, records, ratio, first);
  }
}
