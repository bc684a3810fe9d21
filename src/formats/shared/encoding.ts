/** Other systems' ways to write a point, as data, and the conversion between each of them and records. */
import type { Bytes } from "../../../codecs/core/arguments.js";
import { describe, type Failure, type Problem } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import { viewOf } from "../../../codecs/core/packing.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { isInfinity, markInfinity } from "../../../codecs/elements/points/layout.js";
import { copyBytes, copyReversed, isZero } from "../../../codecs/elements/records.js";
import { distributePowers } from "../../algebra/bulk/scalars.js";
import { packFor } from "../../algebra/bulk/vectors.js";
import type { PrimeField } from "../../algebra/fields/field.js";
import type { Group } from "../../algebra/groups/group.js";
import { layoutOf } from "../../algebra/machine/run.js";
import { decode } from "../../parallel/steps.js";
import type { Work } from "../../parallel/work.js";

/** How a compressed point tells y from -y. Of several flags that mean the same, the first is written. */
export interface Signs {
  /** "larger" is arkworks' rule, and "odd" looks at the lowest bit of c0. */
  readonly rule: "larger" | "odd";
  readonly yes: readonly number[];
  readonly no: number;
}

/** x and then y, or x alone if there are `signs`. Flags are the top bits of x's highest coefficient. */
export interface PointEncoding {
  readonly isBigEndian: boolean;
  /** Whether an element of Fq2 is c1 and then c0. */
  readonly isC1First?: boolean;
  /** Whether each number is multiplied by R, which is 2 to its width. */
  readonly isMontgomery?: boolean;
  /** Zero bytes before each number. */
  readonly padding?: number;
  /** The bits that are flags. */
  readonly mask: number;
  /** The flags that make zeros the identity. */
  readonly identity: readonly number[];
  readonly signs?: Signs;
}

/** The points of snarkjs' binary files, and halo2's raw ones. */
export const MONTGOMERY: PointEncoding = { isBigEndian: false, isMontgomery: true, mask: 0, identity: [0] };

const COMPRESSED = { compress: Compress.Yes, format: "0.4", strict: false } as const;

/** A caller's choice of a mode. Anything else, such as `false`, would pass for one of the two. */
export function compressionOf(value: Compress): Compress {
  if (value === Compress.Yes || value === Compress.No) return value;
  throw new TypeError(`expected Compress.Yes or Compress.No, found ${describe(value)}`);
}

/** R, the factor of Montgomery's form. */
export const radixOf = (F: PrimeField): bigint => F.from(1n << BigInt(8 * layoutOf(F).stride));

/** Where each number of a record is on the wire, and all that follows from the group. */
function planOf<F>(G: Group<F>, { isBigEndian, isC1First, padding = 0, signs }: PointEncoding) {
  const field = layoutOf(G.baseField);
  const degree = G.baseField.extensionDegree;
  const width = padding + field.limbBytes;
  const places = Array.from({ length: signs ? degree : 2 * degree }, (_, i) => {
    const position = isC1First ? i + degree - 1 - 2 * (i % degree) : i;
    return position * width + padding;
  });
  const hasSign = (records: DataView, y: number): boolean =>
    signs?.rule === "odd" ? records.getUint8(y) % 2 === 1 : field.isLarger(records, y);
  return {
    field,
    places,
    hasSign,
    size: places.length * width,
    copy: isBigEndian ? copyReversed : copyBytes,
  };
}

/** The bytes of one point. */
export const sizeOf = <F>(G: Group<F>, encoding: PointEncoding): number => planOf(G, encoding).size;

/** The records with each number multiplied by `factor`. */
function scaled(F: PrimeField, records: Uint8Array, factor: bigint): Uint8Array {
  return distributePowers(F, new PackedVector(packFor(F, []).packing, records), 1n, factor).records;
}

/** Fills zeroed records, and reports the first point that is no encoding. It validates nothing. */
export function* decodePoints<F>(
  G: Group<F>,
  encoding: PointEncoding,
  wire: Uint8Array,
  records: Uint8Array,
): Work<Failure | undefined> {
  const { field, places, hasSign, size, copy } = planOf(G, encoding);
  const { mask, identity, signs, padding = 0 } = encoding;
  const { stride } = G.packing;
  const [from, to] = [viewOf(wire), viewOf(records)];
  const identities: number[] = [];
  const wanted = new Uint8Array(signs ? wire.length / size : 0);

  function parse(index: number): Problem | undefined {
    const at = index * stride;
    for (let i = 0; i < places.length; i++) {
      const place = index * size + places[i];
      if (padding && !isZero(from, place - padding, padding)) return field.notReduced("a coordinate");
      copy(to, at + i * field.limbBytes, from, place, field.limbBytes);
    }
    const flags = records[at + field.stride - 1] & mask;
    records[at + field.stride - 1] &= ~mask;
    if (identity.includes(flags) && isZero(to, at, stride)) return void identities.push(at);
    if (signs?.yes.includes(flags)) wanted[index] = 1;
    else if (flags !== (signs?.no ?? 0)) {
      const reason = `expected the flags of ${signs ? "a compressed" : "a raw"} point of ${G.name}, found 0x${flags.toString(16).padStart(2, "0")}`;
      return { code: "UnexpectedFlags", reason };
    }
    if (!field.isReduced(to, at)) return field.notReduced("x");
    return field.isReduced(to, at + field.stride) ? undefined : field.notReduced("y");
  }

  for (let index = 0; index * size < wire.length; index++) {
    const problem = parse(index);
    if (problem) return { ...problem, index };
  }
  const Fq = G.baseField.basePrimeField;
  if (encoding.isMontgomery) records.set(scaled(Fq, records, Fq.inverse(radixOf(Fq))));
  for (const at of identities) markInfinity(field, to, at);
  if (!signs) return undefined;

  // As arkworks' compressed points, they get their square roots on all cores.
  const compressed = new Uint8Array(wanted.length * G.packing.wireSize(COMPRESSED));
  G.packing.encode(records, compressed, COMPRESSED);
  const failure = yield* decode(G, compressed, records.fill(0), COMPRESSED);
  if (failure) return failure;
  for (let index = 0; index < wanted.length; index++) {
    const y = index * stride + field.stride;
    if (isInfinity(field, to, index * stride) || hasSign(to, y) === (wanted[index] === 1)) continue;
    field.setSign(to, y, !field.isLarger(to, y));
  }
  return undefined;
}

/** The inverse of {@link decodePoints}. */
export function encodePoints<F>(G: Group<F>, encoding: PointEncoding, original: Uint8Array): Bytes {
  const { field, places, hasSign, size, copy } = planOf(G, encoding);
  const { identity, signs } = encoding;
  const { stride } = G.packing;
  const records = original.slice();
  const wire = new Uint8Array((records.length / stride) * size);
  const [from, to] = [viewOf(records), viewOf(wire)];
  const flags = Uint8Array.from({ length: records.length / stride }, (_, index) => {
    const at = index * stride;
    if (!isInfinity(field, from, at))
      return signs && hasSign(from, at + field.stride) ? signs.yes[0] : (signs?.no ?? 0);
    records.fill(0, at, at + stride);
    return identity[0];
  });
  const Fq = G.baseField.basePrimeField;
  if (encoding.isMontgomery) records.set(scaled(Fq, records, radixOf(Fq)));
  for (let index = 0; index < flags.length; index++) {
    records[index * stride + field.stride - 1] |= flags[index];
    for (let i = 0; i < places.length; i++) {
      copy(to, index * size + places[i], from, index * stride + i * field.limbBytes, field.limbBytes);
    }
  }
  return wire;
}
