/** halo2's `ParamsKZG` on BN254: k, 2^k powers in G1, as many Lagrange points, and two powers in G2. */
import { type Bytes, type BytesLike, requireInteger } from "../../../codecs/core/arguments.js";
import { Compress } from "../../../codecs/core/modes.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { runAsync } from "../../parallel/run-async.js";
import { fftPoints, powers, scalePoints } from "../../parallel/steps.js";
import { portion, runSync, type Work } from "../../parallel/work.js";
import { packSrs, type Srs } from "../../schemes/kzg/srs.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import { type ByteView, concat, type RandomAccessSource } from "../bytes.js";
import { type CeremonyOptions, type Powers, parseCeremony } from "../shared/ceremony.js";
import { requireBn254 } from "../shared/curves.js";
import { compressionOf, MONTGOMERY, type PointEncoding } from "../shared/encoding.js";
import { parseBinary, parseSource } from "../shared/parser.js";
import { writePoints } from "../shared/point-list.js";
import { Scanner, writeInteger } from "../shared/scanner.js";

/** Options of {@link toHalo2Params}. */
export interface Halo2Options {
  /** The file gets 2^k powers. The default is as many as the SRS allows. */
  k?: number;
  /** `Compress.No`, the default, is `SerdeFormat::RawBytes`, and `Compress.Yes` is `SerdeFormat::Processed`. */
  compress?: Compress;
  /** The bit of a compressed point's sign: 6, the default, for halo2-axiom and halo2curves before 0.7, and 7 after. */
  signBit?: 6 | 7;
}

/** The two-adicity of the scalar field. */
const MAX_K = 28;
/** halo2curves takes its roots of unity from this generator. arkworks takes 5, and gets other roots. */
const GENERATOR = 7n;

/** The bit that is not the sign marks the identity, which no SRS has. So a reader takes either bit for the sign. */
function compressed(...yes: number[]): PointEncoding {
  return { isBigEndian: false, mask: 0xc0, identity: [], signs: { rule: "odd", no: 0, yes } };
}

/** @internal Reads k, and tells the mode by the first point: a raw one is never on the curve by chance. */
export function* scanHeader(file: ByteView, curve: PairingCurve) {
  requireBn254(curve, "halo2's format here");
  const scanner = new Scanner(file, "halo2's file");
  const k = yield* scanner.integer("u32le", "k");
  if (k > MAX_K) scanner.fail(`expected halo2's k, which is at most ${MAX_K}, found ${k}`, "k", 0);
  const rawSize = 128 * 2 ** k + 256;
  const isRaw =
    scanner.remaining === rawSize || (yield* scanner.fork().points(curve.G1, MONTGOMERY, "g").startsValid());
  return { scanner, count: 2 ** k, encoding: isRaw ? MONTGOMERY : compressed(0x40, 0x80) };
}

/** @internal */
export function* scanHalo2(file: ByteView, curve: PairingCurve): Work<Powers> {
  const { scanner, count, encoding } = yield* scanHeader(file, curve);
  const g1 = scanner.points(curve.G1, encoding, "g", count);
  scanner.points(curve.G1, encoding, "g_lagrange", count);
  const g2 = scanner.points(curve.G2, encoding, "g2", 2);
  scanner.end();
  return { g1, g2 };
}

/** The powers of `ParamsKZG`, raw or compressed, validated and past the powers check. The Lagrange points are skipped. */
export function fromHalo2Params(
  curve: PairingCurve,
  bytes: BytesLike,
  options?: CeremonyOptions,
): CommitterKey {
  return parseBinary(bytes, (file) => parseCeremony(curve, scanHalo2(file, curve), options));
}

/** {@link fromHalo2Params} on all cores, for a file of any size. It reads only the powers that are asked for. */
export function readHalo2Params(
  curve: PairingCurve,
  source: RandomAccessSource | Blob,
  options?: CeremonyOptions & AsyncOptions,
): Promise<CommitterKey> {
  return parseSource(source, options, (file) => parseCeremony(curve, scanHalo2(file, curve), options));
}

/** @internal The k of the largest file that so many powers fill. */
export const largestK = (count: number): number => Math.min(31 - Math.clz32(count), MAX_K);

function* writeParams(curve: PairingCurve, srs: Srs, options: Halo2Options = {}): Work<Bytes> {
  requireBn254(curve, "halo2's format here");
  warnOfTypos(options, ["k", "compress", "signBit"]);
  const { Fr, G1, G2 } = curve;
  const { powersOfG, powersOfG2 } = packSrs(curve, srs);
  const { k = largestK(powersOfG.length), compress = Compress.No, signBit = 6 } = options;
  requireInteger("k", k, 0, largestK(powersOfG.length));
  requireInteger("signBit", signBit, 6, 7);
  const encoding = compressionOf(compress) === Compress.No ? MONTGOMERY : compressed(1 << signBit);
  const g = powersOfG.slice(0, 2 ** k);
  const size = BigInt(g.length);
  const root = Fr.pow(GENERATOR, (Fr.modulus - 1n) / size);
  const unscaled = yield* portion(0.8, fftPoints(G1, g, Fr.inverse(root)));
  const lagrange = yield* scalePoints(G1, unscaled, yield* powers(Fr, 1n, g.length, Fr.inverse(size)));
  return concat(
    writeInteger("u32le", k),
    writePoints(G1, encoding, g),
    writePoints(G1, encoding, lagrange),
    writePoints(G2, encoding, powersOfG2.slice(0, 2)),
  );
}

/** What halo2's `ParamsKZG::read` takes. The Lagrange points are computed, by an FFT over points. */
export function toHalo2Params(curve: PairingCurve, srs: Srs, options?: Halo2Options): Bytes {
  return runSync(writeParams(curve, srs, options));
}

/** {@link toHalo2Params} on all cores. */
export function toHalo2ParamsAsync(
  curve: PairingCurve,
  srs: Srs,
  options?: Halo2Options & AsyncOptions,
): Promise<Bytes> {
  return runAsync(writeParams(curve, srs, options), options);
}
