/**
 * Generates the FFT of a prime field, on quads. Four consecutive records make a quad, so each lane holds every
 * fourth one. The lanes are transformed side by side, and a last pass of radix 4 joins them.
 *
 * The map is linear, so the values are never put in Montgomery form: only the factors are.
 */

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
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";
import {
  LANES,
  loadWords,
  type PrimeQuadRoutines,
  storeWords,
  transpose,
  type VectorBody,
  vectorCode,
} from "./quads.js";

/** The `length` bits from `start` on, and maybe higher ones, out of `pieces` of `pieceWidth` bits each. */
function bitsOf(
  body: VectorBody,
  pieces: readonly Code[],
  pieceWidth: number,
  start: number,
  length: number,
): Code {
  const parts = pieces.flatMap((piece, i) => {
    const shift = i * pieceWidth - start;
    if (shift >= length || shift <= -pieceWidth) return [];
    return [shift >= 0 ? v128.shl32(piece, shift) : v128.shr32(piece, -shift)];
  });
  return parts.length > 0 ? parts.reduce((a, b) => v128.or(a, b)) : body.splat(0);
}

/** `load(quad, records)` and `store(records, quad)` convert four consecutive records. `store` changes the quad. */
function conversion(
  module: ModuleBuilder,
  limbs: Limbs,
  quads: PrimeQuadRoutines,
): Record<"load" | "store", Routine> {
  const { width, recordSize } = limbs;
  const four = (records: Local): Code[] => LANES.map((lane) => i32.add(records, lane * recordSize));
  return {
    load: module.routine((locals, quad, records) =>
      vectorCode(module, locals, (body) => {
        const words = loadWords(body, four(records), recordSize / 4).map((word) => body.keep(word));
        const lowMask = body.keep(body.splat(limbs.mask));
        const limb = (i: number): Code => v128.and(bitsOf(body, words, 32, i * width, width), lowMask);
        body.code.push(limbs.map((i) => v128.store(quad, 16 * i, limb(i))));
      }),
    ),
    store: module.routine((locals, records, quad) =>
      vectorCode(module, locals, (body) => {
        body.code.push(quads.canonical(quad, quad));
        const pieces = limbs.map((i) => body.keep(v128.load(quad, 16 * i)));
        const words = Array.from({ length: recordSize / 4 }, (_, i) =>
          bitsOf(body, pieces, width, 32 * i, 32),
        );
        storeWords(body, four(records), words);
      }),
    ),
  };
}

/**
 * `transformLanes(data, count, twiddles)` transforms each lane of `count` quads in place, and leaves them in
 * bit-reversed order. In every pass, all of block b is multiplied by element b of `twiddles`.
 */
function laneTransform(module: ModuleBuilder, limbs: Limbs, { add, sub, mul }: PrimeQuadRoutines): Routine {
  const quadSize = 4 * limbs.size;
  const [twiddle, t] = [0, 1].map(() => module.reserve(quadSize));
  const spread = module.routine((_, a) =>
    limbs.map((i) => v128.store(twiddle, 16 * i, v128.loadSplat32(a, 4 * i))),
  );
  const pass = module.routine((locals, u, blocks, distance, twiddles) => {
    const end = locals.i32();
    const v = i32.add(u, distance);
    const block = (product: Code): Code => [
      set(end, v),
      whileDo(i32.ne(u, end), [product, sub(v, u, t), add(u, u, t), advance(u, quadSize)]),
      [advance(u, distance), advance(twiddles, limbs.size)],
    ];
    return [
      [block(limbs.map((i) => v128.store(t, 16 * i, v128.load(v, 16 * i)))), advance(blocks, -1)],
      repeat(blocks, [spread(twiddles), block(mul(t, v, twiddle))]),
    ];
  });
  return module.routine((locals, data, count, twiddles) => {
    const blocks = locals.i32();
    return [
      set(blocks, i32.const(1)),
      whileDo(i32.ne(count, 1), [
        set(count, i32.shr(count, 1)),
        [pass(data, blocks, i32.mul(count, quadSize), twiddles), advance(blocks, blocks)],
      ]),
    ];
  });
}

/**
 * `fft(records, count, data, twiddles, factors, hasFactor)` transforms 4·`count` records in place, with `count` quads at
 * `data` to work in. With ω for the root and f for the factor, `twiddles` are the powers of ω⁴ below `count`/2 in
 * bit-reversed order. `factors` are the 16 elements f·ω^(j·k), then the four ω^(4j), and then ω^count.
 *
 * `distribute(records, count, factors)` multiplies 4·`count` records by the powers that start with the four elements
 * at `factors`. It leaves the next four there. The fifth is the ratio to the fourth power.
 */
export function fftRoutines(
  module: ModuleBuilder,
  limbs: Limbs,
  quads: PrimeQuadRoutines,
): Record<"fft" | "distribute", Routine> {
  const { size, recordSize } = limbs;
  const { add, sub, mul, gather } = quads;
  const quadSize = 4 * size;
  const { load, store } = conversion(module, limbs, quads);
  const transformLanes = laneTransform(module, limbs, quads);
  const [z, powers, steps] = [0, 1, 2].map(() => LANES.map(() => module.reserve(quadSize)));
  const [fourthRoot, t] = [0, 1].map(() => module.reserve(quadSize));
  const element = (first: Local, index: number): Code => i32.add(first, index * size);
  const spread = (out: Code, a: Code): Code => gather(out, a, a, a, a);

  /** Lane k of z[j] becomes lane j of the k-th of these quads. */
  const exchange = module.routine((locals, a0, a1, a2, a3) =>
    vectorCode(module, locals, (body) => {
      for (let i = 0; i < limbs.count; i++) {
        const columns = transpose(
          body,
          [a0, a1, a2, a3].map((quad) => v128.load(quad, 16 * i)),
        );
        body.code.push(columns.map((column, j) => v128.store(z[j], 16 * i, column)));
      }
    }),
  );

  /** Writes the four quarters of the result from `records` on, `quarter` bytes apart. */
  const join = module.routine((_, records, quarter, hasFactor) => {
    const emit = (index: number, combine: Routine, a: Code, b: Code): Code => [
      combine(z[0], a, b),
      store(i32.add(records, i32.mul(quarter, index)), z[0]),
    ];
    return [
      when(hasFactor, mul(z[0], z[0], powers[0])),
      [1, 2, 3].map((j) => [mul(z[j], z[j], powers[j]), mul(powers[j], powers[j], steps[j])]),
      [sub(t, z[0], z[2]), add(z[2], z[0], z[2]), sub(z[0], z[1], z[3]), add(z[1], z[1], z[3])],
      mul(z[3], z[0], fourthRoot),
      [emit(0, add, z[2], z[1]), emit(1, add, t, z[3]), emit(2, sub, z[2], z[1]), emit(3, sub, t, z[3])],
    ];
  });

  const fft = module.routine((locals, records, count, data, twiddles, factors, hasFactor) => {
    const [i, reversed, groups] = [locals.i32(), locals.i32(), locals.i32()];
    const quad = (index: Code): Code => i32.add(data, i32.mul(index, quadSize));
    const fourRecords = i32.add(records, i32.mul(i, 4 * recordSize));
    return [
      whileDo(i32.ne(i, count), [load(quad(i), fourRecords), advance(i, 1)]),
      transformLanes(data, count, twiddles),
      LANES.map((j) => [
        gather(powers[j], ...LANES.map((k) => element(factors, 4 * j + k))),
        spread(steps[j], element(factors, 16 + j)),
      ]),
      [spread(fourthRoot, element(factors, 20)), set(groups, i32.shr(count, 2)), set(i, i32.const(0))],
      whileDo(i32.ne(i, groups), [
        exchange(...[0, 2, 1, 3].map((k) => quad(i32.add(reversed, i32.mul(groups, k))))),
        [join(fourRecords, i32.mul(count, recordSize), hasFactor), advance(i, 1)],
        // The bits that changed in i, from the other end.
        set(reversed, i32.xor(reversed, i32.sub(groups, i32.shr(groups, i32.add(i32.ctz(i), 1))))),
      ]),
    ];
  });

  const distribute = module.routine((_, records, count, factors) => [
    [gather(powers[0], ...LANES.map((k) => element(factors, k))), spread(steps[0], element(factors, 4))],
    repeat(count, [
      [load(t, records), mul(t, t, powers[0]), store(records, t)],
      [mul(powers[0], powers[0], steps[0]), advance(records, 4 * recordSize)],
    ]),
    quads.scatter(...LANES.map((k) => element(factors, k)), powers[0]),
  ]);
  return { fft, distribute };
}
