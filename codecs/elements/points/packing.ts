/** Decodes and encodes runs of points, in whichever layout the curve has. */
import type { Failure } from "../../core/errors.js";
import { Compress, type Mode, type ReadMode } from "../../core/modes.js";
import { type Packing, viewOf } from "../../core/packing.js";
import type { FieldLayout } from "../field-layout.js";
import { Parsed, type PointLayout } from "./layout.js";
import { suggestCause } from "./suggest.js";

/** All that the wire format needs to know of a curve whose points have the type `P`. */
export interface CurvePoints<P, F> extends Pick<Packing<P>, "name" | "reject" | "get" | "set" | "sample"> {
  readonly field: FieldLayout<F>;
  layout(field: FieldLayout<F>, mode: Mode): PointLayout;
  /**
   * Fills in one coordinate of every finite point from the other, with either sign. Returns the indices
   * of the records for which the curve has none, in order.
   */
  solve(records: Uint8Array, unknown: "x" | "y"): number[];
  findInvalid(runs: readonly Uint8Array[]): Failure | undefined;
}

/** Points are decoded this many at a time, so that a bad one ends the work soon. */
const CHUNK = 512;

/** The packing of a curve's points. */
export function pointPacking<P, F>(curve: CurvePoints<P, F>): Packing<P> {
  const { name, field } = curve;
  const stride = 2 * field.stride;
  const layouts: PointLayout[] = [];

  function layoutFor({ compress, format }: Mode): PointLayout {
    const index = (compress === Compress.Yes ? 0 : 1) + (format === "0.3" ? 2 : 0);
    layouts[index] ??= curve.layout(field, { compress, format });
    return layouts[index];
  }

  function encode(records: Uint8Array, wire: Uint8Array, mode: Mode): void {
    const layout = layoutFor(mode);
    const [from, to] = [viewOf(records), viewOf(wire)];
    if (layout.copiesRecord) wire.set(records);
    for (let i = 0; i * stride < records.length; i++) layout.format(from, i * stride, to, i * layout.size);
  }

  /** Each step looks only at the points before the first failure so far, so the earliest one wins. */
  function decodeChunk(wire: Uint8Array, records: Uint8Array, mode: ReadMode): Failure | undefined {
    const layout = layoutFor(mode);
    const { size, omits } = layout;
    const [from, to] = [viewOf(wire), viewOf(records)];
    const signs: Parsed[] = [];
    let failure: Failure | undefined;
    for (let index = 0; index * size < wire.length && !failure; index++) {
      const parsed = layout.parse(from, index * size, to, index * stride);
      if (typeof parsed !== "number") failure = { index, ...parsed };
      else if (omits) signs.push(parsed);
    }
    const good = (): Uint8Array => records.subarray(0, failure && failure.index * stride);

    if (omits) {
      const [index] = curve.solve(good(), omits);
      if (index !== undefined) {
        const reason = `expected a point of ${name}, found a coordinate for which the curve has no ${omits}`;
        failure = { index, code: "NotOnCurve", reason };
      }
      const at = omits === "y" ? field.stride : 0;
      for (let i = 0; i < signs.length; i++) {
        if (signs[i] !== Parsed.Whole) field.setSign(to, i * stride + at, signs[i] === Parsed.Larger);
      }
    }
    if (mode.strict) {
      const again = new Uint8Array((good().length / stride) * size);
      encode(good(), again, mode);
      const differs = again.findIndex((byte, i) => byte !== wire[i]);
      if (differs >= 0) {
        const reason = `expected the one encoding of this point of ${name}, found one that differs in its byte ${differs % size}`;
        failure = { index: Math.floor(differs / size), code: "NonCanonical", reason };
      }
    }
    return failure;
  }

  function decode(wire: Uint8Array, records: Uint8Array, mode: ReadMode): Failure | undefined {
    const { size } = layoutFor(mode);
    for (let start = 0; start * size < wire.length; start += CHUNK) {
      const part = (bytes: Uint8Array, step: number) => bytes.subarray(start * step, (start + CHUNK) * step);
      const failure = decodeChunk(part(wire, size), part(records, stride), mode);
      if (failure) return { ...failure, index: start + failure.index };
    }
    return undefined;
  }

  function isValid(wire: Uint8Array, mode: Mode, strict = false): boolean {
    const { size } = layoutFor(mode);
    const record = new Uint8Array(stride);
    if (wire.length < size || decode(wire.subarray(0, size), record, { ...mode, strict })) return false;
    return !curve.findInvalid([record]);
  }

  return {
    name,
    stride,
    wireSize: (mode) => layoutFor(mode).size,
    reject: curve.reject,
    get: curve.get,
    set: curve.set,
    sample: curve.sample,
    decode,
    encode,
    layoutFor,
    findInvalid: curve.findInvalid,
    suggest: (wire, mode) => suggestCause(wire, mode, layoutFor(mode), field.field.extensionDegree, isValid),
  };
}
