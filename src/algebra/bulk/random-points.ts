/** Random points as Rust draws them, with the square roots of many candidates taken together. */

import type { BytesLike } from "../../../codecs/core/arguments.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { multiple, signedBits } from "../engine/jacobian.js";
import { BATCH } from "../engine/pair-sums.js";
import type { Group, Point } from "../groups/group.js";
import { layoutOf } from "../machine/run.js";
import { randomBool } from "../random/bool.js";
import { secureRng } from "../random/secure.js";
import type { Rng } from "../rng.js";
import { computePoints } from "./points.js";
import { gather } from "./vectors.js";

/** One coordinate, and which of the two fitting values the other takes. */
export interface Candidate<F> {
  readonly coordinate: F;
  readonly larger: boolean;
}

/** The points of those candidates that have one. By default the given coordinate is the one on the wire. */
function lift<F>(
  G: Group<F>,
  candidates: readonly Candidate<F>[],
  unknown: "x" | "y" = G.equation.model === "edwards" ? "x" : "y",
): PackedVector<Point<F>> {
  const field = layoutOf(G.baseField);
  const { stride } = G.packing;
  const [knownAt, unknownAt] = unknown === "y" ? [0, field.stride] : [field.stride, 0];
  const records = new Uint8Array(candidates.length * stride);
  const view = viewOf(records);
  for (const [i, { coordinate }] of candidates.entries()) field.set(view, i * stride + knownAt, coordinate);
  const unsolved = new Set(G.engine.solve(records, unknown));
  const solved = [...candidates.keys()].filter((i) => !unsolved.has(i));
  for (const i of solved) field.setSign(view, i * stride + unknownAt, candidates[i].larger);
  return gather(new PackedVector(G.packing, records), solved.length, (i) => solved[i]);
}

/**
 * The points that `count` of Rust's draws give: a coordinate and a bool until they name a point, which is
 * then multiplied by the cofactor. `unknown` is as in `lift`. It never draws more than Rust would.
 */
export function randomPoints<F>(
  G: Group<F>,
  count: number,
  rng: Rng = secureRng,
  unknown?: "x" | "y",
): PackedVector<Point<F>> {
  const points = new PackedVector(G.packing, new Uint8Array(count * G.packing.stride));
  for (let found = 0; found < count; ) {
    const draw = (): Candidate<F> => ({ coordinate: G.baseField.rand(rng), larger: randomBool(rng) });
    const lifted = lift(G, Array.from({ length: Math.min(BATCH, count - found) }, draw), unknown);
    points.records.set(lifted.records, found * G.packing.stride);
    found += lifted.length;
  }
  if (G.cofactor === 1n) return points;
  const digits = signedBits(G.cofactor);
  return computePoints(
    G,
    count,
    BATCH,
    (curve) => (start, end) =>
      G.engine
        .load(curve, points.slice(start, end).records)
        .map((point) => multiple(curve, point, digits).toAffine()),
  );
}

/** Rust's `from_random_bytes`. On a Weierstrass curve a clear sign flag picks the larger y, unlike on the wire. */
export function pointFromRandomBytes<F>(G: Group<F>, bytes: BytesLike): Point<F> | null {
  const isEdwards = G.equation.model === "edwards";
  const parsed = G.baseField.fromRandomBytesWithFlags(bytes, isEdwards ? 1 : 2);
  if (!parsed) return null;
  const { value, flags } = parsed;
  if (!isEdwards && flags & 1) return flags === 1 && G.baseField.isZero(value) ? G.identity : null;
  const [point] = lift(G, [{ coordinate: value, larger: flags === (isEdwards ? 1 : 0) }]);
  return point ?? null;
}
