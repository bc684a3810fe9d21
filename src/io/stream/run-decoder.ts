/** Hands runs of points to the pool for decompression, and puts the results back in the order of the bytes. */
import type { Failure } from "../../../codecs/core/errors.js";
import type { ReadMode } from "../../../codecs/core/modes.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { copyRange } from "../../../codecs/elements/records.js";
import { containing } from "../../../codecs/views/shapes.js";
import type { Executor } from "../../parallel/executor.js";
import { groupOf, type Outcome } from "../../parallel/protocol.js";
import { isCostly, Tasks } from "../../parallel/tasks.js";
import type { Tuning } from "../options.js";
import type { Branch } from "../walker/parts.js";
import type { Walker, WireRun } from "../walker/walker.js";

/** Decompressing fewer points than this holds the thread no longer than a turn should take. */
const MAX_POINTS_IN_PLACE = 128;

/** A read is repeated for a run only if the run is at least this share of it, so repeats stay few. */
const WORTH_A_REPEAT = 1 / 16;

const holdsPoints = /* @__PURE__ */ containing(
  ({ shape }) => "packing" in shape && Boolean(groupOf(shape.packing)),
);

const countIn = (runs: readonly WireRun[]): number =>
  runs.reduce((total, { wire, packing, mode }) => total + wire.length / packing.wireSize(mode), 0);

/** A cache of decoded runs by their offset, which the codecs' synchronous reads find filled. */
export class RunDecoder {
  readonly #walker: Walker;
  readonly #executor: Executor;
  readonly #tuning: Tuning;
  readonly #decoded = new Map<number, Pick<WireRun, "packing" | "mode"> & Outcome>();

  constructor(walker: Walker, executor: Executor, tuning: Tuning) {
    this.#walker = walker;
    this.#executor = executor;
    this.#tuning = tuning;
    walker.reader.decoder = this;
  }

  /** `Reader.decode`. A long run that nobody foresaw, as in a custom codec, interrupts the read for the pool. */
  decode<T>(packing: Packing<T>, wire: Uint8Array, records: Uint8Array, mode: ReadMode): Failure | undefined {
    if (!isCostly(packing, mode.compress)) return packing.decode(wire, records, mode);
    const { reader } = this.#walker;
    const offset = reader.offset - wire.length;
    const known = this.#decoded.get(offset);
    const isSameMode = known?.mode.format === mode.format && known.mode.strict === mode.strict;
    if (isSameMode && known.packing === packing && known.records.length === records.length) {
      records.set(known.records);
      return known.failure;
    }
    const isLong = records.length > MAX_POINTS_IN_PLACE * packing.stride;
    // A custom codec that tries two types on the same bytes would otherwise swap their results for ever.
    if (isLong && !known && wire.length >= WORTH_A_REPEAT * (reader.offset - reader.attemptOffset)) {
      reader.interrupt(() => this.#decodeTogether([{ packing, mode, offset, wire }]));
    }
    const failure = packing.decode(wire, records, mode);
    if (!known) this.#decoded.set(offset, { packing, mode, records, failure });
    return failure;
  }

  /**
   * Decodes the short runs inside a list's next items, such as the values of a map, if together they are worth a
   * worker. Returns the offset at which to do that again.
   */
  async decodeAhead(list: Branch, start: number): Promise<number> {
    const { reader } = this.#walker;
    const { aheadBytes, workerPoints, windowBytes } = this.#tuning;
    for (const offset of this.#decoded.keys()) if (offset < reader.offset) this.#decoded.delete(offset);
    if (!holdsPoints(list.part.core)) return reader.offset + windowBytes;
    await reader.buffer(0, aheadBytes);
    const { runs, end } = this.#walker.findRuns(list, start, aheadBytes);
    const short = runs.filter(
      (run) => isCostly(run.packing, run.mode.compress) && countIn([run]) < workerPoints,
    );
    const groups = [...new Set(short.map(({ packing }) => packing))].map((packing) =>
      short.filter((run) => run.packing === packing && run.wire.length > 0),
    );
    await Promise.all(groups.map((group) => countIn(group) >= workerPoints && this.#decodeTogether(group)));
    return Math.max(end, reader.offset + windowBytes);
  }

  /** Decodes runs of one group as one sequence, up to the first fault. */
  async #decodeTogether(runs: readonly WireRun[]): Promise<void> {
    const [{ packing, mode }] = runs;
    const [step, { stride }, count] = [packing.wireSize(mode), packing, countIn(runs)];
    const wires = runs.map(({ wire }) => wire);
    const records = new Uint8Array(count * stride);
    const first = await new Tasks(this.#executor).decode(
      packing,
      copyRange(wires, 0, count * step),
      records,
      mode,
    );
    let start = 0;
    for (const { offset, wire } of runs) {
      const end = start + wire.length / step;
      const failure = first && first.index < end ? { ...first, index: first.index - start } : undefined;
      this.#decoded.set(offset, {
        packing,
        mode,
        records: records.subarray(start * stride, end * stride),
        failure,
      });
      if (failure) return;
      start = end;
    }
  }
}
