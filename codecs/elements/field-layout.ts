/** The bytes of field elements, on the wire and in records. */
import { describe, type Problem } from "../core/errors.js";
import { type Packing, viewOf } from "../core/packing.js";
import {
  copyBytes,
  getNumber,
  getNumbers,
  isBelow,
  isLittleEndian,
  isZero,
  numberRecords,
  setNumber,
  subtractFrom,
  toWords,
} from "./records.js";

/** All that the wire format needs to know of a prime or extension field. */
export interface FieldElements<T> {
  readonly name: string;
  readonly characteristic: bigint;
  /** The degree over the prime field. */
  readonly extensionDegree: number;
  /** Whether `value` has an element's form, with every coefficient reduced. */
  isElement(value: unknown): value is T;
  /** The prime-field coefficients in wire order: c0 first, recursively. */
  toBasePrimeFieldElements(value: T): bigint[];
  fromBasePrimeFieldElements(coefficients: readonly bigint[]): T;
  /** @internal Set if the wire has each coefficient times `radix`. Such a field has one limb. */
  readonly montgomery?: { readonly radix: bigint; readonly inverse: bigint } | undefined;
}

type Montgomery = { characteristic: bigint; montgomery: { radix: bigint; inverse: bigint } };
const LIMB = /* @__PURE__ */ viewOf(new Uint8Array(8));

/**
 * Moves the elements of one field between the wire, records and values. In a record each coefficient
 * fills its 64-bit limbs; on the wire it takes only the bytes that it needs, and flags sit in the top
 * bits of the last one.
 */
export class FieldLayout<T> {
  readonly field: FieldElements<T>;
  /** Record bytes of one coefficient. */
  readonly limbBytes: number;
  /** Record bytes of one element. */
  readonly stride: number;
  /** Fields have many hidden classes, so reading it from `field` for each element would be slow. */
  readonly #degree: number;
  readonly #bits: number;
  /** Wire bytes of one coefficient without flags. */
  readonly #bytes: number;
  readonly #modulus: Uint32Array;
  /** The least coefficient that is larger than its negation. */
  readonly #half: Uint32Array;
  /** Whether the numbers on the wire are those of the records. */
  readonly isPlain: boolean;

  constructor(field: FieldElements<T>) {
    this.field = field;
    this.isPlain = !field.montgomery;
    this.#degree = field.extensionDegree;
    this.#bits = field.characteristic.toString(2).length;
    this.#bytes = Math.ceil(this.#bits / 8);
    this.limbBytes = 8 * Math.ceil(this.#bits / 64);
    this.stride = this.limbBytes * field.extensionDegree;
    this.#modulus = toWords(field.characteristic, this.limbBytes);
    this.#half = toWords((field.characteristic + 1n) / 2n, this.limbBytes);
  }

  /** Wire bytes of one element with `flagBits` flags. */
  wireSize(flagBits: number): number {
    return (this.#degree - 1) * this.#bytes + Math.ceil((this.#bits + flagBits) / 8);
  }

  /**
   * Copies an element into a zeroed record and returns its flags, still in the top bits of their byte.
   * It does not test the range. Like Rust, it drops the other bits of a flag byte beyond the limbs.
   */
  read(wire: DataView, from: number, records: DataView, to: number, flagBits: number): number {
    const last = this.#degree - 1;
    const bytes = this.#bytes;
    for (let i = 0; i < last; i++) copyBytes(records, to + i * this.limbBytes, wire, from + i * bytes, bytes);
    const size = (this.#bits + flagBits + 7) >> 3;
    const source = from + last * bytes;
    const target = to + last * this.limbBytes;
    copyBytes(records, target, wire, source, Math.min(size, this.limbBytes));
    const flagByte = wire.getUint8(source + size - 1);
    if (size <= this.limbBytes) records.setUint8(target + size - 1, flagByte & (0xff >> flagBits));
    if (!this.isPlain) this.#leaveMontgomery(records, to, size > 8 && (flagByte & (0xff >> flagBits)) !== 0);
    return flagByte & ~(0xff >> flagBits);
  }

  /** The inverse of `read`. */
  write(records: DataView, from: number, wire: DataView, to: number, flagBits: number, flags: number): void {
    const bytes = this.#bytes;
    const degree = this.#degree;
    for (let i = 0; i < degree; i++) {
      if (this.isPlain) copyBytes(wire, to + i * bytes, records, from + i * this.limbBytes, bytes);
      else copyBytes(wire, to + i * bytes, this.#inMontgomery(records, from + 8 * i), 0, bytes);
    }
    const end = to + degree * bytes;
    if (this.#bits + flagBits > 8 * bytes) wire.setUint8(end, flags);
    else wire.setUint8(end - 1, wire.getUint8(end - 1) | flags);
  }

  /** What is out of range stays so. Unlike `Fp`, `SmallFp` takes stray bits beyond the limb for part of the number. */
  #leaveMontgomery(records: DataView, at: number, hasStrayBits: boolean): void {
    const { characteristic: p, montgomery } = this.field as Montgomery;
    for (let i = at; i < at + this.stride; i += 8) {
      const number = hasStrayBits ? p : records.getBigUint64(i, true);
      records.setBigUint64(i, number < p ? (number * montgomery.inverse) % p : p, true);
    }
  }

  #inMontgomery(records: DataView, at: number): DataView {
    const { characteristic: p, montgomery } = this.field as Montgomery;
    LIMB.setBigUint64(0, (records.getBigUint64(at, true) * montgomery.radix) % p, true);
    return LIMB;
  }

  /** Whether every coefficient is below the modulus. */
  isReduced(records: DataView, at: number): boolean {
    for (let i = 0; i < this.stride; i += this.limbBytes) {
      if (!isBelow(records, at + i, this.#modulus)) return false;
    }
    return true;
  }

  /** What to report when `isReduced` fails. */
  notReduced(what: string): Problem {
    const reason = `expected ${what} below the modulus of ${this.field.name}, found a number that is not`;
    return { code: "InvalidData", reason };
  }

  /** Whether v > -v in arkworks' order, where the highest non-zero coefficient decides. */
  isLarger(records: DataView, at: number): boolean {
    let top = at + this.stride - this.limbBytes;
    while (top > at && isZero(records, top, this.limbBytes)) top -= this.limbBytes;
    return !isBelow(records, top, this.#half);
  }

  /** Negates the element at `at` if needed, so that `isLarger` gives `larger`. Zero stays zero. */
  setSign(records: DataView, at: number, larger: boolean): void {
    if (this.isLarger(records, at) === larger) return;
    for (let i = at; i < at + this.stride; i += this.limbBytes) {
      if (!isZero(records, i, this.limbBytes)) subtractFrom(records, i, this.#modulus);
    }
  }

  get(records: DataView, at: number): T {
    const coefficients: bigint[] = [];
    for (let i = 0; i < this.stride; i += this.limbBytes) {
      coefficients.push(getNumber(records, at + i, this.limbBytes));
    }
    return this.field.fromBasePrimeFieldElements(coefficients);
  }

  set(records: DataView, at: number, value: T): void {
    const coefficients = this.field.toBasePrimeFieldElements(value);
    for (let i = 0; i < coefficients.length; i++) {
      setNumber(records, at + i * this.limbBytes, this.limbBytes, coefficients[i]);
    }
  }
}

/** The packing of a field's elements, which have no flags and are the same in every mode and format. */
export function fieldPacking<T>(field: FieldElements<T>): Packing<T> {
  const layout = new FieldLayout(field);
  const { stride } = layout;
  const size = layout.wireSize(0);
  const form =
    field.extensionDegree === 1 ? "a bigint from 0 to the modulus - 1" : "reduced coefficients c0, c1, …";
  return {
    name: field.name,
    stride,
    wireSize: () => size,
    reject: (value) =>
      field.isElement(value)
        ? undefined
        : `expected an element of ${field.name} (${form}), found ${describe(value)}`,
    get: (records, index) => layout.get(records, index * stride),
    set: (records, index, value) => layout.set(records, index * stride, value),
    ...(field.extensionDegree === 1 &&
      isLittleEndian() && {
        getAll: (records) => getNumbers(records, stride) as T[],
        recordsOf: (values) => numberRecords(values as readonly bigint[], stride),
      }),
    sample: (draw) =>
      field.fromBasePrimeFieldElements(
        Array.from({ length: field.extensionDegree }, () => draw(field.characteristic)),
      ),
    decode(wire, records) {
      const from = viewOf(wire);
      const to = viewOf(records);
      for (let index = 0; index * stride < records.length; index++) {
        layout.read(from, index * size, to, index * stride, 0);
        if (!layout.isReduced(to, index * stride)) return { index, ...layout.notReduced("an element") };
      }
      return undefined;
    },
    encode(records, wire) {
      const from = viewOf(records);
      const to = viewOf(wire);
      for (let i = 0; i * stride < records.length; i++) layout.write(from, i * stride, to, i * size, 0, 0);
    },
  };
}
