/** Generates Montgomery multiplication, with a tracked bound on every sum so that none can overflow. */

import { type Code, type Local, type Locals, type Routine, set } from "./emitter.js";
import { fourLanes, type Lanes, oneLane, twoLanes } from "./lanes.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";

/** A narrow value, and a bound that it never exceeds. A constant has no code, and is its bound. */
interface Limb {
  readonly code?: Code;
  readonly max: bigint;
}

/** The parts of a wide value. */
type Wide = readonly Code[];

type Factors = [Code, Code];

/** A wide value, and a bound that it never exceeds. */
interface Term {
  readonly wide: Wide;
  readonly max: bigint;
}

/** Gives Σ a[i]·b[k - i] for two operands a and b, and for rising k. */
type Columns = (k: number) => Term;

const WORD = 1n << 64n;

function bounded(wide: Wide, max: bigint): Term {
  if (max >= WORD) throw new Error("kernel: a column could overflow 64 bits");
  return { wide, max };
}

/** The body of one multiplication routine. Every sum in it is a `Term`, so no overflow goes unnoticed. */
class Multiplier {
  readonly #code: Code[] = [];

  constructor(
    private readonly limbs: Limbs,
    private readonly lanes: Lanes,
    private readonly locals: Locals,
  ) {}

  /** The limbs of the elements at `addresses`. */
  operand(...addresses: Local[]): Limb[] {
    const { count, mask, modulus } = this.limbs;
    const topLimb = this.limbs.split(2n * modulus)[count - 1];
    return this.limbs.map((i) => ({
      code: this.#keep(this.lanes.load(addresses, i)),
      max: BigInt(i === count - 1 ? topLimb : mask),
    }));
  }

  /** The columns of a·b. */
  productColumns(a: readonly Limb[], b: readonly Limb[]): Columns {
    // It pays only where the parts of a product share its two subtractions.
    if (this.lanes.products.length > 1) return this.#karatsubaColumns(a, b, 0);
    return (k) => this.#dot(this.#indices(k, 0).map((i) => [a[i], b[k - i]]));
  }

  /** The columns of a². */
  squareColumns(a: readonly Limb[]): Columns {
    const twice = a.map(({ code = [], max }) => ({
      code: this.#keep(this.lanes.narrowAdd(code, code)),
      max: 2n * max,
    }));
    return (k) =>
      this.#dot(
        this.#indices(k, 0)
          .filter((i) => 2 * i <= k)
          .map((i) => [2 * i === k ? a[i] : twice[i], a[k - i]]),
      );
  }

  /**
   * Stores the sum of the products, divided by R: product-scanning Montgomery reduction (Koç, Acar and
   * Kaliski, "Analyzing and Comparing Montgomery Multiplication Algorithms", FIPS). Where a column could
   * pass 64 bits, its upper part is set aside for the next. The operands are in variables by now, so an
   * output may be any of them.
   */
  reduce(outputs: Local[], ...products: Columns[]): Code {
    const { lanes } = this;
    const { count, width, mask, modulusInverse } = this.limbs;
    const modulus = this.limbs.split(this.limbs.modulus).map((limb) => ({ max: BigInt(limb) }));
    const high = ({ wide, max }: Term): Term => bounded(wide.map(lanes.high), max >> BigInt(width));
    const store = (index: number, { wide }: Term) =>
      this.#code.push(lanes.store(outputs, index, wide, this.#keep));

    const quotient: Limb[] = [];
    // quotient[k] depends on column k, so it and its partner quotient[0] are multiplied apart.
    const quotientColumns = this.#karatsubaColumns(quotient, modulus, 1);
    let carries: Term[] = [];
    for (let k = 0; k < 2 * count - 1; k++) {
      const terms = products.map((column) => column(k));
      if (k > 0 && k < count) terms.push(this.#dot([[quotient[0], modulus[k]]]));
      if (k > 1) terms.push(quotientColumns(k));
      terms.push(...carries);
      carries = [];
      const reserved = k < count ? BigInt(mask) * modulus[0].max : 0n;
      const column = terms.reduce((partial, term) => {
        if (partial.max + term.max + reserved < WORD) return this.#sum(partial, term);
        const part = partial.wide.map(this.#keep);
        carries.push(high(bounded(part, partial.max)));
        return this.#sum(bounded(part.map(lanes.low), BigInt(mask)), term);
      });
      let total = bounded(column.wide.map(this.#keep), column.max);
      if (k < count) {
        const code = this.#keep(lanes.lowProduct(total.wide, mask + 1 - modulusInverse));
        quotient.push({ code, max: BigInt(mask) });
        this.#code.push(lanes.pin(code));
        total = this.#sum(total, this.#dot([[quotient[k], modulus[0]]]));
      } else {
        store(k - count, total);
      }
      carries.push(high(total));
    }
    store(count - 1, carries.reduce(this.#sum));
    return this.#code;
  }

  /**
   * The columns of a·b without the limbs below `first`, in half the multiplications (Scott, "Missing a
   * trick: Karatsuba variations"): a[i]·b[j] + a[j]·b[i] = (a[i] - a[j])·(b[j] - b[i]) + a[i]·b[i] +
   * a[j]·b[j], and the sum of the a[i]·b[i] changes by one term from column to column. Parts may wrap modulo
   * 2^64; the column's true value does not.
   */
  #karatsubaColumns(a: readonly Limb[], b: readonly Limb[], first: number): Columns {
    const { add, sub, narrowSub, constant } = this.lanes;
    const difference = (x: Limb, y: Limb): Code =>
      x.code && y.code ? narrowSub(x.code, y.code) : constant(Number(x.max - y.max));
    const diagonal: Wide[] = [];
    let running: Wide;
    return (k) => {
      const indices = this.#indices(k, first);
      const [low, top] = [indices[0], k - indices[0]];
      if (low === first) diagonal[top] = this.#dot([[a[top], b[top]]]).wide.map(this.#keep);
      const [change, term] = low === first ? [add, diagonal[top]] : [sub, diagonal[low - 1]];
      running = running?.map((part, i) => this.#keep(change(part, term[i]))) ?? term;
      const cross = indices
        .filter((i) => 2 * i < k)
        .reverse()
        .map((i): Factors => [difference(a[i], a[k - i]), difference(b[k - i], b[i])]);
      return bounded(
        this.#accumulate(cross, running),
        indices.reduce((total, i) => total + a[i].max * b[k - i].max, 0n),
      );
    };
  }

  /** The i from `first` to k - `first` for which both i and k - i are limbs. */
  #indices(k: number, first: number): number[] {
    const indices: number[] = [];
    const low = Math.max(first, k - this.limbs.count + 1);
    for (let i = low; i <= k - low; i++) indices.push(i);
    return indices;
  }

  /** The sum of the products of these pairs. */
  #dot(pairs: Limb[][]): Term {
    const code = ({ code, max }: Limb): Code => code ?? this.lanes.constant(Number(max));
    return bounded(
      this.#accumulate(pairs.map(([a, b]) => [code(a), code(b)])),
      pairs.reduce((total, [a, b]) => total + a.max * b.max, 0n),
    );
  }

  /** `start` plus the products. Where they have several parts, the sum is pinned, or V8 would spill its factors. */
  #accumulate(pairs: Factors[], start?: Wide): Wide {
    const { products, add, pin } = this.lanes;
    const isShared = products.length > 1;
    const factors = isShared ? pairs.map(([a, b]) => [this.#keep(a), this.#keep(b)]) : pairs;
    const sum = products.map((mul, part) => {
      const terms = factors.map(([a, b]) => mul(a, b));
      return (start ? [start[part], ...terms] : terms).reduce((x, y) => add(x, y));
    });
    if (!isShared || pairs.length < 2) return sum;
    const kept = sum.map(this.#keep);
    this.#code.push(kept.map(pin));
    return kept;
  }

  readonly #sum = (a: Term, b: Term): Term =>
    bounded(
      a.wide.map((part, i) => this.lanes.add(part, b.wide[i])),
      a.max + b.max,
    );

  readonly #keep = (value: Code): Local => {
    const variable = this.lanes.variable(this.locals);
    this.#code.push(set(variable, value));
    return variable;
  };
}

/** `mul(out, a, b)` and `square(out, a)`, on the lanes at one address. */
function routinesOn(module: ModuleBuilder, limbs: Limbs, lanes: Lanes): Record<"mul" | "square", Routine> {
  return {
    mul: module.routine((locals, out, a, b) => {
      const body = new Multiplier(limbs, lanes, locals);
      return body.reduce([out], product(body, [a], [b]));
    }),
    square: module.routine((locals, out, a) => {
      const body = new Multiplier(limbs, lanes, locals);
      return body.reduce([out], body.squareColumns(body.operand(a)));
    }),
  };
}

const product = (body: Multiplier, a: Local[], b: Local[]): Columns =>
  body.productColumns(body.operand(...a), body.operand(...b));

/** `mul` and `square` on quads. */
export const quadMultiplication = (module: ModuleBuilder, limbs: Limbs) =>
  routinesOn(module, limbs, fourLanes(module, limbs));

/**
 * `mul(out, a, b)` and `square(out, a)`, and routines that do two at once in much less than twice the time.
 * Those take the arguments of one, then of the other, and read all operands before they write:
 * `mulTwo`, `squareTwo`, and `dotTwo`, of which each half is (out, a, b, c, d) for a·b + c·d.
 */
export function multiplication(
  module: ModuleBuilder,
  limbs: Limbs,
): Record<"mul" | "square" | "mulTwo" | "squareTwo" | "dotTwo", Routine> {
  const { mul, square } = routinesOn(module, limbs, oneLane(module, limbs));
  const lanes = twoLanes(module, limbs);
  const two = (locals: Locals) => new Multiplier(limbs, lanes, locals);
  return {
    mul,
    square,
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
