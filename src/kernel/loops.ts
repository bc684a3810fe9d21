/** Generates the hot loops that run wholly inside WebAssembly: batched point additions and FFT passes. */

import {
  advance,
  type Code,
  i32,
  type Local,
  type ModuleBuilder,
  type Routine,
  repeat,
  set,
  when,
  whileDo,
} from "./emitter.js";
import type { FieldRoutines } from "./prime-routines.js";

/** A field's routines, the bytes of its elements, and the address of 1. */
export interface LoopField extends FieldRoutines {
  readonly size: number;
  readonly one: number;
}

/**
 * `addPairs(list, count, scratch, a)`: see `Machine.addPairs`. `scratch` holds two elements a pair.
 *
 * All the slopes share one inversion (Montgomery's trick), which makes an affine addition five
 * multiplications and a squaring. No denominator is ever zero, whatever the coordinates are.
 */
export function addPairs(module: ModuleBuilder, field: LoopField): Routine {
  const { add, sub, square, copy, isZero, paired, size } = field;
  const [product, x3, t] = [0, 1, 2].map(() => module.reserve(size));
  const unusedPoint = module.reserve(2 * size);
  const y = (point: Local): Code => i32.add(point, size);

  return module.routine((locals, list, count, scratch, a) => {
    const [entry, out, p, q, lastOut, lastP, lastSlope] = Array.from({ length: 7 }, () => locals.i32());
    const denominator = scratch;
    /** At first the slope's numerator times all earlier denominators. */
    const slope = i32.add(scratch, size);
    const readOperands = [set(p, i32.load(entry, 4)), set(q, i32.and(i32.load(entry, 8), -2))];
    const absorb = (factor: Code): Code => paired.mul(slope, factor, product, product, product, denominator);
    const tangent = [
      add(denominator, y(p), y(p)),
      square(x3, p),
      add(t, x3, x3),
      add(t, t, x3),
      add(t, t, a),
    ];

    return [
      [copy(product, field.one), set(entry, list)],
      repeat(count, [
        readOperands,
        sub(denominator, p, q),
        when(i32.and(i32.load(entry, 8), 1), add(t, y(p), y(q)), sub(t, y(p), y(q))),
        when(
          isZero(denominator),
          // The same x: equal points double, unless they have order 2. Otherwise they are opposite.
          when(
            i32.and(isZero(t), i32.eqz(isZero(y(p)))),
            [tangent, absorb(t)],
            i32.store(entry, 0, i32.const(0)),
          ),
          absorb(t),
        ),
        [advance(entry, 12), advance(scratch, 2 * size)],
      ]),
      field.inverse(product, product),
      // y3 = slope·(x1 - x3) - y1 is finished one turn late, so that its product pairs with the next square.
      [lastOut, lastP, lastSlope].map((local) => set(local, i32.const(unusedPoint))),
      whileDo(i32.ne(entry, list), [
        [advance(entry, -12), advance(scratch, -2 * size), set(out, i32.load(entry))],
        when(out, [
          [readOperands, absorb(slope)],
          [paired.squareAndMul(x3, slope, t, t, lastSlope), sub(y(lastOut), t, y(lastP))],
          [sub(x3, x3, p), sub(x3, x3, q), sub(t, p, x3), copy(out, x3)],
          [set(lastOut, out), set(lastP, p), set(lastSlope, slope)],
        ]),
      ]),
      [field.mul(t, t, lastSlope), sub(y(lastOut), t, y(lastP))],
    ];
  });
}

/** `butterflies(data, blocks, half, twiddles)`: see `Machine.butterflies`. */
export function butterflies(module: ModuleBuilder, { add, sub, copy, paired, size }: LoopField): Routine {
  const [t, t2] = [0, 1].map(() => module.reserve(size));
  const next = (address: Local): Code => i32.add(address, size);
  return module.routine((locals, low, blocks, half, twiddles) => {
    const [high, twiddle, left] = [0, 1, 2].map(() => locals.i32());
    const butterfly = (product: Code): Code => [
      [sub(high, low, product), add(low, low, product)],
      [advance(low, size), advance(high, size), advance(twiddle, size)],
    ];
    return repeat(blocks, [
      [set(high, i32.add(low, i32.mul(half, size))), set(twiddle, twiddles), set(left, i32.shr(half, 1))],
      when(
        left,
        repeat(left, [
          paired.mul(t, high, twiddle, t2, next(high), next(twiddle)),
          butterfly(t),
          butterfly(t2),
        ]),
        [copy(t, high), butterfly(t)],
      ),
      set(low, high),
    ]);
  });
}
