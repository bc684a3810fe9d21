/** The working memory of a pairing: a stack of an evaluator's slots, and the target field's arithmetic on them. */

import { type Packing, viewOf } from "../../../codecs/core/packing.js";
import { fieldPacking } from "../../../codecs/elements/field-layout.js";
import { pack } from "../../../codecs/elements/packed-vector.js";
import { unlessRefused } from "../../kernel/instantiate.js";
import { compiledEvaluator } from "./compiled-evaluator.js";
import { bigintEvaluator, CAPACITY, type Evaluator, type Formulas, type Slot } from "./evaluator.js";
import { type FormulaName, pairingFormulas } from "./formulas.js";
import type { Sextic, Tower } from "./tower.js";

function createEvaluator(tower: Tower): Evaluator<FormulaName> {
  const formulas: Formulas<FormulaName> = (Fq) => pairingFormulas(Fq, tower.twistRing(Fq), tower);
  return unlessRefused(() => compiledEvaluator(tower.Fq, formulas)) ?? bigintEvaluator(tower.Fq, formulas);
}

/** A curve's evaluator, whose slots it hands out as a stack. Its arithmetic leaves the arguments alone. */
export class Workspace {
  readonly tower: Tower;
  readonly evaluator: Evaluator<FormulaName>;
  /** Slots of an element of G2's field. */
  readonly width: number;
  /** Slots of an element of the target field. */
  readonly #size: number;
  readonly #base: Packing<bigint>;
  readonly #target: Packing<Sextic<unknown>>;
  #top = 0;

  constructor(tower: Tower) {
    this.tower = tower;
    this.evaluator = createEvaluator(tower);
    this.width = tower.G2.baseField.extensionDegree;
    this.#size = tower.TargetField.extensionDegree;
    this.#base = fieldPacking(tower.Fq);
    this.#target = fieldPacking(tower.TargetField);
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

  copy(from: Slot, count: number): Slot {
    return this.load(this.evaluator.store(from, count));
  }

  loadCoefficients(...coefficients: bigint[]): Slot {
    return this.load(pack(this.#base, coefficients).records);
  }

  /** An affine point of the twist, with z = 1 after it. */
  loadPoint(x: unknown, y: unknown): Slot {
    const field = this.tower.G2.baseField;
    return this.loadCoefficients(...[x, y, field.one].flatMap(field.toBasePrimeFieldElements));
  }

  /** The element of the target field at `slot`. */
  read(slot: Slot): Sextic<unknown> {
    return this.#target.get(viewOf(this.evaluator.store(slot, this.#size)), 0);
  }

  isZero(a: Slot): boolean {
    return this.evaluator.store(a, this.#size).every((byte) => byte === 0);
  }

  equals(a: Slot, b: Slot): boolean {
    const other = this.evaluator.store(b, this.#size);
    return this.evaluator.store(a, this.#size).every((byte, i) => byte === other[i]);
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

  /** The conjugate, which in the cyclotomic subgroup is the inverse. */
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
    const result = this.allocate(this.#size);
    this.evaluator.run[formula](result, a, b);
    return result;
  }
}
