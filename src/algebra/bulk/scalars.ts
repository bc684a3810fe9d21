/** Elementwise arithmetic on vectors of field elements, and runs of powers. */

import { PackedVector, type Vector } from "../../../codecs/elements/packed-vector.js";
import { type Machine, MIN_KERNEL_FFT } from "../../kernel/machine.js";
import type { PrimeField } from "../fields/field.js";
import { withMachine } from "../machine/run.js";
import { Twin } from "../machine/twin.js";
import { assertSameLength, blankLike, packFor } from "./vectors.js";

type Scalars = PackedVector<bigint>;

/** Elements in the machine at once. */
const CHUNK = 2048;

function elementwise(operation: "add" | "sub" | "mul") {
  return (F: PrimeField, left: Vector<bigint>, right: Vector<bigint>): Scalars => {
    assertSameLength("two vectors", left, right);
    const [values, others] = [packFor(F, left), packFor(F, right)];
    const result = blankLike(values, values.length);
    withMachine(F, (machine) => {
      const mark = machine.mark();
      for (let start = 0; start < values.length; start += CHUNK) {
        const end = Math.min(start + CHUNK, values.length);
        // The result is linear in the scaled operands.
        const a = machine.load(values.slice(start, end).records, true);
        const b = machine.load(others.slice(start, end).records, operation !== "mul");
        for (let at = 0; at < (end - start) * machine.size; at += machine.size)
          machine[operation](a + at, b + at, a + at);
        machine.store(a, result.slice(start, end).records, true);
        machine.release(mark);
      }
    });
    return result;
  };
}

/** left[i] + right[i] for each i. */
export const addEach = /* @__PURE__ */ elementwise("add");
/** left[i] - right[i] for each i. */
export const subEach = /* @__PURE__ */ elementwise("sub");
/** left[i]·right[i] for each i. */
export const mulEach = /* @__PURE__ */ elementwise("mul");

/**
 * The vector that a routine on records makes of `values` and two constants. A few values go to the twin: the
 * kernel's FFT cannot take them, and they would not repay generating its routines.
 */
export function transformed(
  F: PrimeField,
  routine: "fft" | "distribute",
  values: Vector<bigint>,
  constants: [bigint, bigint],
): Scalars {
  const { packing, records, length } = packFor(F, values);
  const job = (machine: Machine): Uint8Array => {
    const first = machine.load(packFor(F, constants).records);
    return machine[routine](records, first, first + machine.size);
  };
  return new PackedVector(packing, length < MIN_KERNEL_FFT ? job(new Twin(F)) : withMachine(F, job));
}

/** values[i]·first·ratio^i for each i. */
export function distributePowers(F: PrimeField, values: Vector<bigint>, ratio: bigint, first = 1n): Scalars {
  return transformed(F, "distribute", values, [ratio, first]);
}

/** first·ratio^i for each i below `count`. */
export function powers(F: PrimeField, ratio: bigint, count: number, first = 1n): Scalars {
  const ones = blankLike(packFor(F, []), count);
  for (let at = 0; at < ones.records.length; at += ones.packing.stride) ones.records[at] = 1;
  return distributePowers(F, ones, ratio, first);
}
