/**
 * Lets the codecs' synchronous `read` run on a window. When a read asks for something that is not there yet, it is
 * interrupted, and repeated once that has come.
 */
import type { Failure } from "../../../codecs/core/errors.js";
import type { ReadMode } from "../../../codecs/core/modes.js";
import type { Packing } from "../../../codecs/core/packing.js";
import { Reader } from "../../../codecs/core/reader.js";
import type { Window } from "./window.js";

/** What `attempt` returns in place of a value. It is also what is thrown to unwind the read. */
export const INTERRUPTED: unique symbol = Symbol("the read is interrupted, and will be repeated");

export class WindowReader extends Reader {
  declare input: Uint8Array;
  readonly window: Window;
  /** Whether to believe a count that promises more than is left, so as to see the start of a cut file. */
  believesCounts = false;
  /** Decodes runs in the reader's place. */
  decoder: Pick<Reader, "decode"> | undefined;
  /** The offset at which the current attempt began. */
  attemptOffset = 0;
  /** The index in `input` that the current attempt may not pass. Infinite if it may wait for more. */
  #reach = Infinity;
  /** Gets what the last attempt lacked. It is noted here because a custom codec may catch what is thrown. */
  #supply: (() => Promise<void>) | undefined;

  constructor(window: Window) {
    super(window.bytes);
    this.window = window;
  }

  /** Bytes that can be read without waiting. */
  get buffered(): number {
    return this.input.length - this.position;
  }

  override get remaining(): number {
    const { total } = this.window;
    return total === undefined ? this.interrupt(() => this.buffer(Infinity)) : total - this.offset;
  }

  /** Whether the input may have `length` more bytes. Until a stream has ended, it may have any number. */
  mayHave(length: number): boolean {
    return length <= (this.window.total ?? Infinity) - this.offset;
  }

  override has(length: number): boolean {
    if (length > this.#reach - this.position) this.#waitFor(length);
    return this.believesCounts || this.mayHave(length);
  }

  override advance(length: number, what: string): number {
    if (length > Math.min(this.#reach, this.input.length) - this.position) {
      if (this.mayHave(length)) this.#waitFor(length);
      this.failShort(length, what);
    }
    return super.advance(length, what);
  }

  override decode<T>(
    packing: Packing<T>,
    wire: Uint8Array,
    records: Uint8Array,
    mode: ReadMode,
  ): Failure | undefined {
    return this.decoder
      ? this.decoder.decode(packing, wire, records, mode)
      : super.decode(packing, wire, records, mode);
  }

  /** Ends the current attempt. `complete` calls `supply` before it tries again. */
  interrupt(supply: () => Promise<void>): never {
    this.#supply ??= supply;
    throw INTERRUPTED;
  }

  /** Runs a synchronous read on at most `maxBytes` of the window. If it is interrupted, it leaves no trace. */
  attempt<T>(read: (reader: Reader) => T, maxBytes: number): T | typeof INTERRUPTED {
    const { position, depth, zeroSizedItemsLeft, heapBytes, work, checksAll } = this;
    const mark = this.batch.mark();
    this.#supply = undefined;
    this.attemptOffset = this.offset;
    this.#reach = position + maxBytes;
    try {
      const value = read(this);
      if (!this.#supply) return value;
    } catch (cause) {
      if (!this.#supply) throw this.escaping(cause);
    }
    Object.assign(this, { position, depth, zeroSizedItemsLeft, heapBytes, work, checksAll });
    this.batch.rollBack(mark);
    return INTERRUPTED;
  }

  /** Runs a synchronous read to its end, buffering as much as that takes. */
  async complete<T>(read: (reader: Reader) => T): Promise<T> {
    for (;;) {
      const value = this.attempt(read, Infinity);
      if (value !== INTERRUPTED) return value;
      await this.#supply?.();
    }
  }

  /** Buffers `needed` bytes from the offset `from`, and `wanted` if they come soon, as far as the input goes. */
  async buffer(needed: number, wanted = needed, from = this.offset): Promise<void> {
    const { window } = this;
    await window.moveTo(from);
    if (from + Math.max(needed, wanted) > window.received) await window.fill(from + needed, from + wanted);
    [this.input, this.base, this.position] = [window.bytes, window.offset, 0];
  }

  /** Passes over `length` bytes of `what`, without reading them if the input can seek. */
  async skip(length: number, what: string): Promise<void> {
    const { offset } = this;
    if (this.mayHave(length)) await this.buffer(0, 0, offset + length);
    if (this.offset === offset + length) return;
    // If a stream has ended on the way, the error still names the place where the skip began.
    this.position = offset - this.base;
    this.failShort(length, what);
  }

  /** Doubling keeps the time of all attempts together in proportion to the last one's. */
  #waitFor(length: number): never {
    const needed = this.offset + length - this.attemptOffset;
    return this.interrupt(() => this.buffer(this.buffered + 1, Math.max(needed, 2 * this.buffered)));
  }
}
