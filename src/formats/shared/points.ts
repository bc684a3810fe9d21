/** What importers share to turn other people's coordinates into points that await validation. */
import type { Path } from "../../../codecs/core/errors.js";
import type { Run, Validation } from "../../../codecs/core/validation.js";
import { type PackedVector, pack } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../../algebra/groups/group.js";

/** The point with these prime-field coefficients, those of x and then those of y. It is not validated. */
export function pointFrom<F>(G: Group<F>, x: readonly bigint[], y: readonly bigint[]): Point<F> {
  const { baseField } = G;
  return G.fromAffineUnchecked(
    baseField.fromBasePrimeFieldElements(x),
    baseField.fromBasePrimeFieldElements(y),
  );
}

/** The coefficients of x and those of y, each with c0 first. */
export function coefficientsOf<F>({ group, x, y }: Point<F>): [x: bigint[], y: bigint[]] {
  return [group.baseField.toBasePrimeFieldElements(x), group.baseField.toBasePrimeFieldElements(y)];
}

/** Where points came from. Without `firstIndex`, there is one point, at `path` itself. */
export interface Origin {
  readonly path: Path;
  readonly firstIndex?: number;
  readonly offset?: number;
  /** Bytes from one point to the next. */
  readonly step?: number;
  readonly suggest?: Run["suggest"];
}

/** The run that error messages about `records` are made from. */
export function runAt(records: Uint8Array, origin: Origin): Run {
  return { records, firstIndex: undefined, offset: undefined, step: 0, ...origin };
}

/** Packs points and adds them to the batch. */
export function submit<F>(
  batch: Validation,
  G: Group<F>,
  points: Iterable<Point<F>>,
  origin: Origin,
): PackedVector<Point<F>> {
  const packed = pack(G.packing, points);
  // snarkjs' JSON and the EVM order the coefficients of G2 in opposite ways, which is the usual mistake.
  const suggest = (index: number): string | undefined => {
    const [x, y] = coefficientsOf(packed.at(index));
    const isSwapped = x.length > 1 && pointFrom(G, x.reverse(), y.reverse()).isInSubgroup();
    return isSwapped ? "It is valid with the two halves of each coordinate swapped" : undefined;
  };
  batch.addRun(G.packing, runAt(packed.records, { suggest, ...origin }));
  return packed;
}
