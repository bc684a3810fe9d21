/** `Machine` without WebAssembly. */

import { viewOf } from "../../../codecs/core/packing.js";
import { FieldLayout } from "../../../codecs/elements/field-layout.js";
import { Elementwise } from "../../kernel/elementwise.js";
import type { Address, Machine, Vectors } from "../../kernel/machine.js";
import type { Field } from "../fields/field.js";

/**
 * The kernel's slow twin, on bigint arithmetic. It runs where WebAssembly cannot and for fields that the
 * kernel does not cover, and it is the oracle in the kernel's tests. Address 2i is cell i.
 */
export class Twin<T> implements Machine {
  readonly size = 2;
  readonly zero = 2;
  readonly one = 4;
  readonly #F: Field<T>;
  readonly #layout: FieldLayout<T>;
  readonly #cells: T[];

  constructor(F: Field<T>) {
    this.#F = F;
    this.#layout = new FieldLayout(F);
    this.#cells = [F.zero, F.zero, F.one];
  }

  allocate(count: number): Address {
    const address = 2 * this.#cells.length;
    for (let i = 0; i < count; i++) this.#cells.push(this.#F.zero);
    return address;
  }

  mark(): number {
    return this.#cells.length;
  }

  release(mark: number): void {
    this.#cells.length = mark;
  }

  add = this.#binary((a, b) => this.#F.add(a, b));
  sub = this.#binary((a, b) => this.#F.sub(a, b));
  mul = this.#binary((a, b) => this.#F.mul(a, b));
  neg = this.#unary((a) => this.#F.neg(a));
  double = this.#unary((a) => this.#F.double(a));
  square = this.#unary((a) => this.#F.square(a));
  inverse = this.#unary((a) => (this.#F.isZero(a) ? a : this.#F.inverse(a)));
  copy = this.#unary((a) => a);
  frobenius = this.#unary((a) => this.#F.frobeniusMap(a, 1));

  isZero(a: Address): boolean {
    return this.#F.isZero(this.#get(a));
  }

  equals(a: Address, b: Address): boolean {
    return this.#F.equals(this.#get(a), this.#get(b));
  }

  vectors(count: number): Vectors {
    return new Elementwise(this, count);
  }

  sqrt(values: Int32Array): Int32Array {
    return values.map((a) => {
      const root = this.#F.sqrt(this.#get(a));
      return root === null ? 0 : this.#put(root);
    });
  }

  load(records: Uint8Array): Address {
    const address = this.allocate(0);
    const view = viewOf(records);
    for (let at = 0; at < records.length; at += this.#layout.stride) {
      this.#put(this.#layout.isReduced(view, at) ? this.#layout.get(view, at) : this.#F.zero);
    }
    return address;
  }

  store(from: Address, records: Uint8Array): void {
    const view = viewOf(records);
    for (let i = 0; i * this.#layout.stride < records.length; i++) {
      this.#layout.set(view, i * this.#layout.stride, this.#get(from + 2 * i));
    }
  }

  addPairs(list: Int32Array, a: Address): void {
    const F = this.#F;
    const pairs = Array.from({ length: list.length / 3 }, (_, i) => {
      const [, p, q] = list.subarray(3 * i);
      const [x1, y1, x2] = [this.#get(p), this.#get(p + 2), this.#get(q)];
      const y2 = q & 1 ? F.neg(this.#get(q + 2)) : this.#get(q + 2);
      if (!F.equals(x1, x2)) return { x1, y1, x2, rise: F.sub(y2, y1), run: F.sub(x2, x1) };
      const rise = F.add(F.mul(F.from(3), F.square(x1)), this.#get(a));
      return { x1, y1, x2, rise, run: F.equals(y1, y2) ? F.double(y1) : F.zero };
    });
    const inverses = F.batchInverse(pairs.map(({ run }) => run));
    for (const [i, { x1, y1, x2, rise, run }] of pairs.entries()) {
      if (F.isZero(run)) {
        list[3 * i] = 0;
        continue;
      }
      const slope = F.mul(rise, inverses[i]);
      const x3 = F.sub(F.sub(F.square(slope), x1), x2);
      this.#put(x3, list[3 * i]);
      this.#put(F.sub(F.mul(slope, F.sub(x1, x3)), y1), list[3 * i] + 2);
    }
  }

  doubleJacobian(point: Address, a: Address, times: number, out = point): void {
    const F = this.#F;
    let [X, W, Z] = [0, 2, 4].map((at) => this.#get(point + at));
    for (let i = 0; i < times; i++) {
      const [xx, ww] = [F.square(X), F.square(W)];
      const aZ4 = a === this.zero ? F.zero : F.mul(this.#get(a), F.square(F.square(Z)));
      const slope = F.add(F.add(F.double(xx), xx), aZ4);
      const s = F.mul(X, ww);
      X = F.sub(F.square(slope), F.double(s));
      Z = F.mul(W, Z);
      W = F.sub(F.double(F.mul(slope, F.sub(s, X))), F.square(ww));
    }
    this.#putAll(out, X, W, Z);
  }

  addJacobian(point: Address, term: Address, a: Address): void {
    const F = this.#F;
    const [X, W, Z] = [0, 2, 4].map((at) => this.#get(point + at));
    const x = this.#get(term);
    const w = F.double(term & 1 ? F.neg(this.#get(term + 2)) : this.#get(term + 2));
    const zz = F.square(Z);
    const [run, rise] = [F.sub(F.mul(x, zz), X), F.sub(F.mul(F.mul(w, Z), zz), W)];
    if (F.isZero(Z)) {
      this.#putAll(point, x, w, F.one);
    } else if (F.isZero(run) && F.isZero(rise)) {
      this.doubleJacobian(point, a, 1);
    } else {
      const scale = F.square(F.double(run));
      const [cube, s] = [F.mul(run, scale), F.mul(X, scale)];
      const X3 = F.sub(F.sub(F.square(rise), cube), F.double(s));
      const Y3 = F.sub(F.mul(rise, F.sub(s, X3)), F.mul(W, cube));
      this.#putAll(point, X3, F.double(Y3), F.mul(Z, F.double(run)));
    }
  }

  fft(records: Uint8Array, root: Address, factor: Address): Uint8Array {
    const F = this.#F;
    const values = this.#values(records);
    const twiddles = [F.one];
    while (2 * twiddles.length < values.length)
      twiddles.push(F.mul(twiddles[twiddles.length - 1], this.#get(root)));
    /** The transform of every `step`-th value from `first` on. */
    const spectrum = (first: number, step: number): T[] => {
      if (step === values.length) return [F.mul(values[first], this.#get(factor))];
      const even = spectrum(first, 2 * step);
      const odd = spectrum(first + step, 2 * step).map((v, j) => F.mul(v, twiddles[j * step]));
      return even.map((u, j) => F.add(u, odd[j])).concat(even.map((u, j) => F.sub(u, odd[j])));
    };
    return this.#records(spectrum(0, 1));
  }

  distribute(records: Uint8Array, ratio: Address, first: Address): Uint8Array {
    const values = this.#values(records);
    for (let i = 0, power = this.#get(first); i < values.length; i++) {
      values[i] = this.#F.mul(values[i], power);
      power = this.#F.mul(power, this.#get(ratio));
    }
    return this.#records(values);
  }

  #values(records: Uint8Array): T[] {
    return this.#cells.splice(this.load(records) >> 1);
  }

  #records(values: readonly T[]): Uint8Array {
    const records = new Uint8Array(values.length * this.#layout.stride);
    const view = viewOf(records);
    for (const [i, value] of values.entries()) this.#layout.set(view, i * this.#layout.stride, value);
    return records;
  }

  #get(address: Address): T {
    return this.#cells[address >> 1];
  }

  #put(value: T, out: Address = 2 * this.#cells.length): Address {
    this.#cells[out >> 1] = value;
    return out;
  }

  #putAll(first: Address, ...values: T[]): void {
    for (const [i, value] of values.entries()) this.#put(value, first + 2 * i);
  }

  #unary(operation: (a: T) => T): (a: Address, out?: Address) => Address {
    return (a, out) => this.#put(operation(this.#get(a)), out);
  }

  #binary(operation: (a: T, b: T) => T): (a: Address, b: Address, out?: Address) => Address {
    return (a, b, out) => this.#put(operation(this.#get(a), this.#get(b)), out);
  }
}
