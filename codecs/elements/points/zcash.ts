/** Zcash's big-endian layout of a point, which ark-bls12-381 uses. */
import type { Problem } from "../../core/errors.js";
import { Compress, type Mode } from "../../core/modes.js";
import type { FieldLayout } from "../field-layout.js";
import { copyReversed, isZero } from "../records.js";
import { isInfinity, markInfinity, Parsed, type PointLayout } from "./layout.js";
import { weierstrassLayout } from "./weierstrass.js";

const COMPRESSED = 0x80;
const INFINITY = 0x40;
const LARGER = 0x20;
const FLAGS = COMPRESSED | INFINITY | LARGER;

const flagProblem = (reason: string): Problem => ({ code: "UnexpectedFlags", reason });
const NOT_COMPRESSED = /* @__PURE__ */ flagProblem(
  "expected a compressed point, found the flag of an uncompressed one",
);
const NOT_UNCOMPRESSED = /* @__PURE__ */ flagProblem(
  "expected an uncompressed point, found the flag of a compressed one",
);
const STRAY_SIGN = /* @__PURE__ */ flagProblem(
  "expected no sign flag on an uncompressed point or on infinity, found one",
);
const STRAY_BITS: Problem = {
  code: "InvalidData",
  reason: "expected zeros after the infinity flag, found other bits",
};

/**
 * The layout of ark-bls12-381 from 0.4 on: big-endian coordinates, highest coefficient first, with flags
 * in the first byte. That is a record's coordinate in reverse, given a modulus that fills its limbs but
 * for three bits. Earlier versions used the generic layout.
 */
export function zcashLayout<F>(field: FieldLayout<F>, mode: Mode): PointLayout {
  if (mode.format === "0.3") return weierstrassLayout(field, mode);
  const compressed = mode.compress === Compress.Yes;
  const modeFlag = compressed ? COMPRESSED : 0;
  const { stride } = field;
  const size = compressed ? stride : 2 * stride;

  return {
    size,
    omits: compressed ? "y" : undefined,
    flags: { index: 0, mask: FLAGS },
    parse(wire, from, records, to) {
      const first = wire.getUint8(from);
      if ((first & COMPRESSED) !== modeFlag) return compressed ? NOT_COMPRESSED : NOT_UNCOMPRESSED;
      if (first & LARGER && (!compressed || first & INFINITY)) return STRAY_SIGN;
      copyReversed(records, to, wire, from, stride);
      records.setUint8(to + stride - 1, first & ~FLAGS);
      if (!compressed) copyReversed(records, to + stride, wire, from + stride, stride);
      if (first & INFINITY) {
        if (!isZero(records, to, size)) return STRAY_BITS;
        markInfinity(field, records, to);
        return Parsed.Whole;
      }
      if (!field.isReduced(records, to)) return field.notReduced("x");
      if (compressed) return first & LARGER ? Parsed.Larger : Parsed.Smaller;
      return field.isReduced(records, to + stride) ? Parsed.Whole : field.notReduced("y");
    },
    format(records, from, wire, to) {
      if (isInfinity(field, records, from)) {
        for (let i = 0; i < size; i += 4) wire.setInt32(to + i, 0);
        wire.setUint8(to, modeFlag | INFINITY);
        return;
      }
      copyReversed(wire, to, records, from, stride);
      if (!compressed) copyReversed(wire, to + stride, records, from + stride, stride);
      else
        wire.setUint8(
          to,
          wire.getUint8(to) | COMPRESSED | (field.isLarger(records, from + stride) ? LARGER : 0),
        );
    },
  };
}
