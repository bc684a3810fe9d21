/** Elementwise arithmetic on vectors of field elements, and runs of powers. */

import type { PackedVector, Vector } from "../../../codecs/elements/packed-vector.js";
import type { Address, Machine } from "../../kernel/machine.js";
import type { PrimeField } from "../fields/field.js";
import { withMachine } from "../machine/run.js";
import { assertSameLength, blankLike, packFor } from "./vectors.js";

type Scalars = PackedVector<bigint>;

/** Elements in the machine at once. */
const CHUNK = 2048;

/** Rewrites `values` a chunk at a time. `update` gets each chunk `scaled`, so it must be linear in it. */
function mapChunks(
  machine: Machine,
  values: Scalars,
  update: (first: Address, start: number, end: number) => void,
): Scalars {
  const result = blankLike(values, values.length);
  for (let start = 0; start < values.length; start += CHUNK) {
    const end = Math.min(start + CHUNK, values.length);
    const mark = machine.mark();
    const first = machine.load(values.slice(start, end).records, true);
    update(first, start, end);
    machine.store(first, result.slice(start, end).records, true);
    machine.release(mark);
  }
  return result;
}

function elementwise(operation: "add" | "sub" | "mul") {
  return (F: PrimeField, left: Vector<bigint>, right: Vector<bigint>): Scalars => {
    assertSameLength("two vectors", left, right);
    const others = packFor(F, right);
    return withMachine(F, (machine) =>
      mapChunks(machine, packFor(F, left), (a, start, end) => {
        const b = machine.load(others.slice(start, end).records, operation !== "mul");
        for (let at = 0; at < (end - start) * machine.size; at += machine.size)
          machine[operation](a + at, b + at, a + at);
      }),
    );
  };
}

/** left[i] + right[i] for each i. */
export const addEach = /* @__PURE__ */ elementwise("add");
/** left[i] - right[i] for each i. */
export const subEach = /* @__PURE__ */ elementwise("sub");
/** left[i]·right[i] for each i. */
export const mulEach = /* @__PURE__ */ elementwise("mul");

/** values[i]·first·ratio^i for each i. */
export function distributePowers(F: PrimeField, values: Vector<bigint>, ratio: bigint, first = 1n): Scalars {
  return withMachine(F, (machine) => {
    const [step, power] = [ratio, first].map((value) => machine.load(packFor(F, [value]).records));
    return mapChunks(machine, packFor(F, values), (a, start, end) => {
      for (let at = a; at < a + (end - start) * machine.size; at += machine.size) {
        machine.mul(at, power, at);
        if (ratio !== 1n) machine.mul(power, step, power);
      }
    });
  });
}

/** first·ratio^i for each i below `count`. */
export function powers(F: PrimeField, ratio: bigint, count: number, first = 1n): Scalars {
  return withMachine(F, (machine) => {
    const step = machine.load(packFor(F, [ratio]).records);
    const start = packFor(F, [first]);
    const power = machine.load(start.records, true);
    return mapChunks(machine, blankLike(start, count), (a, from, to) => {
      for (let at = a; at < a + (to - from) * machine.size; at += machine.size) {
        machine.mul(machine.copy(power, at), step, power);
      }
    });
  });
}
