import { oncePer } from "../../../codecs/core/once.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { FieldLayout } from "../../../codecs/elements/field-layout.js";
import { ModuleBuilder, set, v128 } from "../../kernel/emitter.js";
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

/** What starts a machine for `F`: a kernel wherever one can be had, and otherwise the twin. */
function starter<T>(F: Field<T>): () => Machine {
  const field = kernelField(F);
  if (field && canCompile()) {
    const program = generate(field);
    const module = new WebAssembly.Module(program.binary);
    return () => new Kernel(program, new WebAssembly.Instance(module));
  }
  return () => new Twin(F);
}

/** Tries a tiny module with SIMD, so that a fault in a generated one is never mistaken for a missing WebAssembly. */
export function canCompile(): boolean {
  try {
    const probe = new ModuleBuilder();
    probe.routine((locals) => set(locals.v128(), v128.load(0)));
    return Boolean(new WebAssembly.Module(probe.finish({})));
  } catch {
    return false;
  }
}

const slotOf = oncePer((F: Field<unknown>): Slot => ({ start: starter(F), machine: undefined, users: 0 }));

/** Runs `job` on the machine for `F`, which is generated on first use. No address outlives the job. */
export function withMachine<T, R>(F: Field<T>, job: (machine: Machine) => R): R {
  const slot = slotOf(F);
  slot.machine ??= slot.start();
  const { machine } = slot;
  const mark = machine.mark();
  slot.users++;
  try {
    return job(machine);
  } finally {
    machine.release(mark);
    if (--slot.users === 0 && machine instanceof Kernel && machine.footprint > MAX_IDLE_BYTES) {
      slot.machine = undefined;
    }
  }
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
