/** One set of instructions in two forms, 64-bit integers and SIMD, so that multiplication is written once. */

import { type Code, i64, type Local, type Locals, type ModuleBuilder, v128 } from "./emitter.js";
import type { Limbs } from "./limbs.js";

/**
 * The instructions from which a multiplication is built, for one element at a time or for several side by
 * side. A narrow value has 31 bits and a sign, and may be a plain number; a wide one has 64 bits.
 */
export interface Lanes {
  variable(locals: Locals): Local;
  /** Limb `index` of the element at each address, narrow. */
  load(addresses: readonly Local[], index: number): Code;
  /** Stores the low limb of a wide value. */
  store(addresses: readonly Local[], index: number, value: Code, keep: (value: Code) => Local): Code;
  /**
   * Writes a narrow value where a later `store` will overwrite it. V8 puts off arithmetic until a store needs
   * it, but not loads, so without these it loads every constant first and spills them all.
   */
  pin(address: Local, value: Code): Code;
  narrowAdd(a: Code, b: Code): Code;
  narrowSub(a: Code, b: Code): Code;
  /** Narrow times narrow, wide. */
  mul(a: Code, b: Code): Code;
  add(a: Code, b: Code): Code;
  sub(a: Code, b: Code): Code;
  /** The low limb of a wide value, wide. */
  low(a: Code): Code;
  /** All above the low limb. */
  high(a: Code): Code;
  /** The low limb of a wide variable times `factor`, narrow. */
  lowProduct(a: Local, factor: number): Code;
}

/** One element, in 64-bit integers. */
export function oneLane({ width, mask }: Limbs): Lanes {
  return {
    variable: (locals) => locals.i64(),
    load: ([address], index) => i64.load32(address, 4 * index),
    store: ([address], index, value) => i64.store32(address, 4 * index, i64.and(value, mask)),
    pin: (address, value) => i64.store32(address, 0, value),
    narrowAdd: i64.add,
    narrowSub: i64.sub,
    mul: i64.mul,
    add: i64.add,
    sub: i64.sub,
    low: (a) => i64.and(a, mask),
    high: (a) => i64.shr(a, width),
    lowProduct: (a, factor) => i64.and(i64.mul(a, factor), mask),
  };
}

/** Two elements, in SIMD vectors: narrow values in 32-bit lanes 0 and 1, wide ones in the two 64-bit lanes. */
export function twoLanes(module: ModuleBuilder, { width, mask }: Limbs): Lanes {
  // Engines build a literal vector from several instructions, so constants are loaded instead.
  const narrow = (a: Code): Code => (typeof a === "number" ? v128.load(module.constant([a, a, 0, 0])) : a);
  const low = (a: Code): Code => v128.and(a, v128.load(module.constant([mask, 0, mask, 0])));
  return {
    variable: (locals) => locals.v128(),
    load: ([first, second], index) => v128.loadLane32(second, 4 * index, v128.load32(first, 4 * index), 1),
    store(addresses, index, value, keep) {
      const limbs = keep(low(value));
      return addresses.map((address, lane) => v128.storeLane32(address, 4 * index, limbs, 2 * lane));
    },
    pin: (address, value) => v128.storeLane32(address, 0, value, 0),
    narrowAdd: v128.add32,
    narrowSub: v128.sub32,
    mul: (a, b) => v128.mulWide(narrow(a), narrow(b)),
    add: v128.add64,
    sub: v128.sub64,
    low,
    high: (a) => v128.shr64(a, width),
    lowProduct: (a, factor) =>
      v128.and(v128.mul32(v128.shuffle32(a, a, [0, 2, 0, 2]), narrow(factor)), narrow(mask)),
  };
}
