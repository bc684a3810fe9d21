/** Keeps one machine for each field, a WebAssembly kernel or its bigint twin, and runs jobs on it. */

import { oncePer } from "../../../codecs/core/once.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { FieldLayout } from "../../../codecs/elements/field-layout.js";
import {
  compile,
  HostRefusal,
  instantiate,
  refusalReason,
  requireCompiler,
  unlessRefused,
} from "../../kernel/instantiate.js";
import { Kernel } from "../../kernel/kernel.js";
import type { Machine } from "../../kernel/machine.js";
import { generate, type KernelField } from "../../kernel/program.js";
import type { Field, QuadraticField } from "../fields/field.js";
import { Twin } from "./twin.js";

/** WebAssembly memory cannot shrink, so a kernel that has grown past this is dropped when it falls idle. */
const MAX_IDLE_BYTES = 96 << 20;

interface Slot {
  readonly start: () => Machine;
  machine: Machine | undefined;
  users: number;
}

function kernelField<T>(F: Field<T>): KernelField | undefined {
  if (F.extensionDegree === 1) return { modulus: F.characteristic };
  if (F.extensionDegree !== 2) return undefined;
  return { modulus: F.characteristic, nonResidue: (F as unknown as QuadraticField<bigint>).nonResidue };
}

/** Compiles the kernel for a field, and returns what starts a copy of it. */
function kernelStarter(field: KernelField): () => Kernel {
  requireCompiler();
  const program = generate(field);
  const module = compile(program.binary);
  return () => new Kernel(program, instantiate(module));
}

/** What starts a machine for `F`: a kernel wherever one can be had, and otherwise the twin. */
function starter<T>(F: Field<T>): () => Machine {
  const field = kernelField(F);
  const startKernel = field && unlessRefused(() => kernelStarter(field));
  return () => (startKernel && unlessRefused(startKernel)) ?? new Twin(F);
}

/** Starts a small kernel and grows it. Returns why that failed, or why earlier work had to use the twin. */
export function probeKernel(): string | undefined {
  unlessRefused(() => kernelStarter({ modulus: 7n })().allocate(1 << 16));
  return refusalReason();
}

const slotOf = oncePer((F: Field<unknown>): Slot => ({ start: starter(F), machine: undefined, users: 0 }));

/**
 * Runs `job` on the machine for `F`, which is generated on first use. No address outlives the job.
 * If a kernel's memory cannot grow, the job starts again on a twin, so it must leave its inputs intact
 * until it has allocated for the last time.
 */
export function withMachine<T, R>(F: Field<T>, job: (machine: Machine) => R): R {
  const slot = slotOf(F);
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
