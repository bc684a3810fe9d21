/** What the generated routines on points need of a field. */

import type { FieldRoutines } from "./prime-routines.js";

/** A field's routines, the bytes of its elements, and the address of 1. */
export interface LoopField extends FieldRoutines {
  readonly size: number;
  readonly one: number;
}
