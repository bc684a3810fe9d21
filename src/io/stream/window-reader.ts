import type { Failure } from "../../../codecs/core/errors.js";
import type { ReadMode } from "../../../codecs/core/modes.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { Reader } from "../../../codecs/core/reader.js";
import { isCostly } from "../../parallel/executor.js";
import type { Outcome } from "../../parallel/protocol.js";
import type { Feed } from "./feed.js";

/** A run of items at an offset of the input. */
export interface Stretch {
  readonly packing: Packing<unknown>;
  readonly mode: ReadMode;
  readonly offset: number;
  readonly wire: Uint8Array;
}

/** What a synchronous read lacked. Once it is there, the read is tried again. */
export type Need =
  { readonly kind: "bytes"; readonly end: number } | { readonly kind: "points"; readonly stretch: Stretch };

/** What `attempt` returns in place of a value. It is also what is thrown to unwind the read. */
export const INTERRUPTED: unique symbol = Symbol("the read is interrupted, and will be repeated");

/** The message about a point that is cut short looks at what there is of it. No point is longer than this. */
const TAIL_BYTES = 4096;

/** Decompressing fewer points than this holds the thread no longer than a turn should take. */
const MAX_POINTS_IN_PLACE = 128;

/** A read is repeated for a run only if the run is at least this share of it, so repeats stay few. */
const WORTH_A_REPEAT = 1 / 16;

/**
 * A reader over the window of a feed, for the ordinary synchronous codecs. To them it looks like a reader over
 * the whole input, except that it interrupts them when they ask for something that is not there yet.
 */
export class WindowReader extends Reader {
  declare input: Uint8Array;
  /** Why the last attempt was interrupted. It is noted here because a custom codec may catch what is thrown. */
  need: Need | undefined;
  readonly #feed: Feed;
  readonly #decoded = new Map<number, Omit<Stretch, "wire" | "offset"> & Outcome>();
  /** The indices in `input` where the attempt began, and that it may not pass. */
  #from = 0;
  #reach = 0;

  constructor(feed: Feed) {
    super(feed.window);
    this.#feed = feed;
  }

  /** Bytes that can be read without waiting. */
  get buffered(): number {
    return this.input.length - this.position;
  }

  /** Whether the window extends to the end of the input. */
  get seesEnd(): boolean {
    return this.base + this.input.length === this.#feed.total;
  }

  override get remaining(): number {
    const { total } = this.#feed;
    return total === undefined ? this.#interrupt({ kind: "bytes", end: Infinity }) : total - this.offset;
  }

  override has(length: number): boolean {
    if (length <= this.#reach - this.position) return true;
    const left = (this.#feed.total ?? Infinity) - this.offset;
    if (length > left && (this.seesEnd || left > TAIL_BYTES)) return false;
    return this.#interrupt({ kind: "bytes", end: this.offset + length });
  }

  override advance(length: number, what: string): number {
    this.has(length);
    return super.advance(length, what);
  }

  override decode<T>(
    packing: Packing<T>,
    wire: Uint8Array,
    records: Uint8Array,
    mode: ReadMode,
  ): Failure | undefined {
    if (!isCostly(packing, mode.compress)) return super.decode(packing, wire, records, mode);
    const offset = this.offset - wire.length;
    const known = this.#decoded.get(offset);
    const isSameMode = known?.mode.format === mode.format && known.mode.strict === mode.strict;
    if (isSameMode && known.packing === packing && known.records.length === records.length) {
      records.set(known.records);
      return known.failure;
    }
    const isLong = records.length > MAX_POINTS_IN_PLACE * packing.stride;
    // A custom codec that tries two types on the same bytes would otherwise swap their results for ever.
    if (isLong && !known && wire.length >= WORTH_A_REPEAT * (this.position - this.#from)) {
      this.#interrupt({ kind: "points", stretch: { packing, mode, offset, wire } });
    }
    const failure = super.decode(packing, wire, records, mode);
    if (!known) this.remember({ packing, mode, offset, wire }, { records, failure });
    return failure;
  }

  /** Keeps decoded points until the reader has passed them. */
  remember({ packing, mode, offset }: Stretch, { records, failure }: Outcome): void {
    this.#decoded.set(offset, { packing, mode, records, failure });
  }

  #interrupt(need: Need): never {
    this.need ??= need;
    throw INTERRUPTED;
  }

  /** Runs a synchronous read on at most `maxBytes` of the window. If it is interrupted, it leaves no trace. */
  attempt<T>(read: (reader: this) => T, maxBytes = Infinity): T | typeof INTERRUPTED {
    const { position, depth, zeroSizedItemsLeft, heapBytes, work, checksAll } = this;
    const mark = this.batch.mark();
    this.need = undefined;
    this.#from = position;
    this.#reach = Math.min(this.input.length, position + maxBytes);
    try {
      const value = read(this);
      if (!this.need) return value;
    } catch (cause) {
      if (!this.need) throw this.escaping(cause);
    }
    Object.assign(this, { position, depth, zeroSizedItemsLeft, heapBytes, work, checksAll });
    this.batch.rollBack(mark);
    return INTERRUPTED;
  }

  /** Skips `skipped` bytes and then buffers `length`, as far as the input goes. */
  async slide(length: number, skipped = 0): Promise<void> {
    const feed = this.#feed;
    await feed.moveTo(this.offset + skipped);
    await feed.fill(feed.offset + length);
    this.input = feed.window;
    this.base = feed.offset;
    this.position = 0;
    for (const offset of this.#decoded.keys()) if (offset < this.base) this.#decoded.delete(offset);
  }
}
