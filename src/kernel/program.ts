/** Assembles the routines for one field into a WebAssembly module. */

import { doubleJacobian } from "./doubling.js";
import { ModuleBuilder, type Routine } from "./emitter.js";
import { fftRoutines } from "./fft.js";
import { Limbs } from "./limbs.js";
import { addPairs } from "./pair-addition.js";
import { conversion, type FieldRoutines, fixedPower, primeRoutines } from "./prime-routines.js";
import { quadraticRoutines } from "./quadratic-routines.js";
import { primeQuads, quadraticQuads } from "./quads.js";

/** A prime field, or its quadratic extension by u² = `nonResidue`. */
export interface KernelField {
  readonly modulus: bigint;
  readonly nonResidue?: bigint;
}

/** A generated module, and where its constants are. */
export interface Program {
  readonly binary: Uint8Array<ArrayBuffer>;
  readonly limbs: Limbs;
  readonly degree: 1 | 2;
  readonly nonResidue: bigint | undefined;
  /** s in p - 1 = 2^s·t with t odd. The export `powerTwo` raises to (t - 1)/2. */
  readonly twoAdicity: number;
  readonly staticEnd: number;
  /** `zero` and `one` serve the extension too. `radixSquared` and `plainOne` convert to and from Montgomery form. */
  readonly constants: Readonly<Record<"zero" | "one" | "radixSquared" | "plainOne", number>>;
}

function exported({ paired: _, ...routines }: FieldRoutines, prefix: string): Record<string, Routine> {
  return Object.fromEntries(Object.entries(routines).map(([name, routine]) => [prefix + name, routine]));
}

/** Generates the module for a field. The prime field's own routines are exported with the prefix `base.`. */
export function generate({ modulus, nonResidue }: KernelField): Program {
  const module = new ModuleBuilder();
  const limbs = new Limbs(modulus);
  const degree = nonResidue === undefined ? 1 : 2;
  const constants = {
    zero: module.reserve(2 * limbs.size),
    one: module.constant([...limbs.montgomery(1n), ...limbs.split(0n)]),
    radixSquared: module.constant(limbs.montgomery(limbs.radix)),
    plainOne: module.constant(limbs.split(1n)),
  };
  const twoAdicity = ((modulus - 1n) & (1n - modulus)).toString(2).length - 1;

  const base = primeRoutines(module, limbs);
  const routines = nonResidue === undefined ? base : quadraticRoutines(module, limbs, base, nonResidue);
  const field = { ...routines, size: degree * limbs.size, one: constants.one };
  const baseQuads = primeQuads(module, limbs);
  const quads = nonResidue === undefined ? baseQuads : quadraticQuads(module, limbs, baseQuads, nonResidue);
  const binary = module.finish({
    ...exported(routines, ""),
    ...exported(base, "base."),
    ...conversion(module, limbs, base),
    powerTwo: fixedPower(module, limbs, base, modulus >> BigInt(twoAdicity + 1)),
    addPairs: addPairs(module, field, quads),
    doubleJacobian: doubleJacobian(module, field),
    ...(nonResidue === undefined && fftRoutines(module, limbs, baseQuads)),
  });
  return { binary, limbs, degree, nonResidue, twoAdicity, staticEnd: module.staticEnd, constants };
}
