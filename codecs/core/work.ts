/** A few kinds of work can grow faster than the input. A read counts them, and allows so much for each byte. */
import type { Reader } from "./reader.js";

/** Steps that any read may take, however short it is. */
const FREE_STEPS = 1 << 21;

/** @internal Counts `steps` that were spent on `what`. A step is about one comparison, or one byte written again. */
export function spendWork(reader: Reader, steps: number, what: string, offset?: number): void {
  reader.work += steps;
  if (reader.work <= FREE_STEPS + reader.maxWorkPerByte * (reader.offset - reader.start + 1)) return;
  const reason = `${what} would take more than ${reader.maxWorkPerByte} steps a byte`;
  reader.fail("LimitExceeded", `${reason}; maxWorkPerByte raises the limit`, offset);
}
