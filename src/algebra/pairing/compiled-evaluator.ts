/** Runs a pairing's formulas as WebAssembly. They have no branches, so tracing each once gives its code. */

import { type Code, i32, type Local, type Routine, set } from "../../kernel/emitter.js";
import { compile, instantiate, requireCompiler } from "../../kernel/instantiate.js";
import { Limbs } from "../../kernel/limbs.js";
import { ModuleBuilder } from "../../kernel/module.js";
import { conversion, type PrimeRoutines, primeRoutines } from "../../kernel/prime-routines.js";
import type { PrimeField } from "../fields/field.js";
import { CAPACITY, type Evaluator, type Formula, type Formulas, type Primitives } from "./evaluator.js";

/** How many elements cross between records and slots at a time. */
const STAGED = 256;

/**
 * Turns formulas into routines by running them once on addresses: each operation appends a call and
 * returns the address of a temporary. Routines never call one another, so they share their temporaries.
 */
function tracer(module: ModuleBuilder, limbs: Limbs, base: PrimeRoutines, slots: number) {
  const temporaries: number[] = [];
  let calls: Code[] = [];
  let used = 0;
  const temporary = (): number => {
    temporaries[used] ??= module.reserve(limbs.size);
    return temporaries[used++];
  };
  const record = (routine: Routine, ...operands: Code[]): Code => {
    const result = temporary();
    calls.push(routine(result, ...operands));
    return result;
  };
  const constant = (value: bigint): Code => module.constant(limbs.montgomery(value));
  const zero = constant(0n);
  const primitives: Primitives<Code> = {
    zero,
    one: constant(1n),
    constant,
    add: (a, b) => record(base.add, a, b),
    sub: (a, b) => record(base.sub, a, b),
    neg: (a) => record(base.sub, zero, a),
    double: (a) => record(base.add, a, a),
    mul: (a, b) => record(base.mul, a, b),
    square: (a) => record(base.square, a),
    inverse: (a) => record(base.inverse, a),
    twoProducts(first, second) {
      const [out, out2] = [temporary(), temporary()];
      calls.push((first.length === 2 ? base.mulTwo : base.dotTwo)(out, ...first, out2, ...second));
      return [out, out2];
    },
  };

  const operand = (start: Local) => (index: number) => i32.add(start, index * limbs.size);
  const toRoutine = (formula: Formula<Code>): Routine =>
    module.routine((_, a, b, c) => {
      calls = [];
      used = 0;
      const operands = [operand(a), operand(b), operand(c)] as const;
      const results = formula(...operands);
      return [
        [a, b, c].map((slot) => set(slot, i32.add(i32.mul(slot, limbs.size), slots))),
        calls,
        results.map((result, argument) => result.map((value, i) => base.copy(operands[argument](i), value))),
      ];
    });
  return { primitives, toRoutine };
}

/** Compiles the formulas to a WebAssembly module of their own, on the kernel's field routines. */
export function compiledEvaluator<Name extends string>(
  F: PrimeField,
  formulas: Formulas<Name>,
): Evaluator<Name> {
  requireCompiler();
  const module = new ModuleBuilder();
  const limbs = new Limbs(F.modulus);
  const { size, recordSize } = limbs;
  const base = primeRoutines(module, limbs);
  const slots = module.reserve(CAPACITY * size);
  const staging = module.reserve(STAGED * recordSize);
  const intoMontgomery = module.constant(limbs.montgomery(limbs.radix));
  const outOfMontgomery = module.constant(limbs.split(1n));

  const { primitives, toRoutine } = tracer(module, limbs, base, slots);
  const steps = Object.entries<Formula<Code>>(formulas(primitives)).map(([name, formula]) => [
    name,
    toRoutine(formula),
  ]);
  const binary = module.finish({ ...Object.fromEntries(steps), ...conversion(module, limbs, base) });
  const { exports } = instantiate(compile(binary));

  const { load, store } = exports as Record<"load" | "store", (...parameters: number[]) => void>;
  const memory = new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  return {
    run: exports as Evaluator<Name>["run"],
    load(to, records) {
      for (let done = 0; done * recordSize < records.length; done += STAGED) {
        const part = records.subarray(done * recordSize, (done + STAGED) * recordSize);
        memory.set(part, staging);
        load(slots + (to + done) * size, staging, part.length / recordSize, intoMontgomery);
      }
    },
    store(from, count) {
      const records = new Uint8Array(count * recordSize);
      for (let done = 0; done < count; done += STAGED) {
        const length = Math.min(STAGED, count - done);
        store(staging, slots + (from + done) * size, length, outOfMontgomery);
        records.set(memory.subarray(staging, staging + length * recordSize), done * recordSize);
      }
      return records;
    },
  };
}
