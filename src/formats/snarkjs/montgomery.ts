/** Points in snarkjs' binary files: x·R and y·R little-endian, R being 2 to the width, and zeros for infinity. */

import { Compress } from "../../../codecs/core/modes.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { errorInRuns, type Validation } from "../../../codecs/core/validation.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { markInfinity } from "../../../codecs/elements/points/layout.js";
import { isZero } from "../../../codecs/elements/records.js";
import { allocateRecords } from "../../../codecs/elements/runs.js";
import { distributePowers } from "../../algebra/bulk/scalars.js";
import { packFor } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { layoutOf } from "../../algebra/machine/run.js";
import type { Parser } from "../shared/parser.js";
import { runAt } from "../shared/points.js";
import type { Section } from "./sections.js";

/** Items in one read from the source. */
export const CHUNK = 2 ** 14;

/** 1/R. */
export function inverseRadix(F: PrimeField): bigint {
  return F.inverse(F.from(1n << BigInt(8 * layoutOf(F).stride)));
}

/** The points of a section from `start` up to `end`, added to the batch. Without a range it is one lone point. */
export function* readPoints<F>(
  batch: Validation,
  G: Group<F>,
  section: Section,
  range?: { start: number; end: number },
): Parser<PackedVector<Point<F>>> {
  const { start, end } = range ?? { start: 0, end: 1 };
  // A point has as many bytes in the file as in a record.
  const { stride } = G.packing;
  const place = { path: [section.name], offset: section.offset + start * stride };
  const records = allocateRecords(G.packing, end - start, place);
  const run = runAt(records, { ...place, step: stride, firstIndex: range?.start });
  const Fq = G.baseField.basePrimeField;
  const { packing } = packFor(Fq, []);

  for (let done = 0; done < end - start; done += CHUNK) {
    const chunk = records.subarray(done * stride, (done + CHUNK) * stride);
    const wire = yield* section.read((start + done) * stride, chunk.length);
    const failure = packing.decode(wire, chunk, { compress: Compress.No, format: "0.4", strict: false });
    if (failure) {
      const index = done + Math.floor((failure.index * packing.stride) / stride);
      throw errorInRuns([run], stride, { ...failure, index });
    }
    chunk.set(distributePowers(Fq, new PackedVector(packing, chunk), 1n, inverseRadix(Fq)).records);
    const view = viewOf(chunk);
    for (let at = 0; at < chunk.length; at += stride) {
      if (isZero(view, at, stride)) markInfinity(layoutOf(G.baseField), view, at);
    }
  }
  if (end > start) batch.addRun(G.packing, run);
  return new PackedVector(G.packing, records);
}
