/** What each kind of job computes. Workers and the calling thread run the same code. */

import { PackedVector, pack } from "../../codecs/elements/packed-vector.js";
import { fft, fftPoints } from "../algebra/bulk/fft.js";
import { addPoints, scalePoints } from "../algebra/bulk/points.js";
import { addEach, distributePowers, powers, subEach } from "../algebra/bulk/scalars.js";
import { packFor } from "../algebra/bulk/vectors.js";
import type { PrimeField } from "../algebra/fields/field.js";
import type { Group } from "../algebra/groups/group.js";
import { millerLoops } from "../algebra/pairing/batched-loop.js";
import { isGroup, type Job, type Outcome, type Subject } from "./protocol.js";

const scalarsIn = (F: PrimeField, records: Uint8Array) => new PackedVector(packFor(F, []).packing, records);

const halves = <T>(values: PackedVector<T>) => [
  values.slice(0, values.length / 2),
  values.slice(values.length / 2),
];

function onScalars(F: PrimeField, job: Job): PackedVector<bigint> {
  if (job.kind === "fft") return fft(F, scalarsIn(F, job.records), job.root);
  if (job.kind !== "butterflies") throw new TypeError(`a job of the kind ${job.kind} needs a group`);
  const [a, b] = halves(scalarsIn(F, job.records));
  const twiddled = distributePowers(F, b, job.root, job.first);
  return addEach(F, a, twiddled).concat(subEach(F, a, twiddled));
}

function onPoints<F>(
  G: Group<F>,
  job: Exclude<Job, { kind: "decode" | "check" | "millerLoops" }>,
): PackedVector<unknown> {
  const { packing, scalarField } = G;
  const points = new PackedVector(packing, job.records);
  switch (job.kind) {
    case "msm":
      return pack(packing, [G.msm(points, scalarsIn(scalarField, job.scalars))]);
    case "batchMul":
      return G.batchMul(points.at(0), scalarsIn(scalarField, job.scalars));
    case "scalePoints":
      return scalePoints(G, points, scalarsIn(scalarField, job.scalars));
    case "fft":
      return fftPoints(G, points, job.root);
    case "butterflies": {
      const [a, b] = halves(points);
      const twiddled = scalePoints(G, b, powers(scalarField, job.root, b.length, job.first));
      return addPoints(G, a, twiddled).concat(addPoints(G, a, twiddled, -1));
    }
  }
}

export function compute(subject: Subject, job: Job): Outcome {
  if (!isGroup(subject)) return { records: onScalars(subject, job).records };
  if (job.kind === "millerLoops") return { records: millerLoops(subject.baseField, job.plan, job.records) };
  const { packing } = subject;
  if (job.kind === "check")
    return { records: new Uint8Array(0), failure: packing.findInvalid?.([job.records]) };
  if (job.kind !== "decode") return { records: onPoints(subject, job).records };
  const records = new Uint8Array((job.wire.length / packing.wireSize(job.mode)) * packing.stride);
  return { records, failure: packing.decode(job.wire, records, job.mode) };
}
