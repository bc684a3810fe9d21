/** bellman's verifying key, which also starts its parameters. gnark took this layout over, and added a tail. */
import type { Bytes, BytesLike } from "../../../codecs/core/arguments.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import { Validation } from "../../../codecs/core/validation.js";
import { type PairingCurve, requirePairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { Work } from "../../parallel/work.js";
import { assertInstance } from "../../schemes/groth16/arguments.js";
import { ProvingKey, VerifyingKey } from "../../schemes/groth16/keys.js";
import { type ByteView, concat } from "../bytes.js";
import { isOnBn254 } from "../shared/curves.js";
import { type PointEncoding, sizeOf } from "../shared/encoding.js";
import { readKey, writeEach } from "../shared/groth16.js";
import { parseBinary } from "../shared/parser.js";
import { writePoints } from "../shared/point-list.js";
import { Scanner, writeInteger } from "../shared/scanner.js";

/** The bytes of a BLAKE2b hash, of which a phase-2 ceremony has one for the circuit and one for each contribution. */
const HASH = 64;

/** @internal Zcash's uncompressed points. On BN254, as in bellman_ce, there is room for only two flags. */
export function bellmanEncoding(curve: PairingCurve): PointEncoding {
  requirePairingCurve(curve);
  const mask = isOnBn254(curve.G1, "bellman") ? 0xc0 : 0xe0;
  // The oldest raw keys of gnark are bellman's, but for plain zeros as the identity.
  return { isBigEndian: true, isC1First: true, mask, identity: [0x40, 0] };
}

/** @internal Passes over a key. */
export function* scanKey(scanner: Scanner, { G1, G2 }: PairingCurve, encoding: PointEncoding) {
  return {
    alphaG1: scanner.points(G1, encoding, "alphaG1"),
    betaG1: scanner.points(G1, encoding, "betaG1"),
    betaG2: scanner.points(G2, encoding, "betaG2"),
    gammaG2: scanner.points(G2, encoding, "gammaG2"),
    deltaG1: scanner.points(G1, encoding, "deltaG1"),
    deltaG2: scanner.points(G2, encoding, "deltaG2"),
    gammaAbcG1: yield* scanner.counted("u32be", G1, encoding, "gammaAbcG1"),
  };
}

/** @internal Reads a key, and stops after it. β and δ in G1 are validated too, though the result has no place for them. */
export function* parseKey(
  scanner: Scanner,
  curve: PairingCurve,
  encoding: PointEncoding,
): Work<VerifyingKey> {
  // Bytes of another kind are better blamed on their first point than on a count.
  const batch = new Validation();
  yield* scanner.fork().points(curve.G1, encoding, "alphaG1").read(batch);
  batch.settle();
  const parts = yield* scanKey(scanner, curve, encoding);
  for (const unused of [parts.betaG1, parts.deltaG1]) yield* unused.read(batch);
  return yield* readKey(curve, parts, batch);
}

/** @internal Whether a key's count fits the file, and one of its points in G2 is valid. It stops after the key. */
export function* isKey(scanner: Scanner, curve: PairingCurve, encoding: PointEncoding): Work<boolean> {
  const { betaG2, deltaG2, gammaAbcG1 } = yield* scanKey(scanner, curve, encoding);
  return gammaAbcG1.count > 0 && ((yield* betaG2.startsValid()) || (yield* deltaG2.startsValid()));
}

/** @internal Whether a file starts with a key's first three points. */
export function* startsLikeKey(
  file: ByteView,
  { G1, G2 }: PairingCurve,
  encoding: PointEncoding,
): Work<boolean> {
  const scanner = new Scanner(file, "");
  const [inG1, betaG2] = [scanner.points(G1, encoding, "", 2), scanner.points(G2, encoding, "")];
  return (yield* inG1.startsValid()) && (yield* betaG2.startsValid());
}

/** @internal A caller's key with its curve, and with β and δ in G1 if it has them. No verifier uses those two. */
export function partsOf(key: VerifyingKey | ProvingKey) {
  const vk = key instanceof ProvingKey ? key.vk : key;
  const curve = assertInstance(VerifyingKey, vk);
  const { betaG1, deltaG1 } =
    key instanceof ProvingKey ? key : { betaG1: curve.G1.identity, deltaG1: curve.G1.identity };
  return { curve, vk, betaG1, deltaG1 };
}

/** @internal The bytes of a key. */
export function writeKey(
  { curve, vk, betaG1, deltaG1 }: ReturnType<typeof partsOf>,
  encoding: PointEncoding,
): Bytes {
  return concat(
    writeEach(encoding, vk.alphaG1, betaG1, vk.betaG2, vk.gammaG2, deltaG1, vk.deltaG2),
    writeInteger("u32be", vk.gammaAbcG1.length),
    writePoints(curve.G1, encoding, vk.gammaAbcG1),
  );
}

/** @internal The key of a file that may go on with the prover's vectors, and those with a ceremony's contributions. */
export function* parseBellmanKey(file: ByteView, curve: PairingCurve): Work<VerifyingKey> {
  const encoding = bellmanEncoding(curve);
  const { G1, G2 } = curve;
  const scanner = new Scanner(file, "bellman's file");
  const key = yield* parseKey(scanner, curve, encoding);
  if (scanner.remaining === 0) return key;
  for (const name of ["h", "l", "a", "bG1"]) yield* scanner.counted("u32be", G1, encoding, name);
  yield* scanner.counted("u32be", G2, encoding, "bG2");
  if (scanner.remaining === 0) return key;
  scanner.skip(HASH, "contributions");
  const count = yield* scanner.integer("u32be", "contributions");
  scanner.skip(count * (3 * sizeOf(G1, encoding) + sizeOf(G2, encoding) + HASH), "contributions");
  scanner.end();
  return key;
}

/** The validated key of bellman's `VerifyingKey` or `Parameters`, whose other points are not read. A string is hex. */
export function fromBellmanVerifyingKey(curve: PairingCurve, input: BytesLike | string): VerifyingKey {
  return parseBinary(input, (file) => parseBellmanKey(file, curve));
}

/** What bellman's `VerifyingKey::read` takes. β and δ in G1 are the identity unless `key` is a proving key. */
export function toBellmanVerifyingKey(key: VerifyingKey | ProvingKey): Bytes {
  const parts = partsOf(key);
  const encoding = bellmanEncoding(parts.curve);
  const index = Array.from(parts.vk.gammaAbcG1).findIndex((point) => point.isIdentity);
  if (index < 0) return writeKey(parts, encoding);
  const reason = "bellman refuses a key with the identity here, as for an input that no constraint uses";
  throw new SerializationError("InvalidValue", reason, { path: ["gammaAbcG1", index] });
}
