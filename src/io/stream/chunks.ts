import type { Packing } from "../../../codecs/core/packing.js";
import type { Place } from "../../../codecs/core/validation.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { allocateRecords, decodeError, readRun, runOf } from "../../../codecs/elements/runs.js";
import { inBackground } from "../../parallel/operation.js";
import { free } from "../../parallel/platform.js";
import type { Outcome } from "../../parallel/protocol.js";
import type { Session } from "./session.js";

/** Consecutive items of a vector of points or field elements. */
export interface Chunk {
  readonly items: PackedVector<unknown>;
  /** The index of the first in the vector. */
  readonly start: number;
  readonly offset: number;
}

/** Takes a chunk, and may return where it has copied its records, so that validation does not hold them twice. */
export type ChunkTaker = (chunk: Chunk) => Promise<Uint8Array | undefined> | Uint8Array | undefined;

/** `readRun` for the items from `start` to `end` of a vector of any length, several chunks at a time. */
export async function readChunks(
  session: Session,
  packing: Packing<unknown>,
  { start, end }: { start: number; end: number },
  take: ChunkTaker,
): Promise<void> {
  const { reader, executor, tuning, mode } = session;
  const step = packing.wireSize(mode);
  if (end - start < tuning.workerPoints) {
    const { offset } = reader;
    const items = await session.whole(() => readRun(reader, packing, end - start, start));
    if (items.length > 0) await take({ items, start, offset });
    return;
  }
  // Several chunks a worker, so that they all finish at about the same time.
  const length = Math.ceil(Math.min(tuning.chunkBytes / step, (end - start) / (4 * executor.width)));
  const queue: { first: number; place: Place; wire: Uint8Array; outcome: Promise<Outcome> }[] = [];
  for (let next = start; next < end || queue.length > 0; ) {
    if (next < end && queue.length < 2 * executor.width) {
      const size = Math.min(length, end - next) * step;
      await session.demand(size);
      const wire = reader.input.slice(reader.position, reader.position + size);
      const outcome = inBackground(executor.decode(packing, wire, mode, true));
      queue.push({ first: next, place: reader.place(), wire, outcome });
      reader.position += size;
      next += size / step;
      continue;
    }
    const [{ first, place, wire, outcome }] = queue.splice(0, 1);
    const { records, failure } = await executor.wait(outcome);
    if (failure) throw decodeError(packing, runOf(packing, records, mode, place, first), wire, mode, failure);
    const offset = place.offset as number;
    const kept = await take({ items: new PackedVector(packing, records), start: first, offset });
    if (packing.findInvalid)
      reader.validation?.addRun(packing, runOf(packing, kept ?? records, mode, place, first));
    const done = offset + wire.length;
    free(wire.buffer);
    if (kept && kept.buffer !== records.buffer && !session.isObserved) free(records.buffer);
    await session.breathe(done);
  }
}

/** Joins chunks into one vector. Unless the input is known to hold all `count` items, it grows as they arrive. */
export class VectorBuilder {
  readonly #packing: Packing<unknown>;
  readonly #count: number;
  readonly #place: Place;
  readonly #isProven: boolean;
  #records: Uint8Array = new Uint8Array(0);
  #filled = 0;

  constructor(session: Session, packing: Packing<unknown>, count: number) {
    const { reader, feed } = session;
    this.#packing = packing;
    this.#count = count;
    this.#place = reader.place();
    this.#isProven = reader.offset + count * packing.wireSize(reader) <= feed.proven;
  }

  get vector(): PackedVector<unknown> {
    return new PackedVector(this.#packing, this.#records);
  }

  add({ records, length }: PackedVector<unknown>): Uint8Array {
    const at = this.#filled * this.#packing.stride;
    this.#filled += length;
    if (length === this.#count) this.#records = records;
    else {
      if (at + records.length > this.#records.length) this.#grow();
      this.#records.set(records, at);
    }
    return this.#records.subarray(at, at + records.length);
  }

  /** Capacities are the count halved again and again, so the last copy is of half the vector. */
  #grow(): void {
    let capacity = this.#count;
    while (!this.#isProven && capacity >= 2 * this.#filled) capacity = Math.ceil(capacity / 2);
    const grown = allocateRecords(this.#packing, capacity, this.#place);
    grown.set(this.#records);
    this.#records = grown;
  }
}
