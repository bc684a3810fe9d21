/**
 * Rough times of the jobs, in milliseconds on a recent core with WebAssembly. They only decide how work is cut and
 * whether workers start, so being off by a factor of two loses little.
 */

import type { Group } from "../algebra/groups/group.js";
import { layoutOf } from "../algebra/machine/run.js";
import { refusalReason } from "../kernel/instantiate.js";
import { isGroup, type Job, type Subject } from "./protocol.js";

/** One addition of points in a batch, over a prime field of 32 bytes. */
const ADDITION = 0.00035;

/** How much longer everything takes on this thread than {@link costOf} says, as far as is known beforehand. */
export const hostSlowness = (): number => (refusalReason() ? 20 : 1);

/** The additions of points that a job is worth. */
function additions(kind: Job["kind"], G: Group<unknown>, count: number): number {
  const bits = 8 * layoutOf(G.scalarField).stride;
  const width = Math.max(Math.log2(count) - 2, 2);
  switch (kind) {
    case "decode":
      return (count * bits * 0.15) / G.baseField.extensionDegree;
    case "check":
      // A batch ends in about a hundred single tests.
      return G.cofactor === 1n ? count : Math.min(count, 100) * 100 + count * (128 / width + 2);
    case "msm":
    case "batchMul":
      return (count * bits) / width + 4 * bits;
    case "scalePoints":
    case "butterflies":
      return count * bits;
    case "millerLoops":
      // Each point of G2 is taken to meet two of G1.
      return (count + 8) * bits * 0.7;
    case "fft":
      return (count / 2) * width * bits;
  }
}

/** The time of a job on `count` items. */
export function costOf(kind: Job["kind"], subject: Subject, count: number): number {
  if (isGroup(subject)) {
    const { packing, baseField } = subject;
    const weight = (packing.stride / 64 / baseField.extensionDegree) ** 2 * baseField.extensionDegree ** 1.6;
    return additions(kind, subject, count) * weight * ADDITION;
  }
  return count * (kind === "fft" ? Math.log2(count + 1) / 16 : 2) * ADDITION;
}
