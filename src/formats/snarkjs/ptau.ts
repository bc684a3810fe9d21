/** snarkjs' powers of tau. Section 1 is the header, 2 the powers in G1 and 3 those in G2. */

import type { BytesLike } from "../../../codecs/core/arguments.js";
import { u32 } from "../../../codecs/types/integers.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import type { Work } from "../../parallel/work.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import type { ByteView, RandomAccessSource } from "../bytes.js";
import { type CeremonyOptions, parseCeremony } from "../shared/ceremony.js";
import { parseBytes, parseSource, reading } from "../shared/parser.js";
import { findSections, readCurve } from "./sections.js";

/** @internal Reads only the headers. */
export function* scanPtau(file: ByteView, expected?: PairingCurve) {
  const section = yield* reading(file, findSections(file.size, "ptau", 1));
  const header = section(1, "header").header((reader) => ({
    curve: readCurve(reader, "Fq", expected),
    power: reader.read(u32),
    ceremonyPower: reader.read(u32),
  }));
  const { curve, power } = yield* reading(file, header);
  return {
    curve,
    g1: section(2, "tauG1").points(file, curve.G1, 2 * 2 ** power - 1),
    g2: section(3, "tauG2").points(file, curve.G2, 2 ** power),
  };
}

function parsePtau(file: ByteView, curve: PairingCurve, options?: CeremonyOptions): Work<CommitterKey> {
  requirePairingCurve(curve);
  return parseCeremony(curve, scanPtau(file, curve), options);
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
