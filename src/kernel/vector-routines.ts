/** Generates the loops over vectors, which are runs of quads. */

import {
  advance,
  type Code,
  i32,
  type Local,
  type Routine,
  repeat,
  set,
  v128,
  when,
  whileDo,
} from "./emitter.js";
import { splat } from "./lanes.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";
import type { PointField } from "./prime-routines.js";
import { LANES, type QuadRoutines } from "./quads.js";

/** `invert(quad)` inverts four elements in place, none of them zero, with one inversion. */
export function quadInversion(
  module: ModuleBuilder,
  { mul, inverse, size }: PointField,
  quads: QuadRoutines,
): Routine {
  const [a, b, c, d, ab, cd, all] = Array.from({ length: 7 }, () => module.reserve(size));
  return module.routine((_, quad) => [
    [quads.scatter(a, b, c, d, quad), mul(ab, a, b), mul(cd, c, d), mul(all, ab, cd), inverse(all, all)],
    // These become 1/cd and 1/ab.
    [mul(ab, ab, all), mul(cd, cd, all)],
    [mul(a, a, cd), mul(b, b, cd), mul(c, c, ab), mul(d, d, ab), quads.gather(quad, b, a, d, c)],
  ]);
}

/** For the prime field, or for the extension with these `quads`. Each routine takes the number of quads first, or for `patch` that of indices. `QuadVectors` calls them. */
export function vectorRoutines(
  module: ModuleBuilder,
  limbs: Limbs,
  field: PointField,
  base: QuadRoutines,
  quads = base,
) {
  const { size } = field;
  const degree = size / limbs.size;
  const { add, sub, mul, square, gather, scatter } = quads;
  const [zero, factors, temporary] = [0, 1, 2].map(() => module.reserve(4 * size));
  /** Where each coefficient starts in a quad. */
  const coefficients = Array.from({ length: degree }, (_, i) => 4 * i * limbs.size);

  /** Runs `body` for each quad of the `vectors`. */
  const each = (count: Local, vectors: Local[], body: Code): Code =>
    repeat(count, [body, vectors.map((vector) => advance(vector, 4 * size))]);
  const binary = (routine: Routine): Routine =>
    module.routine((_, count, out, a, b) => each(count, [out, a, b], routine(out, a, b)));
  const listed = (call: (quad: Code, elements: Code[]) => Code): Routine =>
    module.routine((_, count, vector, list, offset) => {
      const elements = LANES.map((lane) => i32.add(i32.and(i32.load(list, 4 * lane), -2), offset));
      return each(count, [vector], [call(vector, elements), advance(list, 16)]);
    });
  const consecutive = (first: Local): Code[] => LANES.map((lane) => i32.add(first, lane * size));

  return {
    add: binary(add),
    sub: binary(sub),
    mul: binary(mul),
    square: module.routine((_, count, out, a) => each(count, [out, a], square(out, a))),
    neg: module.routine((_, count, out, a) => each(count, [out, a], sub(out, zero, a))),
    /** Negates the last coefficient, in place. */
    conjugate: module.routine((_, count, a) => {
      const last = i32.add(a, coefficients[degree - 1]);
      return each(count, [a], base.sub(last, zero, last));
    }),
    /** Takes one quad, and no number. */
    invert: quadInversion(module, field, quads),
    gather: listed((quad, elements) => gather(quad, ...elements)),
    scatter: listed((quad, elements) => scatter(...elements, quad)),
    /** On consecutive elements instead of quads. */
    scale: module.routine((_, count, out, a, factor) => [
      gather(factors, factor, factor, factor, factor),
      each(
        count,
        [out, a],
        [
          gather(temporary, ...consecutive(a)),
          mul(temporary, temporary, factors),
          scatter(...consecutive(out), temporary),
        ],
      ),
    ]),
    patch: module.routine((locals, count, out, from, list) => {
      const [at, source] = [locals.i32(), locals.i32()];
      return repeat(count, [
        set(at, i32.load(list)),
        set(at, i32.add(i32.mul(i32.and(at, -4), size), i32.shl(i32.and(at, 3), 2))),
        [set(source, i32.add(from, at)), advance(at, out), advance(list, 4)],
        coefficients.map((start) =>
          limbs.map((i) => i32.store(at, start + 16 * i, i32.load(source, start + 16 * i))),
        ),
      ]);
    }),
    /** Lists the indices of zeros, which are held as 0 or as p, and returns the end of the list. */
    zeros: module.routine((locals, count, vector, list) => {
      const [index, lanes] = [locals.i32(), locals.i32()];
      const zeroLanes = (start: number): Code => {
        const [isZero, isModulus] = [0n, limbs.modulus].map((value) =>
          limbs
            .split(value)
            .map((limb, i) => v128.eq32(v128.load(vector, start + 16 * i), splat(module, limb)))
            .reduce((x, y) => v128.and(x, y)),
        );
        return v128.signs32(v128.or(isZero, isModulus));
      };
      const findLanes = set(
        lanes,
        coefficients.map(zeroLanes).reduce((x, y) => i32.and(x, y)),
      );
      const note = [i32.store(list, 0, i32.add(index, i32.ctz(lanes))), advance(list, 4)];
      const noteAll = whileDo(lanes, [note, set(lanes, i32.and(lanes, i32.sub(lanes, 1)))]);
      return [
        each(count, [vector], [when(quads.mayHaveZero(vector), [findLanes, noteAll]), advance(index, 4)]),
        list,
      ];
    }, "i32"),
  };
}

export type VectorRoutines = ReturnType<typeof vectorRoutines>;
