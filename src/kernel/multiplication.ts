/** Generates Montgomery multiplication, with a tracked bound on every sum so that none can overflow. */

import { type Code, type Local, type Locals, type ModuleBuilder, type Routine, set } from "./emitter.js";
import { type Lanes, oneLane, twoLanes } from "./lanes.js";
import type { Limbs } from "./limbs.js";

/** An expression, and a bound that its value never exceeds. */
interface Term {
  readonly code: Code;
  readonly max: bigint;
}

/** Gives Σ a[i]·b[k - i] for two operands a and b. */
type Column = (k: number) => Term;

const WORD = 1n << 64n;

function bounded(code: Code, max: bigint): Term {
  if (max >= WORD) throw new Error("kernel: a column could overflow 64 bits");
  return { code, max };
}

/** The body of one multiplication routine. Every sum in it is a `Term`, so no overflow goes unnoticed. */
class Multiplier {
  readonly #code: Code[] = [];

  constructor(
    private readonly limbs: Limbs,
    private readonly lanes: Lanes,
    private readonly locals: Locals,
  ) {}

  /** The limbs of the elements at `addresses`, one element a lane. */
  operand(...addresses: Local[]): Term[] {
    const { count, mask, modulus } = this.limbs;
    const topLimb = this.limbs.split(2n * modulus)[count - 1];
    return this.limbs.map((i) =>
      bounded(this.#keep(this.lanes.load(addresses, i)), BigInt(i === count - 1 ? topLimb : mask)),
    );
  }

  /** The columns of a·b. */
  productColumns(a: readonly Term[], b: readonly Term[]): Column {
    return (k) =>
      this.#indices(k, 0)
        .map((i) => this.#product(a[i], b[k - i]))
        .reduce(this.#sum);
  }

  /** The columns of a². */
  squareColumns(a: readonly Term[]): Column {
    const twice = a.map(({ code, max }) => bounded(this.#keep(this.lanes.narrowAdd(code, code)), 2n * max));
    return (k) =>
      this.#indices(k, 0)
        .filter((i) => 2 * i <= k)
        .map((i) => this.#product(2 * i === k ? a[i] : twice[i], a[k - i]))
        .reduce(this.#sum);
  }

  /**
   * Stores the sum of the products, divided by R: product-scanning Montgomery reduction (Koç, Acar and
   * Kaliski, "Analyzing and Comparing Montgomery Multiplication Algorithms", FIPS). Where a column could
   * pass 64 bits, its upper part is set aside for the next. The operands are in variables by now, so an
   * output may be any of them.
   */
  reduce(outputs: Local[], ...products: Column[]): Code {
    const { lanes } = this;
    const { count, width, mask, modulusInverse } = this.limbs;
    const modulus = this.limbs.split(this.limbs.modulus).map((limb) => bounded(limb, BigInt(limb)));
    const high = (term: Term): Term => bounded(lanes.high(term.code), term.max >> BigInt(width));
    const store = (index: number, term: Term) =>
      this.#code.push(lanes.store(outputs, index, term.code, this.#keep));

    const quotient: Term[] = [];
    const quotientColumns = this.#quotientColumns(quotient, modulus);
    let carries: Term[] = [];
    for (let k = 0; k < 2 * count - 1; k++) {
      const terms = products.map((column) => column(k));
      // quotient[k] depends on this column, so it and its partner quotient[0] are multiplied apart.
      if (k > 0 && k < count) terms.push(this.#product(quotient[0], modulus[k]));
      terms.push(...quotientColumns(k), ...carries);
      carries = [];
      const reserved = k < count ? BigInt(mask) * modulus[0].max : 0n;
      const column = terms.reduce((partial, term) => {
        if (partial.max + term.max + reserved < WORD) return this.#sum(partial, term);
        const part = this.#keep(partial.code);
        carries.push(high(bounded(part, partial.max)));
        return this.#sum(bounded(lanes.low(part), BigInt(mask)), term);
      });
      const variable = this.#keep(column.code);
      let total = bounded(variable, column.max);
      if (k < count) {
        quotient.push(
          bounded(this.#keep(lanes.lowProduct(variable, mask + 1 - modulusInverse)), BigInt(mask)),
        );
        this.#code.push(lanes.pin(outputs[0], quotient[k].code));
        total = this.#sum(total, this.#product(quotient[k], modulus[0]));
      } else {
        store(k - count, total);
      }
      carries.push(high(total));
    }
    store(count - 1, carries.reduce(this.#sum));
    return this.#code;
  }

  /**
   * The columns of q·p without limb 0 of either, for rising k, in half the multiplications (Scott, "Missing
   * a trick: Karatsuba variations"): q[i]·p[j] + q[j]·p[i] = (q[i] - q[j])·(p[j] - p[i]) + q[i]·p[i] +
   * q[j]·p[j], and the sum of the q[i]·p[i] changes by one term from column to column. It pays here because
   * p[j] - p[i] is a constant. Parts may wrap modulo 2^64; the column's true value does not.
   */
  #quotientColumns(q: readonly Term[], p: readonly Term[]): (k: number) => Term[] {
    const { add, sub, mul, narrowSub } = this.lanes;
    const { count } = this.limbs;
    const diagonal: Code[] = [];
    let running: Code;
    return (k) => {
      if (k < 2) return [];
      if (k <= count) {
        diagonal[k - 1] = this.#keep(mul(q[k - 1].code, p[k - 1].code));
        running = k === 2 ? diagonal[1] : this.#keep(add(running, diagonal[k - 1]));
      } else {
        running = this.#keep(sub(running, diagonal[k - count]));
      }
      const indices = this.#indices(k, 1);
      const cross = indices
        .filter((i) => 2 * i < k)
        .map((i) => mul(narrowSub(q[i].code, q[k - i].code), Number(p[k - i].max - p[i].max)));
      const max = indices.reduce((total, i) => total + q[i].max * p[k - i].max, 0n);
      return [
        bounded(
          [running, ...cross].reduceRight((x, y) => add(x, y)),
          max,
        ),
      ];
    };
  }

  /** The i from `first` to k - `first` for which both i and k - i are limbs. */
  #indices(k: number, first: number): number[] {
    const indices: number[] = [];
    const low = Math.max(first, k - this.limbs.count + 1);
    for (let i = low; i <= k - low; i++) indices.push(i);
    return indices;
  }

  #product(a: Term, b: Term): Term {
    return bounded(this.lanes.mul(a.code, b.code), a.max * b.max);
  }

  readonly #sum = (a: Term, b: Term): Term => bounded(this.lanes.add(a.code, b.code), a.max + b.max);

  readonly #keep = (value: Code): Local => {
    const variable = this.lanes.variable(this.locals);
    this.#code.push(set(variable, value));
    return variable;
  };
}

/**
 * `mul(out, a, b)` and `square(out, a)`, and routines that do two at once in much less than twice the time.
 * Those take the arguments of one, then of the other, and read all operands before they write:
 * `mulTwo`, `squareTwo`, and `dotTwo`, of which each half is (out, a, b, c, d) for a·b + c·d.
 */
export function multiplication(
  module: ModuleBuilder,
  limbs: Limbs,
): Record<"mul" | "square" | "mulTwo" | "squareTwo" | "dotTwo", Routine> {
  const one = (locals: Locals) => new Multiplier(limbs, oneLane(limbs), locals);
  const two = (locals: Locals) => new Multiplier(limbs, twoLanes(module, limbs), locals);
  const product = (body: Multiplier, a: Local[], b: Local[]) =>
    body.productColumns(body.operand(...a), body.operand(...b));
  return {
    mul: module.routine((locals, out, a, b) => {
      const body = one(locals);
      return body.reduce([out], product(body, [a], [b]));
    }),
    square: module.routine((locals, out, a) => {
      const body = one(locals);
      return body.reduce([out], body.squareColumns(body.operand(a)));
    }),
    mulTwo: module.routine((locals, out, a, b, out2, a2, b2) => {
      const body = two(locals);
      return body.reduce([out, out2], product(body, [a, a2], [b, b2]));
    }),
    squareTwo: module.routine((locals, out, a, out2, a2) => {
      const body = two(locals);
      return body.reduce([out, out2], body.squareColumns(body.operand(a, a2)));
    }),
    dotTwo: module.routine((locals, out, a, b, c, d, out2, a2, b2, c2, d2) => {
      const body = two(locals);
      return body.reduce([out, out2], product(body, [a, a2], [b, b2]), product(body, [c, c2], [d, d2]));
    }),
  };
}
