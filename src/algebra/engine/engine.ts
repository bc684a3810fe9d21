/** Moves a group's packed points in and out of a machine, and decompresses and validates them there. */

import type { Failure } from "../../../codecs/core/errors.js";
import { viewOf } from "../../../codecs/core/packing.js";
import type { FieldLayout } from "../../../codecs/elements/field-layout.js";
import { isInfinity, markInfinity } from "../../../codecs/elements/points/layout.js";
import { copyRange } from "../../../codecs/elements/records.js";
import { addressesFrom } from "../../kernel/machine.js";
import type { Field } from "../fields/field.js";
import { layoutOf, withMachine } from "../machine/run.js";
import { type Curve, forEachBlock, type Handle } from "./curve.js";
import type { CurveLoader } from "./models.js";
import { type ExactTest, firstNonMember, type Radix } from "./subgroup.js";

/** The most points that are in a machine at once, which bounds its memory. More would miss the cache too often. */
export const CHUNK_POINTS = 1 << 17;

/** What an engine is made from. */
export interface EngineParts<F> {
  readonly name: string;
  readonly field: Field<F>;
  readonly model: "weierstrass" | "edwards";
  readonly loadCurve: CurveLoader;
  /** Makes the exact subgroup test. Undefined if the whole curve is the group. */
  readonly membership: ((curve: Curve) => ExactTest) | undefined;
  readonly radix: Radix;
}

/** The bytes of `runs`, cut and joined into pieces of `size`. */
function* regroup(runs: readonly Uint8Array[], size: number): Generator<Uint8Array> {
  const total = runs.reduce((sum, run) => sum + run.length, 0);
  for (let start = 0; start < total; start += size) {
    const end = Math.min(start + size, total);
    yield runs.length === 1 ? runs[0].subarray(start, end) : copyRange(runs, start, end);
  }
}

/** `addresses`, with `filler` in the place of each 0. */
const withoutGaps = (addresses: Int32Array, filler: number): Int32Array =>
  addresses.includes(0) ? addresses.map((address) => address || filler) : addresses;

/** The bridge between the records of one group's points and the algorithms that run in a machine. */
export class Engine<F> {
  /** Bytes in a record. */
  readonly stride: number;
  readonly #parts: EngineParts<F>;
  readonly #layout: FieldLayout<F>;

  constructor(parts: EngineParts<F>) {
    this.#parts = parts;
    this.#layout = layoutOf(parts.field);
    this.stride = 2 * this.#layout.stride;
  }

  /** Runs `job` with the curve in its field's machine. For `points`, see `withMachine`. */
  run<R>(job: (curve: Curve) => R, points?: number): R {
    return withMachine(this.#parts.field, (machine) => job(this.#parts.loadCurve(machine)), points);
  }

  /** Brings points into the machine. */
  load(curve: Curve, records: Uint8Array): Int32Array {
    const { points, indexOf } = this.#loadInModel(curve, records);
    this.#toShort(curve, points, indexOf);
    return points;
  }

  /** The records of points in the machine. */
  store(
    curve: Curve,
    points: ArrayLike<Handle>,
    records: Uint8Array = new Uint8Array(points.length * this.stride),
  ): Uint8Array {
    const F = curve.machine;
    const first = F.allocate(2 * points.length);
    const mark = F.mark();
    for (let i = 0; i < points.length; i++) {
      const [from, to] = [points[i] & ~1, first + 2 * i * F.size];
      F.copy(from || F.zero, to);
      if (from === 0) {
        F.copy(F.one, to + F.size);
        continue;
      }
      if (points[i] & 1) F.neg(from + F.size, to + F.size);
      else F.copy(from + F.size, to + F.size);
      curve.fromShort(to);
      F.release(mark);
    }
    F.store(first, records);
    if (this.#parts.model === "weierstrass") {
      const view = viewOf(records);
      for (let i = 0; i < points.length; i++)
        if (points[i] === 0) markInfinity(this.#layout, view, i * this.stride);
    }
    return records;
  }

  /** See `CurvePoints.solve`. */
  solve(records: Uint8Array, unknown: "x" | "y"): number[] {
    return this.run((curve) => {
      const F = curve.machine;
      const { first, points, indexOf } = this.#loadInModel(curve, records);
      const unsolved: number[] = [];
      forEachBlock(F, points, (finite) => {
        const squares = curve.squaresOf(unknown, finite);
        const roots = F.sqrt(withoutGaps(squares, F.zero));
        const V = F.vectors(finite.length);
        V.scatter(V.gather(withoutGaps(roots, F.zero)), finite, unknown === "x" ? 0 : F.size);
        for (let i = 0; i < finite.length; i++)
          if (!squares[i] || !roots[i]) unsolved.push(indexOf(finite[i]));
      });
      F.store(first, records);
      const view = viewOf(records);
      for (let i = points.indexOf(0); i >= 0; i = points.indexOf(0, i + 1))
        markInfinity(this.#layout, view, i * this.stride);
      return unsolved;
    }, records.length / this.stride);
  }

  /** The first point that is off the curve or outside the subgroup. */
  findInvalid(runs: readonly Uint8Array[], { subgroup } = { subgroup: true }): Failure | undefined {
    let start = 0;
    for (const chunk of regroup(runs, CHUNK_POINTS * this.stride)) {
      const failure = this.run(
        (curve) => this.#findInChunk(curve, chunk, subgroup),
        chunk.length / this.stride,
      );
      if (failure) return { ...failure, index: start + failure.index };
      start += CHUNK_POINTS;
    }
    return undefined;
  }

  #findInChunk(curve: Curve, records: Uint8Array, subgroup: boolean): Failure | undefined {
    const { name, membership, radix } = this.#parts;
    const { points, indexOf } = this.#loadInModel(curve, records);
    const offCurve = forEachBlock(curve.machine, points, (finite) => {
      const contained = curve.contained(finite);
      return contained.length < finite.length ? finite.find((_, i) => contained[i] !== i) : undefined;
    });
    // The subgroup test is sound only on the curve, so it stops before the first point that is not.
    const onCurve = points.subarray(0, offCurve && indexOf(offCurve));
    const exactTest = subgroup ? membership?.(curve) : undefined;
    if (exactTest) this.#toShort(curve, onCurve, indexOf);
    const outside = exactTest ? firstNonMember(curve, onCurve, exactTest, radix) : -1;
    if (outside >= 0) {
      const reason = `expected a point of ${name}, found one on the curve but outside its prime-order subgroup`;
      return { index: outside, code: "NotInSubgroup", reason };
    }
    if (offCurve === undefined) return undefined;
    const reason = `expected a point of ${name}, found coordinates that are not on the curve`;
    return { index: onCurve.length, code: "NotOnCurve", reason };
  }

  /** Brings points into the machine as they are, in the curve's own model. */
  #loadInModel({ machine }: Curve, records: Uint8Array) {
    const [first, step] = [machine.load(records), 2 * machine.size];
    const points = addressesFrom(first, step, records.length / this.stride);
    this.#clearIdentities(points, viewOf(records));
    return { first, points, indexOf: (point: Handle): number => (point - first) / step };
  }

  #clearIdentities(points: Int32Array, records: DataView): void {
    for (let i = 0; i < points.length; i++)
      if (isInfinity(this.#layout, records, i * this.stride)) points[i] = 0;
  }

  #toShort(curve: Curve, points: Int32Array, indexOf: (point: Handle) => number): void {
    forEachBlock(curve.machine, points, (finite) => {
      for (const identity of curve.toShort(finite)) points[indexOf(identity)] = 0;
    });
  }
}
