/** Keeps one machine for each field, a WebAssembly kernel or its bigint twin, and runs jobs on it. */

import { once, oncePer } from "../../../codecs/core/once.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { FieldLayout } from "../../../codecs/elements/field-layout.js";
import { HostRefusal, refusalReason, requireCompiler, unlessRefused } from "../../kernel/instantiate.js";
import { Kernel } from "../../kernel/kernel.js";
import type { Machine } from "../../kernel/machine.js";
import { Library, programOf } from "../../kernel/program.js";
import type { Field, QuadraticField } from "../fields/field.js";
import { Twin } from "./twin.js";

/** WebAssembly memory cannot shrink, so a kernel that has grown past this is dropped when it falls idle. */
const MAX_IDLE_BYTES = 96 << 20;

/** A multiplication's code grows with the square of the modulus' length. Engines refuse it at about twice this. */
const MAX_MODULUS_BITS = 2048n;

/** Generating the routines for single points takes about as long as decoding or testing this many on bigint. */
const POINTS_BEFORE_KERNEL = 12;

interface Slot {
  readonly start: () => Machine;
  machine: Machine | undefined;
  users: number;
  /** How many points the jobs so far have had. */
  points: number;
}

/** A prime field shares what has been compiled with the first of its quadratic extensions to be used. */
const sharedBy = oncePer((F: Field<bigint>) => ({
  library: newLibrary(F.characteristic),
  isExtended: false,
}));

function libraryFor<T>(F: Field<T>): Library | undefined {
  if (F.extensionDegree > 2 || F.characteristic >> MAX_MODULUS_BITS) return undefined;
  const shared = sharedBy(F.basePrimeField);
  if (F.extensionDegree === 1) return shared.library;
  if (shared.isExtended) return newLibrary(F.characteristic);
  shared.isExtended = true;
  return shared.library;
}

function newLibrary(modulus: bigint): Library | undefined {
  return unlessRefused(() => {
    requireCompiler();
    return new Library(modulus);
  });
}

/** What starts a machine for `F`: a kernel wherever one can be had, and otherwise the twin. */
function starter<T>(F: Field<T>): () => Machine {
  const library = libraryFor(F);
  const nonResidue =
    F.extensionDegree === 2 ? (F as unknown as QuadraticField<bigint>).nonResidue : undefined;
  const program = library && programOf(library, nonResidue);
  return () => (program && unlessRefused(() => new Kernel(program))) ?? new Twin(F);
}

/** Starts a small kernel and grows it. Returns why that failed, or why earlier work had to use the twin. */
export function probeKernel(): string | undefined {
  const library = newLibrary(7n);
  unlessRefused(() => {
    const kernel = library && new Kernel(programOf(library));
    kernel?.copy(kernel.allocate(1 << 16));
  });
  return refusalReason();
}

const slotOf = oncePer((F: Field<unknown>): Slot => {
  const prepared = once(() => starter(F));
  return { start: () => prepared()(), machine: undefined, users: 0, points: 0 };
});

/**
 * Runs `job` on the machine for `F`. No address outlives the job. If a kernel's memory cannot grow, or
 * one of its routines cannot be compiled, the job starts again on a twin. So it must leave its inputs intact
 * until its last call of the machine.
 *
 * A job may say how many `points` it decodes or tests. The first few go to the twin, so that a process which
 * reads one proof generates nothing.
 */
export function withMachine<T, R>(F: Field<T>, job: (machine: Machine) => R, points = Infinity): R {
  const slot = slotOf(F);
  slot.points += points;
  if (slot.points <= POINTS_BEFORE_KERNEL) return job(new Twin(F));
  slot.machine ??= slot.start();
  const { machine } = slot;
  const mark = machine.mark();
  slot.users++;
  try {
    return job(machine);
  } catch (error) {
    if (!(error instanceof HostRefusal)) throw error;
  } finally {
    machine.release(mark);
    if (--slot.users === 0 && machine instanceof Kernel && machine.footprint > MAX_IDLE_BYTES) {
      slot.machine = undefined;
    }
  }
  return job(new Twin(F));
}

/** The record layout of a field. */
export const layoutOf = oncePer((F: Field<unknown>) => new FieldLayout(F)) as <T>(
  F: Field<T>,
) => FieldLayout<T>;

/** Records of `values`, for `Machine.load`. They must be elements of `F`. */
export function toRecords<T>(F: Field<T>, values: readonly T[]): Uint8Array {
  const layout = layoutOf(F);
  const records = new Uint8Array(values.length * layout.stride);
  const view = viewOf(records);
  for (const [i, value] of values.entries()) layout.set(view, i * layout.stride, value);
  return records;
}

/** The values of `count` consecutive elements in a machine for `F`. */
export function valuesAt<T>(F: Field<T>, machine: Machine, address: number, count: number): T[] {
  const layout = layoutOf(F);
  const records = new Uint8Array(count * layout.stride);
  machine.store(address, records);
  const view = viewOf(records);
  return Array.from({ length: count }, (_, i) => layout.get(view, i * layout.stride));
}
