/**
 * An evaluator runs formulas on numbered slots of field elements. This file has its interface, and the one on
 * bigints.
 */

import { viewOf } from "../../../codecs/core/packing.js";
import { getNumber, setNumber } from "../../../codecs/elements/records.js";
import type { PrimeField } from "../fields/field.js";
import type { Ring } from "../fields/tower.js";

/** How many prime-field elements an evaluator holds. Nothing makes it grow. */
export const CAPACITY = 10_240;

/** The place of an element in an evaluator. A value of several elements is known by its first slot. */
export type Slot = number;

/** The prime-field operations that formulas are made of. */
export interface Primitives<T> extends Ring<T> {
  /** a·b for two lists [a, b] at once, or a·b + c·d for two lists [a, b, c, d]. Left out where it saves nothing. */
  twoProducts?(first: readonly T[], second: readonly T[]): [T, T];
  constant(value: bigint): T;
}

/** The elements of an argument, by index. */
export type Operand<T> = (index: number) => T;

/** A computation without branches. It returns new contents for its leading arguments. */
export type Formula<T> = (a: Operand<T>, b: Operand<T>, c: Operand<T>) => T[][];

/** Named formulas, for any representation of the field. */
export type Formulas<Name extends string> = <T>(primitives: Primitives<T>) => Record<Name, Formula<T>>;

/** A fixed number of slots, and formulas that work on them. A result may overwrite an argument. */
export interface Evaluator<Name extends string> {
  readonly run: Readonly<Record<Name, (a: Slot, b?: Slot, c?: Slot) => void>>;
  /** Fills slots from the records of a packed vector of the field, or of an extension. */
  load(to: Slot, records: Uint8Array): void;
  /** The inverse of `load`. */
  store(from: Slot, count: number): Uint8Array;
}

/** Evaluates the formulas on bigints: the path without WebAssembly. */
export function bigintEvaluator<Name extends string>(
  F: PrimeField,
  formulas: Formulas<Name>,
): Evaluator<Name> {
  const { modulus } = F;
  const size = 8 * Math.ceil(F.modulusBitSize / 64);
  const slots = new Array<bigint>(CAPACITY).fill(0n);
  const operand = (start: Slot) => (index: number) => slots[start + index];
  const step =
    (formula: Formula<bigint>) =>
    (a: Slot, b = 0, c = 0) => {
      formula(operand(a), operand(b), operand(c)).forEach((result, argument) => {
        const start = [a, b, c][argument];
        for (let i = 0; i < result.length; i++) slots[start + i] = result[i];
      });
    };
  const product = ([a, b, c = 0n, d = 0n]: readonly bigint[]): bigint => (a * b + c * d) % modulus;
  const named = formulas<bigint>({
    ...F,
    twoProducts: (first, second) => [product(first), product(second)],
    constant: F.from,
  });
  const steps = Object.entries<Formula<bigint>>(named).map(([name, formula]) => [name, step(formula)]);
  return {
    run: Object.fromEntries(steps),
    load(to, records) {
      const view = viewOf(records);
      for (let i = 0; i * size < records.length; i++) slots[to + i] = getNumber(view, i * size, size);
    },
    store(from, count) {
      const records = new Uint8Array(count * size);
      const view = viewOf(records);
      for (let i = 0; i < count; i++) setNumber(view, i * size, size, slots[from + i]);
      return records;
    },
  };
}
