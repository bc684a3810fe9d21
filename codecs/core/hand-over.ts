/** A user's function may change a value that it gets, so the checks on that value cannot wait for the end. */
import { testEarly } from "./columns.js";
import { type Check, indexOfMark, takeSince, type Validation } from "./validation.js";

/**
 * @internal Runs the users' checks that were submitted since `mark`, unless all their values are primitives. Points
 * outside the values of those checks stay in the batch. Faults are kept for `settle`.
 */
export function checkBeforeHandOver({ submitted: pending }: Validation, mark: number): void {
  if (!pending || pending.serial === mark || mark < pending.takenAt) return;
  const since = (checks: Check[]): Check[] => checks.slice(indexOfMark(checks, mark));
  const checks = since(pending.cells).concat(since(pending.invariants));
  if (!checks.some(({ value }) => Object(value) === value)) return;

  // Where there are no offsets, as under `check`, any earlier point may be a part.
  const start = checks.reduce((least, { place }) => Math.min(least, place.offset ?? 0), Infinity);
  const end = checks.reduce((last, { serial }) => Math.max(last, serial), 0);
  const points = pending.takePoints(mark);
  const parts = points.filter((entry) => {
    if (entry.serial < end && (entry.run.offset ?? 0) >= start) return true;
    pending.points.push(entry);
    pending.recordBytes += entry.run.records.length;
    return false;
  });
  pending.testPoints?.(parts);
  testEarly(pending, takeSince(pending.cells, mark));
  pending.testInvariants(mark);
}
