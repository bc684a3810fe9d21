/** Reads a vector of points or field elements of any length, several chunks at a time. */
import type { Packing } from "../../../codecs/core/packing.js";
import { addRun, type Place } from "../../../codecs/core/validation.js";
import { PackedVector } from "../../../codecs/elements/packed-vector.js";
import { allocateRecords, decodeError, readRun, runOf } from "../../../codecs/elements/runs.js";
import type { Executor } from "../../parallel/executor.js";
import { inBackground } from "../../parallel/operation.js";
import { free } from "../../parallel/platform.js";
import { groupOf, type Outcome } from "../../parallel/protocol.js";
import { isCostly, Tasks } from "../../parallel/tasks.js";
import type { Tuning } from "../options.js";
import type { Branch } from "../walker/parts.js";
import type { Walker } from "../walker/walker.js";
import type { Range } from "./selection.js";

/** What reading chunks needs of the read that they belong to. */
export interface ChunkContext {
  readonly walker: Walker;
  readonly executor: Executor;
  readonly tuning: Tuning;
  /** Called after each chunk, with the offset of its end. */
  checkpoint(decoded: number): Promise<void>;
}

/**
 * Hands the items of a range to `take` in order, and submits them for validation. If `take` has copied their records
 * and let go of the chunk, it returns the copy, so that they are not held twice.
 */
export async function readChunks(
  context: ChunkContext,
  list: Branch,
  { start, end }: Range,
  take: (items: PackedVector<unknown>) => Promise<Uint8Array | undefined>,
): Promise<void> {
  const { walker, executor, tuning } = context;
  const [packing, step] = [list.packing as Packing<unknown>, list.itemSize as number];
  const [reader, mode] = [walker.at(list.part), walker.modeOf(list.part)];
  const isLarge = end - start >= tuning.workerPoints;
  // Several chunks, so that there is progress to report. The executor cuts them further.
  const length = Math.ceil(
    Math.min(tuning.chunkBytes / step, (end - start) / (isLarge ? 2 * executor.width : 1)),
  );
  const size = (end - start) * step;
  if (!reader.mayHave(size) || (!isLarge && reader.buffered >= size)) {
    await take(await reader.complete(() => readRun(reader, packing, end - start, start)));
    return;
  }

  const group = groupOf(packing);
  if (group && isCostly(packing, mode.compress)) executor.expect("decode", group, end - start);
  if (group && reader.validation) executor.expect("check", group, end - start);
  const decode = async (wire: Uint8Array): Promise<Outcome> => {
    const records = new Uint8Array((wire.length / step) * packing.stride);
    return { records, failure: await new Tasks(executor).decode(packing, wire, records, mode) };
  };

  const queue: { first: number; place: Place; wire: Uint8Array; outcome: Promise<Outcome> }[] = [];
  for (let next = start; next < end || queue.length > 0; ) {
    const wanted = queue.length < 2 * executor.width ? Math.min(length, end - next) : 0;
    // Waiting for a slow stream would hide a fault in the chunks that are under way.
    if (wanted > 0) await reader.buffer(queue.length > 0 ? 0 : step, wanted * step);
    const count = Math.min(wanted, Math.floor(reader.buffered / step));
    if (count > 0) {
      const place = reader.place();
      const wire = reader.input.slice(reader.position, reader.position + count * step);
      queue.push({ first: next, place, wire, outcome: inBackground(decode(wire)) });
      reader.position += wire.length;
      next += count;
      continue;
    }
    // The stream has ended in the middle, and the item's own codec has the words for that.
    if (queue.length === 0) await walker.read(list.child(next));
    const [{ first, place, wire, outcome }] = queue.splice(0, 1);
    const { records, failure } = await executor.wait(outcome);
    if (failure) throw decodeError(packing, runOf(packing, records, mode, place, first), wire, mode, failure);
    const copy = await take(new PackedVector(packing, records));
    if (packing.findInvalid)
      addRun(reader.validation, packing, runOf(packing, copy ?? records, mode, place, first));
    const decoded = (place.offset as number) + wire.length;
    free(wire.buffer);
    if (copy) free(records.buffer);
    await context.checkpoint(decoded);
  }
}

/** Joins chunks into one vector. Unless the input is known to hold all `count` items, it grows as they arrive. */
export class VectorBuilder {
  readonly #packing: Packing<unknown>;
  readonly #count: number;
  readonly #place: Place;
  readonly #isCertain: boolean;
  #records: Uint8Array = new Uint8Array(0);
  #filled = 0;

  constructor({ reader }: Walker, packing: Packing<unknown>, count: number) {
    const { total, received } = reader.window;
    this.#packing = packing;
    this.#count = count;
    this.#place = reader.place();
    this.#isCertain = reader.offset + count * packing.wireSize(reader) <= (total ?? received);
  }

  get vector(): PackedVector<unknown> {
    return new PackedVector(this.#packing, this.#records);
  }

  /** Returns where the chunk was copied to. One that is the whole vector is kept as it is. */
  add({ records, length }: PackedVector<unknown>): Uint8Array | undefined {
    const at = this.#filled * this.#packing.stride;
    this.#filled += length;
    if (length === this.#count) {
      this.#records = records;
      return undefined;
    }
    if (at + records.length > this.#records.length) this.#grow();
    this.#records.set(records, at);
    return this.#records.subarray(at, at + records.length);
  }

  /** Capacities are the count halved again and again, so the last copy is of half the vector. */
  #grow(): void {
    let capacity = this.#count;
    while (!this.#isCertain && capacity >= 2 * this.#filled) capacity = Math.ceil(capacity / 2);
    const grown = allocateRecords(this.#packing, capacity, this.#place);
    grown.set(this.#records);
    this.#records = grown;
  }
}
