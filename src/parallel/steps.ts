/** The bulk operations that a scheme can yield. Each is the operation of the same name in algebra/bulk. */

import { codecOf } from "../../codecs/core/codec.js";
import { type CodecLike, coreOf } from "../../codecs/core/core.js";
import type { Failure } from "../../codecs/core/errors.js";
import type { ReadMode } from "../../codecs/core/modes.js";
import { dryRun } from "../../codecs/core/operations.js";
import { Validation } from "../../codecs/core/validation.js";
import { PackedVector, type Vector } from "../../codecs/elements/packed-vector.js";
import * as transforms from "../algebra/bulk/fft.js";
import * as points from "../algebra/bulk/points.js";
import * as scalarVectors from "../algebra/bulk/scalars.js";
import { assertSameLength, blankLike, packFor } from "../algebra/bulk/vectors.js";
import type { PrimeField } from "../algebra/fields/field.js";
import type { Group, Point } from "../algebra/groups/group.js";
import { inRanges, perform, type Work } from "./work.js";

type Scalars = PackedVector<bigint>;
type Points<F> = PackedVector<Point<F>>;

/** A long vector of field elements, of which `part` makes each range on the calling thread. */
export function* generate(
  F: PrimeField,
  length: number,
  part: (start: number, end: number) => Vector<bigint>,
): Work<Scalars> {
  const result = blankLike(packFor(F, []), length);
  yield* inRanges(length, (start, end) =>
    result.records.set(packFor(F, part(start, end)).records, start * result.packing.stride),
  );
  return result;
}

/** first·ratioⁱ for each i below `count`. */
export function powers(F: PrimeField, ratio: bigint, count: number, first = 1n): Work<Scalars> {
  return generate(F, count, (start, end) =>
    scalarVectors.powers(F, ratio, end - start, F.mul(first, F.pow(ratio, BigInt(start)))),
  );
}

/** `packFor`, with pauses in a long array. */
export function* packScalars(F: PrimeField, values: Vector<bigint>): Work<Scalars> {
  if (values instanceof PackedVector || !Array.isArray(values)) return packFor(F, values);
  return yield* generate(F, values.length, (start, end) => {
    const part = values.slice(start, end);
    // The error must count from the start of the whole.
    for (const value of part) if (!F.isElement(value)) packFor(F, values);
    return part;
  });
}

/** Tells of steps on `count` points that will follow some long JavaScript, so that workers start meanwhile. */
export function expect<F>(kind: "msm" | "batchMul", G: Group<F>, count: number): Work<void> {
  return perform({ now() {}, later: ({ tasks }) => tasks.expect(kind, G as Group<unknown>, count) });
}

/** Σ scalars[i]·bases[i]. */
export function* msm<F>(G: Group<F>, bases: Vector<Point<F>>, scalars: Vector<bigint>): Work<Point<F>> {
  const [packed, factors] = [packFor(G, bases), yield* packScalars(G.scalarField, scalars)];
  assertSameLength("bases and scalars", packed, factors);
  return yield* perform({
    now: () => G.msm(packed, factors),
    later: ({ tasks }) => tasks.msm(G, packed, factors),
  });
}

/** scalars[i]·base for each i. */
export function* batchMul<F>(G: Group<F>, base: Point<F>, scalars: Vector<bigint>): Work<Points<F>> {
  const factors = yield* packScalars(G.scalarField, scalars);
  return yield* perform({
    now: () => G.batchMul(base, factors),
    later: ({ tasks }) => tasks.batchMul(G, base, factors),
  });
}

/** scalars[i]·bases[i] for each i. */
export function scalePoints<F>(G: Group<F>, bases: Points<F>, scalars: Scalars): Work<Points<F>> {
  return perform({
    now: () => points.scalePoints(G, bases, scalars),
    later: ({ tasks }) => tasks.scalePoints(G, bases, scalars),
  });
}

/** Item j is Σ values[i]·root^(i·j). The length is the order of `root`. */
export function fft(F: PrimeField, values: Scalars, root: bigint): Work<Scalars> {
  return perform({
    now: () => transforms.fft(F, values, root),
    later: ({ tasks }) => tasks.fft(F, values, root),
  });
}

/** The same transform over points. */
export function fftPoints<F>(G: Group<F>, values: Points<F>, root: bigint): Work<Points<F>> {
  return perform({
    now: () => transforms.fftPoints(G, values, root),
    later: ({ tasks }) => tasks.fft(G, values, root),
  });
}

/** `Packing.decode`. */
export function decode<F>(
  { packing }: Group<F>,
  wire: Uint8Array,
  records: Uint8Array,
  mode: ReadMode,
): Work<Failure | undefined> {
  return perform({
    now: () => packing.decode(wire, records, mode),
    later: ({ tasks }) => tasks.decode(packing, wire, records, mode),
  });
}

/** `Validation.settle`. */
export function settle(batch: Validation): Work<void> {
  return perform({ now: () => batch.settle(), later: ({ tasks }) => tasks.settle(batch) });
}

/** `value.check()`, for an instance of a decorated class. */
export function check(value: { check(): void }): Work<void> {
  return checkAs(value.constructor as unknown as CodecLike<unknown>, value);
}

/** `type.check(value)`. */
export function checkAs<T>(type: CodecLike<T>, value: T): Work<void> {
  return perform({
    now: () => codecOf(type).check(value),
    later({ tasks }) {
      const batch = new Validation();
      dryRun(coreOf(type), value, batch);
      return tasks.settle(batch);
    },
  });
}
