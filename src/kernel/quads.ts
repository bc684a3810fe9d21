/**
 * Generates arithmetic on quads. A quad is four elements of a field side by side, with limb i of each in the
 * lanes of vector i. It takes the room of four elements, and each lane keeps the invariant of `Limbs`.
 */

import { type Code, i32, type Local, type Locals, type Routine, set, v128, when } from "./emitter.js";
import { splat } from "./lanes.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";
import { quadMultiplication } from "./multiplication.js";
import { SMALL } from "./quadratic-routines.js";

export const LANES = [0, 1, 2, 3] as const;

/** The routines on quads of a field. The result's address comes first, and may be an operand's. */
export interface QuadRoutines {
  readonly mul: Routine;
  readonly square: Routine;
  readonly add: Routine;
  readonly sub: Routine;
  /** `(out, a, b, masks)`: a - b in the lanes where the vector at `masks` is all ones, and a + b where it is 0. */
  readonly addOrSub: Routine;
  /** `(out, a0, a1, a2, a3)`: the quad of four elements. */
  readonly gather: Routine;
  /** `(out0, out1, out2, out3, a)`. */
  readonly scatter: Routine;
  /** True if any lane is zero, and seldom otherwise. */
  readonly mayHaveZero: (a: Code) => Code;
}

/** The routines on quads of a prime field. */
export interface PrimeQuadRoutines extends QuadRoutines {
  /** `(out, a)`: leaves every lane below p. */
  readonly canonical: Routine;
}

/** The body of a routine on vectors. */
export class VectorBody {
  readonly code: Code[] = [];

  constructor(
    private readonly module: ModuleBuilder,
    private readonly locals: Locals,
  ) {}

  /** Computes a vector once, here. */
  keep(value: Code): Local {
    const variable = this.locals.v128();
    this.code.push(set(variable, value));
    return variable;
  }

  /** This word in all four lanes. */
  splat(word: number): Code {
    return splat(this.module, word);
  }
}

/** The columns of the 4×4 matrix of words with these rows. */
export function transpose(body: VectorBody, rows: readonly Code[]): Code[] {
  const [a, b, c, d] = rows.map((row) => body.keep(row));
  return [0, 2].flatMap((i) => {
    const lanes = [i, i + 4, i + 1, i + 5];
    const halves = [body.keep(v128.shuffle32(a, b, lanes)), body.keep(v128.shuffle32(c, d, lanes))] as const;
    return [v128.shuffle32(...halves, [0, 1, 4, 5]), v128.shuffle32(...halves, [2, 3, 6, 7])];
  });
}

/** Vector i holds word i from each of four addresses. */
export function loadWords(body: VectorBody, addresses: readonly Code[], count: number): Code[] {
  const words: Code[] = [];
  while (words.length + 4 <= count) {
    const rows = addresses.map((address) => v128.load(address, 4 * words.length));
    words.push(...transpose(body, rows));
  }
  while (words.length < count) {
    const offset = 4 * words.length;
    const insert = (into: Code, lane: number): Code => v128.loadLane32(addresses[lane], offset, into, lane);
    words.push([1, 2, 3].reduce(insert, v128.load32(addresses[0], offset)));
  }
  return words;
}

/** The inverse of `loadWords`. */
export function storeWords(body: VectorBody, addresses: readonly Code[], words: readonly Code[]): void {
  let i = 0;
  for (; i + 4 <= words.length; i += 4) {
    const rows = transpose(body, words.slice(i, i + 4));
    body.code.push(addresses.map((address, lane) => v128.store(address, 4 * i, rows[lane])));
  }
  for (; i < words.length; i++) {
    const word = body.keep(words[i]);
    body.code.push(addresses.map((address, lane) => v128.storeLane32(address, 4 * i, word, lane)));
  }
}

/** The code that `fill` puts in a new body. */
export function vectorCode(module: ModuleBuilder, locals: Locals, fill: (body: VectorBody) => void): Code {
  const body = new VectorBody(module, locals);
  fill(body);
  return body.code;
}

/** Sums correct by 2p in one pass, as in addition.ts: a guess from the top limbs, and a rare second pass. */
export function primeQuads(module: ModuleBuilder, limbs: Limbs): PrimeQuadRoutines {
  const { width, mask } = limbs;
  const top = limbs.count - 1;
  const modulus = limbs.split(limbs.modulus);
  const twiceModulus = limbs.split(2n * limbs.modulus);
  const limb = (quad: Local, i: number): Code => v128.load(quad, 16 * i);
  const isNegative = (words: Code): Code => v128.shrSigned32(words, 31);

  /**
   * Stores Σ term(i)·2^(i·width), and returns its top limb, which has its sign. With limbs of at most 30 bits,
   * a term from -2^30 to 2^31 - 2 and its carry fit in a lane.
   */
  function propagate(body: VectorBody, out: Local, term: (i: number) => Code): Local {
    const lowMask = body.keep(body.splat(mask));
    let total = body.keep(term(0));
    for (let i = 1; i <= top; i++) {
      body.code.push(v128.store(out, 16 * (i - 1), v128.and(total, lowMask)));
      total = body.keep(v128.add32(term(i), v128.shrSigned32(total, width)));
    }
    body.code.push(v128.store(out, 16 * top, total));
    return total;
  }

  /** Adds `multiple` to the lanes that are negative. */
  const addBack = (multiple: readonly number[]): Routine =>
    module.routine((locals, out) =>
      vectorCode(module, locals, (body) => {
        const negative = body.keep(isNegative(limb(out, top)));
        propagate(body, out, (i) => v128.add32(limb(out, i), v128.and(negative, body.splat(multiple[i]))));
      }),
    );
  const addModulus = addBack(modulus);
  const addTwiceModulus = addBack(twiceModulus);

  /** a ± (b - 2p) in the lanes where `threshold` is below b's top limb, and a ± b in the others. */
  function combine(
    body: VectorBody,
    [out, a, b]: Local[],
    threshold: Code,
    plusOrMinus: (a: Code, b: Code) => Code,
  ): void {
    const correct = body.keep(isNegative(v128.sub32(threshold, limb(b, top))));
    const operand = (i: number): Code =>
      v128.sub32(limb(b, i), v128.and(correct, body.splat(twiceModulus[i])));
    const sign = propagate(body, out, (i) => plusOrMinus(limb(a, i), operand(i)));
    body.code.push(when(v128.signs32(sign), addTwiceModulus(out)));
  }
  const headroom = (body: VectorBody, a: Local): Code =>
    v128.sub32(body.splat(twiceModulus[top] - 2), limb(a, top));

  return {
    ...quadMultiplication(module, limbs),
    add: module.routine((locals, out, a, b) =>
      vectorCode(module, locals, (body) => combine(body, [out, a, b], headroom(body, a), v128.add32)),
    ),
    sub: module.routine((locals, out, a, b) =>
      vectorCode(module, locals, (body) => combine(body, [out, a, b], limb(a, top), v128.sub32)),
    ),
    addOrSub: module.routine((locals, out, a, b, masks) =>
      vectorCode(module, locals, (body) => {
        const minus = body.keep(v128.load(masks));
        const room = body.keep(headroom(body, a));
        const threshold = v128.xor(room, v128.and(minus, v128.xor(room, limb(a, top))));
        combine(body, [out, a, b], threshold, (x, y) => v128.add32(x, v128.sub32(v128.xor(y, minus), minus)));
      }),
    ),
    canonical: module.routine((locals, out, a) =>
      vectorCode(module, locals, (body) => {
        propagate(body, out, (i) => v128.sub32(limb(a, i), body.splat(modulus[i])));
        body.code.push(addModulus(out));
      }),
    ),
    gather: module.routine((locals, out, a0, a1, a2, a3) =>
      vectorCode(module, locals, (body) => {
        const words = loadWords(body, [a0, a1, a2, a3], limbs.count);
        body.code.push(words.map((word, i) => v128.store(out, 16 * i, word)));
      }),
    ),
    scatter: module.routine((locals, out0, out1, out2, out3, a) =>
      vectorCode(module, locals, (body) =>
        storeWords(
          body,
          [out0, out1, out2, out3],
          limbs.map((i) => limb(a, i)),
        ),
      ),
    ),
    // Zero is held as 0 or as p.
    mayHaveZero(a) {
      const lowLimbIs = (word: number): Code => v128.eq32(v128.load(a), splat(module, word));
      return v128.signs32(v128.or(lowLimbIs(0), lowLimbIs(modulus[0])));
    },
  };
}

/** The routines on quads of Fp[u] / (u² - nonResidue), which are a quad of c0 and then one of c1. */
export function quadraticQuads(
  module: ModuleBuilder,
  limbs: Limbs,
  base: QuadRoutines,
  nonResidue: bigint,
): QuadRoutines {
  const { add, sub } = base;
  const [s, t, low, high] = LANES.map(() => module.reserve(4 * limbs.size));
  const c1 = (quad: Code): Code => i32.add(quad, 4 * limbs.size);
  const elementC1 = (element: Code): Code => i32.add(element, limbs.size);
  const negated = limbs.modulus - nonResidue;

  /** out = low + nonResidue·high. */
  function fold(out: Code): Code {
    if (negated > SMALL) {
      const factor = module.constant(limbs.montgomery(nonResidue).flatMap((word) => LANES.map(() => word)));
      return [base.mul(t, high, factor), add(out, low, t)];
    }
    const lowerBits = [...negated.toString(2).slice(1)];
    const multiply = lowerBits.map((bit, i) => [
      i === 0 ? add(t, high, high) : add(t, t, t),
      bit === "1" ? add(t, t, high) : [],
    ]);
    return [multiply, sub(out, low, negated === 1n ? high : t)];
  }

  // Karatsuba's three products.
  const mul = module.routine((_, out, a, b) => [
    [
      add(s, a, c1(a)),
      add(t, b, c1(b)),
      base.mul(low, a, b),
      base.mul(high, c1(a), c1(b)),
      base.mul(s, s, t),
    ],
    [sub(s, s, low), sub(c1(out), s, high), fold(out)],
  ]);
  const inParts = (part: Routine): Routine =>
    module.routine((_, out, a, b) => [part(out, a, b), part(c1(out), c1(a), c1(b))]);

  return {
    mul,
    square: module.routine((_, out, a) =>
      negated === 1n
        ? [
            add(s, a, c1(a)),
            sub(t, a, c1(a)),
            add(low, a, a),
            base.mul(c1(out), low, c1(a)),
            base.mul(out, s, t),
          ]
        : mul(out, a, a),
    ),
    add: inParts(add),
    sub: inParts(sub),
    addOrSub: module.routine((_, out, a, b, masks) => [
      base.addOrSub(out, a, b, masks),
      base.addOrSub(c1(out), c1(a), c1(b), masks),
    ]),
    gather: module.routine((_, out, a0, a1, a2, a3) => [
      base.gather(out, a0, a1, a2, a3),
      base.gather(c1(out), ...[a0, a1, a2, a3].map(elementC1)),
    ]),
    scatter: module.routine((_, out0, out1, out2, out3, a) => [
      base.scatter(out0, out1, out2, out3, a),
      base.scatter(...[out0, out1, out2, out3].map(elementC1), c1(a)),
    ]),
    mayHaveZero: (a) => i32.and(base.mayHaveZero(a), base.mayHaveZero(c1(a))),
  };
}
