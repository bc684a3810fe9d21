/** The universal setup of plonkit and zkSync's bellman: counted powers in G1 and in G2, as bellman writes points. */
import type { BytesLike } from "../../../codecs/core/arguments.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import type { Work } from "../../parallel/work.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import type { ByteView, RandomAccessSource } from "../bytes.js";
import { type CeremonyOptions, type Powers, parseCeremony } from "../shared/ceremony.js";
import { parseBinary, parseSource } from "../shared/parser.js";
import { Scanner } from "../shared/scanner.js";
import { bellmanEncoding } from "./key.js";

/** @internal */
export function* scanPlonkit(file: ByteView, curve: PairingCurve): Work<Powers> {
  const encoding = bellmanEncoding(curve);
  const scanner = new Scanner(file, "plonkit's setup");
  const g1 = yield* scanner.counted("u64be", curve.G1, encoding, "g1_bases");
  const g2 = yield* scanner.counted("u64be", curve.G2, encoding, "g2_monomial_bases");
  scanner.end();
  return { g1, g2 };
}

/** The powers of a `setup_2^n.key` in monomial form, with every point validated and the powers check passed. */
export function fromPlonkitSetup(
  curve: PairingCurve,
  bytes: BytesLike,
  options?: CeremonyOptions,
): CommitterKey {
  return parseBinary(bytes, (file) => parseCeremony(curve, scanPlonkit(file, curve), options));
}

/** {@link fromPlonkitSetup} on all cores, for a file of any size. It reads only the powers that are asked for. */
export function readPlonkitSetup(
  curve: PairingCurve,
  source: RandomAccessSource | Blob,
  options?: CeremonyOptions & AsyncOptions,
): Promise<CommitterKey> {
  return parseSource(source, options, (file) => parseCeremony(curve, scanPlonkit(file, curve), options));
}
