/** Generates inversion modulo p. */

import { type Code, doWhile, i64, type Local, type Routine, set, when } from "./emitter.js";
import type { Limbs } from "./limbs.js";
import type { ModuleBuilder } from "./module.js";

/**
 * `inverse(out, a)`, which gives zero for zero, by the division steps of Bernstein and Yang ("Fast
 * constant-time gcd computation and modular inversion", section 8), stopping as soon as g is zero.
 * It costs about a tenth of an exponentiation, which lets batches of additions stay in the cache.
 *
 * Throughout, d·a ≡ f and e·a ≡ g (mod p), |f| and |g| are at most p, and d and e lie in (-2p, p).
 * Their top limbs carry the sign.
 */
export function inversion(
  module: ModuleBuilder,
  limbs: Limbs,
  { mul, canonical }: Record<"mul" | "canonical", Routine>,
): Routine {
  const { width, mask } = limbs;
  const top = limbs.count - 1;
  const modulus = limbs.split(limbs.modulus);
  const twiceModulus = limbs.split(2n * limbs.modulus);
  // The steps give 1/(vR); one Montgomery multiplication by R³ makes that R/v.
  const radixCubed = module.constant(limbs.montgomery(limbs.radix ** 2n));

  return module.routine((locals, out, a) => {
    const scalars = (count: number): Local[] => Array.from({ length: count }, () => locals.i64());
    const [f, d, e] = [0, 1, 2].map(() => scalars(limbs.count));
    const { limbs: g, code: loadG } = limbs.load(locals, out);
    const [u, v, q, r, fLow, gLow, delta, left, zeros, spare, sign, first, second, mFirst, mSecond] =
      scalars(15);
    const signOf = (number: Local[]): Code => i64.shrSigned(number[top], 63);
    const dot = (w: Code, x: Code, y: Code, z: Code): Code => i64.add(i64.mul(w, x), i64.mul(y, z));

    /** (x, y) becomes (y, y - x) under an all-ones `sign`, and (x, y + x) otherwise. */
    const swapAndAdd = (x: Local, y: Local): Code => [
      set(spare, i64.sub(i64.xor(x, sign), sign)),
      set(x, i64.xor(x, i64.and(i64.xor(x, y), sign))),
      set(y, i64.add(y, spare)),
    ];

    // `width` steps on the low limbs. They leave the matrix (u v; q r), whose rows sum to at most
    // 2^width in absolute value. A run of even values of g is taken at once.
    const findMatrix: Code = [
      [set(u, i64.const(1)), set(v, i64.const(0)), set(q, i64.const(0)), set(r, i64.const(1))],
      [set(fLow, f[0]), set(gLow, g[0]), set(left, i64.const(width))],
      doWhile(
        [
          set(zeros, i64.ctz(i64.or(gLow, i64.shl(1, left)))),
          [set(gLow, i64.shr(gLow, zeros)), set(u, i64.shl(u, zeros)), set(v, i64.shl(v, zeros))],
          [set(delta, i64.add(delta, zeros)), set(left, i64.sub(left, zeros))],
          when(i64.ne(left, 0), [
            set(sign, i64.shrSigned(i64.sub(0, delta), 63)),
            set(delta, i64.sub(i64.xor(delta, sign), sign)),
            [swapAndAdd(fLow, gLow), swapAndAdd(u, q), swapAndAdd(v, r)],
          ]),
        ],
        i64.ne(left, 0),
      ),
    ];

    /** (x, y) becomes (u·x + v·y, q·x + r·y) / 2^width, after `multiples` of p that make it exact. */
    const applyMatrix = (x: Local[], y: Local[], multiples?: [Local, Local]): Code => [
      limbs.map((i) => {
        const row = (total: Local, m: Local, n: Local, multiple: Local | undefined): Code => {
          const terms = multiple
            ? i64.add(dot(m, x[i], n, y[i]), i64.mul(multiple, modulus[i]))
            : dot(m, x[i], n, y[i]);
          return set(total, i === 0 ? terms : i64.add(terms, i64.shrSigned(total, width)));
        };
        const shifted =
          i === 0 ? [] : [set(x[i - 1], i64.and(first, mask)), set(y[i - 1], i64.and(second, mask))];
        return [row(first, u, v, multiples?.[0]), row(second, q, r, multiples?.[1]), shifted];
      }),
      [set(x[top], i64.shrSigned(first, width)), set(y[top], i64.shrSigned(second, width))],
    ];

    /** A multiple of p that first lifts a negative d or e by p, and then clears the row's low limb. */
    const chooseMultiple = (multiple: Local, m: Local, n: Local): Code => [
      set(multiple, i64.add(i64.and(m, signOf(d)), i64.and(n, signOf(e)))),
      set(spare, i64.add(i64.mul(dot(m, d[0], n, e[0]), limbs.modulusInverse), multiple)),
      set(multiple, i64.sub(multiple, i64.and(spare, mask))),
    ];

    const normalize = (term: (i: number) => Code): Code =>
      limbs.map((i) => [
        set(first, i === 0 ? term(i) : i64.add(term(i), i64.shrSigned(first, width))),
        set(d[i], i === top ? first : i64.and(first, mask)),
      ]);

    return [
      [canonical(out, a), loadG, f.map((limb, i) => set(limb, i64.const(modulus[i])))],
      [set(e[0], i64.const(1)), set(delta, i64.const(1))],
      doWhile(
        [
          findMatrix,
          [chooseMultiple(mFirst, u, v), chooseMultiple(mSecond, q, r)],
          [applyMatrix(d, e, [mFirst, mSecond]), applyMatrix(f, g)],
        ],
        i64.ne(
          (g as Code[]).reduce((x, y) => i64.or(x, y)),
          0,
        ),
      ),
      // Now f = ±1, so the inverse is ±d.
      [set(sign, signOf(f)), normalize((i) => i64.sub(i64.xor(d[i], sign), sign))],
      [set(sign, signOf(d)), normalize((i) => i64.add(d[i], i64.and(sign, twiceModulus[i])))],
      d.map((limb, i) => i64.store32(out, 4 * i, limb)),
      mul(out, out, radixCubed),
    ];
  });
}
