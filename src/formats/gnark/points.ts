/** gnark-crypto's points: big-endian, with c1 first, and with flags that tell each point's size. */
import { type BytesLike, requireInteger } from "../../../codecs/core/arguments.js";
import { Compress } from "../../../codecs/core/modes.js";
import { warnOfTypos } from "../../../codecs/core/options.js";
import { Validation } from "../../../codecs/core/validation.js";
import type { PackedVector } from "../../../codecs/elements/packed-vector.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import type { AsyncOptions } from "../../parallel/options.js";
import { settle } from "../../parallel/steps.js";
import type { Work } from "../../parallel/work.js";
import type { ByteView, RandomAccessSource } from "../bytes.js";
import { isOnBn254 } from "../shared/curves.js";
import { type PointEncoding, sizeOf } from "../shared/encoding.js";
import { parseBinary, parseSource } from "../shared/parser.js";
import type { PointList } from "../shared/point-list.js";
import { Scanner } from "../shared/scanner.js";

/** Options of {@link fromGnarkPoints}. */
export interface GnarkPointsOptions {
  /** How many points to take from the start. The default is all. */
  count?: number;
}

/** @internal BLS12-381 has Zcash's three flags. BN254 has room for two, which mean something else than arkworks'. */
export function gnarkEncoding<F>(G: Group<F>, compress: Compress): PointEncoding {
  const isBn254 = isOnBn254(G, "gnark's format here");
  const order = { isBigEndian: true, isC1First: true, mask: isBn254 ? 0xc0 : 0xe0 };
  if (compress === Compress.No) return { ...order, identity: isBn254 ? [0] : [0x40, 0] };
  const signs = { rule: "larger", no: 0x80, yes: [isBn254 ? 0xc0 : 0xa0] } as const;
  return { ...order, identity: [isBn254 ? 0x40 : 0xc0], signs };
}

/** @internal The encoding of the next point, by its flags. */
export function* encodingAt<F>(scanner: Scanner, G: Group<F>): Work<PointEncoding> {
  const compressed = gnarkEncoding(G, Compress.Yes);
  const [first] = yield* scanner.fork().take(1, "");
  return first & 0x80 || first === compressed.identity[0] ? compressed : gnarkEncoding(G, Compress.No);
}

/** @internal Points that fill a file, in the mode of the first. */
export function* scanPoints<F>(file: ByteView, G: Group<F>): Work<PointList<F>> {
  const scanner = new Scanner(file, "the file of gnark's points");
  const encoding = yield* encodingAt(scanner, G);
  return scanner.points(G, encoding, "points", Math.ceil(file.size / sizeOf(G, encoding)));
}

function* parsePoints<F>(
  file: ByteView,
  G: Group<F>,
  options: GnarkPointsOptions = {},
): Work<PackedVector<Point<F>>> {
  warnOfTypos(options, ["count"]);
  const list = yield* scanPoints(file, G);
  const { count = list.count } = options;
  requireInteger("count", count);
  const batch = new Validation();
  const points = yield* new Scanner(file, "the file of gnark's points")
    .points(G, list.encoding, list.name, count)
    .read(batch);
  yield* settle(batch);
  return points;
}

/** Validated points with no count before them, compressed or raw, as in EigenDA's `.point` files. A string is hex. */
export function fromGnarkPoints<F>(
  group: Group<F>,
  input: BytesLike | string,
  options?: GnarkPointsOptions,
): PackedVector<Point<F>> {
  return parseBinary(input, (file) => parsePoints(file, group, options));
}

/** {@link fromGnarkPoints} on all cores, for a file of any size. It reads only the points that are asked for. */
export function readGnarkPoints<F>(
  group: Group<F>,
  source: RandomAccessSource | Blob,
  options?: GnarkPointsOptions & AsyncOptions,
): Promise<PackedVector<Point<F>>> {
  return parseSource(source, options, (file) => parsePoints(file, group, options));
}
