/** barretenberg's reference string on BN254: `g1.dat` with `g2.dat`, or Noir's `.srs`, which is the two in bincode. */
import { type Bytes, type BytesLike, requireBytes } from "../../../codecs/core/arguments.js";
import { SerializationError } from "../../../codecs/core/errors.js";
import type { Fp2 } from "../../algebra/fields/field.js";
import type { PairingCurve } from "../../algebra/pairing/pairing-curve.js";
import type { AsyncOptions } from "../../parallel/options.js";
import type { Work } from "../../parallel/work.js";
import { packSrs, type Srs } from "../../schemes/kzg/srs.js";
import type { CommitterKey } from "../../schemes/kzg/streaming-keys.js";
import {
  type ByteView,
  bytesOf,
  concat,
  inMemory,
  join,
  made,
  type RandomAccessSource,
  slice,
} from "../bytes.js";
import { type CeremonyOptions, type Powers, parseCeremony } from "../shared/ceremony.js";
import { requireBn254 } from "../shared/curves.js";
import { type PointEncoding, sizeOf } from "../shared/encoding.js";
import { parseBinary, parseSource, readRange } from "../shared/parser.js";
import { PointList, writePoints } from "../shared/point-list.js";
import { Scanner, writeInteger } from "../shared/scanner.js";

/** barretenberg's two files. */
export interface BarretenbergCrs<File = Uint8Array> {
  /** `bn254_g1.dat`: the powers in G1, from the generator up. */
  g1: File;
  /** `bn254_g2.dat`: the secret times the generator of G2. */
  g2: File;
}

/** @internal Unlike the EVM, it has c0 first. */
export const RAW: PointEncoding = { isBigEndian: true, mask: 0, identity: [] };
/** `bn254_g1_compressed.dat`. */
const COMPRESSED: PointEncoding = {
  isBigEndian: true,
  mask: 0x80,
  identity: [],
  signs: { rule: "odd", no: 0, yes: [0x80] },
};
/** @internal */
export const G2_BYTES = 128;

/** @internal How the powers at this place are written, if they start with the generator, which is (1, 2). */
export function* encodingOfG1(file: ByteView, offset = 0): Work<PointEncoding | undefined> {
  const start = yield* readRange(file, offset, Math.max(Math.min(64, file.size - offset), 0));
  const isWord = (at: number, value: number) =>
    start[at + 31] === value && !start.subarray(at, at + 31).some(Boolean);
  if (!isWord(0, 1)) return undefined;
  return isWord(32, 2) || start.length < 64 ? RAW : COMPRESSED;
}

/** @internal Passes over `size` bytes of powers. */
export function* scanG1(scanner: Scanner, curve: PairingCurve, size: number): Work<PointList<bigint>> {
  requireBn254(curve, "barretenberg");
  const encoding =
    (yield* encodingOfG1(scanner.file, scanner.offset)) ??
    scanner.fail("expected barretenberg's powers, which start with the generator of G1", "g1");
  return scanner.points(curve.G1, encoding, "g1", Math.ceil(size / sizeOf(curve.G1, encoding)));
}

/** The generator, which the file leaves out, and the one point that it has. */
function scanG2(scanner: Scanner, { G2 }: PairingCurve): PointList<Fp2> {
  const offset = scanner.skip(G2_BYTES, "g2") - G2_BYTES;
  // The generator goes just before the point, so that offsets in errors stay those of the file.
  const both = join([
    made(writePoints(G2, RAW, [G2.generator])),
    slice(scanner.file, offset + G2_BYTES, G2_BYTES),
  ]);
  return new PointList(G2, RAW, {
    file: slice(both, -offset, offset + both.size),
    offset,
    name: "g2",
    count: 2,
  });
}

/** @internal */
export function* scanCrs({ g1, g2 }: BarretenbergCrs<ByteView>, curve: PairingCurve): Work<Powers> {
  const second = new Scanner(g2, "barretenberg's g2.dat");
  const powers = {
    g1: yield* scanG1(new Scanner(g1, "barretenberg's g1.dat"), curve, g1.size),
    g2: scanG2(second, curve),
  };
  second.end();
  return powers;
}

/** @internal */
export function* scanNoir(file: ByteView, curve: PairingCurve): Work<Powers> {
  const scanner = new Scanner(file, "Noir's .srs");
  const size = yield* scanner.integer("u64le", "g1");
  const g1 = yield* scanG1(scanner, curve, size);
  if (g1.count * g1.step !== size)
    scanner.fail(`expected points of ${g1.step} bytes, found ${size} bytes`, "g1", 0);
  const g2Size = yield* scanner.integer("u64le", "g2");
  if (g2Size !== G2_BYTES)
    scanner.fail(`expected ${G2_BYTES} bytes in G2, found ${g2Size}`, "g2", scanner.offset - 8);
  const g2 = scanG2(scanner, curve);
  const count = yield* scanner.integer("u32le", "num_points");
  if (count > g1.count)
    scanner.fail(`expected at most ${g1.count}, found ${count}`, "num_points", scanner.offset - 4);
  scanner.end();
  return { g1, g2 };
}

/** The powers of `g1.dat`, raw or compressed, and `g2.dat`, with every point validated and the powers check passed. */
export function fromBarretenbergCrs(
  curve: PairingCurve,
  files: BarretenbergCrs<BytesLike>,
  options?: CeremonyOptions,
): CommitterKey {
  const g2 = inMemory(requireBytes("g2", files?.g2));
  return parseBinary(requireBytes("g1", files.g1), (g1) =>
    parseCeremony(curve, scanCrs({ g1, g2 }, curve), options),
  );
}

/** {@link fromBarretenbergCrs} on all cores, for files of any size. It reads only the powers that are asked for. */
export async function readBarretenbergCrs(
  curve: PairingCurve,
  sources: BarretenbergCrs<RandomAccessSource | Blob>,
  options?: CeremonyOptions & AsyncOptions,
): Promise<CommitterKey> {
  const g2 = await bytesOf(sources?.g2);
  return parseSource(sources.g1, options, (g1) => parseCeremony(curve, scanCrs({ g1, g2 }, curve), options));
}

/** The powers of Noir's `.srs`, with every point validated and the powers check passed. */
export function fromNoirSrs(curve: PairingCurve, bytes: BytesLike, options?: CeremonyOptions): CommitterKey {
  return parseBinary(bytes, (file) => parseCeremony(curve, scanNoir(file, curve), options));
}

/** {@link fromNoirSrs} on all cores, for a file of any size. It reads only the powers that are asked for. */
export function readNoirSrs(
  curve: PairingCurve,
  source: RandomAccessSource | Blob,
  options?: CeremonyOptions & AsyncOptions,
): Promise<CommitterKey> {
  return parseSource(source, options, (file) => parseCeremony(curve, scanNoir(file, curve), options));
}

/** barretenberg's two files. The SRS must start with the generators, as a ceremony's does and arkworks' setups do not. */
export function toBarretenbergCrs(curve: PairingCurve, srs: Srs): BarretenbergCrs<Bytes> {
  requireBn254(curve, "barretenberg");
  const { G1, G2 } = curve;
  const { powersOfG, powersOfG2 } = packSrs(curve, srs);
  const path = !powersOfG.at(0).equals(G1.generator)
    ? "powersOfG"
    : !powersOfG2.at(0).equals(G2.generator) && "powersOfG2";
  if (path) {
    const reason =
      "barretenberg takes for granted that an SRS starts with the generators, and this one does not";
    throw new SerializationError("InvalidValue", reason, { path: [path, 0] });
  }
  return { g1: writePoints(G1, RAW, powersOfG), g2: writePoints(G2, RAW, powersOfG2.slice(1, 2)) };
}

/** Noir's `.srs`, for an SRS that {@link toBarretenbergCrs} takes. */
export function toNoirSrs(curve: PairingCurve, srs: Srs): Bytes {
  const { g1, g2 } = toBarretenbergCrs(curve, srs);
  const count = writeInteger("u32le", srs.powersOfG.length);
  return concat(writeInteger("u64le", g1.length), g1, writeInteger("u64le", g2.length), g2, count);
}
