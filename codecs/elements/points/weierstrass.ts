/** arkworks' generic layouts of a short Weierstrass point. */
import type { Problem } from "../../core/errors.js";
import { Compress, type Mode } from "../../core/modes.js";
import type { FieldLayout } from "../field-layout.js";
import { isInfinity, markInfinity, Parsed, type PointLayout } from "./layout.js";

const FLAG_BITS = 2;
const LARGER = 0x80;
const INFINITY = 0x40;

const BOTH_FLAGS: Problem = {
  code: "UnexpectedFlags",
  reason: "expected at most one of the sign and infinity flags, found both",
};

/** arkworks' generic short Weierstrass layout: little-endian coordinates, with flags in the last byte. */
export function weierstrassLayout<F>(field: FieldLayout<F>, { compress, format }: Mode): PointLayout {
  const compressed = compress === Compress.Yes;
  const { stride } = field;
  /** Where the coordinate that carries the flags is, on the wire and in a record. */
  const [wireAt, recordAt] = compressed ? [0, 0] : [field.wireSize(0), stride];
  const size = wireAt + field.wireSize(FLAG_BITS);
  const oldUncompressed = format === "0.3" && !compressed;
  const copiesRecord = !compressed && size === 2 * stride && field.isPlain;

  return {
    size,
    copiesRecord,
    omits: compressed ? "y" : undefined,
    flags: { index: size - 1, mask: LARGER | INFINITY },
    parse(wire, from, records, to) {
      if (!compressed) field.read(wire, from, records, to, 0);
      const flags = field.read(wire, from + wireAt, records, to + recordAt, FLAG_BITS);
      if (flags === (LARGER | INFINITY)) return BOTH_FLAGS;
      if (!field.isReduced(records, to)) return field.notReduced("x");
      if (!field.isReduced(records, to + stride)) return field.notReduced("y");
      if (flags === INFINITY) markInfinity(field, records, to);
      else if (compressed) return flags === LARGER ? Parsed.Larger : Parsed.Smaller;
      return Parsed.Whole;
    },
    format(records, from, wire, to) {
      if (isInfinity(field, records, from)) {
        for (let i = 0; i < size; i++) wire.setUint8(to + i, 0);
        if (oldUncompressed) wire.setUint8(to + wireAt, 1);
        wire.setUint8(to + size - 1, wire.getUint8(to + size - 1) | INFINITY);
        return;
      }
      const flags = !oldUncompressed && field.isLarger(records, from + stride) ? LARGER : 0;
      if (copiesRecord) return wire.setUint8(to + size - 1, wire.getUint8(to + size - 1) | flags);
      if (!compressed) field.write(records, from, wire, to, 0, 0);
      field.write(records, from + recordAt, wire, to + wireAt, FLAG_BITS, flags);
    },
  };
}
