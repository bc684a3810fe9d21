/** What importers share to turn other people's coordinates into points that await validation. */
import type { Path } from "../../../codecs/core/errors.js";
import { addRun, type Run, type Validation } from "../../../codecs/core/validation.js";
import { type PackedVector, pack } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { JsonPart } from "./json.js";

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
  addRun(batch, G.packing, runAt(packed.records, { suggest: suggestSwap(packed), ...origin }));
  return packed;
}

/** Systems order the coefficients of G2 in opposite ways, which is the usual mistake. */
export function suggestSwap<F>(points: PackedVector<Point<F>>): Run["suggest"] & {} {
  return (index) => {
    const point = points.at(index);
    const [x, y] = coefficientsOf(point);
    const isSwapped = x.length > 1 && pointFrom(point.group, x.reverse(), y.reverse()).isInSubgroup();
    return isSwapped ? "It is valid with the two halves of each coordinate swapped" : undefined;
  };
}

/** {@link pointFrom}, with zeros for the identity. */
export function pointOrIdentity<F>(G: Group<F>, x: readonly bigint[], y: readonly bigint[]): Point<F> {
  return [...x, ...y].some(Boolean) ? pointFrom(G, x, y) : G.identity;
}

/** The coefficients of a coordinate in JSON: a number in G1, and a list of two in G2. */
export function coefficientsIn<F>({ baseField }: Group<F>, json: JsonPart): bigint[] {
  const { basePrimeField: Fq, extensionDegree } = baseField;
  return extensionDegree === 1 ? [json.element(Fq)] : json.map((item) => item.element(Fq), extensionDegree);
}

/** The point `[x, y]` of some JSON. It is not validated. */
export function pairsPoint<F>(G: Group<F>, json: JsonPart, isC1First = false): Point<F> {
  const [x, y] = json.map((part) => coefficientsIn(G, part), 2);
  return isC1First ? pointOrIdentity(G, x.reverse(), y.reverse()) : pointOrIdentity(G, x, y);
}
