/** Generates the affine addition of many pairs of points, four at a time. */

import { advance, type Code, i32, type Local, type Routine, set, when, whileDo } from "./emitter.js";
import type { ModuleBuilder } from "./module.js";
import type { PointField } from "./prime-routines.js";
import { LANES, type QuadRoutines } from "./quads.js";
import { quadInversion } from "./vector-routines.js";

/** Elements of scratch memory for each pair. */
export const PAIR_SCRATCH = 5;

/** Bytes of a triple (out, p, q). */
const ENTRY = 12;

/**
 * `slopeOf(rise, run, entry, a)` finds one triple's slope as a fraction, whatever its points are. Where the
 * sum is the identity, it clears `out` in the triple, and makes up a denominator.
 */
function slopeRoutine(
  module: ModuleBuilder,
  { add, sub, mul, copy, isZero, size, one }: PointField,
): Routine {
  const xx = module.reserve(size);
  const y = (point: Local): Code => i32.add(point, size);
  return module.routine((locals, rise, run, entry, a) => {
    const [p, q] = [locals.i32(), locals.i32()];
    return [
      [set(p, i32.load(entry, 4)), set(q, i32.and(i32.load(entry, 8), -2)), sub(run, p, q)],
      when(i32.and(i32.load(entry, 8), 1), add(rise, y(p), y(q)), sub(rise, y(p), y(q))),
      when(
        isZero(run),
        // The same x: equal points double, unless they have order 2. Otherwise they are opposite.
        when(
          i32.and(isZero(rise), i32.eqz(isZero(y(p)))),
          [add(run, y(p), y(p)), mul(xx, p, p), add(rise, xx, xx), add(rise, rise, xx), add(rise, rise, a)],
          [i32.store(entry, 0, i32.const(0)), copy(run, one)],
        ),
      ),
    ];
  });
}

/**
 * `addPairs(list, count, scratch, a)`: see `Machine.addPairs`. `count` is a multiple of 4, and `scratch` holds
 * `PAIR_SCRATCH` elements a pair. All operands are read before any sum is written.
 *
 * All the slopes share one inversion (Montgomery's trick), which makes an affine addition six
 * multiplications. No denominator is ever zero, whatever the coordinates are.
 */
export function addPairs(module: ModuleBuilder, field: PointField, quads: QuadRoutines): Routine {
  const { size, one } = field;
  const { add, sub, mul, square, gather, scatter } = quads;
  const [product, t, quadOfA] = LANES.map(() => module.reserve(4 * size));
  const [rises, runs] = [0, 1].map(() => LANES.map(() => module.reserve(size)));
  const unusedPoint = module.reserve(2 * size);
  const masks = module.reserve(16);
  const slopeOf = slopeRoutine(module, field);
  const invert = quadInversion(module, field, quads);

  return module.routine((locals, list, count, scratch, a) => {
    const [entry, end, at] = [locals.i32(), locals.i32(), locals.i32()];
    const points = LANES.map(() => locals.i32());
    const ys = points.map((point) => i32.add(point, size));
    /** `slope` is at first y2, then the numerator, and then that times all earlier denominators. */
    const [x1, y1, x2, slope, run] = Array.from({ length: PAIR_SCRATCH }, (_, i) =>
      i32.add(at, 4 * i * size),
    );
    const [outs, ps, qs] = [0, 4, 8].map((offset) =>
      LANES.map((lane) => i32.load(entry, ENTRY * lane + offset)),
    );
    const step = (sign: number): Code => [
      advance(entry, sign * 4 * ENTRY),
      advance(at, sign * 4 * PAIR_SCRATCH * size),
    ];
    const forwards = (body: Code): Code => [
      [set(entry, list), set(at, scratch)],
      whileDo(i32.ne(entry, end), [body, step(1)]),
    ];
    const gatherPoints = (x: Code, y: Code, handles: Code[]): Code => [
      points.map((point, lane) => set(point, i32.and(handles[lane], -2))),
      [gather(x, ...points), gather(y, ...ys)],
    ];
    const someDiffer = LANES.map((lane) => i32.xor(ps[lane], qs[lane])).reduce((x, y) => i32.or(x, y));
    const chords = [
      qs.map((q, lane) => i32.store(masks, 4 * lane, i32.sub(i32.and(q, 1), 1))),
      [sub(run, x1, x2), quads.addOrSub(slope, y1, slope, masks)],
    ];
    const tangents = [
      [add(run, y1, y1), square(t, x1), add(slope, t, t), add(slope, slope, t)],
      when(i32.eqz(field.isZero(a)), add(slope, slope, quadOfA)),
    ];
    const oneByOne = [
      LANES.map((lane) => slopeOf(rises[lane], runs[lane], i32.add(entry, ENTRY * lane), a)),
      [gather(slope, ...rises), gather(run, ...runs)],
    ];

    return [
      [
        set(end, i32.add(list, i32.mul(count, ENTRY))),
        gather(product, one, one, one, one),
        gather(quadOfA, a, a, a, a),
      ],
      // A loop of its own lets the processor wait for many points at once.
      forwards([gatherPoints(x1, y1, ps), gatherPoints(x2, slope, qs)]),
      forwards([
        when(someDiffer, chords, tangents),
        when(quads.mayHaveZero(run), oneByOne),
        [mul(slope, slope, product), mul(product, product, run)],
      ]),
      invert(product),
      whileDo(i32.ne(entry, list), [
        [step(-1), mul(slope, slope, product), mul(product, product, run)],
        [square(t, slope), sub(t, t, x1), sub(x2, t, x2), sub(t, x1, x2), mul(t, t, slope), sub(t, t, y1)],
        points.map((point, lane) => [
          set(point, outs[lane]),
          when(i32.eqz(point), set(point, i32.const(unusedPoint))),
        ]),
        [scatter(...points, x2), scatter(...ys, t)],
      ]),
    ];
  });
}
