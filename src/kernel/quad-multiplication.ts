/** Generates Montgomery multiplication of quads, with a tracked bound on every sum so that none can overflow. */

import {
  type Code,
  type Local,
  type Locals,
  type ModuleBuilder,
  type Routine,
  set,
  v128,
} from "./emitter.js";
import type { Limbs } from "./limbs.js";

/** Four 64-bit numbers: those of lanes 0 and 1, and those of lanes 2 and 3. */
type Wide = readonly [Code, Code];

/** A value, and a bound that it never exceeds. */
interface Term {
  readonly wide: Wide;
  readonly max: bigint;
}

/** The limbs of a factor, in 32-bit lanes. */
interface Factor {
  readonly max: readonly bigint[];
  limb(i: number): Code;
  /** limb(i) - limb(j). */
  difference(i: number, j: number): Code;
}

const WORD = 1n << 64n;

/** V8 loads early and computes late, and so spills registers unless a store needs a sum this often. */
const PRODUCTS_PER_STORE = 3;

const add = (a: Wide, b: Wide): Wide => [v128.add64(a[0], b[0]), v128.add64(a[1], b[1])];
const sub = (a: Wide, b: Wide): Wide => [v128.sub64(a[0], b[0]), v128.sub64(a[1], b[1])];
const lowWords = ([a, b]: Wide): Code => v128.shuffle32(a, b, [0, 2, 4, 6]);

function bounded(wide: Wide, max: bigint): Term {
  if (max >= WORD) throw new Error("kernel: a column could overflow 64 bits");
  return { wide, max };
}

const sum = (a: Term, b: Term): Term => bounded(add(a.wide, b.wide), a.max + b.max);

/** The body of a routine on vectors. */
export class VectorBody {
  readonly code: Code[] = [];

  constructor(
    protected readonly module: ModuleBuilder,
    private readonly locals: Locals,
  ) {}

  /** Computes a vector once, here. */
  keep(value: Code): Local {
    const variable = this.locals.v128();
    this.code.push(set(variable, value));
    return variable;
  }

  /** This word in all four lanes. Engines build a literal vector from several instructions, so it is loaded. */
  splat(word: number): Code {
    return v128.load(this.module.constant([word, word, word, word]));
  }
}

class QuadMultiplier extends VectorBody {
  readonly #unread = this.module.reserve(16);

  constructor(
    module: ModuleBuilder,
    locals: Locals,
    private readonly limbs: Limbs,
  ) {
    super(module, locals);
  }

  /** Product scanning, as for one element. The operands are in variables before `out` is written. */
  multiply(out: Local, a: Local, b: Local): Code {
    const { limbs, code } = this;
    const { count, mask } = limbs;
    const lowMask = this.keep(this.splat(mask));
    const modulus = limbs.split(limbs.modulus);
    const p: Factor = {
      max: modulus.map(BigInt),
      limb: (i) => this.splat(modulus[i]),
      difference: (i, j) => this.splat(modulus[i] - modulus[j]),
    };
    const digits: Local[] = [];
    const q = this.#factor(digits, mask);
    const products = this.#columns(this.#operand(a), this.#operand(b), 0);
    // Digit k of the quotient depends on column k, so it and its partner, digit 0, are multiplied apart.
    const multiples = this.#columns(q, p, 1);

    let carries: Term[] = [];
    for (let k = 0; k < 2 * count - 1; k++) {
      const terms = products(k);
      if (k > 0 && k < count) terms.push(this.#product(q, 0, p, k));
      terms.push(...multiples(k), ...carries);
      carries = [];
      let total = this.#total(terms, k < count ? q.max[k] * p.max[0] : 0n, carries);
      if (k < count) {
        const digit = v128.mul32(lowWords(total.wide), this.splat(mask + 1 - limbs.modulusInverse));
        digits.push(this.keep(v128.and(digit, lowMask)));
        code.push(v128.store(this.#unread, 0, digits[k]));
        total = sum(total, this.#product(q, k, p, 0));
      } else {
        code.push(v128.store(out, 16 * (k - count), v128.and(lowWords(total.wide), lowMask)));
      }
      carries.push(this.#high(total));
    }
    return [code, v128.store(out, 16 * (count - 1), lowWords(carries.reduce(sum).wide))];
  }

  #operand(address: Local): Factor {
    const { limbs } = this;
    const values = limbs.map((i) => this.keep(v128.load(address, 16 * i)));
    return this.#factor(values, limbs.split(2n * limbs.modulus)[limbs.count - 1]);
  }

  #factor(values: readonly Local[], topLimb: number): Factor {
    const { count, mask } = this.limbs;
    return {
      max: this.limbs.map((i) => BigInt(i === count - 1 ? topLimb : mask)),
      limb: (i) => values[i],
      difference: (i, j) => v128.sub32(values[i], values[j]),
    };
  }

  /**
   * The columns of x·y from limb `first` of both on, for rising k, in half the multiplications:
   * x[i]·y[j] + x[j]·y[i] = (x[i] - x[j])·(y[j] - y[i]) + x[i]·y[i] + y[j]·x[j], and the sum of the x[i]·y[i]
   * changes by one term from column to column. With four lanes a difference costs an eighth of a product, so
   * this pays for any y. Parts may wrap modulo 2^64; the column's true value does not.
   */
  #columns(x: Factor, y: Factor, first: number): (k: number) => Term[] {
    const { count } = this.limbs;
    const diagonal: Wide[] = [];
    let running: Wide;
    return (k) => {
      const [low, top] = [Math.max(first, k - count + 1), Math.min(k - first, count - 1)];
      if (low > top) return [];
      if (low > first) {
        running = this.#keepWide(sub(running, diagonal[low - 1]));
      } else {
        diagonal[top] = this.#keepWide(this.#product(x, top, y, top).wide);
        running = top === first ? diagonal[top] : this.#keepWide(add(running, diagonal[top]));
      }
      let [wide, max] = [running, 0n];
      for (let i = low; i <= top; i++) max += x.max[i] * y.max[k - i];
      for (let i = (k - 1) >> 1, done = 1; i >= low; i--, done++) {
        wide = add(wide, this.#mul(x.difference(i, k - i), y.difference(k - i, i)));
        if (done % PRODUCTS_PER_STORE !== 0) continue;
        wide = this.#keepWide(wide);
        this.code.push(wide.map((half) => v128.store(this.#unread, 0, half)));
      }
      return [bounded(wide, max)];
    };
  }

  /** Adds up a column. Where that would not leave `room`, the upper part of the sum so far goes to `carries`. */
  #total(terms: readonly Term[], room: bigint, carries: Term[]): Term {
    const { mask } = this.limbs;
    const low = (half: Code): Code => v128.and(half, v128.load(this.module.constant([mask, 0, mask, 0])));
    const { wide, max } = terms.reduce((partial, term) => {
      if (partial.max + term.max + room < WORD) return sum(partial, term);
      const part = this.#keepWide(partial.wide);
      carries.push(this.#high(bounded(part, partial.max)));
      return sum(bounded([low(part[0]), low(part[1])], BigInt(mask)), term);
    });
    return bounded(this.#keepWide(wide), max);
  }

  #high({ wide, max }: Term): Term {
    const { width } = this.limbs;
    return bounded([v128.shr64(wide[0], width), v128.shr64(wide[1], width)], max >> BigInt(width));
  }

  #product(x: Factor, i: number, y: Factor, j: number): Term {
    return bounded(this.#mul(x.limb(i), y.limb(j)), x.max[i] * y.max[j]);
  }

  #mul(x: Code, y: Code): Wide {
    const operands = [this.keep(x), this.keep(y)] as const;
    return [v128.mulWide(...operands), v128.mulWideUpper(...operands)];
  }

  #keepWide([low, high]: Wide): Wide {
    return [this.keep(low), this.keep(high)];
  }
}

/** `mul(out, a, b)` on quads. A square would save a tenth of its products, and is not worth its code. */
export function quadMultiplication(module: ModuleBuilder, limbs: Limbs): Routine {
  return module.routine((locals, out, a, b) => new QuadMultiplier(module, locals, limbs).multiply(out, a, b));
}
