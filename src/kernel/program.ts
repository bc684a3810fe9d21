/** Lists the routines of one field. Each is generated and compiled when it is first called. */

import type { Definition, Routine } from "./emitter.js";
import { fftRoutines } from "./fft.js";
import { compile } from "./instantiate.js";
import { jacobianRoutines } from "./jacobian.js";
import { Limbs } from "./limbs.js";
import { ModuleBuilder, type Part } from "./module.js";
import { addPairs } from "./pair-addition.js";
import { conversion, type PrimeRoutines, primeRoutines } from "./prime-routines.js";
import { quadraticRoutines } from "./quadratic-routines.js";
import { type PrimeQuadRoutines, primeQuads, quadraticQuads } from "./quads.js";
import { type VectorRoutines, vectorRoutines } from "./vector-routines.js";

/** A part that is ready to be instantiated. */
export type CompiledPart = Omit<Part, "binary"> & { readonly module: WebAssembly.Module };

/** The routines modulo one prime, and those of them that have been compiled. */
export class Library {
  readonly module = new ModuleBuilder();
  readonly limbs: Limbs;
  /** Where the stack starts. Below it is room for the constants and temporaries of the field and one extension. */
  readonly staticEnd: number;
  /** `zero` and `one` serve the extension too. `radixSquared` and `plainOne` convert to and from Montgomery form. */
  readonly constants: Readonly<Record<"zero" | "one" | "radixSquared" | "plainOne", number>>;
  readonly base: PrimeRoutines;
  readonly quads: PrimeQuadRoutines;
  readonly vectors: VectorRoutines;
  readonly conversion: Record<"load" | "store", Routine>;
  readonly #parts = new Map<Definition, CompiledPart>();

  constructor(modulus: bigint) {
    const { module } = this;
    const limbs = new Limbs(modulus);
    this.limbs = limbs;
    this.staticEnd = 16 * limbs.count ** 2 + 2048 * limbs.size;
    this.constants = {
      zero: module.reserve(2 * limbs.size),
      one: module.constant([...limbs.montgomery(1n), ...limbs.split(0n)]),
      radixSquared: module.constant(limbs.montgomery(limbs.radix)),
      plainOne: module.constant(limbs.split(1n)),
    };
    this.base = primeRoutines(module, limbs);
    this.quads = primeQuads(module, limbs);
    this.vectors = vectorRoutines(
      module,
      limbs,
      { ...this.base, size: limbs.size, one: this.constants.one },
      this.quads,
    );
    this.conversion = conversion(module, limbs, this.base);
  }

  /** The part that defines a function. A new part also has those of its callees that no other has. */
  partWith(definition: Definition): CompiledPart {
    const known = this.#parts.get(definition);
    if (known) return known;
    const { binary, ...functions } = this.module.part(definition, (callee) => this.#parts.has(callee));
    if (this.module.staticEnd > this.staticEnd) throw new Error("kernel: the constants reach into the stack");
    const part = { ...functions, module: compile(binary) };
    for (const each of part.defined) this.#parts.set(each, part);
    return part;
  }
}

/** The routines of the library's prime field, or of its quadratic extension by u² = `nonResidue`. */
export function programOf(library: Library, nonResidue?: bigint) {
  const { module, limbs, base, constants } = library;
  const arithmetic = nonResidue === undefined ? base : quadraticRoutines(module, limbs, base, nonResidue);
  const field = { ...arithmetic, size: (nonResidue === undefined ? 1 : 2) * limbs.size, one: constants.one };
  const quads =
    nonResidue === undefined ? library.quads : quadraticQuads(module, limbs, library.quads, nonResidue);
  const vectors =
    nonResidue === undefined ? library.vectors : vectorRoutines(module, limbs, field, library.quads, quads);
  const routines = {
    ...arithmetic,
    ...library.conversion,
    ...jacobianRoutines(module, field),
    addPairs: addPairs(module, field, quads),
    ...fftRoutines(module, limbs, library.quads),
  };
  return { library, nonResidue, routines, vectors };
}

/** What a kernel runs. */
export type Program = ReturnType<typeof programOf>;
