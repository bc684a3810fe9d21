/** Moves a group's packed points in and out of a machine, and decompresses and validates them there. */

import type { Failure } from "../../../codecs/core/errors.js";
import { viewOf } from "../../../codecs/core/packing.js";
import type { FieldLayout } from "../../../codecs/elements/field-layout.js";
import { isInfinity, markInfinity } from "../../../codecs/elements/points/layout.js";
import { copyRange } from "../../../codecs/elements/records.js";
import type { Address } from "../../kernel/machine.js";
import type { Field } from "../fields/field.js";
import { layoutOf, withMachine } from "../machine/run.js";
import type { Curve, Handle } from "./curve.js";
import type { CurveLoader } from "./models.js";
import { firstNonMember } from "./subgroup.js";

/** The most points that are in a machine at once, which bounds its memory. More would miss the cache too often. */
export const CHUNK_POINTS = 1 << 17;

/** What an engine is made from. */
export interface EngineParts<F> {
  readonly name: string;
  readonly field: Field<F>;
  readonly model: "weierstrass" | "edwards";
  readonly loadCurve: CurveLoader;
  /** Makes the subgroup test for one point. Undefined if the whole curve is the group. */
  readonly membership: ((curve: Curve) => (point: Handle) => boolean) | undefined;
}

/** The bytes of `runs`, cut and joined into pieces of `size`. */
function* regroup(runs: readonly Uint8Array[], size: number): Generator<Uint8Array> {
  const total = runs.reduce((sum, run) => sum + run.length, 0);
  for (let start = 0; start < total; start += size) {
    const end = Math.min(start + size, total);
    yield runs.length === 1 ? runs[0].subarray(start, end) : copyRange(runs, start, end);
  }
}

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

  /** Runs `job` with the curve in its field's machine. */
  run<R>(job: (curve: Curve) => R): R {
    return withMachine(this.#parts.field, (machine) => job(this.#parts.loadCurve(machine)));
  }

  /** Brings points into the machine. */
  load(curve: Curve, records: Uint8Array): Int32Array {
    const points = new Int32Array(records.length / this.stride);
    this.#forEach(curve, records, (point, index) => {
      points[index] = curve.toShort(point);
    });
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
    const view = viewOf(records);
    const finite: number[] = [];
    const infinite: number[] = [];
    for (let i = 0; i * this.stride < records.length; i++) {
      (isInfinity(this.#layout, view, i * this.stride) ? infinite : finite).push(i);
    }
    return this.run((curve) => {
      const F = curve.machine;
      const first = F.load(records);
      const points = finite.map((index) => first + 2 * index * F.size);
      const squares = points.map((point) => curve.squareOf(unknown, point));
      const roots = F.sqrt(Int32Array.from(squares, (square) => square || F.zero));
      for (const [i, point] of points.entries())
        F.copy(roots[i] || F.zero, unknown === "x" ? point : point + F.size);
      F.store(first, records);
      for (const index of infinite) markInfinity(this.#layout, view, index * this.stride);
      return finite.filter((_, i) => !squares[i] || !roots[i]);
    });
  }

  /** The first point that is off the curve or outside the subgroup. */
  findInvalid(runs: readonly Uint8Array[], { subgroup } = { subgroup: true }): Failure | undefined {
    let start = 0;
    for (const chunk of regroup(runs, CHUNK_POINTS * this.stride)) {
      const failure = this.run((curve) => this.#findInChunk(curve, chunk, subgroup));
      if (failure) return { ...failure, index: start + failure.index };
      start += CHUNK_POINTS;
    }
    return undefined;
  }

  #findInChunk(curve: Curve, records: Uint8Array, subgroup: boolean): Failure | undefined {
    const { name, membership } = this.#parts;
    const points = new Int32Array(records.length / this.stride);
    const isMember = subgroup ? membership?.(curve) : undefined;
    let onCurve = points.length;
    this.#forEach(curve, records, (point, index) => {
      if (index > onCurve) return;
      if (!curve.contains(point)) onCurve = index;
      else if (isMember) points[index] = curve.toShort(point);
    });
    // The subgroup test is sound only on the curve, so it stops before the first point that is not.
    const outside = isMember ? firstNonMember(curve, points.subarray(0, onCurve), isMember) : -1;
    if (outside >= 0) {
      const reason = `expected a point of ${name}, found one on the curve but outside its prime-order subgroup`;
      return { index: outside, code: "NotInSubgroup", reason };
    }
    if (onCurve === points.length) return undefined;
    const reason = `expected a point of ${name}, found coordinates that are not on the curve`;
    return { index: onCurve, code: "NotOnCurve", reason };
  }

  /** Loads records and visits the finite points, freeing what each visit allocates. */
  #forEach(curve: Curve, records: Uint8Array, visit: (point: Address, index: number) => void): void {
    const F = curve.machine;
    const view = viewOf(records);
    const first = F.load(records);
    const mark = F.mark();
    for (let i = 0; i * this.stride < records.length; i++) {
      if (isInfinity(this.#layout, view, i * this.stride)) continue;
      visit(first + 2 * i * F.size, i);
      F.release(mark);
    }
  }
}
