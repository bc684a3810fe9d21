/** The step for pairings in bulk: sums of inner pairing products, whose Miller loops run on all cores. */

import { oncePer } from "../../codecs/core/once.js";
import { PackedVector } from "../../codecs/elements/packed-vector.js";
import { assertSameLength, blankLike, packFor } from "../algebra/bulk/vectors.js";
import type { Fp2, Fp12 } from "../algebra/fields/field.js";
import type { Point } from "../algebra/groups/group.js";
import { type LoopPlan, millerLoops } from "../algebra/pairing/batched-loop.js";
import { schedulesOf } from "../algebra/pairing/degree-12.js";
import type { PairingCurve } from "../algebra/pairing/pairing-curve.js";
import { all, inRanges, pause, perform, type Work } from "./work.js";

type Ps = PackedVector<Point>;
type Qs = PackedVector<Point<Fp2>>;

/** Σ e(ps[i], qs[i]). */
export type InnerProduct = readonly [ps: Ps, qs: Qs];

/** Pairs between two pauses, on a curve that has no batched loop. */
const PLAIN_PAIRS = 10;

const planOf = /* @__PURE__ */ oncePer(({ parameters, Fq, Fq2 }: PairingCurve): Omit<LoopPlan, "columns"> => {
  const { xi, twist, x, family } = parameters;
  const factor = (root: bigint): Fp2 => Fq2.pow(xi, (Fq.modulus - 1n) / root);
  const [{ digits }] = schedulesOf(parameters)["0.5"];
  const frobenius = family.name === "bn" ? ([factor(3n), factor(2n)] as const) : undefined;
  return { xi, twist, digits, isNegative: x < 0n, frobenius };
});

/** The rows that `millerLoops` takes. The identity of G2 becomes a generator that meets only identities. */
function* rowsOf({ Fq, G2 }: PairingCurve, columns: readonly Ps[], qs: Qs): Work<Uint8Array> {
  const width = 4 + 2 * columns.length;
  const { packing, view, records } = blankLike(packFor(Fq, []), qs.length * width);
  yield* inRanges(qs.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const q = qs.at(i);
      const { x, y } = q.isIdentity ? G2.generator : q;
      const row = [x.c0, x.c1, y.c0, y.c1];
      for (const ps of columns) {
        const p = ps.at(i);
        row.push(...(p.isIdentity || q.isIdentity ? [0n, 0n] : [p.x, p.y]));
      }
      for (const [j, coordinate] of row.entries()) packing.set(view, i * width + j, coordinate);
    }
  });
  return records;
}

/** For each column, factors of its Miller loop with `qs`. */
function* loopsWith(curve: PairingCurve, columns: readonly Ps[], qs: Qs): Work<Fp12[][]> {
  const plan = { ...planOf(curve), columns: columns.length };
  const rows = yield* rowsOf(curve, columns, qs);
  const parts = yield* perform({
    now: () => [millerLoops(curve.Fq2, plan, rows)],
    later: ({ tasks }) => tasks.millerLoops(curve.G2, plan, rows, qs.length),
  });
  const { packing } = packFor(curve.Fq12, []);
  return columns.map((_, j) => parts.map((records) => new PackedVector(packing, records).at(j)));
}

function* plainSum(curve: PairingCurve, terms: readonly InnerProduct[]): Work<Fp12> {
  let sum = curve.GT.identity;
  for (const [ps, qs] of terms) {
    for (let i = 0; i < ps.length; i += PLAIN_PAIRS) {
      sum = curve.GT.add(sum, curve.multiPairing(ps.slice(i, i + PLAIN_PAIRS), qs.slice(i, i + PLAIN_PAIRS)));
      yield* pause();
    }
  }
  return sum;
}

/**
 * The sum in GT of each list of inner products. Those whose `qs` is the same object share its lines. The points
 * must be in their groups.
 */
export function* pairingSums(curve: PairingCurve, sums: readonly (readonly InnerProduct[])[]): Work<Fp12[]> {
  const columnsOf = new Map<Qs, Ps[]>();
  for (const [ps, qs] of sums.flat()) {
    assertSameLength("points of G1 and G2", ps, qs);
    columnsOf.set(qs, [...(columnsOf.get(qs) ?? []), ps]);
  }
  if (curve.TargetField.extensionDegree !== 12) return yield* all(sums.map((sum) => plainSum(curve, sum)));

  const loops = yield* all([...columnsOf].map(([qs, columns]) => loopsWith(curve, columns, qs)));
  const loopsOf = new Map([...columnsOf.keys()].map((qs, i) => [qs, loops[i]]));
  const results: Fp12[] = [];
  for (const sum of sums) {
    // The terms come in the order in which they became columns.
    const factors = sum.flatMap(([, qs]) => loopsOf.get(qs)?.shift() ?? []);
    results.push(curve.finalExponentiation(factors.reduce((a, b) => curve.Fq12.mul(a, b), curve.Fq12.one)));
    yield* pause();
  }
  return results;
}
