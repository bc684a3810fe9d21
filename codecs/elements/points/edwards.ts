/** arkworks' layouts of a twisted Edwards point. */
import { Compress, type Mode } from "../../core/modes.js";
import type { FieldLayout } from "../field-layout.js";
import { isZero } from "../records.js";
import { Parsed, type PointLayout } from "./layout.js";

const LARGER = 0x80;

function uncompressed<F>(field: FieldLayout<F>): PointLayout {
  const { stride } = field;
  const half = field.wireSize(0);
  return {
    size: 2 * half,
    omits: undefined,
    flags: { index: 0, mask: 0 },
    parse(wire, from, records, to) {
      field.read(wire, from, records, to, 0);
      field.read(wire, from + half, records, to + stride, 0);
      if (!field.isReduced(records, to)) return field.notReduced("x");
      return field.isReduced(records, to + stride) ? Parsed.Whole : field.notReduced("y");
    },
    format(records, from, wire, to) {
      field.write(records, from, wire, to, 0, 0);
      field.write(records, from + stride, wire, to + half, 0, 0);
    },
  };
}

/** arkworks' twisted Edwards layout. Compressed, it is y with the sign of x; 0.3 has the two exchanged. */
export function edwardsLayout<F>(field: FieldLayout<F>, { compress, format }: Mode): PointLayout {
  if (compress === Compress.No) return uncompressed(field);
  const old = format === "0.3";
  const [kept, omitted] = old ? [0, field.stride] : [field.stride, 0];
  const size = field.wireSize(1);
  return {
    size,
    omits: old ? "y" : "x",
    flags: { index: size - 1, mask: LARGER },
    parse(wire, from, records, to) {
      const flags = field.read(wire, from, records, to + kept, 1);
      if (!field.isReduced(records, to + kept)) return field.notReduced(old ? "x" : "y");
      // 0.3 reads x = 0 as the identity (0, 1), whatever the flag says.
      if (old && isZero(records, to, field.stride)) return Parsed.Smaller;
      return flags ? Parsed.Larger : Parsed.Smaller;
    },
    format(records, from, wire, to) {
      field.write(records, from + kept, wire, to, 1, field.isLarger(records, from + omitted) ? LARGER : 0);
    },
  };
}
