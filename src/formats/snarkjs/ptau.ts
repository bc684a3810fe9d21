/** snarkjs' powers of tau. Section 1 is the header, 2 the powers in G1 and 3 those in G2. */

import type { BytesLike } from "../../../codecs/core/arguments.js";
import { Compress } from "../../../codecs/core/modes.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { u32 } from "../../../codecs/types/integers.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { settle } from "../../parallel/steps.js";
import { portion, type Work } from "../../parallel/work.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import { after, type ByteView, join, type RandomAccessSource, withCount } from "../bytes.js";
import { type CeremonyOptions, countsFor, keyOfPowers, type PowerList } from "../shared/ceremony.js";
import { type Parser, parse, parseBytes, parseSource, reading } from "../shared/parser.js";
import { readPoints } from "./montgomery.js";
import { findSections, readCurve, type Section } from "./sections.js";

interface Powers<F> extends PowerList {
  readonly offset: number;
  /** The powers from `start` up to `end`, which are added to the batch. */
  parse(batch: Validation, start: number, end: number): Parser<PackedVector<Point<F>>>;
}

function powersIn<F>(G: Group<F>, section: Section, count: number): Powers<F> {
  section.expect(count, G.packing.stride);
  return {
    name: section.name,
    offset: section.offset,
    count,
    parse: (batch, start, end) => readPoints(batch, G, section, { start, end }),
  };
}

function* parseHeader(size: number, expected: PairingCurve | undefined) {
  const section = yield* findSections(size, "ptau", 1);
  const { curve, power } = yield* section(1, "header").header((reader) => ({
    curve: readCurve(reader, "Fq", expected),
    power: reader.read(u32),
    ceremonyPower: reader.read(u32),
  }));
  return {
    curve,
    g1: powersIn(curve.G1, section(2, "tauG1"), 2 * 2 ** power - 1),
    g2: powersIn(curve.G2, section(3, "tauG2"), 2 ** power),
  };
}

function* parsePtau(file: ByteView, curve: PairingCurve, options?: CeremonyOptions): Work<CommitterKey> {
  requirePairingCurve(curve);
  const { g1, g2 } = yield* reading(file, parseHeader(file.size, curve));
  const [g1Count, g2Count] = countsFor(g1, g2, options);
  const batch = new Validation();
  const powersOfG = yield* reading(file, g1.parse(batch, 0, g1Count));
  const powersOfG2 = yield* reading(file, g2.parse(batch, 0, g2Count));
  yield* portion(0.3, settle(batch));
  return yield* keyOfPowers(curve, { powersOfG, powersOfG2 }, [g1.name, g2.name]);
}

/**
 * The powers of a `.ptau` file, with every point validated and the powers check passed. It does not verify the
 * ceremony's contributions. `fromSrs` of the other KZG classes takes the result.
 */
export function fromPtau(curve: PairingCurve, bytes: BytesLike, options?: CeremonyOptions): CommitterKey {
  return parseBytes(bytes, (file) => parsePtau(file, curve, options));
}

/** {@link fromPtau} on all cores, for a file of any size. It reads only the headers and the powers that are asked for. */
export function readPtau(
  curve: PairingCurve,
  source: RandomAccessSource | Blob,
  options?: CeremonyOptions & AsyncOptions,
): Promise<CommitterKey> {
  return parseSource(source, options, (file) => parsePtau(file, curve, options));
}

/** The powers as an uncompressed `Vec`, converted as they are read. */
function asVec<F>(file: ByteView, { packing }: Group<F>, powers: Powers<F>): ByteView {
  const mode = { compress: Compress.No, format: "0.4" } as const;
  // A point has one size in both layouts.
  const step = packing.wireSize(mode);
  function read(offset: number, length: number) {
    const parser = powers.parse(
      new Validation(),
      Math.floor(offset / step),
      Math.ceil((offset + length) / step),
    );
    return after(parse(file, parser), (points) => {
      const wire = new Uint8Array(points.length * step);
      packing.encode(points.records, wire, mode);
      return wire.subarray(offset % step, (offset % step) + length);
    });
  }
  const origin = (offset: number) => file.origin(powers.offset + offset);
  return withCount(powers.count, { size: powers.count * step, read, origin });
}

/** @internal Reads only the headers. The bytes are a `CommitterKey`'s, and whoever reads them must check them. */
export async function openPtau(file: ByteView): Promise<{ curve: PairingCurve; bytes: ByteView }> {
  const { curve, g1, g2 } = await parse(file, parseHeader(file.size, undefined));
  // It refuses a file with too few powers for the powers check.
  countsFor(g1, g2);
  return { curve, bytes: join([asVec(file, curve.G1, g1), asVec(file, curve.G2, g2)]) };
}
