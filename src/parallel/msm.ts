/** Multi-scalar multiplication on all cores. */

import type { Vector } from "../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../algebra/groups/group.js";
import type { WorkerOptions } from "./options.js";
import { runOnAllCores } from "./runner.js";
import { msm } from "./steps.js";

/** `group.msm(bases, scalars)`, spread over workers. Not constant-time. */
export function parallelMsm<F>(
  group: Group<F>,
  bases: Vector<Point<F>>,
  scalars: Vector<bigint>,
  options: WorkerOptions = {},
): Promise<Point<F>> {
  return runOnAllCores(options, (run) => run(msm(group, bases, scalars)));
}
