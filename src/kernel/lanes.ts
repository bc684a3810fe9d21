/** One set of instructions for one, two or four elements at a time, so that multiplication is written once. */

import { type Code, i64, type Local, type Locals, v128 } from "./emitter.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";

/** Puts a value into a new variable. */
export type Keep = (value: Code) => Local;

/**
 * The instructions from which a multiplication is built, for one element at a time or for several side by
 * side. A narrow value has 31 bits and a sign, and may be a plain number. A wide one has 64 bits, and takes
 * one variable for each of `products`.
 */
export interface Lanes {
  variable(locals: Locals): Local;
  /** Limb `index` of the elements at `addresses`, narrow. */
  load(addresses: readonly Local[], index: number): Code;
  /** Stores the low limb of a wide value. */
  store(addresses: readonly Local[], index: number, value: readonly Code[], keep: Keep): Code;
  /**
   * Writes a value where nothing reads it. V8 puts off arithmetic until a store needs it, but not loads, so
   * without these it loads every constant first and spills them all.
   */
  pin(value: Code): Code;
  /** A number as a narrow value. */
  constant(value: number): Code;
  narrowAdd(a: Code, b: Code): Code;
  narrowSub(a: Code, b: Code): Code;
  /** Narrow times narrow: each gives one part of the wide product. */
  readonly products: readonly ((a: Code, b: Code) => Code)[];
  /** These four take one part of a wide value. */
  add(a: Code, b: Code): Code;
  sub(a: Code, b: Code): Code;
  /** The low limb. */
  low(a: Code): Code;
  /** All above the low limb. */
  high(a: Code): Code;
  /** The low limb of a wide variable times `factor`, narrow. */
  lowProduct(a: readonly Code[], factor: number): Code;
}

/** One element, in 64-bit integers. */
export function oneLane(module: ModuleBuilder, { width, mask }: Limbs): Lanes {
  const unread = module.reserve(8);
  return {
    variable: (locals) => locals.i64(),
    load: ([address], index) => i64.load32(address, 4 * index),
    store: ([address], index, [value]) => i64.store32(address, 4 * index, i64.and(value, mask)),
    pin: (value) => i64.store(0, unread, value),
    constant: i64.const,
    narrowAdd: i64.add,
    narrowSub: i64.sub,
    products: [i64.mul],
    add: i64.add,
    sub: i64.sub,
    low: (a) => i64.and(a, mask),
    high: (a) => i64.shr(a, width),
    lowProduct: ([a], factor) => i64.and(i64.mul(a, factor), mask),
  };
}

/** A word in all four lanes. Engines build a literal vector from several instructions, so it is loaded instead. */
export const splat = (module: ModuleBuilder, word: number): Code =>
  v128.load(0, module.constant([word, word, word, word]));

/** The low words of a wide value's lanes, narrow. */
const lowWords = ([first, second = first]: readonly Code[]): Code =>
  v128.shuffle32(first, second, [0, 2, 4, 6]);

/** The four elements of a quad: narrow values fill a vector, and wide ones take two. */
export function fourLanes(module: ModuleBuilder, { width, mask }: Limbs): Lanes {
  const unread = module.reserve(16);
  return {
    variable: (locals) => locals.v128(),
    load: ([quad], index) => v128.load(quad, 16 * index),
    store: ([quad], index, value) =>
      v128.store(quad, 16 * index, v128.and(lowWords(value), splat(module, mask))),
    pin: (value) => v128.store(0, unread, value),
    constant: (value) => splat(module, value),
    narrowAdd: v128.add32,
    narrowSub: v128.sub32,
    products: [v128.mulWide, v128.mulWideUpper],
    add: v128.add64,
    sub: v128.sub64,
    low: (a) => v128.and(a, v128.load(0, module.constant([mask, 0, mask, 0]))),
    high: (a) => v128.shr64(a, width),
    lowProduct: (a, factor) => v128.and(v128.mul32(lowWords(a), splat(module, factor)), splat(module, mask)),
  };
}

/** Two elements from anywhere in memory, in the lower half of those lanes. */
export function twoLanes(module: ModuleBuilder, limbs: Limbs): Lanes {
  const lanes = fourLanes(module, limbs);
  return {
    ...lanes,
    load: ([first, second], index) => v128.loadLane32(second, 4 * index, v128.load32(first, 4 * index), 1),
    store(addresses, index, [value], keep) {
      const limb = keep(lanes.low(value));
      return addresses.map((address, lane) => v128.storeLane32(address, 4 * index, limb, 2 * lane));
    },
    products: [v128.mulWide],
  };
}
