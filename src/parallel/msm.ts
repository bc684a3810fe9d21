/** Multi-scalar multiplication on all cores. */

import { pack, type Vector } from "../../codecs/elements/packed-vector.js";
import { assertSameLength, packFor } from "../algebra/bulk/vectors.js";
import type { Group, Point } from "../algebra/groups/group.js";
import { Executor, evenRanges, WORKER_POINTS, type WorkerOptions } from "./executor.js";

/** The most points in one job, which bounds a worker's memory. */
const JOB_POINTS = 1 << 18;

/** `group.msm(bases, scalars)`, spread over workers. Not constant-time. */
export async function parallelMsm<F>(
  group: Group<F>,
  bases: Vector<Point<F>>,
  scalars: Vector<bigint>,
  options: WorkerOptions = {},
): Promise<Point<F>> {
  const [points, factors] = [pack(group.packing, bases), packFor(group.scalarField, scalars)];
  assertSameLength("bases and scalars", points, factors);
  const executor = new Executor(options);
  try {
    const { length } = points;
    const isLarge = length >= WORKER_POINTS;
    const parts = isLarge ? executor.width * Math.ceil(length / (executor.width * JOB_POINTS)) : 1;
    const sums = evenRanges(length, parts).map((range) =>
      executor.msm(group, points.slice(...range), factors.slice(...range), isLarge),
    );
    return (await executor.wait(Promise.all(sums))).reduce((total, sum) => total.add(sum));
  } finally {
    executor.stop();
  }
}
