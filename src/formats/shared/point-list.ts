/** Points that lie in a row in a foreign file. Finding them reads nothing, so a reader decodes only those it needs. */
import type { Bytes } from "../../../codecs/core/arguments.js";
import { type Path, SerializationError } from "../../../codecs/core/errors.js";
import { Compress } from "../../../codecs/core/modes.js";
import { addRun, errorInRuns, Validation } from "../../../codecs/core/validation.js";
import { PackedVector, pack, type Vector } from "../../../codecs/elements/packed-vector.js";
import { allocateRecords } from "../../../codecs/elements/runs.js";
import type { Group, Point } from "../../algebra/groups/group.js";
import { portion, runSync, type Work } from "../../parallel/work.js";
import { after, type ByteView, withCount } from "../bytes.js";
import { decodePoints, encodePoints, type PointEncoding, sizeOf } from "./encoding.js";
import { readRange } from "./parser.js";
import { runAt, suggestSwap } from "./points.js";

/** Items in one read from the source. */
export const CHUNK = 2 ** 14;

/** Where points are. Without a `count` there is one, which errors name with no index. */
export interface Placement {
  readonly file: ByteView;
  readonly offset: number;
  /** In the paths of errors. It may be empty. */
  readonly name: string;
  readonly count?: number | undefined;
}

/** One point or several, known to lie within their file. */
export class PointList<F> {
  readonly name: string;
  readonly count: number;
  /** The bytes of each point. */
  readonly step: number;

  constructor(
    readonly group: Group<F>,
    readonly encoding: PointEncoding,
    readonly placement: Placement,
  ) {
    this.name = placement.name;
    this.count = placement.count ?? 1;
    this.step = sizeOf(group, encoding);
  }

  /** The first `count` points, which are added to the batch. */
  *read(batch: Validation, count = this.count): Work<PackedVector<Point<F>>> {
    const { packing } = this.group;
    const { file, offset } = this.placement;
    const records = allocateRecords(packing, count, { path: this.#path(), offset });
    for (let start = 0; start < count; start += CHUNK) {
      const length = Math.min(CHUNK, count - start);
      const wire = yield* readRange(file, offset + start * this.step, length * this.step);
      const work = this.#decode(
        start,
        wire,
        records.subarray(start * packing.stride, (start + length) * packing.stride),
      );
      // Only square roots report progress.
      yield* this.encoding.signs && count > CHUNK ? portion(length / (count - start) / 2, work) : work;
    }
    const points = new PackedVector(packing, records);
    if (count > 0) addRun(batch, packing, { ...this.#run(0, records), suggest: suggestSwap(points) });
    return points;
  }

  /** The first point, which is added to the batch. */
  *first(batch: Validation): Work<Point<F>> {
    return (yield* this.read(batch, 1)).at(0);
  }

  /** Whether the first `count` points are valid, and the last of them is not the identity, as zeros may be. */
  *startsValid(count = 1): Work<boolean> {
    if (this.count < count) return false;
    try {
      const batch = new Validation();
      const points = yield* this.read(batch, count);
      if (points.at(-1).isIdentity) return false;
      batch.settle();
      return true;
    } catch (error) {
      if (error instanceof SerializationError) return false;
      throw error;
    }
  }

  /** The points as arkworks' uncompressed `Vec`, converted as they are read. Nothing is validated. */
  asVec(): ByteView {
    const { packing } = this.group;
    const { file, offset: base } = this.placement;
    const mode = { compress: Compress.No, format: "0.4" } as const;
    const size = packing.wireSize(mode);
    const read = (offset: number, length: number) => {
      const [start, end] = [Math.floor(offset / size), Math.ceil((offset + length) / size)];
      return after(file.read(base + start * this.step, (end - start) * this.step), (source) => {
        const records = new Uint8Array((end - start) * packing.stride);
        runSync(this.#decode(start, source, records));
        const wire = new Uint8Array((end - start) * size);
        packing.encode(records, wire, mode);
        return wire.subarray(offset % size, (offset % size) + length);
      });
    };
    const origin = (offset: number) => file.origin(base + Math.floor(offset / size) * this.step);
    return withCount(this.count, { size: this.count * size, read, origin });
  }

  #path(): Path {
    return this.name ? [this.name] : [];
  }

  #run(start: number, records: Uint8Array) {
    const { offset, count } = this.placement;
    const place = { path: this.#path(), offset: offset + start * this.step, step: this.step };
    return runAt(records, count === undefined ? place : { ...place, firstIndex: start });
  }

  *#decode(start: number, wire: Uint8Array, records: Uint8Array): Work<void> {
    const failure = yield* decodePoints(this.group, this.encoding, wire, records);
    if (failure) throw errorInRuns([this.#run(start, records)], this.group.packing.stride, failure);
  }
}

/** The bytes of these points, one after another. */
export function writePoints<F>(G: Group<F>, encoding: PointEncoding, points: Vector<Point<F>>): Bytes {
  return encodePoints(G, encoding, pack(G.packing, points).records);
}
