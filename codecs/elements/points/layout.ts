/** What every layout of a point provides, and how a record marks infinity. */
import type { Problem } from "../../core/errors.js";
import type { FieldLayout } from "../field-layout.js";

/** What parsing one point found, if it found no problem. */
export const Parsed = {
  /** The record is complete. */
  Whole: 0,
  /** One coordinate is missing: the smaller of the two that fit. */
  Smaller: 1,
  /** One coordinate is missing: the larger of the two that fit. */
  Larger: 2,
} as const;
export type Parsed = (typeof Parsed)[keyof typeof Parsed];

/** One way to put a point on the wire, in one compression mode. A record is x, then y. */
export interface PointLayout {
  readonly size: number;
  /** The coordinate that the wire leaves out, if any. */
  readonly omits: "x" | "y" | undefined;
  /** The byte that carries flags, and their bits in it. */
  readonly flags: { readonly index: number; readonly mask: number };
  /** Whether the wire is the record but for flags. If so, `format` gets the record's bytes already copied. */
  readonly copiesRecord?: boolean;
  /** Fills a zeroed record. */
  parse(wire: DataView, from: number, records: DataView, to: number): Parsed | Problem;
  format(records: DataView, from: number, wire: DataView, to: number): void;
}

/**
 * Makes a record the point at infinity: all ones, which is no field element. All zeros would not do,
 * because an unchecked read must keep (0, 0) apart from it, as a point that is not on the curve.
 */
export function markInfinity<F>(field: FieldLayout<F>, records: DataView, at: number): void {
  for (let i = 0; i < 2 * field.stride; i += 4) records.setInt32(at + i, -1);
}

/** Whether a record is the point at infinity. */
export function isInfinity<F>(field: FieldLayout<F>, records: DataView, at: number): boolean {
  return !field.isReduced(records, at);
}
