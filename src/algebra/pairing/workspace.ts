/** The working memory of a pairing: a stack of an evaluator's slots, and arithmetic in Fq12 on them. */

import { type Packing, viewOf } from "../../../codecs/core/packing.js";
import { fieldPacking } from "../../../codecs/elements/field-layout.js";
import { pack } from "../../../codecs/elements/packed-vector.js";
import { unlessRefused } from "../../kernel/instantiate.js";
import type { Fp12 } from "../fields/field.js";
import { compiledEvaluator } from "./compiled-evaluator.js";
import { bigintEvaluator, CAPACITY, type Evaluator, type Formulas, type Slot } from "./evaluator.js";
import { type FormulaName, FQ12, pairingFormulas } from "./formulas.js";
import type { Tower } from "./parameters.js";

function createEvaluator(tower: Tower): Evaluator<FormulaName> {
  const formulas: Formulas<FormulaName> = (primitives) => pairingFormulas(primitives, tower);
  return unlessRefused(() => compiledEvaluator(tower.Fq, formulas)) ?? bigintEvaluator(tower.Fq, formulas);
}

/** A curve's evaluator, whose slots it hands out as a stack. Its operations on Fq12 leave their arguments alone. */
export class Workspace {
  readonly tower: Tower;
  readonly evaluator: Evaluator<FormulaName>;
  readonly #base: Packing<bigint>;
  readonly #target: Packing<Fp12>;
  #top = 0;

  constructor(tower: Tower) {
    this.tower = tower;
    this.evaluator = createEvaluator(tower);
    this.#base = fieldPacking(tower.Fq);
    this.#target = fieldPacking(tower.Fq12);
  }

  /** Runs `work`, and then frees the slots that it took. */
  scope<R>(work: () => R): R {
    const top = this.#top;
    try {
      return work();
    } finally {
      this.#top = top;
    }
  }

  allocate(count: number): Slot {
    if (this.#top + count > CAPACITY) throw new Error("pairing: the workspace is full");
    this.#top += count;
    return this.#top - count;
  }

  /** New slots for the records of any field of the tower. */
  load(records: Uint8Array): Slot {
    const start = this.allocate(records.length / this.#base.stride);
    this.evaluator.load(start, records);
    return start;
  }

  loadCoefficients(...coefficients: bigint[]): Slot {
    return this.load(pack(this.#base, coefficients).records);
  }

  /** The element of Fq12 at `slot`. */
  read(slot: Slot): Fp12 {
    return this.#target.get(viewOf(this.evaluator.store(slot, FQ12)), 0);
  }

  isZero(a: Slot): boolean {
    return this.evaluator.store(a, FQ12).every((byte) => byte === 0);
  }

  equals(a: Slot, b: Slot): boolean {
    const other = this.evaluator.store(b, FQ12);
    return this.evaluator.store(a, FQ12).every((byte, i) => byte === other[i]);
  }

  one(): Slot {
    return this.#apply("one");
  }

  product(first: Slot, ...others: Slot[]): Slot {
    return others.reduce((partial, factor) => this.#apply("mul", partial, factor), first);
  }

  /** The product of what `chunk` gives for each range of indices. A chunk's slots are freed before the next. */
  productOfChunks(count: number, size: number, chunk: (start: number, end: number) => Slot): Slot {
    const result = this.one();
    for (let start = 0; start < count; start += size) {
      this.scope(() => this.evaluator.run.mul(result, result, chunk(start, Math.min(start + size, count))));
    }
    return result;
  }

  inverse(a: Slot): Slot {
    return this.#apply("inverse", a);
  }

  /** a^(p⁶), which in the cyclotomic subgroup is the inverse. */
  conjugate(a: Slot): Slot {
    return this.#apply("conjugate", a);
  }

  cyclotomicSquare(a: Slot): Slot {
    return this.#apply("cyclotomicSquare", a);
  }

  /** a^(p^power). */
  frobenius(a: Slot, power: number): Slot {
    return power === 0 ? a : this.frobenius(this.#apply("frobenius", a), power - 1);
  }

  #apply(formula: FormulaName, a?: Slot, b?: Slot): Slot {
    const result = this.allocate(FQ12);
    this.evaluator.run[formula](result, a, b);
    return result;
  }
}
